/* An HSS on a store in memory whose calls can be counted, failed and overtaken. */
#ifndef CX_TESTS_HSS_WORLD_H
#define CX_TESTS_HSS_WORLD_H

#include <cx/cx.h>
#include <cx/store/calls.h>
#include <cx/store/state.h>

#include "support/test.h"

#define S1 "sip:s1.ims.test"
#define S2 "sip:s2.ims.test"

/* A subscription whose names all come from `name`; `more` goes into its service profile. */
#define USER(name, credential, more)                                                               \
	"<Subscription id='" name "'><PrivateIdentity name='" name "@ims.test'>" credential        \
	"</PrivateIdentity><ImplicitSet id='main'><ServiceProfile><PublicIdentity><Identity>"      \
	"sip:" name "@ims.test</Identity></PublicIdentity>" more                                   \
	"</ServiceProfile></ImplicitSet></Subscription>"
#define AKA(k)                                                                                     \
	"<AKA k='" k "000000000000000000000000000000' opc='11111111111111111111111111111111'/>"
#define FILE_OF(xml) "<Subscribers>" xml "</Subscribers>"
#define IFC(server)                                                                                \
	"<InitialFilterCriteria><Priority>1</Priority><ApplicationServer><ServerName>sip:" server  \
	"</ServerName></ApplicationServer></InitialFilterCriteria>"
#define SHARED_SET(server) "<SharedIFCSet id='7'>" IFC(server) "</SharedIFCSet>"
#define USES_SHARED_SET    "<Extension><SharedIFCSetID>7</SharedIFCSetID></Extension>"

typedef struct test_world {
	cx_context *context;
	cx_store memory;
	cx_store_ops ops; /* the memory store's, with `find`, `commit` and `release` watched */
	cx_hss_config config;
	cx_hss *hss;
	cx_hss *rival; /* the same HSS on the bare store */
	size_t commits;
	size_t snapshots; /* found and not yet released */
	size_t generations;
	cx_status commit_status;     /* if set, what a commit gives instead of writing */
	void (*before_commit)(void); /* called once */
	void (*after_find)(void);    /* called once */
	bool auc_keeps_sqn;
	size_t surplus_items;
} test_world;

extern test_world world;

/* The fixture: rel18, with alice (AKA), bob (Digest, a shared set) and a wildcarded PSI. */
void world_create(void);
void world_destroy(void);

/* Makes the HSS again, after a change to world.config or with other limits. */
void world_rebuild(void);
void world_limit(cx_limits limits);

const cx_load_report *load(const char *xml);
cx_uar uar_for(const char *name);
cx_lir lir_for(const char *name);
cx_mar mar_for(const char *name, const char *server);
cx_sar sar_for(const char *name, const char *server, cx_int type);
cx_rtr order_for(const char *name, cx_int reason);
const cx_uaa *send_uar(cx_uar request);
const cx_lia *send_lir(cx_lir request);
const cx_maa *send_mar(cx_mar request);
const cx_saa *send_sar(cx_sar request);
const cx_outcome *send_order(cx_rtr order);
const cx_outcome *push_profile(const char *name);
cx_snapshot stored(const char *name);

/* The test's AuC puts each vector's SQN into SIP-Authenticate, in decimal. */
cx_status world_generate(void *self, cx_arena *arena, const cx_auth_request *request,
			 cx_auth_response *response, cx_error *error);

#endif
