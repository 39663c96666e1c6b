/* The profile from its model to XML. The baseline knows just the elements that the sample has. */
#include <libxml/xmlwriter.h>

#include "bench.h"

static void open_element(xmlTextWriter *out, const char *name)
{
	REQUIRE(xmlTextWriterStartElement(out, BAD_CAST name) >= 0);
}

static void close_element(xmlTextWriter *out)
{
	REQUIRE(xmlTextWriterEndElement(out) >= 0);
}

/* The reader leaves a NUL behind each text of the model. */
static void put_text(xmlTextWriter *out, const char *name, cx_str text)
{
	if (text.ptr)
		REQUIRE(xmlTextWriterWriteElement(out, BAD_CAST name, BAD_CAST text.ptr) >= 0);
}

/* xmlTextWriterWriteFormatElement is slower: it allocates for each number. */
static void put_number(xmlTextWriter *out, const char *name, unsigned number)
{
	char digits[16];

	put_text(out, name, cx_str_from(digits, snprintf(digits, sizeof(digits), "%u", number)));
}

static void put_identity(xmlTextWriter *out, const cx_public_identity *identity)
{
	open_element(out, "PublicIdentity");
	put_number(out, "BarringIndication", identity->barred);
	put_text(out, "Identity", identity->identity);
	open_element(out, "Extension");
	put_number(out, "IdentityType", identity->type);
	close_element(out);
	close_element(out);
}

static void put_condition(xmlTextWriter *out, const cx_spt *spt)
{
	bool is_header = spt->kind == CX_SPT_SIP_HEADER;

	if (spt->kind == CX_SPT_SESSION_CASE) {
		put_number(out, "SessionCase", spt->session_case);
	} else if (is_header || spt->kind == CX_SPT_SESSION_DESCRIPTION) {
		open_element(out, is_header ? "SIPHeader" : "SessionDescription");
		put_text(out, is_header ? "Header" : "Line", spt->text);
		put_text(out, "Content", spt->content);
		close_element(out);
	} else {
		put_text(out, spt->kind == CX_SPT_METHOD ? "Method" : "RequestURI", spt->text);
	}
}

static void put_spt(xmlTextWriter *out, const cx_spt *spt)
{
	open_element(out, "SPT");
	put_number(out, "ConditionNegated", spt->negated);
	for (size_t i = 0; i < spt->group_count; i++)
		put_number(out, "Group", spt->groups[i]);
	put_condition(out, spt);
	if (spt->registration_types) {
		open_element(out, "Extension");
		for (unsigned type = 0; type <= CX_REGTYPE_DEREGISTRATION; type++)
			if (spt->registration_types >> type & 1)
				put_number(out, "RegistrationType", type);
		close_element(out);
	}
	close_element(out);
}

static void put_ifc(xmlTextWriter *out, const cx_ifc *ifc)
{
	open_element(out, "InitialFilterCriteria");
	put_number(out, "Priority", ifc->priority);
	open_element(out, "TriggerPoint");
	put_number(out, "ConditionTypeCNF", ifc->trigger->cnf);
	for (size_t i = 0; i < ifc->trigger->spt_count; i++)
		put_spt(out, ifc->trigger->spts[i]);
	close_element(out);
	open_element(out, "ApplicationServer");
	put_text(out, "ServerName", ifc->server_name);
	put_number(out, "DefaultHandling", ifc->default_handling);
	put_text(out, "ServiceInfo", ifc->service_info);
	close_element(out);
	close_element(out);
}

static void put_profile(xmlTextWriter *out, const cx_profile *profile)
{
	const cx_service_profile *service = profile->service_profiles[0];

	REQUIRE(xmlTextWriterStartDocument(out, NULL, "UTF-8", NULL) >= 0);
	open_element(out, "IMSSubscription");
	put_text(out, "PrivateID", profile->private_id);
	open_element(out, "ServiceProfile");
	for (size_t i = 0; i < service->identity_count; i++)
		put_identity(out, service->identities[i]);
	for (size_t i = 0; i < service->ifcs->count; i++)
		put_ifc(out, service->ifcs->items[i]);
	REQUIRE(xmlTextWriterEndDocument(out) >= 0);
}

static void write_theirs(void *data)
{
	static xmlBuffer *buffer; /* kept, as our arena is */
	const sample *volte = data;
	xmlTextWriter *out;

	if (!buffer)
		buffer = xmlBufferCreate();
	out = xmlNewTextWriterMemory(buffer, 0);
	REQUIRE(out);
	put_profile(out, volte->profile);
	xmlFreeTextWriter(out);
	REQUIRE(cx_str_equal(cx_str_from(xmlBufferContent(buffer), xmlBufferLength(buffer) - 1),
			     volte->xml));
	xmlBufferEmpty(buffer);
}

static void write_ours(void *data)
{
	const sample *volte = data;
	cx_str xml;

	MUST(cx_profile_write(volte->context, volte->arena, volte->profile, CX_SCHEMA_REL18, &xml,
			      NULL));
	REQUIRE(cx_str_equal(xml, volte->xml));
	cx_arena_reset(volte->arena);
}

contender text_writer(const sample *volte)
{
	return (contender){"xmlTextWriter", write_theirs, (void *)volte, .batch = 1000};
}

double row_profile_write(void)
{
	sample volte = sample_open();
	contender sides[] = {text_writer(&volte),
			     {"cx_profile_write", write_ours, &volte, .batch = 20000}};

	race(CLOCK_THREAD_CPUTIME_ID, sides, CX_COUNT(sides));
	return sides[0].ns / sides[1].ns;
}
