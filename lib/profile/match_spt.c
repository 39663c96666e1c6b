/* One service point trigger against one request: TS 29.228 B.2.3, table F.1 and ruling 14. */
#include "base/scan.h"
#include "identity/sip_uri.h"
#include "pattern/pattern.h"
#include "profile/match.h"
#include "profile/match_sip.h"

/* The two patterns of a SIPHeader or a SessionDescription. */
typedef struct field_patterns {
	cx__pattern name;
	cx__pattern content;
} field_patterns;

static cx_status prepare(cx__assessment *on, cx_str expression, unsigned mode, cx__pattern *pattern)
{
	return cx__pattern_prepare(on->context, on->arena, expression, mode, pattern, on->error);
}

static cx_status try_on(cx__assessment *on, const cx__pattern *pattern, cx_str subject,
			cx__finding *finding)
{
	finding->seen = subject;
	return cx__pattern_match(pattern, &on->room, subject, &finding->holds, on->error);
}

static bool method_matches(const cx_sip_request *request, const cx_spt *spt)
{
	if (!cx_str_equal(request->method, spt->text))
		return false;
	if (!spt->registration_types || !cx_str_equal(request->method, CX_STR("REGISTER")))
		return true;
	return request->registration_type != CX_ABSENT &&
	       (spt->registration_types >> request->registration_type & 1);
}

/* Table F.1 gives a tel URI's parameters to the pattern too; the bare number is tried as well. */
static cx_status try_on_subscriber(cx__assessment *on, const cx__pattern *pattern,
				   cx_str subscriber, cx__finding *finding)
{
	cx_str parameters = subscriber;

	CX_TRY(try_on(on, pattern, cx__str_cut(&parameters, ';'), finding));
	return finding->holds || !parameters.ptr ? CX_OK : try_on(on, pattern, subscriber, finding);
}

static cx_status assess_uri(cx__assessment *on, cx__finding *finding)
{
	cx_str uri = on->request.uri;
	cx__pattern pattern;
	cx__sip_uri sip;

	CX_TRY(prepare(on, finding->spt->text, CX__PATTERN_SEARCH, &pattern));
	if (on->whole_uri)
		return try_on(on, &pattern, uri, finding);
	if (cx__str_skip_nocase(&uri, CX_STR("tel:")))
		return try_on_subscriber(on, &pattern, uri, finding);
	/* Even a malformed SIP URI has its hostport. Other schemes, such as urn, are seen whole. */
	cx__sip_uri_parse(uri, &sip);
	return try_on(on, &pattern, sip.hostport.ptr ? sip.hostport : uri, finding);
}

static cx_status prepare_field(cx__assessment *on, const cx_spt *spt, unsigned name_mode,
			       field_patterns *patterns)
{
	CX_TRY(prepare(on, spt->text, name_mode, &patterns->name));
	/* Without Content the pattern is empty, and any value matches. */
	return prepare(on, spt->content, CX__PATTERN_SEARCH, &patterns->content);
}

static bool is_exact(const cx__pattern *pattern)
{
	return !pattern->regex && pattern->at_start && pattern->at_end;
}

static cx_status header_name_matches(cx__assessment *on, const cx__pattern *pattern, cx_str name,
				     bool *matches)
{
	if (is_exact(pattern)) {
		*matches = cx__str_equal_nocase(pattern->text, name);
		return CX_OK;
	}
	CX_TRY(cx__pattern_match(pattern, &on->room, name, matches, on->error));
	name = *matches ? CX_STR_ABSENT : cx__header_compact_name(name);
	return name.ptr ? cx__pattern_match(pattern, &on->room, name, matches, on->error) : CX_OK;
}

static cx_status try_on_values(cx__assessment *on, const cx__pattern *pattern, cx_str name,
			       cx_str values, cx__finding *finding)
{
	cx__header_syntax syntax = cx__header_syntax_of(name);

	for (values = values.ptr ? values : CX_STR(""); values.ptr && !finding->holds;) {
		cx_str value = cx__header_next_value(&values, syntax);
		cx_str folded = cx__header_fold(&on->folded, value, syntax);

		if (!folded.ptr)
			return cx__no_memory(on->error);
		CX_TRY(try_on(on, pattern, folded, finding));
		finding->seen = value; /* which outlasts the scratch buffer */
	}
	return CX_OK;
}

static cx_status assess_header(cx__assessment *on, cx__finding *finding)
{
	field_patterns patterns;

	CX_TRY(prepare_field(on, finding->spt, CX__PATTERN_WHOLE | CX__PATTERN_IGNORE_CASE,
			     &patterns));
	if (is_exact(&patterns.name))
		patterns.name.text = cx__header_long_name(patterns.name.text);
	for (size_t i = 0; i < on->request.header_count && !finding->holds; i++) {
		const cx_sip_header *header = &on->request.headers[i];
		cx_str name = cx__header_long_name(header->name);
		bool named;

		CX_TRY(header_name_matches(on, &patterns.name, name, &named));
		if (named)
			CX_TRY(try_on_values(on, &patterns.content, name, header->value, finding));
	}
	return CX_OK;
}

/* RFC 4566 5: each line is <type>=<value>. */
static cx_status try_on_sdp(cx__assessment *on, const field_patterns *patterns, cx_str sdp,
			    cx__finding *finding)
{
	while (sdp.len && !finding->holds) {
		cx_str line = cx__str_cut(&sdp, '\n');
		bool named;

		if (cx__str_ends_with(line, CX_STR("\r")))
			line.len--;
		if (line.len < 2 || line.ptr[1] != '=')
			continue;
		CX_TRY(cx__pattern_match(&patterns->name, &on->room, cx_str_from(line.ptr, 1),
					 &named, on->error));
		if (named)
			CX_TRY(try_on(on, &patterns->content, cx__str_after(line, 2), finding));
	}
	return CX_OK;
}

static cx_status assess_sdp(cx__assessment *on, cx__finding *finding)
{
	field_patterns patterns;

	CX_TRY(prepare_field(on, finding->spt, CX__PATTERN_SEARCH, &patterns));
	for (size_t i = 0; i < on->request.sdp.count; i++)
		CX_TRY(try_on_sdp(on, &patterns, on->request.sdp.items[i], finding));
	return CX_OK;
}

cx_status cx__spt_assess(cx__assessment *on, cx__finding *finding)
{
	const cx_spt *spt = finding->spt;

	switch (spt->kind) {
	case CX_SPT_METHOD:
		finding->holds = method_matches(&on->request, spt);
		break;
	case CX_SPT_SESSION_CASE:
		finding->holds = spt->session_case == on->session_case;
		break;
	case CX_SPT_REQUEST_URI:
		CX_TRY(assess_uri(on, finding));
		break;
	case CX_SPT_SIP_HEADER:
		CX_TRY(assess_header(on, finding));
		break;
	case CX_SPT_SESSION_DESCRIPTION:
		CX_TRY(assess_sdp(on, finding));
		break;
	}
	finding->holds = finding->holds != spt->negated;
	finding->assessed = true;
	return CX_OK;
}
