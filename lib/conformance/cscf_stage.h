/* The CSCFs of one case, and what the statements of cx-scenario-cscf(5) share. */
#ifndef CX_CONFORMANCE_CSCF_STAGE_H
#define CX_CONFORMANCE_CSCF_STAGE_H

#include <cx/icscf.h>

#include "conformance/cscf_host.h"
#include "conformance/run.h"

typedef struct cx__stage cx__stage;

typedef struct cx__node {
	struct cx__node *next;
	cx__stage *stage;
	cx_icscf_server about;
	cx__host host;
	cx_str requests[2]; /* the keys of its last MAR or SAR, and of the one before */
	cx_str hangup;      /* the key of its last hang-up */
} cx__node;

/* An action of an S-CSCF or a step of the I-CSCF. */
typedef struct cx__deed {
	const char *kind;
	cx__subject subject;
	cx__node *node;     /* NULL for the I-CSCF */
	cx_command command; /* of `subject.message`, if there is one */
	cx_str request;
} cx__deed;

struct cx__stage {
	cx__run *run;
	cx_time now;
	bool wired;
	cx__node *nodes; /* in the order of their first mention */
	cx__node *current;
	cx_icscf *icscf;
	cx_icscf_route *route;
	cx__deed *deeds; /* since the last statement that made something happen */
	size_t deed_count;
	size_t taken;   /* by expect-action */
	size_t relayed; /* to the HSS */
};

/* cscf_stage.c */

/* Makes the stage if need be. */
cx_status cx__stage_of(cx__run *run, cx__stage **stage);
/* The same for a statement that makes something happen: the deeds so far are dropped. */
cx_status cx__stage_begin(cx__run *run, cx__stage **stage);
/* The S-CSCF that statements are about. */
cx_status cx__current_node(cx__stage *stage, cx__node **node);
cx_status cx__add_node(cx__stage *stage, cx_scscf_config config, cx_int_list capabilities);
/* Gives the event to an S-CSCF and, if the stage is wired, what follows to the HSS. */
cx_status cx__give(cx__node *node, const cx__stimulus *stimulus);
cx_status cx__relay(cx__stage *stage);
/* An RTR or PPR. */
cx__stimulus cx__stimulus_of(cx_command command, const void *request);
cx_status cx__answer_route(cx__stage *stage, cx_command command, const void *answer);

/* cscf_deeds.c */

/* `user` is a cx__node. */
cx_status cx__record_action(void *user, const cx_scscf_action *action);
cx_status cx__record_step(cx__stage *stage, const cx_icscf_step *step);

/* cscf_options.c: the KEY=VALUE words that are no AVPs */

typedef struct cx__option {
	const char *name;
	/* As for cx__parse_choice; or CX__TEXT, CX__NUMBER or CX__BYTES. */
	const char *takes;
} cx__option;

#define CX__TEXT   "text"
#define CX__NUMBER "a number"
#define CX__BYTES  "0x..."
#define CX__SWITCH "off|on"

/* An option that is not given is absent and 0. */
typedef struct cx__choice {
	cx_str text;
	uint32_t number; /* or the place of the choice */
} cx__choice;

/* Gives the statement, as its data, a cx__choice for each option. `options` ends with {0}. */
cx_status cx__parse_options(cx__parser *parser, cx__statement *statement, size_t skipped,
			    const cx__option *options);
/* For a statement whose first word is one of `choices`: its data is the place, a size_t. */
cx_status cx__parse_first_choice(cx__parser *parser, cx__statement *statement, const char *choices);

/* The statements that are not in cscf_statements.c */

typedef cx_status cx__statement_parser(cx__parser *parser, cx__statement *statement);
typedef cx_status cx__statement_runner(cx__run *run, const cx__statement *statement);

cx__statement_parser cx__parse_expect_action, cx__parse_expect_actions, cx__parse_holds,
	cx__parse_answer, cx__parse_receive, cx__parse_route, cx__parse_route_failed;
cx__statement_runner cx__run_expect_action, cx__run_expect_actions, cx__run_holds, cx__run_answer,
	cx__run_receive, cx__run_deliver, cx__run_route, cx__run_route_failed,
	cx__run_not_preferred;

#endif
