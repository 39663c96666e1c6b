/*
 * The stored form of a state, in the terms of base/pack.h. Format 1:
 *
 *   format, number of sets, number of private identities, reassignment pending
 *   each set:      flags, generation; if NAMED: features, matched identity;
 *                  and unless SAME_SERVER as the last named set: name, host, realm
 *   each private identity: SQN
 *   each pair that is not blank: flags, set, private identity, restoration information
 *   0
 */
#include "base/pack.h"
#include "registration/state.h"

enum {
	FORMAT = 1,
	USUAL_BYTES = 128 /* the buffer adds as much again */
};

enum set_flag {
	REGISTRATION_MASK = 3,
	TOKEN_ISSUED = 4,
	NAMED = 8,
	SAME_SERVER = 16,
	SET_FLAGS_END = 32
};

enum pair_flag {
	REGISTERED = 1,
	PENDING = 2,
	KNOWN = 4,
	HAS_RESTORATION = 8,
	PAIR_FLAGS_END = 16
};

static bool same_server(const cx_set_state *a, const cx_set_state *b)
{
	return cx_str_equal(a->server_name, b->server_name) &&
	       cx_str_equal(a->origin_host, b->origin_host) &&
	       cx_str_equal(a->origin_realm, b->origin_realm);
}

static void pack_set(cx__buffer *out, const cx_set_state *set, const cx_set_state *last_named)
{
	bool named = set->server_name.ptr;
	bool same = last_named && same_server(set, last_named);

	cx__pack_uint(out, (unsigned)set->registration | (set->token_issued ? TOKEN_ISSUED : 0U) |
				   (named ? NAMED : 0U) | (same ? SAME_SERVER : 0U));
	cx__pack_uint(out, set->generation);
	if (!named)
		return;
	cx__pack_uint(out, set->features);
	cx__pack_str(out, set->matched_identity);
	if (same)
		return;
	cx__pack_str(out, set->server_name);
	cx__pack_str(out, set->origin_host);
	cx__pack_str(out, set->origin_realm);
}

static void pack_pair(cx__buffer *out, const cx__pair *pair)
{
	const cx_pair_state *value = &pair->value;
	unsigned flags = (value->registered ? REGISTERED : 0U) |
			 (value->authentication_pending ? PENDING : 0U) |
			 (value->known ? KNOWN : 0U) |
			 (value->restoration.ptr ? HAS_RESTORATION : 0U);

	if (!flags)
		return;
	cx__pack_uint(out, flags);
	cx__pack_uint(out, pair->set);
	cx__pack_uint(out, pair->private_index);
	cx__pack_str(out, value->restoration);
}

CX__INLINE_CALLS
cx_str cx_state_pack(cx_arena *arena, const cx_state *state)
{
	cx__buffer out = {.arena = arena};
	const cx_set_state *last_named = NULL;

	cx__buffer_reserve(&out, USUAL_BYTES);
	cx__pack_uint(&out, FORMAT);
	cx__pack_uint(&out, state->set_count);
	cx__pack_uint(&out, state->private_count);
	cx__pack_uint(&out, state->reassignment_pending);
	for (size_t i = 0; i < state->set_count; i++) {
		pack_set(&out, &state->sets[i], last_named);
		if (state->sets[i].server_name.ptr)
			last_named = &state->sets[i];
	}
	for (size_t i = 0; i < state->private_count; i++)
		cx__pack_uint(&out, state->sqns[i]);
	for (size_t i = 0; i < state->pairs.count; i++)
		pack_pair(&out, &state->pairs.items[i]);
	cx__pack_uint(&out, 0);
	return cx__buffer_finish(&out);
}

/* `server` holds the name, host and realm of the last named set. */
static void unpack_set(cx__unpacker *in, cx_set_state *set, cx_set_state *server)
{
	size_t flags = cx__unpack_below(in, SET_FLAGS_END);

	if ((flags & REGISTRATION_MASK) > CX_REGISTERED)
		flags = (size_t)cx__unpack_fail(in);
	set->registration = (cx_registration)(flags & REGISTRATION_MASK);
	set->token_issued = flags & TOKEN_ISSUED;
	set->generation = cx__unpack_uint(in);
	if (!(flags & NAMED))
		return;
	set->features = (uint32_t)cx__unpack_uint(in);
	set->matched_identity = cx__unpack_str(in);
	if (!(flags & SAME_SERVER)) {
		server->server_name = cx__unpack_str(in);
		server->origin_host = cx__unpack_str(in);
		server->origin_realm = cx__unpack_str(in);
	}
	set->server_name = server->server_name;
	set->origin_host = server->origin_host;
	set->origin_realm = server->origin_realm;
}

/* False without memory. Pairs out of order count as damage, which keeps this linear. */
static bool unpack_pairs(cx__unpacker *in, cx_state *state)
{
	size_t flags;

	while ((flags = cx__unpack_below(in, PAIR_FLAGS_END))) {
		size_t set = cx__unpack_below(in, state->set_count);
		size_t private_index = cx__unpack_below(in, state->private_count);
		cx_pair_state *pair = cx__edit_pair(state, set, private_index);

		if (!pair)
			return false;
		if (pair != &state->pairs.items[state->pairs.count - 1].value)
			cx__unpack_fail(in);
		pair->registered = flags & REGISTERED;
		pair->authentication_pending = flags & PENDING;
		pair->known = flags & KNOWN;
		pair->restoration = cx__unpack_str(in);
	}
	return true;
}

CX__INLINE_CALLS
cx_status cx_state_unpack(cx_arena *arena, cx_str bytes, cx_state **state, cx_error *error)
{
	cx__unpacker in = cx__unpack_begin(bytes);
	cx_set_state server = {0};
	size_t set_count;
	cx_state *read;

	CX_TRY(cx__unpack_format(&in, FORMAT, "the stored state", error));
	set_count = cx__unpack_count(&in);
	read = cx_state_new(arena, set_count, cx__unpack_count(&in));
	if (!read)
		return cx__no_memory(error);
	read->reassignment_pending = cx__unpack_below(&in, 2);
	for (size_t i = 0; i < read->set_count; i++)
		unpack_set(&in, &read->sets[i], &server);
	for (size_t i = 0; i < read->private_count; i++)
		read->sqns[i] = cx__unpack_uint(&in);
	if (!unpack_pairs(&in, read))
		return cx__no_memory(error);
	CX_TRY(cx__unpack_end(&in, "the stored state", error));
	*state = read;
	return CX_OK;
}
