#include "actions.h"

#include <stdio.h>

#include <cx/field.h>

typedef struct lister {
	cx_arena *arena;
	const scope *scope;
	actions list;
} lister;

/* Whom a message can be about. The first three are the pairs that can register. */
static const struct subject {
	enum user user;
	unsigned sets;
} subjects[] = {
	{ANN, BIT(SHARED)},
	{BOB, BIT(SHARED)},
	{ANN, BIT(OWN)},
	{BOB, BIT(OWN)},
	{BOB, BIT(PSI)},
	{NOBODY, BIT(SHARED)},
	{NOBODY, BIT(OWN)},
	{NOBODY, BIT(PSI)},
	{ANN, 0},
	{BOB, 0},
	{ANN, BIT(SHARED) | BIT(OWN)},
};
enum {
	PAIRS = 3,
	PAIRS_AND_MISMATCH = 4
};

static cx_str name_of(enum user user)
{
	return user == NOBODY ? CX_STR_ABSENT : user_names[user];
}

/* Ann names a set by its first identity, and the others by its last. */
static cx_str_list identities_of(lister *l, struct subject subject)
{
	cx_str *items = must_have(CX_NEW_ARRAY(l->arena, cx_str, SETS));
	size_t count = 0;

	for (enum set set = 0; set < SETS; set++)
		if (subject.sets & BIT(set))
			items[count++] = identities[set][subject.user != ANN && set != PSI];
	return (cx_str_list){items, count};
}

/* Returns the message, to be filled in. An action on a set that is not in play is dropped. */
static void *add(lister *l, cx_command command, action new)
{
	actions *list = &l->list;

	new.message = must_have(cx_message_new(l->arena, command));
	if (!(new.sets & ~l->scope->sets)) {
		list->items =
			must_have(cx__array_grow(l->arena, list->items, list->count, sizeof(new)));
		list->items[list->count++] = new;
	}
	return new.message;
}

static void add_with_message(lister *l, action new)
{
	size_t count = l->list.count;

	add(l, CX_PPR, new);
	if (l->list.count > count)
		l->list.items[count].message = new.message;
}

static void add_uar(lister *l, struct subject who, int type)
{
	cx_uar *uar = add(l, CX_UAR, (action){UAR, .user = who.user, who.sets, type});

	uar->features.list = l->scope->features;
	uar->user_name = name_of(who.user);
	uar->public_identity = identities_of(l, who).items[0];
	uar->visited_network = realm;
	uar->type = type;
}

static void add_lir(lister *l, enum set set, cx_str identity, int type)
{
	cx_lir *lir = add(l, CX_LIR, (action){LIR, .user = NOBODY, BIT(set), type, identity.ptr});

	lir->features.list = l->scope->features;
	lir->public_identity = identity;
	lir->type = type ? type : CX_ABSENT;
}

static void add_queries(lister *l)
{
	for (size_t i = 0; i < PAIRS_AND_MISMATCH; i++)
		for (int type = 0; type <= CX_UAT_REGISTRATION_AND_CAPABILITIES; type++)
			add_uar(l, subjects[i], type);
	for (enum set set = 0; set < SETS; set++) {
		for (size_t i = 0; i < 2 && identities[set][i].ptr; i++)
			add_lir(l, set, identities[set][i], CX_UAT_REGISTRATION);
		add_lir(l, set, identities[set][0], CX_UAT_REGISTRATION_AND_CAPABILITIES);
	}
}

/* `resynchronisation` is RAND and AUTS, and the world's AuC takes an AUTS that ends in "valid". */
static void add_mar(lister *l, enum server server, struct subject who,
		    const char *resynchronisation)
{
	cx_mar *mar = add(l, CX_MAR,
			  (action){MAR, server, who.user, who.sets, .detail = resynchronisation});

	mar->origin_host = server_hosts[server];
	mar->origin_realm = realm;
	mar->features.list = l->scope->features;
	mar->server_name = server_names[server];
	mar->user_name = name_of(who.user);
	mar->public_identity = identities_of(l, who).items[0];
	mar->number_of_items = 1;
	mar->scheme = CX_STR(CX_SCHEME_NAME_AKA);
	mar->authorization = cx_str_from_c(resynchronisation);
}

static cx_sar *add_sar(lister *l, enum server server, struct subject who, int type,
		       const char *detail)
{
	static const cx_contact_info contact = {sizeof(contact), CX_ABSENT,
						CX_STR_STATIC("sip:p.x"),
						.contact = CX_STR_STATIC("sip:ue.x")};
	static const cx_contact_info *const contacts[] = {&contact};
	static const cx_restoration_info info = {sizeof(info), CX_ABSENT, CX_STR_STATIC("ann@x"),
						 .contacts = {contacts, 1}};
	cx_sar *sar =
		add(l, CX_SAR, (action){SAR, server, who.user, who.sets, type, .detail = detail});

	sar->origin_host = server_hosts[server];
	sar->origin_realm = realm;
	sar->features.list = l->scope->features;
	sar->server_name = server_names[server];
	sar->user_name = name_of(who.user);
	sar->public_identities = identities_of(l, who);
	sar->type = type;
	sar->user_data_already_available = type == CX_SAT_RE_REGISTRATION;
	if (l->scope->features && (type == CX_SAT_REGISTRATION || type == CX_SAT_RE_REGISTRATION))
		sar->restoration_info = &info;
	return sar;
}

static void add_restoration_sars(lister *l, enum server server, struct subject who)
{
	const char *flag = "P-CSCF restoration";

	add_sar(l, server, who, CX_SAT_REGISTRATION, "multiple")->multiple_registration =
		CX_MULTIPLE_REGISTRATION;
	add_sar(l, server, who, CX_SAT_UNREGISTERED_USER, flag)->flags =
		CX_SAR_FLAG_PCSCF_RESTORATION;
	add_sar(l, server, who, CX_SAT_ADMINISTRATIVE_DEREGISTRATION, flag)->flags =
		CX_SAR_FLAG_PCSCF_RESTORATION;
}

static void add_scscf_requests(lister *l, enum server server)
{
	for (size_t i = 0; i < CX_COUNT(subjects); i++)
		for (int type = 0; type <= CX_SAT_DEREGISTRATION_TOO_MUCH_DATA; type++)
			add_sar(l, server, subjects[i], type, NULL);
	add_sar(l, server, subjects[0], CX_SAT_AAA_USER_DATA_REQUEST, NULL);
	for (size_t i = 0; i < PAIRS_AND_MISMATCH; i++)
		add_mar(l, server, subjects[i], NULL);
	for (size_t i = 0; i < PAIRS; i++) {
		add_mar(l, server, subjects[i], "resynchronisation, AUTS: valid");
		add_mar(l, server, subjects[i], "resynchronisation, AUTS: wrong");
		if (l->scope->features)
			add_restoration_sars(l, server, subjects[i]);
	}
}

static cx_rtr *add_order(lister *l, struct subject who, int reason, const char *detail)
{
	cx_rtr *rtr = add(l, CX_RTR, (action){ORDER, .user = who.user, who.sets, reason, detail});

	rtr->user_name = name_of(who.user);
	rtr->public_identities = identities_of(l, who);
	rtr->reason_code = reason;
	return rtr;
}

static void add_push(lister *l, struct subject who)
{
	cx_push *push = must_have(CX_NEW(l->arena, cx_push));

	*push = (cx_push){sizeof(*push), name_of(who.user), identities_of(l, who).items[0],
			  CX_PUSH_PROFILE};
	add_with_message(l, (action){PUSH, .user = who.user, who.sets, .message = push});
}

static void add_operator_actions(lister *l)
{
	static const char *const editions[EDITIONS] = {
		"the whole subscription",        "without the own set",
		"with the set no longer shared", "deletion",
		"new charging address",          "an identity moved",
		"new default identity",          "new loose route"};

	for (int reason = 0; reason <= CX_USER_REAUTHENTICATION; reason++) {
		for (size_t i = 0; i < CX_COUNT(subjects); i++)
			add_order(l, subjects[i], reason, NULL);
		add_order(l, (struct subject){ANN, 0}, reason, "bob associated")
			->associated_identities = (cx_str_list){&user_names[BOB], 1};
	}
	for (size_t i = 0; i < CX_COUNT(subjects); i++)
		if (identities_of(l, subjects[i]).count <= 1)
			add_push(l, subjects[i]);
	for (int edition = 0; edition < EDITIONS; edition++)
		add_with_message(l, (action){PROVISION, .user = NOBODY, 0, edition,
					     .detail = editions[edition]});
}

static cx_rta *add_rta(lister *l, cx_result result, unsigned sets, const char *detail)
{
	cx_rta *rta = add(l, CX_RTA, (action){RTA, .user = NOBODY, sets, result, .detail = detail});

	rta->result = result;
	return rta;
}

static void add_emergency_rta(lister *l, size_t first, size_t count, const char *detail)
{
	const cx_identity_pair **pairs =
		must_have(CX_NEW_ARRAY(l->arena, const cx_identity_pair *, count));
	unsigned sets = 0;

	for (size_t i = 0; i < count; i++) {
		struct subject who = subjects[first + i];
		cx_identity_pair *pair = must_have(CX_NEW(l->arena, cx_identity_pair));

		*pair = (cx_identity_pair){user_names[who.user], identities_of(l, who).items[0]};
		pairs[i] = pair;
		sets |= who.sets;
	}
	add_rta(l, count == 1 ? CX_DIAMETER_LIMITED_SUCCESS : CX_DIAMETER_UNABLE_TO_COMPLY, sets,
		detail)
		->emergency_registrations = (cx_identity_pairs){pairs, count};
}

static void add_answers(lister *l)
{
	static const cx_result ppa_results[] = {
		CX_DIAMETER_SUCCESS, CX_DIAMETER_UNABLE_TO_COMPLY, CX_DIAMETER_ERROR_USER_UNKNOWN,
		CX_DIAMETER_ERROR_TOO_MUCH_DATA, CX_DIAMETER_ERROR_NOT_SUPPORTED_USER_DATA};

	add_with_message(l, (action){RTA, .user = NOBODY, .detail = "time-out"});
	add_rta(l, CX_DIAMETER_SUCCESS, 0, NULL);
	add_rta(l, CX_DIAMETER_ERROR_USER_UNKNOWN, 0, NULL);
	add_rta(l, CX_DIAMETER_SUCCESS, 0, "all confirmed")->associated_identities =
		(cx_str_list){user_names, USERS};
	add_emergency_rta(l, 0, 1, "emergency of ann");
	add_emergency_rta(l, 1, 1, "emergency of bob");
	add_emergency_rta(l, 2, 1, "emergency of ann");
	add_emergency_rta(l, 0, PAIRS, "emergency of every pair");
	add_with_message(l, (action){PPA, .user = NOBODY, .detail = "time-out"});
	for (size_t i = 0; i < CX_COUNT(ppa_results); i++) {
		cx_ppa *ppa = add(l, CX_PPA, (action){PPA, .user = NOBODY, .type = ppa_results[i]});

		ppa->result = ppa_results[i];
	}
}

actions list_actions(cx_arena *arena, const scope *scope)
{
	lister l = {arena, scope, {0}};

	add_scscf_requests(&l, S1);
	add_scscf_requests(&l, S2);
	add_queries(&l);
	add_operator_actions(&l);
	l.list.first_answer = l.list.count;
	add_answers(&l);
	return l.list;
}

/* The conditions of table 6.1.3.2. */
bool can_answer(const action *answer, const cx_outgoing *request)
{
	const cx_rta *rta = answer->message;

	if (answer->kind != RTA || !request->rtr)
		return answer->kind == PPA && request->ppr;
	if (rta && rta->associated_identities.count)
		return request->rtr->associated_identities.count;
	return !rta || !rta->emergency_registrations.count ||
	       request->rtr->reason_code == CX_PERMANENT_TERMINATION ||
	       request->rtr->reason_code == CX_REMOVE_SCSCF;
}

const char *reason_name(cx_int reason_code)
{
	static const char *const names[] = {"PERMANENT_TERMINATION", "NEW_SERVER_ASSIGNED",
					    "SERVER_CHANGE", "REMOVE_S-CSCF",
					    "USER_REAUTHENTICATION"};

	return names[reason_code];
}

void print_action(const action *action, bool swapped)
{
	static const char *const kinds[] = {"UAR",  "LIR",       "MAR", "SAR", "order",
					    "push", "provision", "RTA", "PPA"};

	printf("%s", kinds[action->kind]);
	if (action->kind == ORDER)
		printf(" %s", reason_name(action->type));
	else if (action->kind >= RTA && action->message)
		printf(" %s", cx_result_name(action->type));
	else if (action->kind <= SAR && action->kind != MAR)
		printf(" type %d", action->type);
	if (action->server)
		printf(" from s%d", swapped ? S1 + S2 - action->server : action->server);
	if (action->user != NOBODY)
		printf(" %s", user_names[action->user].ptr);
	for (enum set set = 0; set < SETS; set++)
		if (action->sets & BIT(set))
			printf(" %s", identities[set][0].ptr);
	printf(action->detail ? " (%s)\n" : "\n", action->detail);
}
