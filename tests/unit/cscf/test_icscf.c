/* The I-CSCF's doors. What it decides is in tests/cases/cscf/icscf.cx. */
#include <cx/icscf.h>

#include "desk.h"

static const cx_int one = 1;
static const cx_icscf_server servers[] = {{CX_STR_STATIC("sip:s1.ims.test"), {&one, 1}},
					  {CX_STR_STATIC("sip:s2.ims.test"), {NULL, 0}}};
static const cx_icscf_config config = {sizeof(config), CX_RULES_REL18, 0, servers, 2};
static const cx_icscf_request registration = {
	sizeof(registration), CX_STR_STATIC("sip:ann@IMS.test"), .is_register = true,
	.private_identity = CX_STR_STATIC("ann@IMS.test"),
	.visited_network = CX_STR_STATIC("ims.test")};

TEST(a_wrong_config_is_refused)
{
	const cx_icscf_server nameless = {CX_STR("s1"), {NULL, 0}},
			      hollow = {CX_STR("sip:s"), {NULL, 1}};
	const cx_icscf_config wrong[] = {{0},
					 {sizeof(config), CX_RULES_NONE, 0, servers, 2},
					 {sizeof(config), CX_RULES_REL18, 0, NULL, 2},
					 {sizeof(config), CX_RULES_REL18, 0, &nameless, 1},
					 {sizeof(config), CX_RULES_REL18, 0, &hollow, 1}};
	cx_icscf *icscf;

	for (size_t i = 0; i < CX_COUNT(wrong); i++)
		assert_misuse(cx_icscf_new(test_context(), &wrong[i], &icscf, NULL));
	assert_misuse(cx_icscf_new(NULL, &config, &icscf, NULL));
	assert_misuse(cx_icscf_new(test_context(), NULL, &icscf, NULL));
	assert_misuse(cx_icscf_new(test_context(), &config, NULL, NULL));
	cx_icscf_free(NULL);
}

TEST(a_bad_request_is_refused)
{
	cx_icscf_request bad[] = {registration, registration, registration, registration,
				  registration};
	cx_arena *arena = test_arena();
	const cx_icscf_step *step;
	cx_icscf_route *route;
	cx_icscf *icscf;

	bad[0].uri = bad[1].uri = CX_STR("ann");
	bad[1].is_register = false;
	bad[2].private_identity = CX_STR("");
	bad[3].visited_network = CX_STR("");
	bad[4].visited_network = CX_STR_ABSENT;
	assert_ok(cx_icscf_new(test_context(), &config, &icscf, NULL));
	for (size_t i = 0; i < CX_COUNT(bad); i++)
		ck_assert_int_eq(cx_icscf_begin(icscf, arena, &bad[i], &route, &step, NULL),
				 CX_ERR_INVALID);
	assert_misuse(cx_icscf_begin(NULL, arena, &registration, &route, &step, NULL));
	assert_misuse(cx_icscf_begin(icscf, NULL, &registration, &route, &step, NULL));
	assert_misuse(cx_icscf_begin(icscf, arena, NULL, &route, &step, NULL));
	assert_misuse(cx_icscf_begin(icscf, arena, &(cx_icscf_request){0}, &route, &step, NULL));
	assert_misuse(cx_icscf_begin(icscf, arena, &registration, NULL, &step, NULL));
	assert_misuse(cx_icscf_begin(icscf, arena, &registration, &route, NULL, NULL));
	cx_icscf_free(icscf);
}

TEST(a_call_out_of_turn_leaves_the_route_as_it_was)
{
	const cx_icscf_config empty = {sizeof(empty), .rules = CX_RULES_REL18};
	const cx_icscf_step *step;
	cx_uaa uaa = CX_UAA_INIT;
	cx_icscf_route *route;
	cx_icscf *icscf;

	uaa.result = CX_DIAMETER_SUBSEQUENT_REGISTRATION;
	uaa.server_name = CX_STR("sip:s1.ims.test");
	assert_ok(cx_icscf_new(test_context(), &empty, &icscf, NULL));
	assert_ok(cx_icscf_begin(icscf, test_arena(), &registration, &route, &step, NULL));
	assert_misuse(cx_icscf_lia(route, NULL, &step, NULL));
	assert_misuse(cx_icscf_failed(route, 0, &step, NULL));
	assert_misuse(cx_icscf_not_preferred(route, &step, NULL));
	assert_misuse(cx_icscf_uaa(NULL, &uaa, &step, NULL));
	assert_misuse(cx_icscf_uaa(route, &uaa, NULL, NULL));
	assert_misuse(cx_icscf_uaa(route, &(cx_uaa){0}, &step, NULL));
	assert_ok(cx_icscf_uaa(route, &uaa, &step, NULL));
	assert_misuse(cx_icscf_uaa(route, &uaa, &step, NULL));
	assert_misuse(cx_icscf_failed(route, 200, &step, NULL));
	assert_misuse(cx_icscf_failed(route, 700, &step, NULL));
	assert_ok(cx_icscf_failed(route, 486, &step, NULL));
	ck_assert_int_eq(step->sip_status, 486);
	cx_icscf_free(icscf);
}

static cx_status reselect(const cx_icscf *icscf, cx_arena *arena)
{
	cx_icscf_request call = {sizeof(call), .uri = CX_STR("sip:+1@ims.test;user=phone")};
	cx_icscf_request derived = registration;
	const cx_icscf_step *step;
	cx_uaa uaa = CX_UAA_INIT;
	cx_icscf_route *route;

	derived.private_identity = CX_STR_ABSENT;
	CX_TRY(cx_icscf_begin(icscf, arena, &derived, &route, &step, NULL));
	CX_TRY(cx_icscf_begin(icscf, arena, &call, &route, &step, NULL));
	CX_TRY(cx_icscf_lia(route, NULL, &step, NULL));
	uaa.result = CX_DIAMETER_SUBSEQUENT_REGISTRATION;
	uaa.server_name = servers[0].name;
	CX_TRY(cx_icscf_begin(icscf, arena, &registration, &route, &step, NULL));
	CX_TRY(cx_icscf_uaa(route, &uaa, &step, NULL));
	CX_TRY(cx_icscf_failed(route, 0, &step, NULL));
	uaa.result = CX_DIAMETER_SUCCESS;
	uaa.server_name = CX_STR_ABSENT;
	CX_TRY(cx_icscf_uaa(route, &uaa, &step, NULL));
	assert_str(step->server_name, "sip:s2.ims.test");
	return CX_OK;
}

static cx_status attempt(const cx_allocator *allocator, void *unused)
{
	cx_context *context = cx_context_new(allocator, NULL);
	cx_arena *arena = cx_arena_new(allocator, 1);
	cx_icscf *icscf = NULL;
	cx_status status =
		context && arena ? cx_icscf_new(context, &config, &icscf, NULL) : CX_ERR_NO_MEMORY;

	(void)unused;
	if (status == CX_OK)
		status = reselect(icscf, arena);
	cx_icscf_free(icscf);
	cx_arena_free(arena);
	cx_context_free(context);
	return status;
}

TEST(routing_survives_lack_of_memory)
{
	test_fail_each_allocation(attempt, NULL);
}
