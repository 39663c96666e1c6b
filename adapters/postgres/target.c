/*
 * A connection string, split by host. libpq's own walk through a list has no time-out when it does
 * not block, so a silent first host would hide all the others.
 */
#include "base/scan.h"
#include "internal.h"

/* Never libpq's own message, which quotes the string and so perhaps the password. */
static cx_status malformed(cx_error *error, const char *why)
{
	return cx_error_set(error, CX_ERR_INVALID, 0, "the PostgreSQL URI is malformed: %s", why);
}

/* With a bare @ or / in a password, libpq takes the rest for a host or a name and quotes it. */
static bool has_stray_at_sign(const char *uri)
{
	cx_str rest = cx_str_from_c(uri), user;

	if (!cx__str_skip(&rest, CX_STR("postgresql://")) &&
	    !cx__str_skip(&rest, CX_STR("postgres://")))
		return false;
	user = cx__str_cut(&rest, '@');
	return rest.ptr &&
	       (cx__str_has(user, '/') || cx__str_has(user, '?') || cx__str_has(rest, '@'));
}

static bool is_keyword(const PQconninfoOption *option, const char *keyword)
{
	return strcmp(option->keyword, keyword) == 0;
}

/* How many hosts an option has a value for; 0 if it is the same for all. */
static size_t list_length(const PQconninfoOption *option)
{
	bool is_port = is_keyword(option, "port");
	size_t length = 1;

	if (!option->val || !*option->val ||
	    !(is_port || is_keyword(option, "host") || is_keyword(option, "hostaddr")))
		return 0;
	for (const char *c = option->val; *c; c++)
		length += *c == ',';
	return is_port && length == 1 ? 0 : length;
}

static cx_status count_hosts(const PQconninfoOption *options, size_t *count, cx_error *error)
{
	size_t seen = 0;

	for (const PQconninfoOption *option = options; option->keyword; option++) {
		size_t length = list_length(option);

		if (length && seen && length != seen)
			return malformed(error, "its lists of hosts and ports differ in length");
		if (option->val && is_keyword(option, "port") &&
		    option->val[strspn(option->val, "0123456789,")])
			return malformed(error, "a port is not a number");
		seen = length ? length : seen;
	}
	*count = seen ? seen : 1;
	return CX_OK;
}

static const char *value_for_host(cx_arena *arena, const PQconninfoOption *option, size_t host)
{
	cx_str rest = cx_str_from_c(option->val), value = rest;
	char *copy;

	for (size_t i = 0; list_length(option) && i <= host; i++)
		value = cx__str_cut(&rest, ',');
	copy = cx_arena_alloc_secret(arena, value.len + 1);
	if (copy && value.len)
		memcpy(copy, value.ptr, value.len);
	return copy;
}

/* Of a keyword that is given twice, libpq takes the last. A standby would serve stale state. */
static const char *const fixed[][2] = {{"target_session_attrs", "read-write"},
				       {"fallback_application_name", "libcx"}};

static bool describe_host(cx__pg_target *target, const PQconninfoOption *options, size_t index)
{
	cx__pg_host *host = &target->hosts[index];
	size_t room = CX_COUNT(fixed) + 1, used = 0;

	for (const PQconninfoOption *option = options; option->keyword; option++)
		room++;
	host->keywords = CX_NEW_ARRAY(target->arena, const char *, room);
	host->values = CX_NEW_ARRAY(target->arena, const char *, room);
	if (!host->keywords || !host->values)
		return false;
	for (const PQconninfoOption *option = options; option->keyword; option++) {
		if (!option->val)
			continue;
		host->keywords[used] =
			cx_arena_copy(target->arena, cx_str_from_c(option->keyword)).ptr;
		host->values[used] = value_for_host(target->arena, option, index);
		if (!host->keywords[used] || !host->values[used])
			return false;
		used++;
	}
	for (size_t i = 0; i < CX_COUNT(fixed); i++, used++) {
		host->keywords[used] = fixed[i][0];
		host->values[used] = fixed[i][1];
	}
	return true;
}

static cx_status describe(cx_arena *arena, const PQconninfoOption *options, cx__pg_target **made,
			  cx_error *error)
{
	cx__pg_target *target = arena ? CX_NEW(arena, cx__pg_target) : NULL;

	if (!target)
		return cx__no_memory(error);
	target->arena = arena;
	atomic_init(&target->preferred, 0);
	CX_TRY(count_hosts(options, &target->host_count, error));
	target->hosts = CX_NEW_ARRAY(arena, cx__pg_host, target->host_count);
	for (size_t i = 0; i < target->host_count; i++)
		if (!target->hosts || !describe_host(target, options, i))
			return cx__no_memory(error);
	*made = target;
	return CX_OK;
}

cx_status cx__pg_target_parse(cx_context *context, const char *uri, cx__pg_target **target,
			      cx_error *error)
{
	PQconninfoOption *options;
	cx_arena *arena;
	cx_status status;

	if (has_stray_at_sign(uri))
		return malformed(error,
				 "write @, / and ? in a name or password as %40, %2F and %3F");
	options = PQconninfoParse(uri, NULL);
	if (!options)
		return malformed(error, "check its parameters' names and its percent-encoding");
	arena = cx_arena_new(cx_context_allocator(context), 0);
	status = describe(arena, options, target, error);
	if (status != CX_OK)
		cx_arena_free(arena);
	for (PQconninfoOption *option = options; option->keyword; option++)
		if (option->val)
			cx_wipe(option->val, strlen(option->val));
	PQconninfoFree(options);
	return status;
}

void cx__pg_target_free(void *target)
{
	cx_arena_free(((cx__pg_target *)target)->arena);
}
