#include "profiles.h"

#include <libxml/parser.h>
#include <libxml/xmlschemas.h>

#include "base/buffer.h"

const cx_profile *read_profile(cx_str xml, cx_strictness strictness)
{
	const cx_profile *profile = NULL;
	cx_error error;

	if (cx_profile_read(test_context(), test_arena(), xml, strictness, &profile, NULL, &error))
		ck_abort_msg("line %u: %s", error.line, error.message);
	return profile;
}

cx_str write_profile(const cx_profile *profile, cx_schema schema)
{
	cx_str xml = {0};
	cx_error error;

	if (cx_profile_write(test_context(), test_arena(), profile, schema, &xml, &error))
		ck_abort_msg("%s", error.message);
	return xml;
}

const cx_profile *finish_profile(cx_profile_builder *builder)
{
	const cx_profile *profile = NULL;
	cx_error error;

	if (cx_build_finish_profile(builder, &profile, &error))
		ck_abort_msg("%s", error.message);
	return profile;
}

cx_profile_builder *start_profile(void)
{
	cx_profile_builder *builder = cx_profile_builder_new(test_context(), test_arena());

	cx_build_private_id(builder, CX_STR("p"), CX_STR_ABSENT);
	cx_build_identity(builder, CX_STR("sip:a@h"), CX_IDENTITY_DISTINCT_IMPU, false);
	return builder;
}

static void ignore_message(void *user, const char *format, ...)
{
	(void)user;
	(void)format;
}

bool schema_accepts(cx_schema schema, cx_str xml)
{
	static const char *const files[] = {[CX_SCHEMA_REL6] = "data/xsd/CxDataType_Rel6.xsd",
					    [CX_SCHEMA_REL7] = "data/xsd/CxDataType_Rel7.xsd",
					    [CX_SCHEMA_REL8] = "data/xsd/CxDataType_Rel8.xsd",
					    [CX_SCHEMA_REL18] = "data/xsd/CxData_Type_Rel18.xsd"};
	xmlSchemaParserCtxt *parser = xmlSchemaNewParserCtxt(test_shared(files[schema]));
	xmlSchema *compiled = xmlSchemaParse(parser);
	xmlSchemaValidCtxt *validator = xmlSchemaNewValidCtxt(compiled);
	xmlDoc *document = xmlReadMemory(xml.ptr, (int)xml.len, NULL, NULL, XML_PARSE_NONET);
	bool valid;

	ck_assert(compiled && document);
	xmlSchemaSetValidErrors(validator, ignore_message, ignore_message, NULL);
	valid = xmlSchemaValidateDoc(validator, document) == 0;
	xmlFreeDoc(document);
	xmlSchemaFreeValidCtxt(validator);
	xmlSchemaFree(compiled);
	xmlSchemaFreeParserCtxt(parser);
	return valid;
}

const char *repeated(const char *text, size_t count)
{
	cx__buffer out = {.arena = test_arena()};

	while (count--)
		cx__buffer_add(&out, cx_str_from_c(text));
	return cx__buffer_finish(&out).ptr;
}
