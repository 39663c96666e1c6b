/* What the scenario runner reports, and how to show it. */
#ifndef CX_CONFORMANCE_EVENT_H
#define CX_CONFORMANCE_EVENT_H

#include <cx/outcome.h>
#include <cx/rules.h>

CX_BEGIN_DECLS

/** How a case ended. */
typedef enum cx_verdict {
	CX_VERDICT_PASSED = 1,
	CX_VERDICT_FAILED = 2,
	CX_VERDICT_SKIPPED = 3 /* something could not be checked, and nothing else failed */
} cx_verdict;

/** One case under one rule set. Made by the library; members may be appended. */
typedef struct cx_case {
	const char *path;
	uint32_t line;
	cx_str title;
	cx_str_list clauses; /* each with its specification, such as "29.228 6.1.1.1" */
	cx_rules rules;
} cx_case;

/**
 * What happened, and the members of cx_event that tell of it. Ignore a kind that you do not know.
 */
typedef enum cx_event_kind {
	CX_EVENT_BEGIN = 1,    /* a case begins */
	CX_EVENT_END = 2,      /* it ends: `verdict`, and for a skip `text` says why */
	CX_EVENT_SENT = 3,     /* to the HSS: `command`, and `message` or NULL for a time-out */
	CX_EVENT_ANSWER = 4,   /* from the HSS: `command`, `message` */
	CX_EVENT_ISSUED = 5,   /* an RTR or PPR: `command`, `message`, perhaps `reason` */
	CX_EVENT_OUTCOME = 6,  /* why, and what changed: `outcome` */
	CX_EVENT_ACTION = 7,   /* somebody acts: `actor`, `text`, perhaps `reason` */
	CX_EVENT_MISS = 8,     /* a check does not hold: `expected`, `actual` */
	CX_EVENT_FAULT = 9,    /* the case cannot go on, and fails: `text` */
	CX_EVENT_WARNING = 10, /* something was forgiven: `text` */
	CX_EVENT_NOTE = 11     /* a `note` for the reader: `text` */
} cx_event_kind;

/**
 * Something that happened. Only `message` can hold a key; every text may hold any byte. Made by the
 * library; members may be appended.
 */
typedef struct cx_event {
	cx_event_kind kind;
	const cx_case *test; /* NULL for a warning about a whole file */
	const char *path;    /* the scenario, or a subscribers file that is at fault */
	uint32_t line;       /* 0 if there is none */
	cx_verdict verdict;
	cx_command command;
	const void *message;
	const cx_outcome *outcome;
	const cx_reason *reason;
	const char *actor; /* such as "operator" or "SLF" */
	cx_str text;
	cx_str expected;
	cx_str actual;
} cx_event;

/** An AVP as text. This struct never grows. */
typedef struct cx_avp_text {
	cx_str key;   /* as in a scenario file: Group[2]/Member */
	cx_str value; /* a name, a number, text or 0x...; for a secret, only its length */
} cx_avp_text;

/** The AVPs of a message. This struct never grows. */
typedef struct cx_avp_texts {
	const cx_avp_text *items;
	size_t count;
} cx_avp_texts;

/**
 * Describe a message in the words of a scenario file, with no secret.
 *
 * The AVPs come in the order of the ABNF, without the result. They are in `arena`, or borrow from
 * `message`. Text is not escaped.
 *
 * Returns: CX_OK, CX_ERR_NO_MEMORY or CX_ERR_MISUSE.
 */
CX_API cx_status cx_scenario_describe(cx_arena *arena, cx_command command, const void *message,
				      cx_avp_texts *avps);

CX_END_DECLS

#endif
