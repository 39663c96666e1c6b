/* Profiles made at random through the builder. */
#include "profiles.h"

typedef struct maker {
	cx_profile_builder *builder;
	uint32_t state;
} maker;

uint32_t random_below(uint32_t *state, uint32_t bound)
{
	*state = *state * 1664525U + 1013904223U;
	return (uint32_t)((uint64_t)(*state ^ *state >> 13) * bound >> 32);
}

static uint32_t below(maker *make, uint32_t bound)
{
	return random_below(&make->state, bound);
}

static cx_str one_of(maker *make, const char *const *texts, size_t count)
{
	return cx_str_from_c(texts[below(make, (uint32_t)count)]);
}

static cx_str text_or_none(maker *make)
{
	static const char *const texts[] = {
		NULL,  NULL,         NULL,           NULL,       "",      " padded\t", "a&b<c>\"d'",
		"]]>", "&amp;&#38;", "a\r\nb\rc\nd", "Zoë 日本", "😀\x7f", "<!-- -->"};

	return one_of(make, texts, CX_COUNT(texts));
}

static cx_str token(maker *make)
{
	static const char *const texts[] = {"INVITE", "x", "a&b", "<é>", "^s.p:[0-9]+$", "a b"};

	return one_of(make, texts, CX_COUNT(texts));
}

static cx_str pattern_or_none(maker *make)
{
	static const char *const texts[] = {NULL, NULL, "", "^audio ", " \"joe\"", "<sip:.*>|\\d&"};

	return one_of(make, texts, CX_COUNT(texts));
}

static uint32_t number(maker *make)
{
	static const uint32_t numbers[] = {1, 2, 9, 10, 99, 127, 128, 1000000000, INT32_MAX};

	return numbers[below(make, CX_COUNT(numbers))];
}

static void make_details(maker *make)
{
	cx_build_identity_text(make->builder, CX_TEXT_DISPLAY_NAME, text_or_none(make));
	cx_build_identity_text(make->builder, CX_TEXT_TRACE_INFO, text_or_none(make));
	cx_build_identity_text(make->builder, CX_TEXT_URI_PARAMETERS, text_or_none(make));
	if (below(make, 2))
		cx_build_identity_text(make->builder, CX_TEXT_ALIAS_GROUP, token(make));
	if (below(make, 2))
		cx_build_service_priority(make->builder, below(make, 5));
	for (uint32_t i = below(make, 3); i; i--)
		cx_build_extended_priority(make->builder, token(make), CX_STR("2"));
	if (below(make, 2))
		cx_build_max_registrations(make->builder, number(make));
}

static void make_identity(maker *make)
{
	const cx_str wildcard = CX_STR("sip:a&!.*!@ims.test");
	cx_identity_type type = (cx_identity_type)below(make, below(make, 4) ? 4 : 5);
	bool apart = type == 3 || (type > 1 && below(make, 2));
	cx_str distinct = cx_str_from_c(test_format("sip:a&%u@ims.test", below(make, 1000)));

	cx_build_identity(make->builder, type > 1 && !apart ? wildcard : distinct, type,
			  below(make, 2));
	if (apart)
		cx_build_identity_text(make->builder,
				       type == 2 ? CX_TEXT_WILDCARDED_PSI : CX_TEXT_WILDCARDED_IMPU,
				       wildcard);
	if (below(make, 2))
		make_details(make);
}

static void make_condition(maker *make)
{
	uint32_t kind = below(make, 5);
	uint32_t group = below(make, 3);
	cx_str text = token(make);

	if (kind == 0)
		cx_build_spt_method(make->builder, group, text);
	else if (kind == 1)
		cx_build_spt_request_uri(make->builder, group, text);
	else if (kind == 2)
		cx_build_spt_header(make->builder, group, text, pattern_or_none(make));
	else if (kind == 3)
		cx_build_spt_sdp(make->builder, group, text, pattern_or_none(make));
	else
		cx_build_spt_session_case(make->builder, group, (cx_session_case)below(make, 4));
}

static void make_spt(maker *make)
{
	make_condition(make);
	if (below(make, 2))
		cx_build_negated(make->builder);
	for (uint32_t i = below(make, 3); i; i--)
		cx_build_group(make->builder, number(make));
	for (uint32_t i = below(make, 2) ? 0 : below(make, 3); i; i--)
		cx_build_registration_type(make->builder, (cx_registration_type)below(make, 3));
}

static void make_ifc(maker *make)
{
	uint32_t priority = number(make) - 1;
	uint32_t includes = below(make, 2) ? 0 : below(make, 4);
	uint32_t spts = below(make, 4);

	cx_build_ifc(make->builder, priority, CX_STR("sip:as.ims.test;lr?a=1&b=2"),
		     (cx_default_handling)((int)below(make, 3) - 1));
	cx_build_profile_part(make->builder, (cx_profile_part)((int)below(make, 3) - 1));
	cx_build_register_body(make->builder, text_or_none(make), includes & 1, includes & 2);
	if (spts)
		cx_build_trigger(make->builder, below(make, 2));
	while (spts--)
		make_spt(make);
}

static void make_service(maker *make)
{
	const cx_str ids[] = {token(make), CX_STR("urn:urn-7:3gpp-service.ims.icsi.mmtel")};

	cx_build_service_profile(make->builder);
	for (uint32_t i = 1 + below(make, 3); i; i--)
		make_identity(make);
	for (uint32_t i = below(make, 4); i; i--)
		make_ifc(make);
	for (uint32_t i = below(make, 3); i; i--)
		cx_build_shared_ifc_set(make->builder, number(make) - 1);
	if (below(make, 2))
		cx_build_media_profile(make->builder, number(make) - 1);
	if (below(make, 2))
		cx_build_service_ids(make->builder, ids, below(make, 3));
}

cx_profile_builder *random_builder(cx_context *context, cx_arena *arena, uint32_t seed)
{
	maker make = {cx_profile_builder_new(context, arena), seed * 2654435761U};

	cx_build_private_id(make.builder, CX_STR("o'neil&co@ims.test"),
			    below(&make, 2) ? CX_STR("001010123456789") : CX_STR_ABSENT);
	for (uint32_t i = below(&make, 3); i; i--) {
		cx_str type = text_or_none(&make);
		cx_str info = text_or_none(&make);

		cx_build_location(make.builder, type, info, text_or_none(&make));
	}
	for (uint32_t i = 1 + below(&make, 2); i; i--)
		make_service(&make);
	return make.builder;
}

const cx_profile *random_profile(uint32_t seed)
{
	return finish_profile(random_builder(test_context(), test_arena(), seed));
}
