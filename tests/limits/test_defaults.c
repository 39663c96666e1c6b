/*
 * Each member of cx_limits at its default, through the public API: the largest input that is taken,
 * and the smallest that is not. The numbers are those of docs/limits.md.
 */
#include <cx/store/calls.h>

#include "limits/caps.h"
#include "limits/workloads.h"
#include "support/test.h"

#define KIB ((size_t)1024)
#define MIB (KIB * KIB)

static work w;
static const cx_load_report *report;

static void set_up(void)
{
	apply_caps();
	start_work(&w, NULL);
	open_hss(&w);
}

static void tear_down(void)
{
	close_hss(&w);
	finish_work(&w);
}

TEST_FIXTURE(set_up, tear_down)

/* Runs twice: at the limit, and with `_i` adding one to it. */
#define TEST_BOTH_SIDES(name) TEST_LOOP(name, 2)

static void assert_bounded(cx_status status, bool outside, const char *limit)
{
	ck_assert_msg(status == (outside ? CX_ERR_LIMIT : CX_OK), "%s: %s", cx_status_text(status),
		      w.error.message);
	if (outside)
		assert_contains(cx_str_from_c(w.error.message), limit);
}

static void assert_answered(const cx_saa *answer, bool outside, cx_result refusal,
			    const char *limit)
{
	ck_assert_int_eq(answer->result, outside ? refusal : CX_DIAMETER_SUCCESS);
	if (outside)
		assert_contains(answer->outcome->detail, limit);
}

static const char *repeated(const char *piece, size_t count)
{
	cx__buffer out = {.arena = w.inputs};

	while (count--)
		cx__buffer_add(&out, cx_str_from_c(piece));
	return cx__buffer_finish(&out).ptr;
}

/* `len` bytes, with letters between the two ends. */
static cx_str padded(const char *start, size_t len, const char *finish)
{
	return cx_str_from_c(test_format(
		"%s%s%s", start, repeated("a", len - strlen(start) - strlen(finish)), finish));
}

static cx_status load_shape(shape of)
{
	return load(&w, subscribers_xml(w.inputs, &of), &report);
}

/* The first user, with `more` in its service profile. */
static cx_status load_with(const char *more)
{
	const char *file = subscribers_xml(w.inputs, &(shape){0}).ptr;
	const char *gap = strstr(file, "<InitialFilterCriteria>");

	return load(&w, cx_str_from_c(test_format("%.*s%s%s", (int)(gap - file), file, more, gap)),
		    &report);
}

static const cx_saa *send(cx_sar sar)
{
	const cx_saa *answer;

	assert_ok(cx_hss_sar(w.hss, w.arena, &sar, &answer));
	return answer;
}

static cx_status read_profile(const char *more)
{
	const char *xml = test_format("<IMSSubscription><ServiceProfile><PublicIdentity><Identity>"
				      "tel:+1</Identity></PublicIdentity>%s</ServiceProfile>"
				      "</IMSSubscription>",
				      more);
	const cx_profile *profile;

	return cx_profile_read(w.context, w.arena, cx_str_from_c(xml), CX_READ_LENIENT, &profile,
			       NULL, &w.error);
}

TEST_BOTH_SIDES(identity_bytes_in_a_file_and_a_request)
{
	cx_str identity = padded("sip:", 2 * KIB + _i, "@ims.test");
	cx_sar sar = first_users_sar(CX_SAT_REGISTRATION);

	assert_bounded(
		load_with(test_format("<PublicIdentity><Identity>%s</Identity></PublicIdentity>",
				      identity.ptr)),
		_i, "identity_bytes");
	sar.public_identities.items = &identity;
	assert_answered(send(sar), _i, CX_DIAMETER_INVALID_AVP_VALUE, "identity_bytes");
}

TEST_BOTH_SIDES(profile_bytes_when_read)
{
	cx_str xml = profile_xml(w.inputs, &(shape){0}, 0, 0);
	const cx_profile *profile;

	xml = cx_str_from_c(test_format("%s%s", xml.ptr, repeated(" ", 4 * MIB + _i - xml.len)));
	assert_bounded(
		cx_profile_read(w.context, w.arena, xml, CX_READ_STRICT, &profile, NULL, &w.error),
		_i, "profile_bytes");
}

static cx_status load_service_info(size_t len)
{
	return load_with(
		test_format("<InitialFilterCriteria><Priority>9</Priority><ApplicationServer>"
			    "<ServerName>sip:as.test</ServerName><ServiceInfo>%s</ServiceInfo>"
			    "</ApplicationServer></InitialFilterCriteria>",
			    repeated("a", len)));
}

/* What could never be downloaded is refused when it is provisioned. */
TEST_BOTH_SIDES(profile_bytes_when_provisioned)
{
	cx_sar sar = first_users_sar(CX_SAT_REGISTRATION);
	size_t markup;

	assert_ok(load_service_info(1));
	markup = send(sar)->user_data.len - 1;
	assert_bounded(load_service_info(4 * MIB + _i - markup), _i, "profile_bytes");
	ck_assert_uint_eq(send(sar)->user_data.len, _i ? markup + 1 : 4 * MIB);
}

static const char *nested(size_t depth)
{
	return test_format("%s%s", repeated("<v:x xmlns:v='urn:v'>", depth),
			   repeated("</v:x>", depth));
}

TEST_BOTH_SIDES(profile_depth_in_a_profile_and_a_file)
{
	assert_bounded(read_profile(nested(32 + _i - 2)), _i, "profile_depth");
	assert_bounded(load_with(nested(32 + _i - 4)), _i, "profile_depth");
}

TEST_BOTH_SIDES(public_identities_in_a_subscription)
{
	assert_bounded(load_shape((shape){.identities = 10000 + _i}), _i, "public_identities");
	assert_bounded(load_shape((shape){.sets = 10000 + _i}), _i, "public_identities");
}

TEST_BOTH_SIDES(public_identities_in_a_sar_and_an_order)
{
	cx_sar sar = first_users_sar(CX_SAT_USER_DEREGISTRATION);
	cx_rtr order = CX_RTR_INIT;
	const cx_outcome *outcome;

	assert_ok(load_shape((shape){.identities = 10000}));
	sar.public_identities = every_public_name(w.inputs, &(shape){.identities = 10000 + _i});
	ck_assert_int_eq(send(sar)->result,
			 _i ? CX_DIAMETER_AVP_OCCURS_TOO_MANY_TIMES : CX_DIAMETER_SUCCESS);
	order.user_name = sar.user_name;
	order.public_identities = sar.public_identities;
	order.reason_code = CX_PERMANENT_TERMINATION;
	assert_bounded(cx_hss_rtr(w.hss, w.arena, &order, &outcome, &w.error), _i,
		       "public_identities");
}

TEST_BOTH_SIDES(private_identities_in_a_subscription)
{
	assert_bounded(load_shape((shape){.privates = 1000 + _i}), _i, "private_identities");
}

TEST_BOTH_SIDES(pattern_bytes_in_a_file)
{
	assert_bounded(
		load_with(test_format("<PublicIdentity><Identity>sip:!%s!@h</Identity><Extension>"
				      "<IdentityType>4</IdentityType></Extension></PublicIdentity>",
				      padded("", KIB + _i, "+").ptr)),
		_i, "pattern_bytes");
}

/*
 * Each further letter doubles the work, so the exact count of PCRE2's steps does not matter: 2^16
 * ways to fail are well inside a million, and 2^20 are outside.
 */
TEST_BOTH_SIDES(match_steps_of_a_wildcard)
{
	cx_str identity = cx_str_from_c(test_format("sip:%s@h", repeated("a", _i ? 20 : 16)));
	cx_wildcard wildcard;
	bool matches = false;

	ck_assert(cx_wildcard_split(CX_STR("sip:!(a|a)*[^a]!@h"), &wildcard));
	assert_bounded(
		cx_wildcard_match(w.context, w.arena, &wildcard, identity, &matches, &w.error), _i,
		"match_steps");
	ck_assert(!matches);
}

TEST_BOTH_SIDES(vectors_in_an_answer)
{
	cx_sar sar = first_users_sar(CX_SAT_REGISTRATION);
	cx_mar mar = CX_MAR_INIT;
	const cx_maa *answer;

	assert_ok(load_shape((shape){0}));
	mar.user_name = sar.user_name;
	mar.public_identity = sar.public_identities.items[0];
	mar.server_name = sar.server_name;
	mar.scheme = CX_STR(CX_SCHEME_NAME_AKA);
	mar.number_of_items = 32 + _i;
	assert_ok(cx_hss_mar(w.hss, w.arena, &mar, &answer));
	ck_assert_uint_eq(answer->items.count, 32);
}

static const cx_saa *back_up_contact_of(size_t len)
{
	const cx_contact_info contact = {sizeof(contact), CX_ABSENT, CX_STR("<sip:p.test>"),
					 .contact = padded("", len, "")};
	const cx_contact_info *contacts = &contact;
	cx_sar sar = first_users_sar(CX_SAT_REGISTRATION);
	const cx_restoration_info info = {sizeof(info), CX_ABSENT, sar.user_name,
					  .contacts = {&contacts, 1}};

	sar.features.list = CX_FEATURE_RESTORATION;
	sar.restoration_info = &info;
	return send(sar);
}

static size_t bytes_backed_up(void)
{
	cx_snapshot snapshot = {.size = sizeof(snapshot)};

	assert_ok(cx_store_find(w.store, w.arena, CX_KEY_SUBSCRIPTION, CX_STR("large"), &snapshot,
				NULL));
	size_t len = cx_state_pair(snapshot.state, 0, 0)->restoration.len;

	cx_store_release(w.store, &snapshot);
	return len;
}

TEST_BOTH_SIDES(restoration_bytes_as_stored)
{
	size_t framing;

	assert_ok(load_shape((shape){0}));
	back_up_contact_of(60000);
	framing = bytes_backed_up() - 60000;
	assert_answered(back_up_contact_of(64 * KIB + _i - framing), _i,
			CX_DIAMETER_INVALID_AVP_VALUE, "restoration_bytes");
	ck_assert_uint_eq(bytes_backed_up(), _i ? 60000 + framing : 64 * KIB);
}

static size_t conflicts_left;

static cx_status commit_after_conflicts(void *self, cx_arena *arena, const cx_commit *commit,
					cx_error *error)
{
	if (!conflicts_left)
		return w.store.ops->commit(self, arena, commit, error);
	conflicts_left--;
	return cx_error_set(error, CX_ERR_CONFLICT, 0, "somebody else wrote first");
}

TEST_BOTH_SIDES(commit_attempts_of_a_request)
{
	static cx_store_ops contended;
	const cx_hss_config config = {sizeof(config), CX_RULES_REL18,
				      .store = {&contended, w.store.self}};

	assert_ok(load_shape((shape){0}));
	contended = *w.store.ops;
	contended.commit = commit_after_conflicts;
	cx_hss_free(w.hss);
	assert_ok(cx_hss_new(w.context, &config, &w.hss, NULL));
	conflicts_left = 31 + _i;
	assert_answered(send(first_users_sar(CX_SAT_REGISTRATION)), _i,
			CX_DIAMETER_UNABLE_TO_COMPLY, "commit_attempts");
	ck_assert_uint_eq(conflicts_left, 0);
}

/* Uses a pattern that compiles to about 32 KiB. */
static void use_pattern(const cx_context *context, size_t number)
{
	cx_str text = cx_str_from_c(test_format("sip:!%zu(ab){3000}!@h", number));

	assert_ok(cx_wildcard_canonical(context, w.arena, text, &text, NULL));
	cx_arena_reset(w.arena);
}

TEST(cache_bytes_are_filled_and_never_passed)
{
	gauge heap;
	cx_context *context = cx_context_new(gauge_allocator(&heap), NULL);
	size_t empty = heap.in_use, most = 0;

	for (size_t i = 0; i < 1500; i++) {
		use_pattern(context, i);
		most = heap.in_use > most ? heap.in_use : most;
	}
	ck_assert_uint_le(most - empty, 16 * MIB);
	ck_assert_uint_gt(most - empty, 15 * MIB);
	cx_context_free(context);
}
