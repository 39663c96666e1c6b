#include "hss/cancellation.h"

CX__REASON(moved, NO_RESULT, "8.1.1", "",
	   "A new S-CSCF has taken over these registrations, so the old one drops them.");
CX__REASON(left_behind, NO_RESULT, "8.1.1", "step 2",
	   "A new S-CSCF serves the subscription, so these identities must register again.");

/* The MAR's own private identity is the one to name, if the old S-CSCF knows it. */
static void put_first(cx__indexes privates, size_t wanted)
{
	for (size_t i = 1; i < privates.count; i++) {
		if (privates.items[i] == wanted) {
			privates.items[i] = privates.items[0];
			privates.items[0] = wanted;
		}
	}
}

static void notify(cx__job *job, cx__holdings holdings, size_t private_index, cx__termination order)
{
	if (!holdings.count)
		return;
	cx__cover_holdings(job, holdings, &order);
	put_first(order.privates, private_index);
	cx__send_rtr(job, &order);
}

/* They stay registered (ruling 3), but a PPR must not go to the new S-CSCF in their names. */
static void mark_others_unknown(cx__job *job, size_t set, size_t private_index)
{
	cx__pairs pairs = cx__pairs_of(job->now.state, set);

	for (size_t i = 0; i < pairs.count; i++)
		if (pairs.items[i].value.registered &&
		    pairs.items[i].private_index != private_index)
			pairs.items[i].value.known = false;
}

void cx__cancel_old_server(cx__job *job, const cx__identities *who, const cx__server *server)
{
	const cx_state *before = job->now.before;
	size_t own_set = cx__first_public(job, who)->set;
	bool restoration = cx__remembers_restoration(job);
	cx__holdings moving = {0};
	cx__holdings staying = {0};

	job->now.state->reassignment_pending = false;
	/* The same Diameter client under another name still has everything. */
	if (cx__str_equal_nocase(cx__stored_assignment(before)->origin_host, server->host))
		return;
	for (size_t set = 0; set < before->set_count; set++) {
		bool moves = restoration || set == own_set;

		if (before->sets[set].registration == CX_REGISTERED) /* ruling 21 */
			cx__add_holders(job, moves ? &moving : &staying, set);
		if (!moves)
			cx__abandon_set(job, set);
	}
	if (!restoration)
		mark_others_unknown(job, own_set, who->private_index);
	notify(job, moving, who->private_index,
	       (cx__termination){.why = &moved,
				 .code = CX_NEW_SERVER_ASSIGNED,
				 .named = restoration ? NULL : who});
	notify(job, staying, who->private_index,
	       (cx__termination){.why = &left_behind, .code = CX_SERVER_CHANGE});
}
