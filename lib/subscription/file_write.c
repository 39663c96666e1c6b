/* Subscriptions and shared iFC sets as elements of the subscribers file. */
#include <arpa/inet.h>
#include <stdio.h>
#include <sys/socket.h>

#include <cx/subscription_file.h>

#include "profile/text.h"
#include "profile/writer.h"
#include "subscription/credential.h"
#include "subscription/format.h"
#include "subscription/ifcs.h"

typedef struct job {
	const cx_context *context;
	const cx_subscription *subscription;
	const cx_state *state;
	bool with_secrets;
	cx__buffer out;
	bool damaged;
	cx_error *error;
} job;

static void put(job *on, const char *text)
{
	cx__buffer_add(&on->out, cx_str_from_c(text));
}

/* White space other than a space is escaped too, or an attribute would lose it. */
static void put_text(job *on, cx_str text)
{
	static const char *const escapes[] = {
		['\t'] = "&#9;", ['\n'] = "&#10;", ['\r'] = "&#13;", ['"'] = "&quot;",
		['&'] = "&amp;", ['<'] = "&lt;",   ['>'] = "&gt;"};

	on->damaged |= cx__xml_check_text("", text, NULL) != CX_OK;
	for (size_t i = 0; i < text.len; i++) {
		unsigned char c = (unsigned char)text.ptr[i];

		if (c < CX_COUNT(escapes) && escapes[c])
			put(on, escapes[c]);
		else
			cx__buffer_add_char(&on->out, text.ptr[i]);
	}
}

static void put_number(job *on, uint64_t value)
{
	char digits[sizeof("18446744073709551615")];

	(void)snprintf(digits, sizeof(digits), "%llu", (unsigned long long)value);
	put(on, digits);
}

static void put_hex(job *on, uint64_t value, unsigned digits)
{
	while (digits--)
		cx__buffer_add_char(&on->out, "0123456789abcdef"[value >> 4 * digits & 15]);
}

static void open_attribute(job *on, const char *name)
{
	put(on, " ");
	put(on, name);
	put(on, "=\"");
}

static void put_attribute(job *on, const char *name, cx_str value)
{
	if (!value.ptr)
		return;
	open_attribute(on, name);
	put_text(on, value);
	put(on, "\"");
}

static void put_words(job *on, const char *name, cx_str_list words)
{
	if (words.count)
		open_attribute(on, name);
	for (size_t i = 0; i < words.count; i++) {
		put_text(on, words.items[i]);
		put(on, i + 1 < words.count ? " " : "\"");
	}
}

static void put_numbers(job *on, const char *name, cx_int_list numbers)
{
	if (numbers.count)
		open_attribute(on, name);
	for (size_t i = 0; i < numbers.count; i++) {
		put_number(on, (uint64_t)numbers.items[i]);
		put(on, i + 1 < numbers.count ? " " : "\"");
	}
}

static void put_nonzero(job *on, const char *name, cx_int value)
{
	put_numbers(on, name, (cx_int_list){&value, value ? 1 : 0});
}

static void put_element(job *on, const char *indent, const char *name, cx_str text)
{
	if (!text.ptr)
		return;
	put(on, indent);
	put(on, "<");
	put(on, name);
	put(on, ">");
	put_text(on, text);
	put(on, "</");
	put(on, name);
	put(on, ">\n");
}

static void put_elements(job *on, const char *indent, const char *name, cx_str_list texts)
{
	for (size_t i = 0; i < texts.count; i++)
		put_element(on, indent, name, texts.items[i]);
}

/* Its length has been checked. */
static void put_address(job *on, cx__notation notation, cx_str value)
{
	uint8_t bytes[CX__PREFIX_HEAD_BYTES + CX__IPV6_BYTES] = {0};
	char text[INET6_ADDRSTRLEN] = "";

	memcpy(bytes, value.ptr, value.len);
	if (notation == CX__AS_IPV4) {
		put(on, inet_ntop(AF_INET, bytes, text, sizeof(text)));
		return;
	}
	put(on, inet_ntop(AF_INET6, bytes + CX__PREFIX_HEAD_BYTES, text, sizeof(text)));
	put(on, "/");
	put_number(on, bytes[1]);
}

static void put_field(job *on, const cx__credential_field *field, cx_str value)
{
	if (!value.ptr || (field->secret && !on->with_secrets))
		return;
	open_attribute(on, field->name);
	if (field->notation == CX__AS_TEXT)
		put_text(on, value);
	else if (field->notation != CX__AS_HEX)
		put_address(on, field->notation, value);
	for (size_t i = 0; field->notation == CX__AS_HEX && i < value.len; i++)
		put_hex(on, (uint8_t)value.ptr[i], 2);
	put(on, "\"");
}

static void put_aka_numbers(job *on, const cx_credential *aka, size_t private_index)
{
	uint64_t used = on->state ? cx_state_sqn(on->state, private_index) : 0;

	put(on, " amf=\"");
	put_hex(on, aka->amf, 4);
	put(on, "\" sqn=\"");
	put_hex(on, used ? used : aka->sqn, 12);
	put(on, "\"");
	put_nonzero(on, "res-bits", aka->res_bits);
	put_nonzero(on, "iterations", aka->iterations);
}

static void put_credential(job *on, const cx_credential *credential, size_t private_index)
{
	if (cx__credential_fault(credential)) {
		on->damaged = true;
		return;
	}
	if (credential->scheme == CX_SCHEME_NASS) {
		put(on, "      <NASS>\n");
		put_elements(on, "        ", "LineIdentifier", credential->line_identifiers);
		put(on, "      </NASS>\n");
		return;
	}
	put(on, "      <");
	put(on, cx__scheme_element(credential->scheme));
	put(on, credential->algorithm == CX_TUAK ? " algorithm=\"tuak\"" : "");
	for (const cx__credential_field *field = cx__credential_fields; field->name; field++)
		put_field(on, field, cx__field_get(credential, field));
	if (credential->scheme == CX_SCHEME_AKA)
		put_aka_numbers(on, credential, private_index);
	put(on, "/>\n");
}

static void put_association(job *on, cx_str sets)
{
	size_t count = cx__index_count(sets);

	if (!sets.ptr)
		return;
	open_attribute(on, "sets");
	on->damaged |= !count;
	for (size_t i = 0; i < count; i++) {
		cx_str id = cx_subscription_set_id(on->subscription, cx__index_at(sets, i));

		on->damaged |= !id.ptr;
		put_text(on, id);
		put(on, i + 1 < count ? " " : "\"");
	}
}

static void put_private(job *on, size_t index)
{
	const cx__private *impi = &on->subscription->privates[index];

	put(on, "    <PrivateIdentity");
	put_attribute(on, "name", impi->name);
	put_association(on, impi->sets);
	put_attribute(on, "imsi", impi->imsi);
	put(on, impi->privileged_sender ? " privileged-sender=\"true\"" : "");
	put(on, impi->credential_count ? ">\n" : "/>\n");
	for (size_t i = 0; i < impi->credential_count; i++)
		put_credential(on, &impi->credentials[i], index);
	put(on, impi->credential_count ? "    </PrivateIdentity>\n" : "");
}

/* Release 18 has a place for everything but SIPURIParameters, which only Release 8 has. */
static cx_status choose_schema(job *on, const cx_profile *profile, cx_schema *schema)
{
	cx_str_list lost;

	*schema = CX_SCHEMA_REL18;
	CX_TRY(cx_profile_omissions(on->out.arena, profile, *schema, &lost, on->error));
	if (!lost.count)
		return CX_OK;
	*schema = CX_SCHEMA_REL8;
	CX_TRY(cx_profile_omissions(on->out.arena, profile, *schema, &lost, on->error));
	if (!lost.count)
		return CX_OK;
	return cx_error_set(
		on->error, CX_ERR_UNSUPPORTED, 0,
		"subscription %.*s has SIPURIParameters and %.*s in one service profile, "
		"which no schema can hold",
		CX_EXCERPT_ARGS(on->subscription->id), CX_STR_ARGS(lost.items[0]));
}

/* The profile's writer makes a whole document, of which this takes the one ServiceProfile. */
static cx_status put_service(job *on, size_t index)
{
	cx__opened_service service;
	const cx_service_profile *only = &service.profile;
	const cx_profile profile = {.service_profiles = &only, .service_profile_count = 1};
	cx_schema schema;
	cx_str xml;

	CX_TRY(cx__service_open(on->out.arena, on->subscription, index, &service, on->error));
	CX_TRY(cx__ifcs_open(on->context, on->out.arena, on->subscription->services[index].ifcs,
			     &service.profile.ifcs, on->error));
	CX_TRY(choose_schema(on, &profile, &schema));
	CX_TRY(cx_profile_write(on->context, on->out.arena, &profile, schema, &xml, on->error));
	xml = cx__str_after(xml, (size_t)(strstr(xml.ptr, "<ServiceProfile>") - xml.ptr));
	xml.len -= strlen("</IMSSubscription>");
	put(on, "      ");
	cx__buffer_add(&on->out, xml);
	put(on, "\n");
	return CX_OK;
}

static cx_status put_set(job *on, const cx__set *set)
{
	static const char *const overrides[] = {[CX__COMPUTED] = "",
						[CX__FORCED_ON] = " unregistered-services=\"true\"",
						[CX__FORCED_OFF] =
							" unregistered-services=\"false\""};

	put(on, "    <ImplicitSet");
	put_attribute(on, "id", set->id);
	put(on, overrides[set->unregistered_services]);
	put(on, set->loose_route ? " loose-route=\"true\">\n" : ">\n");
	for (size_t i = 0; i < set->service_count; i++)
		CX_TRY(put_service(on, set->first_service + i));
	put(on, "    </ImplicitSet>\n");
	return CX_OK;
}

static void put_psis(job *on)
{
	for (size_t i = 0; i < on->subscription->public_count; i++) {
		const cx__public *psi = &on->subscription->publics[i];

		if (!psi->inactive && !psi->application_server.ptr)
			continue;
		put(on, "    <PSI");
		put_attribute(on, "identity", on->subscription->public_keys[i]);
		put(on, psi->inactive ? " active=\"false\"" : "");
		put_attribute(on, "application-server", psi->application_server);
		put(on, "/>\n");
	}
}

static void put_settings(job *on)
{
	const cx_subscription *subscription = on->subscription;
	const cx_charging *charging = subscription->charging;

	if (subscription->capabilities) {
		put(on, "    <Capabilities");
		put_numbers(on, "mandatory", subscription->capabilities->mandatory);
		put_numbers(on, "optional", subscription->capabilities->optional);
		put_words(on, "servers", subscription->capabilities->server_names);
		put(on, "/>\n");
	}
	put_elements(on, "    ", "VisitedNetwork", subscription->visited_networks);
	put_elements(on, "    ", "WAF", subscription->waf_names);
	put_elements(on, "    ", "WWSF", subscription->wwsf_names);
	if (charging) {
		put(on, "    <Charging");
		put_attribute(on, "primary-collection", charging->primary_collection);
		put_attribute(on, "secondary-collection", charging->secondary_collection);
		put_attribute(on, "primary-event", charging->primary_event);
		put_attribute(on, "secondary-event", charging->secondary_event);
		put(on, "/>\n");
	}
}

static cx_status put_locations(job *on)
{
	cx_profile profile = {0};

	CX_TRY(cx__locations_open(on->out.arena, on->subscription, &profile, on->error));
	for (size_t i = 0; i < profile.location_count; i++) {
		put(on, "    <ReferenceLocationInformation>\n");
		put_element(on, "      ", "AccessType", profile.locations[i]->access_type);
		put_element(on, "      ", "AccessInfo", profile.locations[i]->access_info);
		put_element(on, "      ", "AccessValue", profile.locations[i]->access_value);
		put(on, "    </ReferenceLocationInformation>\n");
	}
	return CX_OK;
}

static cx_status finish(job *on, cx_str *xml)
{
	if (on->damaged)
		return cx_error_set(on->error, CX_ERR_INVALID, 0,
				    CX__STORED_SUBSCRIPTION " is damaged");
	*xml = cx__buffer_finish(&on->out);
	return xml->ptr ? CX_OK : cx__no_memory(on->error);
}

cx_status cx_subscription_write(cx_context *context, cx_arena *arena,
				const cx_subscription *subscription, const cx_state *state,
				bool with_secrets, cx_str *xml, cx_error *error)
{
	job on = {.context = context,
		  .subscription = subscription,
		  .state = state,
		  .with_secrets = with_secrets,
		  .out = {.arena = arena, .secret = with_secrets},
		  .error = error};

	if (!context || !arena || !subscription || !xml)
		return cx__misuse(error, "cx_subscription_write: a NULL argument");
	put(&on, "  <Subscription");
	put_attribute(&on, "id", subscription->id);
	put(&on, subscription->may_register ? "" : " may-register=\"false\"");
	put(&on, subscription->third_party ? " third-party=\"true\">\n" : ">\n");
	for (size_t i = 0; i < subscription->private_count; i++)
		put_private(&on, i);
	for (size_t i = 0; i < subscription->set_count; i++)
		CX_TRY(put_set(&on, &subscription->sets[i]));
	put_psis(&on);
	put_settings(&on);
	CX_TRY(put_locations(&on));
	put(&on, "  </Subscription>\n");
	return finish(&on, xml);
}

cx_status cx_shared_set_write(cx_context *context, cx_arena *arena, const cx_shared_set *set,
			      cx_str *xml, cx_error *error)
{
	job on = {.out = {.arena = arena}, .error = error};

	if (!context || !arena || !set || !xml)
		return cx__misuse(error, "cx_shared_set_write: a NULL argument");
	put(&on, "  <SharedIFCSet id=\"");
	put_number(&on, set->id);
	put(&on, "\">\n    ");
	cx__buffer_add(&on.out, set->ifcs->rendering->xml);
	put(&on, "\n  </SharedIFCSet>\n");
	return finish(&on, xml);
}
