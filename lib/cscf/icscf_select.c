/* The S-CSCFs that an I-CSCF knows, and the choice among them (TS 29.228 6.7). */
#include <cx/identity.h>

#include "base/sort.h"
#include "cscf/icscf.h"

static int compare_numbers(const void *a, const void *b)
{
	cx_int x = *(const cx_int *)a, y = *(const cx_int *)b;

	return (x > y) - (x < y);
}

static cx_status copy_server(cx_icscf *icscf, const cx_icscf_server *server, cx_error *error)
{
	size_t count = server->capabilities.count;
	cx_int *numbers;
	cx_str name;

	CX_TRY(cx__check_server_name(icscf->context, server->name, error));
	if (count && !server->capabilities.items)
		return cx__misuse(error, "a server has a count of capabilities and no items");
	numbers = CX_NEW_ARRAY(icscf->home, cx_int, count);
	name = cx_arena_copy(icscf->home, server->name);
	if (!numbers || !name.ptr)
		return cx__no_memory(error);
	if (count)
		memcpy(numbers, server->capabilities.items, count * sizeof(*numbers));
	cx__sort(numbers, count, sizeof(*numbers), compare_numbers);
	icscf->servers[icscf->server_count++] = (cx_icscf_server){name, {numbers, count}};
	return CX_OK;
}

static cx_status build(cx_context *context, cx_arena *home, const cx_icscf_config *config,
		       cx_icscf **built, cx_error *error)
{
	cx_icscf_server *servers = CX_NEW_ARRAY(home, cx_icscf_server, config->server_count);
	cx_icscf *icscf = CX_NEW(home, cx_icscf);

	if (!servers || !icscf)
		return cx__no_memory(error);
	/* Restoration is the one feature of UAR and LIR (TS 29.229 table 7.1.1). */
	*icscf = (cx_icscf){.context = context,
			    .home = home,
			    .rules = cx__rule_set_of(config->rules),
			    .features = cx_rules_features(config->rules) & CX_FEATURE_RESTORATION &
					~config->withheld_features,
			    .servers = servers};
	for (size_t i = 0; i < config->server_count; i++)
		CX_TRY(copy_server(icscf, &config->servers[i], error));
	*built = icscf;
	return CX_OK;
}

cx_status cx_icscf_new(cx_context *context, const cx_icscf_config *config, cx_icscf **icscf,
		       cx_error *error)
{
	cx_icscf_config ours;
	cx_status status;
	cx_arena *home;

	if (!context || !config || !icscf || !cx__accept_sized(&ours, sizeof(ours), config))
		return cx__misuse(error, "a context, a sized config and a place for the I-CSCF are "
					 "needed");
	if (!cx__rule_set_of(ours.rules) || (ours.server_count && !ours.servers))
		return cx__misuse(error, "the config lacks its rule set or its servers");
	home = cx_arena_new(cx_context_allocator(context), 1);
	if (!home)
		return cx__no_memory(error);
	status = build(context, home, &ours, icscf, error);
	if (status != CX_OK)
		cx_arena_free(home);
	return status;
}

void cx_icscf_free(cx_icscf *icscf)
{
	if (icscf)
		cx_arena_free(icscf->home);
}

static bool has(cx_int_list sorted, cx_int number)
{
	size_t low = 0, high = sorted.count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;

		if (sorted.items[middle] < number)
			low = middle + 1;
		else
			high = middle;
	}
	return low < sorted.count && sorted.items[low] == number;
}

static size_t count_had(const cx_icscf_server *server, cx_int_list wanted)
{
	size_t count = 0;

	for (size_t i = 0; i < wanted.count; i++)
		count += has(server->capabilities, wanted.items[i]);
	return count;
}

/* Names among the capabilities override the numbers, and need not be known to the I-CSCF. */
static size_t count_candidates(const cx_icscf *icscf, const cx__selection *selection)
{
	size_t named = selection->wanted.server_names.count;

	return named ? named : icscf->server_count;
}

static cx_str name_of(const cx_icscf *icscf, const cx__selection *selection, size_t candidate)
{
	cx_str_list named = selection->wanted.server_names;

	return named.count ? named.items[candidate] : icscf->servers[candidate].name;
}

/* 0 if it cannot be chosen. The best fit has the most optional capabilities. */
static size_t score_of(const cx_icscf *icscf, const cx__selection *selection, size_t candidate)
{
	const cx_capabilities *wanted = &selection->wanted;
	cx_str name = name_of(icscf, selection, candidate);
	size_t score = 1 + cx_sip_uri_equal(name, selection->favourite);

	for (size_t i = 0; i < selection->tried.count; i++)
		if (cx_sip_uri_equal(name, selection->tried.items[i]))
			return 0;
	if (wanted->server_names.count)
		return name.len ? score : 0;
	if (count_had(&icscf->servers[candidate], wanted->mandatory) < wanted->mandatory.count)
		return 0;
	return score + 2 * count_had(&icscf->servers[candidate], wanted->optional);
}

cx_str cx__select_scscf(const cx_icscf *icscf, const cx__selection *selection)
{
	size_t count = count_candidates(icscf, selection), best = 0, equals = 0, candidate = 0;

	for (size_t i = 0; i < count; i++) {
		size_t score = score_of(icscf, selection, i);

		if (score > best) {
			best = score;
			equals = 0;
		}
		equals += score == best;
	}
	if (!best || !equals)
		return CX_STR_ABSENT;
	for (size_t skip = selection->spread % equals;; candidate++)
		if (score_of(icscf, selection, candidate) == best && !skip--)
			return name_of(icscf, selection, candidate);
}
