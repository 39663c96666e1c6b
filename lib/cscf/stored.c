/*
 * Stored format 1 of a user: the format's number, then the members in the order of these tables. A
 * list or a chain is its count, then its items. Changing a table makes a new format.
 */
#include "cscf/model.h"

#define FORMAT 1
#define WHAT   "the saved S-CSCF user"

typedef enum form {
	END,
	TEXT,
	OPTIONAL_TEXT,
	TEXTS,
	NAMES, /* texts in strictly ascending order */
	FLAG,
	NUMBER,
	TIME,
	OPTIONAL_INT,
	CHAIN
} form;

typedef struct member {
	form form;
	size_t offset;
	uint64_t most;              /* NUMBER: its greatest value; CHAIN: the size of an item */
	const struct member *inner; /* CHAIN */
} member;

#define MEMBER(type, name, its_form)                                                               \
	{                                                                                          \
		its_form, offsetof(type, name), 0, NULL                                            \
	}
#define UP_TO(type, name, most)                                                                    \
	{                                                                                          \
		NUMBER, offsetof(type, name), most, NULL                                           \
	}
#define CHAIN_OF(type, name, of, rows)                                                             \
	{                                                                                          \
		CHAIN, offsetof(type, name), sizeof(of), rows                                      \
	}

static const member binding_members[] = {
	MEMBER(cx__binding, private_identity, TEXT),  MEMBER(cx__binding, public_identity, TEXT),
	MEMBER(cx__binding, expires, TIME),           MEMBER(cx__binding, emergency, FLAG),
	MEMBER(cx__binding, must_authenticate, FLAG), {END, 0, 0, NULL},
};

static const member set_members[] = {
	MEMBER(cx__held_set, names, NAMES),
	MEMBER(cx__held_set, profile, TEXT),
	MEMBER(cx__held_set, holder, OPTIONAL_TEXT),
	MEMBER(cx__held_set, identity, TEXT),
	MEMBER(cx__held_set, wildcard, OPTIONAL_TEXT),
	MEMBER(cx__held_set, idle_until, TIME),
	MEMBER(cx__held_set, loose_route, FLAG),
	MEMBER(cx__held_set, alias_groups, FLAG),
	CHAIN_OF(cx__held_set, bindings, cx__binding, binding_members),
	{END, 0, 0, NULL},
};

static const member stock_members[] = {
	MEMBER(cx__stock, private_identity, TEXT),
	MEMBER(cx__stock, scheme, TEXT),
	MEMBER(cx__stock, items, TEXTS),
	{END, 0, 0, NULL},
};

static const member challenge_members[] = {
	MEMBER(cx__challenge, private_identity, TEXT),
	MEMBER(cx__challenge, public_identity, TEXT),
	MEMBER(cx__challenge, item, TEXT),
	MEMBER(cx__challenge, deadline, TIME),
	{END, 0, 0, NULL},
};

static const member hangup_members[] = {
	MEMBER(cx__hangup, request, TEXT),
	UP_TO(cx__hangup, transaction, UINT64_MAX),
	MEMBER(cx__hangup, deadline, TIME),
	{END, 0, 0, NULL},
};

static const member job_members[] = {
	UP_TO(cx__job, kind, CX__JOB_KINDS - 1),
	UP_TO(cx__job, transaction, UINT64_MAX),
	MEMBER(cx__job, waiting, FLAG),
	MEMBER(cx__job, private_identity, OPTIONAL_TEXT),
	MEMBER(cx__job, public_identity, TEXT),
	MEMBER(cx__job, wildcard, OPTIONAL_TEXT),
	MEMBER(cx__job, private_is_key, FLAG),
	MEMBER(cx__job, public_is_key, FLAG),
	MEMBER(cx__job, request, OPTIONAL_TEXT),
	MEMBER(cx__job, deadline, TIME),
	UP_TO(cx__job, attempts, UINT64_MAX),
	UP_TO(cx__job, type, CX_SAT_DEREGISTRATION_TOO_MUCH_DATA),
	MEMBER(cx__job, downloads, FLAG),
	MEMBER(cx__job, crossed, FLAG),
	MEMBER(cx__job, in_doubt, FLAG),
	UP_TO(cx__job, expires, UINT32_MAX),
	MEMBER(cx__job, scheme, OPTIONAL_TEXT),
	MEMBER(cx__job, resync, OPTIONAL_TEXT),
	MEMBER(cx__job, restoration, OPTIONAL_TEXT),
	MEMBER(cx__job, authenticated, FLAG),
	MEMBER(cx__job, challenged, FLAG),
	MEMBER(cx__job, multiple, FLAG),
	MEMBER(cx__job, emergency, FLAG),
	UP_TO(cx__job, direction, CX_FOR_USER),
	MEMBER(cx__job, priority, OPTIONAL_INT),
	MEMBER(cx__job, fetch, FLAG),
	UP_TO(cx__job, cause, CX_SAT_DEREGISTRATION_TOO_MUCH_DATA),
	MEMBER(cx__job, whole_set, FLAG),
	{END, 0, 0, NULL},
};

static const member user_members[] = {
	UP_TO(cx__user_model, serial, UINT64_MAX),
	MEMBER(cx__user_model, hss_host, OPTIONAL_TEXT),
	MEMBER(cx__user_model, hss_realm, OPTIONAL_TEXT),
	UP_TO(cx__user_model, hss_lacks, UINT32_MAX),
	MEMBER(cx__user_model, associated, NAMES),
	MEMBER(cx__user_model, privileged, NAMES),
	MEMBER(cx__user_model, charging.primary_event, OPTIONAL_TEXT),
	MEMBER(cx__user_model, charging.secondary_event, OPTIONAL_TEXT),
	MEMBER(cx__user_model, charging.primary_collection, OPTIONAL_TEXT),
	MEMBER(cx__user_model, charging.secondary_collection, OPTIONAL_TEXT),
	MEMBER(cx__user_model, waf_names, TEXTS),
	MEMBER(cx__user_model, wwsf_names, TEXTS),
	CHAIN_OF(cx__user_model, sets, cx__held_set, set_members),
	CHAIN_OF(cx__user_model, stocks, cx__stock, stock_members),
	CHAIN_OF(cx__user_model, challenges, cx__challenge, challenge_members),
	CHAIN_OF(cx__user_model, hangups, cx__hangup, hangup_members),
	CHAIN_OF(cx__user_model, jobs, cx__job, job_members),
	{END, 0, 0, NULL},
};

static void pack_members(cx__buffer *out, const member *rows, const void *owner);

static void pack_texts(cx__buffer *out, const cx_str_list *texts)
{
	cx__pack_uint(out, texts->count);
	for (size_t i = 0; i < texts->count; i++)
		cx__pack_str(out, texts->items[i].ptr ? texts->items[i] : CX_STR(""));
}

static void pack_chain(cx__buffer *out, const member *rows, const cx__chain *chain)
{
	size_t count = 0;

	for (const cx__link *link = chain->first; link; link = link->next)
		count += !link->gone;
	cx__pack_uint(out, count);
	for (const cx__link *link = chain->first; link; link = link->next)
		if (!link->gone)
			pack_members(out, rows, link);
}

static void pack_members(cx__buffer *out, const member *rows, const void *owner)
{
	for (const member *row = rows; row->form != END; row++) {
		const void *value = (const char *)owner + row->offset;

		if (row->form == TEXT || row->form == OPTIONAL_TEXT)
			cx__pack_str(out, *(const cx_str *)value);
		else if (row->form == TEXTS || row->form == NAMES)
			pack_texts(out, value);
		else if (row->form == FLAG)
			cx__pack_uint(out, *(const bool *)value);
		else if (row->form == NUMBER || row->form == TIME)
			cx__pack_uint(out, *(const uint64_t *)value);
		else if (row->form == OPTIONAL_INT)
			cx__pack_int(out, *(const cx_int *)value);
		else
			pack_chain(out, row->inner, value);
	}
}

cx_str cx__pack_user(cx_arena *arena, const cx__user_model *model)
{
	cx__buffer out = {.arena = arena, .secret = true};

	cx__pack_uint(&out, FORMAT);
	pack_members(&out, user_members, model);
	return cx__buffer_finish(&out);
}

static cx_str unpack_text(cx__unpacker *in)
{
	cx_str text = cx__unpack_str(in);

	if (!text.ptr)
		cx__unpack_fail(in);
	return text;
}

static uint64_t unpack_up_to(cx__unpacker *in, uint64_t most)
{
	uint64_t value = cx__unpack_uint(in);

	return value <= most ? value : cx__unpack_fail(in);
}

/* Here and below, false means no memory; damage makes `in` fail. */
static bool unpack_texts(cx__unpacker *in, cx_arena *arena, bool sorted, cx_str_list *texts)
{
	size_t count = cx__unpack_count(in);
	cx_str *items = count ? CX_NEW_ARRAY(arena, cx_str, count) : NULL;

	if (count && !items)
		return false;
	for (size_t i = 0; i < count; i++) {
		items[i] = unpack_text(in);
		if (sorted && i && cx__str_compare(items[i - 1], items[i]) >= 0)
			cx__unpack_fail(in);
	}
	*texts = (cx_str_list){items, count};
	return true;
}

static bool unpack_members(cx__unpacker *in, cx_arena *arena, const member *rows, void *owner);

static bool unpack_chain(cx__unpacker *in, cx_arena *arena, const member *row, cx__chain *chain)
{
	for (size_t left = cx__unpack_count(in); left && !in->failed; left--) {
		cx__link *link = cx_arena_alloc(arena, 1, (size_t)row->most);

		if (!link || !unpack_members(in, arena, row->inner, link))
			return false;
		cx__chain_append(chain, link);
	}
	return true;
}

static bool unpack_members(cx__unpacker *in, cx_arena *arena, const member *rows, void *owner)
{
	bool memory = true;

	for (const member *row = rows; memory && row->form != END; row++) {
		void *value = (char *)owner + row->offset;

		if (row->form == TEXT)
			*(cx_str *)value = unpack_text(in);
		else if (row->form == OPTIONAL_TEXT)
			*(cx_str *)value = cx__unpack_str(in);
		else if (row->form == TEXTS || row->form == NAMES)
			memory = unpack_texts(in, arena, row->form == NAMES, value);
		else if (row->form == FLAG)
			*(bool *)value = unpack_up_to(in, 1);
		else if (row->form == NUMBER)
			*(uint64_t *)value = unpack_up_to(in, row->most);
		else if (row->form == TIME)
			*(cx_time *)value = (cx_time)unpack_up_to(in, CX_NEVER - 1);
		else if (row->form == OPTIONAL_INT)
			*(cx_int *)value = cx__unpack_int(in);
		else
			memory = unpack_chain(in, arena, row, value);
	}
	return memory;
}

cx_status cx__unpack_user(cx_arena *arena, cx_str bytes, cx__user_model *model, cx_error *error)
{
	cx__unpacker in = cx__unpack_begin(bytes);

	memset(model, 0, sizeof(*model));
	CX_TRY(cx__unpack_format(&in, FORMAT, WHAT, error));
	if (!unpack_members(&in, arena, user_members, model))
		return cx__no_memory(error);
	return cx__unpack_end(&in, WHAT, error);
}
