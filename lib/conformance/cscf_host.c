#include "conformance/cscf_host.h"

#include <cx/identity.h>

#define NOWHERE SIZE_MAX

/* One event, and the merges that it leads to. */
typedef struct handling {
	cx__host *host;
	cx_arena *arena;
	cx_time now;
	cx_error *error;
	size_t place;
	size_t *others; /* the places of users that had one of the added keys */
	size_t other_count;
} handling;

static cx__indexed *find(const cx__host *host, cx_scscf_index index, cx_str text)
{
	for (size_t i = 0; i < host->key_count; i++)
		if (host->index[i].key.index == index &&
		    cx_str_equal(host->index[i].key.text, text))
			return &host->index[i];
	return NULL;
}

static cx_status add_key(handling *on, cx_scscf_key key)
{
	cx__host *host = on->host;
	cx__indexed *entry = find(host, key.index, key.text);

	if (entry && entry->place != on->place) {
		on->others = cx__array_grow(on->arena, on->others, on->other_count, sizeof(size_t));
		if (!on->others)
			return cx__no_memory(on->error);
		on->others[on->other_count++] = entry->place;
	}
	if (entry) {
		entry->place = on->place;
		return CX_OK;
	}
	if (host->key_count == host->key_room) {
		entry = cx__array_grow(host->home, host->index, host->key_room, sizeof(*entry));
		if (!entry)
			return cx__no_memory(on->error);
		host->index = entry;
		host->key_room++;
	}
	key.text = cx_arena_copy(host->home, key.text);
	host->index[host->key_count++] = (cx__indexed){key, on->place};
	return key.text.ptr ? CX_OK : cx__no_memory(on->error);
}

static cx_status follow(handling *on, const cx_scscf_actions *actions)
{
	cx__host *host = on->host;

	for (size_t i = 0; i < actions->removed_key_count; i++) {
		cx_scscf_key key = actions->removed_keys[i];
		cx__indexed *entry = find(host, key.index, key.text);

		if (entry)
			*entry = host->index[--host->key_count];
	}
	for (size_t i = 0; i < actions->added_key_count; i++)
		CX_TRY(add_key(on, actions->added_keys[i]));
	host->places[on->place].deadline = actions->deadline;
	for (size_t i = 0; i < actions->count; i++)
		CX_TRY(host->act(host->user, actions->items[i]));
	return CX_OK;
}

static void vacate(cx__hosted *place)
{
	cx_scscf_user_free(place->user);
	*place = (cx__hosted){NULL, CX_NEVER};
}

static cx_status give(handling *on, const cx__stimulus *stimulus)
{
	const cx_scscf_actions *actions;

	CX_TRY(cx__stimulate(on->host->places[on->place].user, on->arena, on->now, stimulus,
			     &actions, on->error));
	return follow(on, actions);
}

static cx_status handle_at(handling on, const cx__stimulus *stimulus)
{
	cx__hosted *places = on.host->places;
	cx_status status = give(&on, stimulus);

	for (size_t i = 0; status == CX_OK && i < on.other_count; i++) {
		cx__hosted *other = &places[on.others[i]];

		if (!other->user)
			continue;
		status = give(&on, &(cx__stimulus){.kind = CX__ON_MERGE, .input = other->user});
		vacate(other);
	}
	if (places[on.place].deadline == CX_NEVER)
		vacate(&places[on.place]);
	return status;
}

static cx_status make_user(handling *on)
{
	cx__host *host = on->host;

	for (on->place = 0; on->place < host->place_count && host->places[on->place].user;)
		on->place++;
	if (on->place == host->place_count) {
		cx__hosted *places = cx__array_grow(host->home, host->places, host->place_count,
						    sizeof(*places));

		if (!places)
			return cx__no_memory(on->error);
		host->places = places;
		host->place_count++;
	}
	host->places[on->place] =
		(cx__hosted){cx_scscf_user_new(host->scscf, ++host->last_id), CX_NEVER};
	return host->places[on->place].user ? CX_OK : cx__no_memory(on->error);
}

static void try_key(handling *on, cx_scscf_index index, cx_str text)
{
	const cx__indexed *entry = on->place == NOWHERE ? find(on->host, index, text) : NULL;

	if (entry)
		on->place = entry->place;
}

/* A malformed identity finds nobody, and it is for the event to refuse it. */
static cx_status try_identity(handling *on, cx_scscf_index index, cx_str text)
{
	cx_status status = (index == CX_INDEX_PRIVATE  ? cx_private_identity_canonical
			    : index == CX_INDEX_PUBLIC ? cx_identity_canonical
						       : cx_wildcard_canonical)(
		on->host->context, on->arena, text, &text, NULL);

	if (status == CX_OK)
		try_key(on, index, text);
	return status == CX_ERR_NO_MEMORY ? cx__no_memory(on->error) : CX_OK;
}

static cx_status try_wildcards(handling *on, cx_str identity)
{
	for (size_t i = 0; on->place == NOWHERE && i < on->host->key_count; i++) {
		const cx__indexed *entry = &on->host->index[i];
		cx_wildcard wildcard;
		bool matches = false;

		if (entry->key.index == CX_INDEX_WILDCARD &&
		    cx_wildcard_split(entry->key.text, &wildcard))
			CX_TRY(cx_wildcard_match(on->host->context, on->arena, &wildcard, identity,
						 &matches, on->error));
		if (matches)
			on->place = entry->place;
	}
	return CX_OK;
}

cx_status cx__host_handle(cx__host *host, cx_arena *arena, cx_time now,
			  const cx__stimulus *stimulus, cx_error *error)
{
	handling on = {.host = host, .arena = arena, .now = now, .error = error, .place = NOWHERE};

	try_key(&on, CX_INDEX_REQUEST, stimulus->request);
	CX_TRY(try_identity(&on, CX_INDEX_PRIVATE, stimulus->private_identity));
	CX_TRY(try_identity(&on, CX_INDEX_PUBLIC, stimulus->public_identity));
	CX_TRY(try_identity(&on, CX_INDEX_WILDCARD, stimulus->wildcard));
	if (stimulus->public_identity.ptr && stimulus->kind != CX__ON_REGISTER &&
	    (stimulus->kind != CX__ON_SESSION || host->matches_wildcards))
		CX_TRY(try_wildcards(&on, stimulus->public_identity));
	if (on.place == NOWHERE)
		CX_TRY(make_user(&on));
	return handle_at(on, stimulus);
}

cx_time cx__host_deadline(const cx__host *host)
{
	cx_time next = CX_NEVER;

	for (size_t i = 0; i < host->place_count; i++)
		if (host->places[i].deadline < next)
			next = host->places[i].deadline;
	return next;
}

cx_status cx__host_tick(cx__host *host, cx_arena *arena, cx_time now, cx_error *error)
{
	for (size_t i = 0; i < host->place_count; i++)
		if (host->places[i].deadline <= now)
			CX_TRY(handle_at((handling){host, arena, now, error, .place = i},
					 &(cx__stimulus){.kind = CX__ON_TICK}));
	return CX_OK;
}

cx_status cx__host_restart(cx__host *host, cx_arena *arena, cx_time now, cx_error *error)
{
	size_t count = host->place_count;
	cx_str *saved = CX_NEW_ARRAY(arena, cx_str, count);

	if (!saved)
		return cx__no_memory(error);
	for (size_t i = 0; i < count; i++)
		if (host->places[i].user)
			CX_TRY(cx_scscf_save(host->places[i].user, arena, &saved[i], error));
	cx__host_clear(host);
	for (size_t i = 0; i < count; i++)
		if (saved[i].ptr)
			CX_TRY(cx__host_handle(host, arena, now,
					       &(cx__stimulus){CX__ON_RESTORE, .request = saved[i]},
					       error));
	return CX_OK;
}

void cx__host_clear(cx__host *host)
{
	for (size_t i = 0; i < host->place_count; i++)
		vacate(&host->places[i]);
	host->key_count = 0;
}

cx_status cx__host_lookup(const cx__host *host, cx_arena *arena, cx_str identity,
			  const cx_scscf_view **view, cx_error *error)
{
	handling on = {.host = (cx__host *)host, .arena = arena, .error = error, .place = NOWHERE};

	CX_TRY(cx_identity_canonical(host->context, arena, identity, &identity, error));
	try_key(&on, CX_INDEX_PUBLIC, identity);
	CX_TRY(try_wildcards(&on, identity));
	if (on.place == NOWHERE)
		return cx_error_set(error, CX_ERR_NOT_FOUND, 0, "no user has the identity");
	return cx_scscf_lookup(host->places[on.place].user, arena, identity, view, error);
}
