/* The profile from XML to something checked. The baseline stops at the DOM and builds no model. */
#include <unistd.h>

#include <libxml/xmlschemas.h>

#include "bench.h"

typedef struct validator {
	xmlParserCtxt *parser;
	xmlSchemaValidCtxt *schema;
	cx_str xml;
} validator;

static bool is_valid(const validator *with, cx_str xml)
{
	xmlDoc *document =
		xmlCtxtReadMemory(with->parser, xml.ptr, (int)xml.len, NULL, NULL, XML_PARSE_NONET);
	bool valid = document && xmlSchemaValidateDoc(with->schema, document) == 0;

	xmlFreeDoc(document);
	return valid;
}

static void read_theirs(void *data)
{
	const validator *with = data;

	REQUIRE(is_valid(with, with->xml));
}

static cx_status read_strictly(const sample *with, cx_str xml, const cx_profile **profile)
{
	cx_warning_list warnings;

	cx_arena_reset(with->arena);
	return cx_profile_read(with->context, with->arena, xml, CX_READ_STRICT, profile, &warnings,
			       NULL);
}

static void read_ours(void *data)
{
	const sample *volte = data;
	const cx_profile *profile;

	MUST(read_strictly(volte, volte->xml, &profile));
}

static void ignore(void *user, const char *format, ...)
{
	(void)user;
	(void)format;
}

/* Our model holds the whole document, and both sides really check. */
static void require_right_output(const sample *volte, const validator *theirs)
{
	char *spoilt = strdup(volte->xml.ptr);
	const cx_profile *profile;
	cx_str xml;

	MUST(read_strictly(volte, volte->xml, &profile));
	MUST(cx_profile_write(volte->context, volte->arena, profile, CX_SCHEMA_REL18, &xml, NULL));
	REQUIRE(cx_str_equal(xml, volte->xml));
	REQUIRE(spoilt);
	strstr(spoilt, "</SessionCase>")[-1] = '9';
	xmlSchemaSetValidErrors(theirs->schema, ignore, ignore, NULL);
	REQUIRE(!is_valid(theirs, cx_str_from_c(spoilt)));
	REQUIRE(read_strictly(volte, cx_str_from_c(spoilt), &profile) == CX_ERR_INVALID);
	free(spoilt);
}

double row_profile_read(void)
{
	const char *shared = getenv("CX_SHARED");
	sample volte = sample_open();
	validator theirs = {.parser = xmlNewParserCtxt(), .xml = volte.xml};
	contender sides[] = {{"libxml2 DOM and XSD", read_theirs, &theirs, .batch = 500},
			     {"cx_profile_read", read_ours, &volte, .batch = 1000}};
	xmlSchema *schema;
	char path[4096];

	snprintf(path, sizeof(path), "%s/data/xsd/CxDataType_Rel7.xsd",
		 shared ? shared : "../shared");
	if (access(path, R_OK) != 0) {
		printf("  skipped: the baseline needs %s\n", path);
		return SKIPPED;
	}
	schema = xmlSchemaParse(xmlSchemaNewParserCtxt(path));
	REQUIRE(schema);
	theirs.schema = xmlSchemaNewValidCtxt(schema);
	require_right_output(&volte, &theirs);
	race(CLOCK_THREAD_CPUTIME_ID, sides, CX_COUNT(sides));
	return sides[0].ns / sides[1].ns;
}
