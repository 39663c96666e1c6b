/* Why an iFC fired or did not, in words. cx_error_set does the formatting: it makes text safe to
 * log. */
#include <inttypes.h>

#include "base/scan.h"
#include "profile/match.h"

static void add_text(cx__buffer *out, const char *text)
{
	cx__buffer_add(out, cx_str_from_c(text));
}

static void add_quoted(cx__buffer *out, const char *lead, cx_str text)
{
	cx_str shown = cx__str_excerpt(text);
	cx_error line;

	cx_error_set(&line, CX_OK, 0, "%s\"%.*s%s\"", lead, CX_STR_ARGS(shown),
		     shown.len < text.len ? "..." : "");
	add_text(out, line.message);
}

static void add_digit(cx__buffer *out, const char *lead, cx_int digit)
{
	add_text(out, lead);
	cx__buffer_add_char(out, (char)('0' + digit));
}

static void explain_method(cx__buffer *out, const cx_sip_request *request, const cx_spt *spt)
{
	bool typed = spt->registration_types && cx_str_equal(spt->text, CX_STR("REGISTER"));
	const char *lead = " of RegistrationType ";

	add_quoted(out, "Method ", spt->text);
	for (int type = CX_REGTYPE_INITIAL; typed && type <= CX_REGTYPE_DEREGISTRATION; type++) {
		if (spt->registration_types >> type & 1) {
			add_digit(out, lead, type);
			lead = " or ";
		}
	}
	add_quoted(out, ": the method is ", request->method);
	if (!typed || !cx_str_equal(request->method, spt->text))
		return;
	if (request->registration_type == CX_ABSENT)
		add_text(out, ", which only asks for the bindings");
	else
		add_digit(out, ", of type ", request->registration_type);
}

/* Operators often write the pattern for the whole URI, and cannot see why it fails. */
static cx_status explain_uri(cx__buffer *out, const cx__assessment *on, const cx__finding *finding)
{
	cx__assessment whole = *on;
	cx__finding retry = {.spt = finding->spt};
	bool matched = finding->holds != finding->spt->negated;
	cx_status status;

	add_quoted(out, "RequestURI ", finding->spt->text);
	add_quoted(out, matched ? ": matches " : ": does not match ", finding->seen);
	if (matched || on->whole_uri)
		return CX_OK;
	whole.whole_uri = true;
	status = cx__spt_assess(&whole, &retry);
	if (status == CX_OK && retry.holds != finding->holds)
		add_text(out,
			 "; it would match the whole URI, but table F.1 gives it only this part");
	return status == CX_ERR_NO_MEMORY ? status : CX_OK;
}

static void explain_field(cx__buffer *out, const cx__finding *finding)
{
	const cx_spt *spt = finding->spt;
	bool is_header = spt->kind == CX_SPT_SIP_HEADER;

	add_quoted(out, is_header ? "SIPHeader " : "SessionDescription ", spt->text);
	if (spt->content.ptr)
		add_quoted(out, " with Content ", spt->content);
	if (!finding->seen.ptr)
		add_text(out,
			 is_header ? ": there is no such header" : ": there is no such SDP line");
	else if (finding->holds != spt->negated)
		add_quoted(out, ": found ", finding->seen);
	else
		add_quoted(out, ": no value matches; the last was ", finding->seen);
}

static cx_status explain_spt(cx__assessment *on, const cx__finding *finding,
			     const cx_spt_verdict **result)
{
	const cx_spt *spt = finding->spt;
	cx_spt_verdict *verdict = CX_NEW(on->arena, cx_spt_verdict);
	cx__buffer out = {.arena = on->arena};

	if (!verdict)
		return cx__no_memory(on->error);
	add_text(&out, spt->negated ? "NOT " : "");
	if (spt->kind == CX_SPT_METHOD) {
		explain_method(&out, &on->request, spt);
	} else if (spt->kind == CX_SPT_SESSION_CASE) {
		add_digit(&out, "SessionCase ", spt->session_case);
		add_digit(&out, ": the case is ", on->session_case);
	} else if (spt->kind == CX_SPT_REQUEST_URI) {
		CX_TRY(explain_uri(&out, on, finding));
	} else {
		explain_field(&out, finding);
	}
	*verdict = (cx_spt_verdict){spt, cx__buffer_finish(&out), finding->holds};
	*result = verdict;
	return verdict->text.ptr ? CX_OK : cx__no_memory(on->error);
}

static cx_str reason_for(cx_arena *arena, const cx__decision *decision)
{
	cx_error line;

	if (decision->group == CX_ABSENT)
		return decision->fires ? CX_STR("every group has a trigger that holds (CNF)")
				       : CX_STR("every group has a trigger that fails (DNF)");
	cx_error_set(&line, CX_OK, 0, "%s trigger of group %" PRId64 " holds (%s)",
		     decision->fires ? "every" : "no", decision->group,
		     decision->fires ? "DNF" : "CNF");
	return cx_arena_copy(arena, cx_str_from_c(line.message));
}

cx_status cx__trigger_explain(cx__assessment *on, const cx_trigger *trigger,
			      const cx__decision *decision, cx_ifc_verdict *verdict)
{
	const cx_spt_verdict **spts =
		CX_NEW_ARRAY(on->arena, const cx_spt_verdict *, trigger->spt_count);

	verdict->group = decision->group;
	verdict->reason = reason_for(on->arena, decision);
	verdict->spts = spts;
	if (!spts || !verdict->reason.ptr)
		return cx__no_memory(on->error);
	for (size_t i = 0; i < trigger->spt_count; i++)
		if (decision->findings[i].decided)
			CX_TRY(explain_spt(on, &decision->findings[i],
					   &spts[verdict->spt_count++]));
	return CX_OK;
}
