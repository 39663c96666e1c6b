#include "world.h"

#include <stdio.h>

#include <cx/conformance.h>
#include <cx/field.h>
#include <cx/provision.h>

/* A Diameter transaction: what the copies of its request and of its answer have in common. */
typedef struct exchange {
	node *node; /* NULL for the I-CSCF */
	call *call;
	cx_str key; /* of the S-CSCF's request, or the HSS's token */
	const void *answer;
	bool answered;
} exchange;

typedef struct packet {
	struct packet *next;
	cx_time arrival;
	cx_command command;
	const void *message; /* NULL for a time-out */
	exchange *exchange;
	call *call; /* with no exchange: a SIP request that is due */
} packet;

static void *keep(world *w, const void *data, size_t size)
{
	return memcpy(cx_arena_alloc(w->arena, 1, size), data, size);
}

#define KEEP(w, type, ...) ((type *)keep(w, &(type){__VA_ARGS__}, sizeof(type)))

static bool sometimes(world *w, size_t one_in)
{
	return w->stormy && !roll(&w->dice, one_in);
}

static void schedule(world *w, size_t delay, packet item)
{
	packet **place = &w->packets;

	item.arrival = w->now + (cx_time)delay;
	while (*place && (*place)->arrival <= item.arrival)
		place = &(*place)->next;
	item.next = *place;
	w->overtaken += item.message && item.next && item.next->message;
	*place = keep(w, &item, sizeof(item));
}

/* A request reaches the HSS within ANSWER_MS or never. Anything else may take longer. */
static void *transmit(world *w, exchange *about, cx_command command, const void *message)
{
	bool to_hss = command < CX_RTR && command % 2 == 0;
	size_t copies = sometimes(w, 7) ? 0 : 1 + (size_t)sometimes(w, 5);
	void *copy;

	MUST_SUCCEED(cx_message_copy(w->arena, command, message, &copy));
	w->lost += !copies;
	w->repeated += copies > 1;
	while (copies--) {
		size_t longest = sometimes(w, 3) ? (to_hss ? ANSWER_MS - 10 : 2 * ANSWER_MS) : 50;

		schedule(w, 1 + roll(&w->dice, longest),
			 (packet){.command = command, .message = copy, .exchange = about});
	}
	return copy;
}

bool world_inherited(const world *w, cx_str identity)
{
	for (size_t i = 0; i < w->inherited_count; i++)
		if (cx_str_equal(w->inherited[i], identity))
			return true;
	return false;
}

static void note_transition(world *w, const cx_transition *change)
{
	if (change->kind != CX_TRANSITION_SET ||
	    change->set_before->registration == CX_NOT_REGISTERED ||
	    change->set_after->registration == CX_NOT_REGISTERED ||
	    cx_str_equal(change->set_before->server_name, change->set_after->server_name))
		return;
	for (size_t i = 0; i < change->public_identities.count; i++)
		if (!world_inherited(w, change->public_identities.items[i]))
			w->inherited[w->inherited_count++] =
				cx_arena_copy(w->arena, change->public_identities.items[i]);
}

static void send_outgoing(world *w, cx_outgoings requests)
{
	for (size_t i = 0; i < requests.count; i++) {
		const cx_outgoing *out = requests.items[i];
		cx_str host = out->rtr ? out->rtr->destination_host : out->ppr->destination_host;
		node *to = &w->nodes[cx_str_equal(host, cx_str_from_c(w->nodes[1].diameter_host))];
		exchange *about = KEEP(w, exchange, to, .key = cx_arena_copy(w->arena, out->token));

		transmit(w, about, out->command, out->rtr ? (const void *)out->rtr : out->ppr);
		schedule(w, ANSWER_MS, (packet){.command = out->command + 1, .exchange = about});
	}
}

void world_follow(world *w, const cx_outcome *outcome)
{
	for (size_t i = 0; i < outcome->transitions.count; i++)
		note_transition(w, outcome->transitions.items[i]);
	send_outgoing(w, outcome->outgoing);
}

static void begin_call(world *w, call wanted, size_t delay)
{
	if (w->call_count == MOST_CALLS)
		ck_abort_msg("seed %llu: the requests do not end", (unsigned long long)w->seed);
	w->calls[w->call_count] = wanted;
	schedule(w, delay, (packet){.call = &w->calls[w->call_count++]});
}

void world_register(world *w, const device *from, cx_authentication authentication,
		    uint32_t expires, bool emergency)
{
	begin_call(w,
		   (call){from, from->public_identity, authentication, expires,
			  .emergency = emergency},
		   1);
}

void world_call(world *w, const char *to)
{
	begin_call(w, (call){.to = to}, 1);
}

static void take_challenge(world *w, const call *challenged, const cx_auth_item *item)
{
	uint32_t number;

	memcpy(&number, item->authenticate.ptr, sizeof(number));
	MUST(!w->vector_used[number]);
	w->vector_used[number] = true;
	/* Parallel attempts void each other's challenges, so a UE gives up in the end. */
	if (challenged->challenges < 3 && !sometimes(w, 8))
		begin_call(w,
			   (call){challenged->from, challenged->to,
				  sometimes(w, 8) ? CX_AUTH_FAILED : CX_AUTH_PASSED,
				  challenged->expires, challenged->emergency,
				  .challenges = challenged->challenges + 1},
			   1);
}

static void send_request(node *from, const cx_scscf_action *action)
{
	world *w = from->world;
	exchange *about = KEEP(w, exchange, from, .key = cx_arena_copy(w->arena, action->request));
	cx_str host = cx_str_from_c(from->diameter_host);

	if (action->mar) {
		cx_mar *mar = transmit(w, about, CX_MAR, action->mar);

		mar->origin_host = host;
		mar->origin_realm = CX_STR("ims.test");
	} else {
		cx_sar *sar = transmit(w, about, CX_SAR, action->sar);

		sar->origin_host = host;
		sar->origin_realm = CX_STR("ims.test");
	}
}

cx_status world_act(void *user, const cx_scscf_action *action)
{
	node *at = user;
	world *w = at->world;
	call *about = &w->calls[action->transaction];

	MUST(action->reason);
	if (action->mar || action->sar)
		send_request(at, action);
	if (action->rta || action->ppa) {
		at->answers++;
		transmit(w, at->handling, action->rta ? CX_RTA : CX_PPA,
			 action->rta ? (const void *)action->rta : action->ppa);
	}
	if (action->kind == CX_DO_CHALLENGE)
		take_challenge(w, about, action->auth_item);
	about->settled += action->kind == CX_DO_CHALLENGE || action->kind == CX_DO_RESPOND ||
			  action->kind == CX_DO_SERVE;
	return CX_OK;
}

void world_give(node *at, cx__stimulus stimulus)
{
	cx_error error;

	if (cx__host_handle(&at->host, at->world->scratch, at->world->now, &stimulus, &error) !=
	    CX_OK)
		ck_abort_msg("%s", error.message);
}

static void hand_register(node *at, const call *request, uint64_t transaction)
{
	const cx_contact_info contact = {sizeof(contact), CX_ABSENT, CX_STR("<sip:p.ims.test>"),
					 .contact = CX_STR("<sip:192.0.2.1>")};
	const cx_contact_info *contacts = &contact;
	cx_str user = cx_str_from_c(request->from->private_identity);
	const cx_restoration_info info = {sizeof(info), CX_ABSENT, user,
					  .contacts = {&contacts, 1}};
	const cx_scscf_registration registration = {sizeof(registration),
						    transaction,
						    user,
						    cx_str_from_c(request->to),
						    request->authentication,
						    request->expires,
						    .restoration_info = &info,
						    .multiple = sometimes(at->world, 3),
						    .emergency = request->emergency};

	world_give(at, (cx__stimulus){CX__ON_REGISTER, &registration, .private_identity = user,
				      .public_identity = registration.public_identity});
}

static void hand_over(world *w, call *request)
{
	const cx_icscf_step *step = request->step;
	node *at = &w->nodes[cx_str_equal(step->server_name, cx_str_from_c(w->nodes[1].name))];
	uint64_t transaction = (uint64_t)(request - w->calls);
	const cx_scscf_session session = {sizeof(session), transaction, cx_str_from_c(request->to),
					  .wildcard = step->wildcard};

	request->handed++;
	if (request->from)
		hand_register(at, request, transaction);
	else
		world_give(at, (cx__stimulus){CX__ON_SESSION, &session, .wildcard = step->wildcard,
					      .public_identity = session.public_identity});
}

static void follow_route(world *w, call *request)
{
	const cx_icscf_step *step;
	exchange *about;

	while (request->step->kind == CX_STEP_FORWARD && w->fails_over && sometimes(w, 8))
		MUST_SUCCEED(cx_icscf_failed(request->route, 0, &request->step, NULL));
	step = request->step;
	if (step->kind == CX_STEP_FORWARD)
		hand_over(w, request);
	if (!step->uar && !step->lir)
		return;
	about = KEEP(w, exchange, .call = request);
	transmit(w, about, step->uar ? CX_UAR : CX_LIR,
		 step->uar ? (const void *)step->uar : step->lir);
	schedule(w, ANSWER_MS, (packet){.command = step->uar ? CX_UAA : CX_LIA, .exchange = about});
}

static void begin_route(world *w, call *request)
{
	const cx_icscf_request sip = {
		.size = sizeof(sip),
		.uri = cx_str_from_c(request->to),
		/* In calm weather no two requests of one subscription race to different S-CSCFs. */
		.spread = w->stormy ? (uint32_t)roll(&w->dice, SCSCFS) : 0,
		.is_register = request->from,
		.deregistration = !request->expires,
		.emergency = request->emergency,
		.integrity_protected = request->authentication != CX_AUTH_NONE,
		.private_identity =
			cx_str_from_c(request->from ? request->from->private_identity : NULL),
		.visited_network = CX_STR("ims.test"),
	};

	MUST_SUCCEED(
		cx_icscf_begin(w->icscf, w->arena, &sip, &request->route, &request->step, NULL));
	follow_route(w, request);
}

static const void *ask_hss(world *w, cx_command command, const void *request)
{
	const cx_uaa *uaa = NULL;
	const cx_saa *saa = NULL;
	const cx_lia *lia = NULL;
	const cx_maa *maa = NULL;

	if (command == CX_UAR)
		MUST_SUCCEED(cx_hss_uar(w->hss, w->arena, request, &uaa));
	else if (command == CX_SAR)
		MUST_SUCCEED(cx_hss_sar(w->hss, w->arena, request, &saa));
	else if (command == CX_LIR)
		MUST_SUCCEED(cx_hss_lir(w->hss, w->arena, request, &lia));
	else
		MUST_SUCCEED(cx_hss_mar(w->hss, w->arena, request, &maa));
	if (uaa || saa)
		return uaa ? (const void *)uaa : saa;
	return lia ? (const void *)lia : maa;
}

/* RFC 6733 3: a duplicate request gets the same answer, and must not affect any state. */
static void at_hss(world *w, const packet *in)
{
	exchange *about = in->exchange;

	if (!about->answer || w->fault == NO_DUPLICATE_DETECTION) {
		about->answer = ask_hss(w, in->command, in->message);
		world_follow(w, cx_message_outcome(in->command + 1, about->answer));
	}
	transmit(w, about, in->command + 1, about->answer);
}

static void report_to_hss(world *w, const packet *in)
{
	exchange *about = in->exchange;
	const cx_outcome *outcome;

	if (!in->message && about->answered)
		return;
	about->answered = true;
	if (in->command == CX_RTA)
		MUST_SUCCEED(
			cx_hss_rta(w->hss, w->scratch, about->key, in->message, &outcome, NULL));
	else
		MUST_SUCCEED(
			cx_hss_ppa(w->hss, w->scratch, about->key, in->message, &outcome, NULL));
	world_follow(w, outcome);
}

static void at_icscf(world *w, const packet *in)
{
	call *request = in->exchange->call;

	if (in->exchange->answered)
		return;
	in->exchange->answered = true;
	if (in->command == CX_UAA)
		MUST_SUCCEED(cx_icscf_uaa(request->route, in->message, &request->step, NULL));
	else
		MUST_SUCCEED(cx_icscf_lia(request->route, in->message, &request->step, NULL));
	follow_route(w, request);
}

static void request_at_scscf(const packet *in)
{
	node *at = in->exchange->node;
	size_t answers = at->answers;
	bool is_rtr = in->command == CX_RTR;

	MUST(in->message);
	at->handling = in->exchange;
	world_give(at, (cx__stimulus){is_rtr ? CX__ON_RTR : CX__ON_PPR, in->message,
				      .private_identity =
					      is_rtr ? ((const cx_rtr *)in->message)->user_name
						     : ((const cx_ppr *)in->message)->user_name});
	MUST(at->answers == answers + 1);
}

static void trace(world *w, const packet *in)
{
	const char *result = cx_result_name(cx_message_result(in->command, in->message));
	const node *party = in->exchange->node;
	cx_avp_texts avps;

	MUST_SUCCEED(cx_scenario_describe(w->scratch, in->command, in->message, &avps));
	printf("%lld %s %s %s", (long long)(w->now - START_TIME), party ? party->name : "I-CSCF",
	       cx_command_name(in->command), result ? result : "");
	for (size_t i = 0; i < avps.count; i++)
		printf(" %.*s=%.40s", CX_STR_ARGS(avps.items[i].key),
		       cx_arena_copy(w->scratch, avps.items[i].value).ptr);
	printf("\n");
	(void)fflush(stdout);
}

static void arrive(world *w, const packet *in)
{
	if (w->traces && in->message)
		trace(w, in);
	if (in->call)
		begin_route(w, in->call);
	else if (in->command == CX_RTA || in->command == CX_PPA)
		report_to_hss(w, in);
	else if (in->command == CX_RTR || in->command == CX_PPR)
		request_at_scscf(in);
	else if (in->command == CX_UAA || in->command == CX_LIA)
		at_icscf(w, in);
	else if (in->command == CX_MAA || in->command == CX_SAA)
		world_give(in->exchange->node,
			   (cx__stimulus){in->command == CX_MAA ? CX__ON_MAA : CX__ON_SAA,
					  in->message, .request = in->exchange->key});
	else
		at_hss(w, in);
}

void world_run(world *w, int64_t milliseconds)
{
	cx_time end = w->now + milliseconds;

	for (;; cx_arena_reset(w->scratch)) {
		cx__host *first = &w->nodes[0].host, *second = &w->nodes[1].host;
		cx__host *due =
			cx__host_deadline(second) < cx__host_deadline(first) ? second : first;
		packet *next = w->packets;

		if (next && next->arrival <= end && next->arrival < cx__host_deadline(due)) {
			w->packets = next->next;
			w->now = next->arrival;
			arrive(w, next);
		} else if (cx__host_deadline(due) <= end) {
			MUST(cx__host_deadline(due) >= w->now);
			w->now = cx__host_deadline(due);
			MUST_SUCCEED(cx__host_tick(due, w->scratch, w->now, NULL));
		} else {
			break;
		}
	}
	w->now = end;
}

void world_load(world *w, const char *path)
{
	const cx_load load = {sizeof(load), .text = test_read_file(path)};
	const cx_load_report *report;

	MUST_SUCCEED(cx_hss_load(w->hss, w->scratch, &load, &report, NULL));
	send_outgoing(w, report->outgoing);
}
