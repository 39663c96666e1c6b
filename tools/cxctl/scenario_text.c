/* The events of a scenario, for a reader. A margin says what each line is. */
#include <inttypes.h>

#include <cx/field.h>
#include <cx/profile.h>

#include "base/scan.h"
#include "scenarios.h"

enum {
	MARGIN = 10,
	WIDEST_KEY = 44 /* to which values are aligned */
};

static void put(cx_str text)
{
	cxctl_put_text(stdout, text);
}

static void put_styled(cxctl_style style, cx_str text)
{
	printf("%s", cxctl_colour(stdout, style));
	put(text);
	printf("%s", cxctl_colour(stdout, CXCTL_PLAIN));
}

static void put_margin(cxctl_style style, const char *label)
{
	printf("%s%*s%s  ", cxctl_colour(stdout, style), MARGIN, label,
	       cxctl_colour(stdout, CXCTL_PLAIN));
}

static void put_line(cxctl_style style, const char *label, cx_str text)
{
	put_margin(style, label);
	put(text);
	putchar('\n');
}

static void put_part(const char *before, cx_str text)
{
	if (text.ptr)
		printf("%s", before);
	put(text);
}

static void show_reason(const cx_reason *reason)
{
	if (!reason)
		return;
	put_margin(CXCTL_DIM, "why");
	printf("%s%s%s: %s\n", reason->clause, reason->step[0] ? " " : "", reason->step,
	       reason->text);
}

static void show_service_profile(const cx_service_profile *services, int indent)
{
	for (size_t i = 0; i < services->identity_count; i++) {
		printf("\n%*s", indent, "");
		put(services->identities[i]->identity);
		printf("%s", services->identities[i]->barred ? " (barred)" : "");
	}
	for (size_t i = 0; i < services->ifcs->count; i++) {
		printf("\n%*s  iFC %" PRIu32 " ", indent, "", services->ifcs->items[i]->priority);
		put(services->ifcs->items[i]->server_name);
	}
	for (size_t i = 0; i < services->shared_ifc_set_count; i++)
		printf("\n%*s  shared iFC set %" PRIu32, indent, "", services->shared_ifc_sets[i]);
}

/* False if it is not a profile, which is then best shown as it is. */
static bool show_profile(cxctl_play *play, cx_str xml, int indent)
{
	const cx_profile *profile;

	if (cx_profile_read(play->context, play->scratch, xml, CX_READ_LENIENT, &profile, NULL,
			    NULL) != CX_OK)
		return false;
	printf("%zu bytes of XML:", xml.len);
	for (size_t i = 0; i < profile->service_profile_count; i++)
		show_service_profile(profile->service_profiles[i], indent);
	return true;
}

/* The heading of a message has its host, and the realm adds nothing for a reader. */
static bool is_routing(cx_str key)
{
	return cx__str_starts_with(key, CX_STR("Origin-")) ||
	       cx__str_starts_with(key, CX_STR("Destination-"));
}

/* What stands before the last slash of a key; empty if it is in no group. */
static cx_str group_of(cx_str key)
{
	while (key.len && key.ptr[--key.len] != '/')
		continue;
	return key;
}

/* A member is shown by its own name, indented under its group. */
static int label_width(cx_str key)
{
	size_t group = group_of(key).len;

	return (int)(group ? key.len - group + 1 : key.len);
}

static void show_key(cx_str key, cx_str previous_group, int width)
{
	cx_str group = group_of(key);

	if (group.len && !cx_str_equal(group, previous_group))
		put_line(CXCTL_PLAIN, "", group);
	put_margin(CXCTL_PLAIN, "");
	put_part(group.len ? "  " : "", cx__str_after(key, group.len ? group.len + 1 : 0));
	printf("%*s", width > label_width(key) ? width - label_width(key) + 2 : 2, "");
}

static void show_avps(cxctl_play *play, cx_avp_texts avps, bool whole_profiles)
{
	cx_str group = CX_STR("");
	int width = 0;

	for (size_t i = 0; i < avps.count; i++) {
		int needed = is_routing(avps.items[i].key) ? 0 : label_width(avps.items[i].key);

		width = needed > width && needed <= WIDEST_KEY ? needed : width;
	}
	for (size_t i = 0; i < avps.count; i++) {
		const cx_avp_text *avp = &avps.items[i];

		if (is_routing(avp->key))
			continue;
		show_key(avp->key, group, width);
		group = group_of(avp->key);
		if (whole_profiles || !cx_str_equal(avp->key, CX_STR("User-Data")) ||
		    !show_profile(play, avp->value, MARGIN + 4 + width))
			put(avp->value.len ? avp->value : CX_STR("\"\""));
		putchar('\n');
	}
}

static cx_str value_of(cx_avp_texts avps, const char *key)
{
	for (size_t i = 0; i < avps.count; i++)
		if (cx_str_equal(avps.items[i].key, cx_str_from_c(key)))
			return avps.items[i].value;
	return CX_STR_ABSENT;
}

static void show_result(cx_result result)
{
	const char *name = cx_result_name(result);

	putchar(' ');
	put_styled(cx_result_is_success(result) ? CXCTL_GREEN : CXCTL_YELLOW,
		   cx_str_from_c(name ? name : "unnamed result"));
	printf(" (%s %" PRIu32 ")",
	       cx_result_kind_of(result) == CX_RESULT_BASE ? "Result-Code" : "experimental",
	       cx_result_code(result));
}

static void show_message(cxctl_play *play, const cx_event *event, bool whole_profiles)
{
	cx_avp_texts avps = cxctl_event_avps(play, event);

	if (event->kind != CX_EVENT_ANSWER)
		putchar('\n');
	put_margin(CXCTL_CYAN, event->kind == CX_EVENT_SENT ? "to HSS" : "from HSS");
	put_styled(CXCTL_BOLD, cx_str_from_c(cx_command_name(event->command)));
	if (!event->message)
		printf(" never comes: the request times out");
	else if (cx_message_result(event->command, event->message) != CX_NO_RESULT)
		show_result(cx_message_result(event->command, event->message));
	put_part(" from ", value_of(avps, "Origin-Host"));
	put_part(" to ", value_of(avps, "Destination-Host"));
	putchar('\n');
	show_avps(play, avps, whole_profiles);
	show_reason(event->reason);
}

static void show_set_state(const char *before, const cx_set_state *state)
{
	printf("%s%s", before, cx_registration_name(state->registration));
	put_part(state->registration == CX_NOT_REGISTERED ? " with the name " : " at ",
		 state->server_name);
}

static void show_set_change(const cx_transition *change)
{
	const cx_set_state *before = change->set_before, *after = change->set_after;

	put_part("set ", change->set_id);
	show_set_state(": ", before);
	if (before->registration == after->registration &&
	    cx_str_equal(before->server_name, after->server_name))
		printf(", details of the assignment updated");
	else
		show_set_state(" -> ", after);
	putchar('\n');
	put_margin(CXCTL_PLAIN, "");
	for (size_t i = 0; i < change->public_identities.count; i++)
		put_part(i ? ", " : "  ", change->public_identities.items[i]);
}

static void show_flag(const char **separator, bool before, bool after, const char *what)
{
	if (before == after)
		return;
	printf("%s%s%s", *separator, after ? "" : "no longer ", what);
	*separator = ", ";
}

static void show_pair_change(const cx_transition *change)
{
	const cx_pair_state *before = change->pair_before, *after = change->pair_after;
	const char *separator = ": ";

	put(change->private_identity);
	put_part(" in set ", change->set_id);
	show_flag(&separator, before->registered, after->registered, "registered");
	show_flag(&separator, before->authentication_pending, after->authentication_pending,
		  "pending authentication");
	show_flag(&separator, before->known, after->known, "known to the S-CSCF");
	if (!cx_str_equal(before->restoration, after->restoration))
		printf("%srestoration information %s", separator,
		       after->restoration.ptr ? "stored" : "removed");
}

static void show_transition(const cx_transition *change)
{
	put_margin(CXCTL_DIM, "state");
	if (change->kind == CX_TRANSITION_SET) {
		show_set_change(change);
	} else if (change->kind == CX_TRANSITION_PAIR) {
		show_pair_change(change);
	} else if (change->kind == CX_TRANSITION_SQN) {
		put(change->private_identity);
		printf(": SQN 0x%012" PRIx64 " -> 0x%012" PRIx64, change->sqn_before,
		       change->sqn_after);
	} else {
		printf("S-CSCF reassignment %spending",
		       change->reassignment_pending ? "" : "no longer ");
	}
	putchar('\n');
}

static void show_outcome(const cx_outcome *outcome)
{
	show_reason(outcome->reason);
	if (outcome->detail.ptr)
		put_line(CXCTL_DIM, "detail", outcome->detail);
	for (size_t i = 0; i < outcome->transitions.count; i++)
		show_transition(outcome->transitions.items[i]);
	if (!outcome->pcscf_restoration)
		return;
	put_margin(CXCTL_DIM, "action");
	put_part("restore the P-CSCF of ", outcome->pcscf_restoration->private_identity);
	putchar('\n');
}

static void show_begin(cxctl_play *play, const cx_case *test)
{
	put_styled(CXCTL_BOLD, cxctl_case_name(play->scratch, test));
	printf("  %s", cxctl_colour(stdout, CXCTL_DIM));
	cxctl_put_place(stdout, test->path, test->line);
	printf("%s\n", cxctl_colour(stdout, CXCTL_PLAIN));
}

static void show_miss(const cx_event *event)
{
	put_margin(CXCTL_RED, "MISS");
	cxctl_put_place(stdout, event->path, event->line);
	putchar('\n');
	put_line(CXCTL_RED, "expected", event->expected);
	put_line(CXCTL_RED, "actual", event->actual);
}

static void show_end(const cx_event *event)
{
	if (event->verdict == CX_VERDICT_SKIPPED)
		put_line(CXCTL_YELLOW, "SKIPPED", event->text);
	else if (event->verdict == CX_VERDICT_FAILED)
		put_line(CXCTL_RED, "FAILED", event->test->title);
	putchar('\n');
}

void cxctl_show_event(cxctl_play *play, const cx_event *event, bool whole_profiles)
{
	switch (event->kind) {
	case CX_EVENT_BEGIN:
		show_begin(play, event->test);
		break;
	case CX_EVENT_SENT:
	case CX_EVENT_ANSWER:
	case CX_EVENT_ISSUED:
		show_message(play, event, whole_profiles);
		break;
	case CX_EVENT_OUTCOME:
		show_outcome(event->outcome);
		break;
	case CX_EVENT_ACTION:
		putchar('\n');
		put_line(CXCTL_CYAN, event->actor, event->text);
		show_reason(event->reason);
		break;
	case CX_EVENT_NOTE:
		printf("\n-- ");
		put_styled(CXCTL_BOLD, event->text);
		putchar('\n');
		break;
	case CX_EVENT_MISS:
		show_miss(event);
		break;
	case CX_EVENT_END:
		show_end(event);
		break;
	default: /* faults and warnings are on standard error */
		break;
	}
}
