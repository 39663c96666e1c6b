#include "store/wildcards.h"

#include <cx/identity.h>

#include "base/sort.h"
#include "profile/text.h"

static int best_first(const void *left, const void *right)
{
	cx_wildcard a, b;

	cx_wildcard_split(*(const cx_str *)left, &a);
	cx_wildcard_split(*(const cx_str *)right, &b);
	return cx_wildcard_compare(&a, &b);
}

static cx_status covers(const cx_context *context, cx_arena *arena, cx_str candidate,
			cx_str identity, bool *matches, cx_error *error)
{
	cx_status status = CX_ERR_INVALID;
	cx_wildcard wildcard;

	if (cx_wildcard_split(candidate, &wildcard))
		status = cx_wildcard_match(context, arena, &wildcard, identity, matches, error);
	if (status != CX_ERR_INVALID)
		return status;
	cx_error_set(error, CX_ERR_FAILED, 0, "the store gave \"%.*s\", which is not a wildcard",
		     CX_EXCERPT_ARGS(candidate));
	return CX_ERR_FAILED;
}

cx_status cx__choose_wildcards(const cx_context *context, cx_arena *arena, cx_str identity,
			       cx_str_list candidates, cx_str_list *chosen, cx_error *error)
{
	cx_str *texts = CX_NEW_ARRAY(arena, cx_str, candidates.count);
	size_t count = 0;

	*chosen = (cx_str_list){texts, 0};
	if (!texts)
		return cx__no_memory(error);
	for (size_t i = 0; i < candidates.count; i++) {
		bool matches;

		CX_TRY(covers(context, arena, candidates.items[i], identity, &matches, error));
		if (matches)
			texts[count++] = candidates.items[i];
	}
	cx__sort(texts, count, sizeof(*texts), best_first);
	for (size_t i = 0; i < count; i++)
		if (!i || !cx_str_equal(texts[i], texts[chosen->count - 1]))
			texts[chosen->count++] = texts[i];
	return CX_OK;
}
