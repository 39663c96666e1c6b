/* A SAR that registers, in an SQL store, against the least that the engine could do for it. */
#ifndef CX_BENCH_DATABASE_H
#define CX_BENCH_DATABASE_H

#include "network.h"

/*
 * The baseline has one table, with a row for each subscriber. Its state is a flag and about what
 * libcx writes, and never changes in length, so that no update splits a page.
 */
#define BARE_STATE(flag) flag " " SCSCF_NAME " " SCSCF_HOST " " HOME_DOMAIN
#define BARE_INSERT      "INSERT INTO subscriber VALUES ($1, '" BARE_STATE("0") "', $2)"
#define BARE_SELECT      "SELECT state, data FROM subscriber WHERE identity = $1"
#define BARE_UPDATE      "UPDATE subscriber SET state = $1 WHERE identity = $2"

/* What the baseline does with prepared statements. Each requires that it found one row. */
typedef struct bare_engine {
	void *link;
	void (*script)(void *link, const char *text);
	void (*insert)(void *link, cx_str identity, cx_str data);
	char (*select)(void *link, cx_str identity); /* gives the flag */
	void (*update)(void *link, cx_str identity, cx_str state);
} bare_engine;

/* Fills both databases, which are empty, and gives the row's VALUE. */
double race_database(const sample *volte, cx_store store, const bare_engine *engine);

#endif
