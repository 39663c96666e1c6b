/* A user profile as XML. */
#include "fuzz/use.h"

/* NULL if it is refused. */
static const cx_profile *read_profile(cx_str xml, cx_strictness strictness)
{
	const cx_profile *profile;
	cx_warning_list warnings;

	if (!accepted(
		    cx_profile_read(context, arena, xml, strictness, &profile, &warnings, &error)))
		return NULL;
	for (size_t i = 0; i < warnings.count; i++)
		REQUIRE(printable(cx_str_from_c(warnings.items[i].message)));
	return profile;
}

/* Absent if the schema cannot hold it. */
static cx_str written(const cx_profile *profile, cx_schema schema)
{
	cx_str xml;

	return accepted(cx_profile_write(context, arena, profile, schema, &xml, &error))
		       ? xml
		       : CX_STR_ABSENT;
}

/* What we write, we read, and then write alike. */
static void check_round_trip(const cx_profile *profile, cx_schema schema)
{
	cx_str xml = written(profile, schema);
	const cx_profile *again;

	if (!xml.ptr)
		return;
	again = read_profile(xml, CX_READ_CAREFUL);
	REQUIRE(again);
	REQUIRE(cx_str_equal(xml, written(again, schema)));
}

static void use_profile(const cx_profile *profile, cx_session_case session_case)
{
	const cx_service_profile *services;
	const cx_public_identity *entry;

	for (size_t i = 0; i < profile->service_profile_count; i++) {
		services = profile->service_profiles[i];
		REQUIRE(services->identity_count && services->ifcs);
		use_service_profile(services, session_case, NULL);
	}
	accepted(cx_profile_find_identity(context, arena, profile, CX_STR("sip:room-1@ims.test"),
					  &services, &entry, &error));
}

void fuzz(cx_str input)
{
	const cx_profile *lenient = read_profile(input, CX_READ_LENIENT);
	const cx_profile *stricter =
		read_profile(input, input.len % 2 ? CX_READ_CAREFUL : CX_READ_STRICT);
	cx_schema schema = (cx_schema)(CX_SCHEMA_REL6 + input.len % CX_SCHEMA_FLAT);

	/* Strictness decides whether a document is read, never what it means. */
	REQUIRE(lenient || !stricter);
	if (stricter)
		REQUIRE(cx_str_equal(written(lenient, schema), written(stricter, schema)));
	if (!lenient)
		return;
	check_round_trip(lenient, schema);
	use_profile(lenient, (cx_session_case)(input.len / 5 % 5));
}
