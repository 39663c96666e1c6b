/* One fault for each invariant. Most are what a faulty store would do. */
#include "invariants.h"

static void lose_name(step *s)
{
	s->after.state.sets[OWN].server = NO_SERVER;
}
const plant lost_name = {"The store loses a name", lose_name, 1};

static void lose_pair(step *s)
{
	s->after.state.sets[SHARED].registered &= ~BIT(BOB);
}
const plant lost_pair = {"The store loses a pair", lose_pair, 1};

static void keep_old_server(step *s)
{
	if (s->before.state.sets[OWN].server)
		s->after.state.sets[OWN] = s->before.state.sets[OWN];
}
const plant second_server = {"The store never overwrites a name", keep_old_server, 2};

static void keep_flag(step *s)
{
	s->after.state.reassignment |= s->before.state.reassignment;
}
const plant stuck_flag = {"The store never clears the flag", keep_flag, 3};

static void leave_identity_behind(step *s)
{
	const cx_lir *lir = s->action->message;

	if (s->action->kind == LIR && cx_str_equal(lir->public_identity, identities[SHARED][1]))
		s->result = CX_DIAMETER_ERROR_IDENTITY_NOT_REGISTERED;
}
const plant torn_set = {"One identity never registers", leave_identity_behind, 2};

static void keep_pending(step *s)
{
	s->after.state.sets[OWN].pending |= s->before.state.sets[OWN].pending;
}
const plant silent_write = {"The store skips a transition", keep_pending, 2};

static void write_on_refusal(step *s)
{
	s->writes += s->result == CX_DIAMETER_ERROR_IDENTITY_ALREADY_REGISTERED;
}
const plant refusal_that_writes = {"A SAR is stored before 8.1.2 is checked", write_on_refusal, 2};

static void always_give_vector(step *s)
{
	s->has_vector = s->action->kind == MAR;
}
const plant refusal_with_vector = {"Every MAA has a vector", always_give_vector, 1};

static void lose_sqn(step *s)
{
	s->after.counters.sqns[BOB] = s->before.counters.sqns[BOB];
}
const plant unsaved_sqn = {"The store loses an SQN", lose_sqn, 1};

static void log_everyone_off(step *s)
{
	if (s->before.state.sets[SHARED].registered & ~s->after.state.sets[SHARED].registered)
		s->after.state.sets[SHARED] = (set_state){0};
}
const plant shared_logout = {"The store deletes a set with its first pair", log_everyone_off, 3};

static void drop_requests(step *s)
{
	static const cx_outcome nothing;

	s->outcome = &nothing;
}
const plant unsent_rtr = {"No request is sent", drop_requests, 2};

static void lose_generation(step *s)
{
	s->after.counters.generations[SHARED] = s->before.counters.generations[SHARED];
}
const plant lost_generation = {"The store loses generations", lose_generation, 4};

static void reset_generation(step *s)
{
	if (!s->after.state.sets[SHARED].server && s->before.state.sets[SHARED].server)
		s->after.counters.generations[SHARED] = 0;
}
const plant reused_generation = {"The store deletes a cleared set", reset_generation, 2};

static void refuse_token(step *s)
{
	if (s->request && s->before.state.shape == DELETED)
		s->status = CX_ERR_NOT_FOUND;
}
const plant failed_call = {"The answer about a deleted subscription is refused", refuse_token, 3};
