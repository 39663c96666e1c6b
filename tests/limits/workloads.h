/* Work on inputs that are large in one dimension, divided into phases that can be measured. */
#ifndef CX_TESTS_LIMITS_WORKLOADS_H
#define CX_TESTS_LIMITS_WORKLOADS_H

#include <cx/auc.h>

#include "limits/inputs.h"

#define SERVER "sip:s1.ims.test"

typedef struct work {
	cx_context *context;
	cx_arena *arena;  /* for the library; reset after each phase */
	cx_arena *inputs; /* not measured */
	/* Optional: is called with the name of a phase before it, and with NULL after it. */
	void (*mark)(const char *phase);
	cx_error error;
	cx_rules rules; /* of the HSS */
	cx_store store; /* these three only between open_hss and close_hss */
	cx_auc *auc;
	cx_hss *hss;
} work;

typedef struct dimension {
	const char *name;
	size_t usual;
	size_t largest; /* the limit, where there is one */
	void (*run)(work *w, size_t size);
} dimension;

enum {
	DIMENSIONS = 16
};

extern const dimension dimensions[DIMENSIONS];

/* These end the process if the library does not do as it should. */
void start_work(work *w, const cx_allocator *allocator);
void finish_work(work *w);
void begin(work *w, const char *phase);
void end(work *w);
_Noreturn void give_up(const work *w, const char *file, int line, const char *expected);

#define MUST(w, condition) ((condition) ? (void)0 : give_up(w, __FILE__, __LINE__, #condition))
#define MUST_OK(w, call)   MUST(w, (call) == CX_OK)

void open_hss(work *w);
void close_hss(work *w);
cx_status load(work *w, cx_str file, const cx_load_report **report);
cx_sar first_users_sar(cx_int type);

void work_hss(work *w, const shape *of);
void work_scscf(work *w, const shape *of);
void work_matching(work *w, const shape *of, size_t headers);
void work_file(work *w, size_t subscriptions);
void work_scenario_lines(work *w, size_t lines);
void work_scenario_cases(work *w, size_t cases);
void work_scenario_words(work *w, size_t words);

#endif
