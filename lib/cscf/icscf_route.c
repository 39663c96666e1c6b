/* What the I-CSCF does with a UAA, an LIA and a server that fails (TS 29.228 6.1.1, 6.1.4). */
#include <cx/identity.h>

#include "cscf/icscf.h"

CX_BECAUSE(asks_registration, "29.228 6.1.1", "", "The HSS knows where the user may register.");
CX_BECAUSE(asks_location, "29.228 6.1.4", "", "The HSS knows which server has the identity.");
CX_BECAUSE(asks_capabilities, "29.228 6.1.1", "REGISTRATION_AND_CAPABILITIES",
	   "The assigned S-CSCF cannot be contacted or is not the preferred one.");
CX_BECAUSE(assigned, "29.228 6.1.1.1, 6.1.4.1", "", "The HSS has named the server.");
CX_BECAUSE(selected, "29.228 6.7", "", "This S-CSCF fits the capabilities best.");
CX_BECAUSE(stays, "29.228 6.1.1", "table 6.1.1.1",
	   "No better S-CSCF can take over, so the assigned one stays.");
CX_BECAUSE(none_fits, "29.228 6.7", CX_OUR_READING, "No S-CSCF has the mandatory capabilities.");
CX_BECAUSE(none_left, "24.229 5.3.1.3", CX_OUR_READING,
	   "The server does not answer, and no other can take over.");
CX_BECAUSE(passed_on, "24.229 5.3.1.3", CX_OUR_READING, "The server's refusal stands.");
CX_BECAUSE(forbidden, "24.229 5.3.1.3", CX_OUR_READING, "The HSS refuses the registration.");
CX_BECAUSE(unknown, "24.229 5.3.2.1", CX_OUR_READING, "The HSS does not know the identity.");
CX_BECAUSE(absent, "24.229 5.3.2.1", CX_OUR_READING,
	   "The user is not registered, and has no services for that state.");
CX_BECAUSE(no_answer, "24.229 5.3.1.3, 5.3.2.2", CX_OUR_READING,
	   "The HSS gave no answer that can be used.");

struct cx_icscf_route {
	const cx_icscf *icscf;
	cx_arena *arena;
	cx_icscf_request request; /* with its own strings, the identities canonical */
	cx_icscf_step last;
	cx__selection selection;
	cx_str fallback; /* the assigned S-CSCF, while a better one is sought; or absent */
	cx_str wildcard;
	uint32_t features; /* the I-CSCF's, less those that the HSS lacks */
	bool has_capabilities;
	bool asked_capabilities;
};

/* What UAA and LIA have in common. */
typedef struct verdict {
	cx_result result;
	cx_features features;
	cx_str server_name;
	const cx_capabilities *capabilities;
	cx_str wildcard;
	bool application_server;
} verdict;

static cx_icscf_step respond(int sip_status, const cx_reason *reason)
{
	return (cx_icscf_step){.kind = CX_STEP_RESPOND, .reason = reason, .sip_status = sip_status};
}

static cx_icscf_step forward(const cx_icscf_route *route, cx_str name, const cx_reason *reason)
{
	return (cx_icscf_step){.kind = CX_STEP_FORWARD,
			       .reason = reason,
			       .server_name = name,
			       .wildcard = route->wildcard,
			       .selected = reason == &selected};
}

static cx_icscf_step ask(const cx_icscf_route *route)
{
	bool registers = route->request.is_register;
	const cx_reason *first = registers ? &asks_registration : &asks_location;

	return (cx_icscf_step){.kind = registers ? CX_STEP_SEND_UAR : CX_STEP_SEND_LIR,
			       .reason = route->asked_capabilities ? &asks_capabilities : first};
}

static const cx_uar *make_uar(const cx_icscf_route *route)
{
	const cx_icscf_request *request = &route->request;
	cx_uar *uar = cx_message_new(route->arena, CX_UAR);

	if (!uar)
		return NULL;
	uar->features.list = route->features;
	uar->user_name = request->private_identity;
	uar->public_identity = request->uri;
	uar->visited_network = request->visited_network;
	uar->type = request->deregistration ? CX_UAT_DE_REGISTRATION : CX_UAT_REGISTRATION;
	if (route->asked_capabilities)
		uar->type = CX_UAT_REGISTRATION_AND_CAPABILITIES;
	if (request->emergency)
		uar->flags = CX_UAR_FLAG_EMERGENCY;
	return uar;
}

static const cx_lir *make_lir(const cx_icscf_route *route)
{
	const cx_icscf_request *request = &route->request;
	cx_lir *lir = cx_message_new(route->arena, CX_LIR);

	if (!lir)
		return NULL;
	lir->features.list = route->features;
	lir->public_identity = request->uri;
	if (route->asked_capabilities)
		lir->type = CX_UAT_REGISTRATION_AND_CAPABILITIES;
	if (route->icscf->rules->originating_request) {
		lir->originating = request->originating ? CX_ORIGINATING : CX_ABSENT;
		lir->session_priority = request->has_priority ? request->priority : CX_ABSENT;
	}
	return lir;
}

/* Every call works on a copy of the route, which becomes the route only here. */
static cx_status take_step(cx_icscf_route *route, const cx_icscf_route *draft, cx_icscf_step next,
			   const cx_icscf_step **step, cx_error *error)
{
	cx_icscf_step *made = CX_NEW(draft->arena, cx_icscf_step);
	bool complete = true;

	if (next.kind == CX_STEP_SEND_UAR)
		complete = (next.uar = make_uar(draft)) != NULL;
	else if (next.kind == CX_STEP_SEND_LIR)
		complete = (next.lir = make_lir(draft)) != NULL;
	if (!made || !complete)
		return cx__no_memory(error);
	*route = *draft;
	*made = route->last = next;
	*step = made;
	return CX_OK;
}

static cx_status keep(cx_arena *arena, cx_str *text, cx_error *error)
{
	*text = cx_arena_copy(arena, *text);
	return text->ptr ? CX_OK : cx__no_memory(error);
}

static cx_status admit(const cx_context *context, cx_arena *arena, cx_icscf_request *request,
		       cx_error *error)
{
	cx_str *user = &request->private_identity;

	if (request->is_register || request->originating)
		CX_TRY(cx_identity_canonical(context, arena, request->uri, &request->uri, error));
	else
		CX_TRY(cx_identity_from_request_uri(context, arena, request->uri, &request->uri,
						    error));
	CX_TRY(keep(arena, &request->uri, error));
	if (!request->is_register)
		return CX_OK;
	if (!request->visited_network.ptr || !request->visited_network.len)
		return cx_error_set(error, CX_ERR_INVALID, 0,
				    "a REGISTER needs its visited network");
	if (user->ptr)
		CX_TRY(cx_private_identity_canonical(context, arena, *user, user, error));
	else
		CX_TRY(cx_private_identity_derive(context, arena, request->uri, user, error));
	CX_TRY(keep(arena, user, error));
	return keep(arena, &request->visited_network, error);
}

cx_status cx_icscf_begin(const cx_icscf *icscf, cx_arena *arena, const cx_icscf_request *request,
			 cx_icscf_route **route, const cx_icscf_step **step, cx_error *error)
{
	cx_icscf_route draft = {.icscf = icscf, .arena = arena}, *made;

	if (!icscf || !arena || !request || !route || !step ||
	    !cx__accept_sized(&draft.request, sizeof(draft.request), request))
		return cx__misuse(error, "an I-CSCF, an arena, a sized request and places for the "
					 "route and the step are needed");
	CX_TRY(admit(icscf->context, arena, &draft.request, error));
	draft.features = icscf->features;
	draft.selection.spread = draft.request.spread;
	made = CX_NEW(arena, cx_icscf_route);
	if (!made)
		return cx__no_memory(error);
	CX_TRY(take_step(made, &draft, ask(&draft), step, error));
	*route = made;
	return CX_OK;
}

static cx_icscf_step select_server(const cx_icscf_route *route)
{
	cx_str name = cx__select_scscf(route->icscf, &route->selection);
	cx__selection afresh = {.wanted = route->selection.wanted};
	cx_icscf_step step = respond(600, &none_fits);

	if (name.ptr)
		return forward(route, name,
			       cx_sip_uri_equal(name, route->fallback) ? &stays : &selected);
	if (route->fallback.ptr)
		step = forward(route, route->fallback, &stays);
	else if (route->selection.tried.count)
		step = respond(504, &none_left);
	step.alert_operator = !cx__select_scscf(route->icscf, &afresh).ptr;
	return step;
}

static cx_icscf_step take_refusal(const cx_icscf_route *route, cx_result result)
{
	bool failed = cx__is_transient(result) || result == CX_DIAMETER_UNABLE_TO_COMPLY;

	if (route->fallback.ptr)
		return forward(route, route->fallback, &stays);
	if (route->request.is_register)
		return failed ? respond(480, &no_answer) : respond(403, &forbidden);
	if (result == CX_DIAMETER_ERROR_USER_UNKNOWN)
		return respond(404, &unknown);
	return respond(480,
		       result == CX_DIAMETER_ERROR_IDENTITY_NOT_REGISTERED ? &absent : &no_answer);
}

static bool means_select(const cx_icscf_route *route, const verdict *answer)
{
	if (route->asked_capabilities)
		return !answer->server_name.len;
	if (!route->request.is_register)
		return answer->result == CX_DIAMETER_UNREGISTERED_SERVICE;
	return answer->result == CX_DIAMETER_FIRST_REGISTRATION ||
	       (answer->result == CX_DIAMETER_SERVER_SELECTION &&
		route->icscf->rules->server_selection);
}

static cx_icscf_step decide(cx_icscf_route *route, const verdict *answer)
{
	cx_icscf_step step;

	if (!cx_result_is_success(answer->result))
		return take_refusal(route, answer->result);
	route->features &= answer->features.list;
	if (answer->wildcard.len && route->icscf->rules->wildcard_avp)
		route->wildcard = answer->wildcard;
	if (means_select(route, answer)) {
		/* With no capabilities, any S-CSCF will do. */
		if (answer->capabilities)
			route->selection.wanted = *answer->capabilities;
		route->has_capabilities = true;
		if (answer->result == CX_DIAMETER_SERVER_SELECTION && answer->server_name.len)
			route->selection.favourite = route->fallback = answer->server_name;
		return select_server(route);
	}
	/* An HSS without restoration ignores the type of an LIR, and names the same server again.
	 */
	if (route->asked_capabilities && !route->fallback.ptr)
		return respond(504, &none_left);
	if (!answer->server_name.len)
		return respond(480, &no_answer);
	step = forward(route, answer->server_name, &assigned);
	step.application_server = answer->application_server;
	return step;
}

static cx_status expect(const cx_icscf_route *route, cx_icscf_step_kind last,
			const cx_icscf_step **step, cx_error *error)
{
	if (!route || !step)
		return cx__misuse(error, "a route and a place for the step are needed");
	if (route->last.kind != last)
		return cx__misuse(error, "the route's last step does not lead to this call");
	return CX_OK;
}

/* The answer goes into the route's arena; one that never came becomes one with no result. */
static cx_status keep_answer(cx_arena *arena, cx_command command, const void *answer, void **copy,
			     cx_error *error)
{
	if (answer)
		CX_TRY(cx__accept_at_door(arena, command, &answer, error));
	*copy = NULL;
	if (!answer)
		*copy = cx_message_new(arena, command);
	else if (cx_message_copy(arena, command, answer, copy) != CX_OK)
		return cx__no_memory(error);
	return *copy ? CX_OK : cx__no_memory(error);
}

static cx_status take_answer(cx_icscf_route *route, const verdict *answer,
			     const cx_icscf_step **step, cx_error *error)
{
	cx_icscf_route draft = *route;
	cx_icscf_step next = decide(&draft, answer);

	return take_step(route, &draft, next, step, error);
}

cx_status cx_icscf_uaa(cx_icscf_route *route, const cx_uaa *answer, const cx_icscf_step **step,
		       cx_error *error)
{
	void *copy;

	CX_TRY(expect(route, CX_STEP_SEND_UAR, step, error));
	CX_TRY(keep_answer(route->arena, CX_UAA, answer, &copy, error));
	answer = copy;
	return take_answer(route,
			   &(verdict){.result = answer->result,
				      .features = answer->features,
				      .server_name = answer->server_name,
				      .capabilities = answer->capabilities},
			   step, error);
}

cx_status cx_icscf_lia(cx_icscf_route *route, const cx_lia *answer, const cx_icscf_step **step,
		       cx_error *error)
{
	void *copy;

	CX_TRY(expect(route, CX_STEP_SEND_LIR, step, error));
	CX_TRY(keep_answer(route->arena, CX_LIA, answer, &copy, error));
	answer = copy;
	return take_answer(route,
			   &(verdict){answer->result, answer->features, answer->server_name,
				      answer->capabilities, answer->wildcarded_identity,
				      route->icscf->rules->routes_psi_directly &&
					      answer->flags > 0 &&
					      (answer->flags & CX_LIA_FLAG_PSI_DIRECT_ROUTING)},
			   step, error);
}

/*
 * Without restoration a new S-CSCF can take over only by authenticating the user (8.1), so only an
 * unprotected REGISTER can leave the assigned one. Nothing binds a request to one that was
 * selected.
 */
static bool may_move(const cx_icscf_route *route)
{
	if (route->last.application_server)
		return false;
	return route->last.selected || (route->features & CX_FEATURE_RESTORATION) ||
	       (route->request.is_register && !route->request.integrity_protected);
}

static cx_icscf_step reselect(cx_icscf_route *route)
{
	if (route->has_capabilities)
		return select_server(route);
	route->asked_capabilities = true;
	return ask(route);
}

static cx_status note_failure(cx_icscf_route *route, cx_error *error)
{
	cx_str_list *tried = &route->selection.tried;
	cx_str *items = cx__array_grow(route->arena, tried->items, tried->count, sizeof(*items));

	if (!items)
		return cx__no_memory(error);
	items[tried->count++] = route->last.server_name;
	tried->items = items;
	if (!route->last.selected)
		route->fallback = CX_STR_ABSENT;
	return CX_OK;
}

cx_status cx_icscf_failed(cx_icscf_route *route, int sip_status, const cx_icscf_step **step,
			  cx_error *error)
{
	cx_icscf_route draft;
	cx_icscf_step next;
	bool unavailable;

	CX_TRY(expect(route, CX_STEP_FORWARD, step, error));
	if (sip_status && (sip_status < 300 || sip_status > 699))
		return cx__misuse(error, "the SIP status must be 0, or from 300 to 699");
	/* Table 6.1.2.2. To any other request, a 3xx or 480 may well be the called user's. */
	unavailable = !sip_status ||
		      (route->request.is_register && (sip_status < 400 || sip_status == 480));
	draft = *route;
	if (unavailable && may_move(route)) {
		CX_TRY(note_failure(&draft, error));
		next = reselect(&draft);
	} else {
		next = sip_status ? respond(sip_status, &passed_on) : respond(504, &none_left);
	}
	return take_step(route, &draft, next, step, error);
}

cx_status cx_icscf_not_preferred(cx_icscf_route *route, const cx_icscf_step **step, cx_error *error)
{
	cx_icscf_route draft;
	cx_icscf_step next;

	CX_TRY(expect(route, CX_STEP_FORWARD, step, error));
	draft = *route;
	next = route->last;
	next.reason = &stays;
	if (route->request.is_register && !route->has_capabilities && !route->asked_capabilities &&
	    may_move(route)) {
		draft.fallback = route->last.server_name;
		next = reselect(&draft);
	}
	return take_step(route, &draft, next, step, error);
}
