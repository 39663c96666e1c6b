/* Random profiles through every schema and through packing. */
#include "profile/packing.h"
#include "profile/writer.h"
#include "profiles.h"

enum {
	ROUNDS = 10,
	SEEDS_PER_ROUND = 30
};

static bool has_case_3(const cx_ifc *ifc)
{
	for (size_t i = 0; ifc->trigger && i < ifc->trigger->spt_count; i++)
		if (ifc->trigger->spts[i]->kind == CX_SPT_SESSION_CASE &&
		    ifc->trigger->spts[i]->session_case == 3)
			return true;
	return false;
}

static bool must_be_refused(const cx_profile *profile, cx_schema schema)
{
	if (schema == CX_SCHEMA_REL8 || schema == CX_SCHEMA_REL18)
		return false;
	for (size_t s = 0; s < profile->service_profile_count; s++) {
		const cx_service_profile *service = profile->service_profiles[s];

		for (size_t i = 0; i < service->identity_count; i++)
			if (service->identities[i]->type == 4)
				return true;
		for (size_t i = 0; i < service->ifcs->count; i++)
			if (schema != CX_SCHEMA_REL7 && has_case_3(service->ifcs->items[i]))
				return true;
	}
	return false;
}

/* Calls `check` for each profile of a round in each schema that can hold it. */
static void for_each_output(int round, void (*check)(const cx_profile *, cx_schema, cx_str))
{
	for (cx_schema schema = CX_SCHEMA_REL6; schema <= CX_SCHEMA_FLAT; schema++) {
		int written = 0;

		for (int i = 0; i < SEEDS_PER_ROUND; i++) {
			const cx_profile *profile =
				random_profile((uint32_t)(round * SEEDS_PER_ROUND + i));
			cx_str xml;
			cx_status status = cx_profile_write(test_context(), test_arena(), profile,
							    schema, &xml, NULL);

			ck_assert_int_eq(status, must_be_refused(profile, schema)
							 ? CX_ERR_UNSUPPORTED
							 : CX_OK);
			if (status == CX_OK)
				check(profile, schema, xml);
			written += status == CX_OK;
		}
		ck_assert_int_gt(written, SEEDS_PER_ROUND / 3);
	}
}

static void check_read_back(const cx_profile *profile, cx_schema schema, cx_str xml)
{
	const cx_profile *again =
		read_profile(xml, schema == CX_SCHEMA_FLAT ? CX_READ_CAREFUL : CX_READ_STRICT);

	assert_str(describe(again), describe_in(profile, schema).ptr);
	assert_str(write_profile(again, schema), xml.ptr);
}

TEST_LOOP(each_schema_gives_back_all_that_it_can_hold, ROUNDS)
{
	for_each_output(_i, check_read_back);
}

static void check_valid(const cx_profile *profile, cx_schema schema, cx_str xml)
{
	(void)profile;
	if (schema == CX_SCHEMA_FLAT)
		ck_assert_ptr_null(strstr(xml.ptr, "<Extension"));
	else
		ck_assert_msg(schema_accepts(schema, xml), "%s: %.1500s", cx_schema_name(schema),
			      xml.ptr);
}

TEST_LOOP(the_3gpp_schemas_accept_what_is_written, 3)
{
	SKIP_UNLESS(test_shared("data/xsd"));
	for_each_output(_i, check_valid);
}

static void check_rendered(const cx_profile *profile, cx_schema schema, cx_str xml)
{
	for (size_t i = 0; i < profile->service_profile_count; i++)
		assert_ok(cx__ifc_list_render(test_context(), test_arena(),
					      (cx_ifc_list *)profile->service_profiles[i]->ifcs,
					      NULL));
	assert_str(write_profile(profile, schema), xml.ptr);
}

TEST_LOOP(a_rendering_changes_no_byte_in_any_schema, ROUNDS)
{
	for_each_output(_i, check_rendered);
}

TEST_LOOP(packing_gives_back_everything, ROUNDS)
{
	for (int i = 0; i < SEEDS_PER_ROUND; i++) {
		const cx_profile *profile = random_profile((uint32_t)(_i * SEEDS_PER_ROUND + i));
		cx__buffer first = {.arena = test_arena()};
		cx__buffer second = {.arena = test_arena()};
		cx__unpacker in;
		cx_profile again;

		cx__pack_profile(&first, profile);
		in = cx__unpack_begin(cx__buffer_finish(&first));
		assert_ok(cx__unpack_profile(&in, test_arena(), &again));
		ck_assert(cx__unpack_done(&in));
		assert_str(describe(&again), describe(profile).ptr);
		cx__pack_profile(&second, &again);
		ck_assert(cx_str_equal(cx__buffer_finish(&first), cx__buffer_finish(&second)));
	}
}
