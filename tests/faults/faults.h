/* Failing each allocation, store call and AuC call of the HSS in turn. */
#ifndef CX_TESTS_FAULTS_FAULTS_H
#define CX_TESTS_FAULTS_FAULTS_H

#include <cx/cx.h>
#include <cx/field.h>
#include <cx/store/calls.h>

#include "support/test.h"

/* Declares both sides of a function that the linker wraps. */
#define WRAP(name) __typeof__(name) __real_##name, __wrap_##name

WRAP(cx_arena_new);
WRAP(cx_hss_new);

enum fault_kind {
	NO_MEMORY,
	STORE_FAILS,
	WRITE_CONFLICTS,
	WRITE_CUT_OFF, /* it happens, and is reported as unknown */
	AUC_FAILS,
	DIRECTORY_FAILS,
	FAULT_KINDS
};

/* The `nth` occasion for this kind of fault gets it. */
typedef struct fault {
	enum fault_kind kind;
	size_t nth; /* from 1; 0 for no fault */
	size_t occasions[FAULT_KINDS];
	size_t writes; /* calls that may have changed the store */
	size_t open;   /* snapshots not released, and transactions not finished */
} fault;

/* A fault in this test's own store, to show that the checks can fail. */
typedef enum plant {
	NO_PLANT,
	PLANT_PARTIAL_WRITE,
	PLANT_LEAK,
	PLANT_HIDDEN_FAILURE
} plant;

extern fault current;
extern plant planted;
extern size_t calls_rehearsed;
extern size_t faults_made[FAULT_KINDS];
extern size_t faults_absorbed; /* the call came to the same end regardless */

/* Ends the program, and says where in the suite that was. */
_Noreturn void complain(const char *complaint);

static inline void require(bool condition, const char *complaint)
{
	if (!condition)
		complain(complaint);
}

/* Counts an occasion. If the fault is due, says so in `error`. */
bool strikes(enum fault_kind kind, cx_error *error);

/* `store` and `auth` behind the faults of `current`. There is one of each at a time. */
cx_store faulty_store(cx_store store, cx_context *context);
cx_auth faulty_auth(cx_auth auth);

/* All that a store in memory holds, as bytes in `arena`. */
cx_str dump_store(cx_store store, cx_arena *arena, bool with_versions);
void copy_store(cx_store from, cx_store to, cx_arena *arena);

/* What a call gave. */
typedef struct reply {
	cx_command command;
	const void *answer;        /* to a UAR, SAR, LIR or MAR; else NULL */
	const cx_outcome *outcome; /* or NULL */
	cx_outgoings outgoing;     /* of a load */
} reply;

/* A public call with its arguments, to be made any number of times. */
typedef struct call {
	cx_status (*make)(const struct call *call, const cx_hss *hss, cx_arena *arena, reply *reply,
			  cx_error *error);
	const void *input;
	cx_str text; /* a token or an id */
} call;

/* Makes the call with each fault in turn, on a copy of the store of `config`. */
void rehearse(const call *call, cx_hss_config config);

/* The store of the suite, and the allocator of its context. */
extern cx_store suite_store;
extern test_heap suite_heap;

#endif
