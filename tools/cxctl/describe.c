#include "describe.h"

#include <inttypes.h>

static const char *const scheme_names[] = {[CX_SCHEME_AKA] = CX_SCHEME_NAME_AKA,
					   [CX_SCHEME_DIGEST] = CX_SCHEME_NAME_DIGEST,
					   [CX_SCHEME_NASS] = CX_SCHEME_NAME_NASS,
					   [CX_SCHEME_GIBA] = CX_SCHEME_NAME_GIBA};

static const char *const type_names[] = {[CX_IDENTITY_DISTINCT_IMPU] = "user",
					 [CX_IDENTITY_DISTINCT_PSI] = "psi",
					 [CX_IDENTITY_WILDCARDED_PSI] = "wildcarded-psi",
					 [CX_IDENTITY_NON_DISTINCT_IMPU] = "user",
					 [CX_IDENTITY_WILDCARDED_IMPU] = "wildcarded-user"};

/* The last SQN used; absent for a private identity without AKA. */
static cx_int last_sqn(const cx_snapshot *snapshot, size_t index)
{
	uint64_t used = cx_state_sqn(snapshot->state, index);
	const cx_credential *credential;

	for (size_t i = 0;
	     (credential = cx_subscription_credential(snapshot->subscription, index, i)); i++)
		if (credential->scheme == CX_SCHEME_AKA)
			return (cx_int)(used > credential->sqn ? used : credential->sqn);
	return CX_ABSENT;
}

static void put_labelled(FILE *out, const char *label, cx_str text)
{
	fputs(label, out);
	cxctl_put_text(out, text);
}

static void private_as_text(FILE *out, const cx_snapshot *snapshot, size_t index)
{
	const cx_subscription *subscription = snapshot->subscription;
	const cx_credential *credential;
	cx_int sqn = last_sqn(snapshot, index);

	put_labelled(out, "  private ", cx_subscription_private_name(subscription, index));
	for (size_t i = 0; (credential = cx_subscription_credential(subscription, index, i)); i++)
		fprintf(out, "%s %s", i ? "," : ":", scheme_names[credential->scheme]);
	if (sqn != CX_ABSENT)
		fprintf(out, "; SQN 0x%012" PRIx64, (uint64_t)sqn);
	fputc('\n', out);
}

static void identities_as_text(FILE *out, const cx_subscription *subscription, size_t set)
{
	cx_str_list identities = cx_subscription_identities(subscription, set);
	cx_identity_type type;
	bool barred;

	for (size_t i = 0; cx_subscription_identity_status(subscription, set, i, &type, &barred);
	     i++) {
		put_labelled(out, "    ", identities.items[i]);
		if (type != CX_IDENTITY_DISTINCT_IMPU)
			fprintf(out, " (%s)", type_names[type]);
		fputs(barred ? " (barred)\n" : "\n", out);
	}
}

static void set_as_text(FILE *out, const cx_snapshot *snapshot, size_t set)
{
	static const cxctl_style styles[] = {[CX_NOT_REGISTERED] = CXCTL_DIM,
					     [CX_UNREGISTERED] = CXCTL_YELLOW,
					     [CX_REGISTERED] = CXCTL_GREEN};
	const cx_subscription *subscription = snapshot->subscription;
	const cx_set_state *state = cx_state_set(snapshot->state, set);

	put_labelled(out, "  set ", cx_subscription_set_id(subscription, set));
	fprintf(out, ": %s%s%s", cxctl_colour(out, styles[state->registration]),
		cx_registration_name(state->registration), cxctl_colour(out, CXCTL_PLAIN));
	if (state->server_name.ptr)
		put_labelled(out, ", S-CSCF ", state->server_name);
	fputc('\n', out);
	identities_as_text(out, subscription, set);
	for (size_t i = 0; i < cx_subscription_private_count(subscription); i++) {
		const cx_pair_state *pair = cx_state_pair(snapshot->state, set, i);

		if (!cx_subscription_associated(subscription, i, set))
			continue;
		put_labelled(out, pair->registered ? "    registered by " : "    open to ",
			     cx_subscription_private_name(subscription, i));
		fputs(pair->authentication_pending ? " (authentication pending)\n" : "\n", out);
	}
}

void cxctl_describe_text(FILE *out, const cx_snapshot *snapshot)
{
	const cx_subscription *subscription = snapshot->subscription;

	fputs(cxctl_colour(out, CXCTL_BOLD), out);
	put_labelled(out, "subscription ", cx_subscription_id(subscription));
	fprintf(out, "%s%s%s\n", cxctl_colour(out, CXCTL_PLAIN),
		cx_subscription_may_register(subscription) ? "" : " (may not register)",
		cx_state_reassignment_pending(snapshot->state) ? " (reassignment pending)" : "");
	for (size_t i = 0; i < cx_subscription_private_count(subscription); i++)
		private_as_text(out, snapshot, i);
	for (size_t set = 0; set < cx_subscription_set_count(subscription); set++)
		set_as_text(out, snapshot, set);
}

/* `before` is the JSON that leads up to the string. */
static void put_string(FILE *out, const char *before, cx_str text)
{
	fputs(before, out);
	cxctl_put_json(out, text);
}

static void put_flag(FILE *out, const char *name, bool value)
{
	fprintf(out, ",\"%s\":%s", name, value ? "true" : "false");
}

static void private_as_json(FILE *out, const cx_snapshot *snapshot, size_t index)
{
	const cx_subscription *subscription = snapshot->subscription;
	const cx_credential *credential;
	cx_int sqn = last_sqn(snapshot, index);

	fputs(index ? "," : "", out);
	put_string(out, "{\"name\":", cx_subscription_private_name(subscription, index));
	fputs(",\"schemes\":[", out);
	for (size_t i = 0; (credential = cx_subscription_credential(subscription, index, i)); i++)
		put_string(out, i ? "," : "", cx_str_from_c(scheme_names[credential->scheme]));
	if (sqn == CX_ABSENT)
		fputs("],\"sqn\":null}", out);
	else
		fprintf(out, "],\"sqn\":%" PRId64 "}", sqn);
}

static void identities_as_json(FILE *out, const cx_subscription *subscription, size_t set)
{
	cx_str_list identities = cx_subscription_identities(subscription, set);
	cx_identity_type type;
	bool barred;

	for (size_t i = 0; cx_subscription_identity_status(subscription, set, i, &type, &barred);
	     i++) {
		fputs(i ? "," : "", out);
		put_string(out, "{\"identity\":", identities.items[i]);
		put_string(out, ",\"type\":", cx_str_from_c(type_names[type]));
		put_flag(out, "barred", barred);
		fputc('}', out);
	}
}

static void pairs_as_json(FILE *out, const cx_snapshot *snapshot, size_t set)
{
	const char *separator = "";

	for (size_t i = 0; i < cx_subscription_private_count(snapshot->subscription); i++) {
		const cx_pair_state *pair = cx_state_pair(snapshot->state, set, i);

		if (!cx_subscription_associated(snapshot->subscription, i, set))
			continue;
		fputs(separator, out);
		put_string(out,
			   "{\"name\":", cx_subscription_private_name(snapshot->subscription, i));
		put_flag(out, "registered", pair->registered);
		put_flag(out, "authentication_pending", pair->authentication_pending);
		fputc('}', out);
		separator = ",";
	}
}

static void set_as_json(FILE *out, const cx_snapshot *snapshot, size_t set)
{
	const cx_set_state *state = cx_state_set(snapshot->state, set);

	fputs(set ? "," : "", out);
	put_string(out, "{\"id\":", cx_subscription_set_id(snapshot->subscription, set));
	put_string(out, ",\"state\":", cx_str_from_c(cx_registration_name(state->registration)));
	put_string(out, ",\"server_name\":", state->server_name);
	put_string(out, ",\"origin_host\":", state->origin_host);
	fputs(",\"public_identities\":[", out);
	identities_as_json(out, snapshot->subscription, set);
	fputs("],\"private_identities\":[", out);
	pairs_as_json(out, snapshot, set);
	fputs("]}", out);
}

void cxctl_describe_json(FILE *out, const cx_snapshot *snapshot)
{
	const cx_subscription *subscription = snapshot->subscription;

	put_string(out, "\"subscription\":", cx_subscription_id(subscription));
	put_flag(out, "may_register", cx_subscription_may_register(subscription));
	put_flag(out, "reassignment_pending", cx_state_reassignment_pending(snapshot->state));
	fputs(",\"private_identities\":[", out);
	for (size_t i = 0; i < cx_subscription_private_count(subscription); i++)
		private_as_json(out, snapshot, i);
	fputs("],\"sets\":[", out);
	for (size_t set = 0; set < cx_subscription_set_count(subscription); set++)
		set_as_json(out, snapshot, set);
	fputc(']', out);
}
