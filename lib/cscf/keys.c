/*
 * The keys by which the host finds a user. A second identity becomes one only when the HSS has
 * confirmed it: a stranger who names two in a REGISTER must not get their users merged.
 */
#include "cscf/turn.h"

cx_str_list cx__known_privates(cx__turn *turn)
{
	cx_str_list keys = {0};

	cx__names_add_all(turn, &keys, turn->held.associated);
	CX_EACH (cx__held_set, set, turn->held.sets)
		CX_EACH (cx__binding, binding, set->bindings)
			cx__names_add(turn, &keys, binding->private_identity);
	CX_EACH (cx__challenge, challenge, turn->held.challenges)
		cx__names_add(turn, &keys, challenge->private_identity);
	CX_EACH (cx__job, job, turn->held.jobs)
		if (job->private_is_key)
			cx__names_add(turn, &keys, job->private_identity);
	return cx__names_sort(keys);
}

/* An identity from a SIP request that reads as a wildcard would find other people's requests. */
static cx_str public_key_of(const cx__job *job)
{
	cx_wildcard wildcard;

	if (job->wildcard.ptr || cx_wildcard_split(job->public_identity, &wildcard))
		return job->wildcard;
	return job->public_identity;
}

void cx__list_keys(cx__turn *turn, cx_str_list keys[CX__KEY_LISTS])
{
	cx_str_list publics = {0}, requests = {0};

	CX_EACH (cx__held_set, set, turn->held.sets)
		cx__names_add_all(turn, &publics, set->names);
	CX_EACH (cx__job, job, turn->held.jobs) {
		if (job->public_is_key)
			cx__names_add(turn, &publics, public_key_of(job));
		cx__names_add(turn, &requests, job->request);
	}
	CX_EACH (cx__hangup, hangup, turn->held.hangups)
		cx__names_add(turn, &requests, hangup->request);
	keys[CX__PRIVATE_KEYS] = cx__known_privates(turn);
	keys[CX__PUBLIC_KEYS] = cx__names_sort(publics);
	keys[CX__REQUEST_KEYS] = cx__names_sort(requests);
}

static cx_scscf_key key_of(size_t list, cx_str text)
{
	static const cx_scscf_index kinds[] = {CX_INDEX_PRIVATE, CX_INDEX_PUBLIC, CX_INDEX_REQUEST};
	cx_wildcard wildcard;

	if (kinds[list] == CX_INDEX_PUBLIC && cx_wildcard_split(text, &wildcard))
		return (cx_scscf_key){CX_INDEX_WILDCARD, text};
	return (cx_scscf_key){kinds[list], text};
}

/* The keys that are in `these` and not in `those`. */
static const cx_scscf_key *difference(cx__turn *turn, const cx_str_list *these,
				      const cx_str_list *those, size_t *count)
{
	cx_scscf_key *keys = NULL;

	for (size_t list = 0; list < CX__KEY_LISTS; list++) {
		cx_str_list rest = cx__names_minus(turn, these[list], those[list]);

		for (size_t i = 0; i < rest.count; i++) {
			keys = cx__array_grow(turn->arena, keys, *count, sizeof(*keys));
			if (!cx__turn_got(turn, keys))
				return NULL;
			keys[(*count)++] = key_of(list, rest.items[i]);
		}
	}
	return keys;
}

void cx__report_keys(cx__turn *turn, cx_scscf_actions *report)
{
	static const cx_str_list none[CX__KEY_LISTS];
	cx_str_list keys[CX__KEY_LISTS];

	cx__list_keys(turn, keys);
	report->added_keys = difference(turn, keys, turn->adds_all_keys ? none : turn->old_keys,
					&report->added_key_count);
	report->removed_keys = difference(turn, turn->old_keys, keys, &report->removed_key_count);
}
