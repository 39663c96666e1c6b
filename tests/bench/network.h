/* An HSS with subscribers like the sample's, and the CSCFs' requests to it. */
#ifndef CX_BENCH_NETWORK_H
#define CX_BENCH_NETWORK_H

#include <cx/auc.h>

#include "bench.h"

#define HOME_DOMAIN "ims.mnc001.mcc001.3gppnetwork.org"
#define SCSCF_HOST  "scscf1." HOME_DOMAIN
#define SCSCF_NAME  "sip:" SCSCF_HOST ":6060"

/* The sample's identities, with the number of a subscriber as their last seven digits. */
typedef struct subscriber {
	size_t number;
	char temporary[sizeof("sip:001010123456789@" HOME_DOMAIN)];
	char sip[sizeof("sip:+15550100123@" HOME_DOMAIN)];
	char tel[sizeof("tel:+15550100123")];
} subscriber;

#define TEXT_OF(array) cx_str_from(array, sizeof(array) - 1)

enum {
	IMSI_DIGITS = 15,
	KEY_BYTES = 32 /* K and OPc */
};

static inline cx_str private_identity(const subscriber *user)
{
	return cx_str_from(user->temporary + 4, sizeof(user->temporary) - sizeof("sip:"));
}

void subscriber_name(subscriber *user, size_t number);
cx_credential subscriber_credential(const subscriber *user, uint8_t keys[KEY_BYTES]);

/* How subscribers come by the sample's iFCs. The S-CSCF gets the same profile either way. */
typedef enum sharing {
	EQUAL_IFCS,
	SHARED_SET
} sharing;

typedef struct network {
	const sample *volte;
	cx_hss *hss;
	size_t size;
	uint32_t *order; /* the subscribers, shuffled */
} network;

/* A rel18 HSS on `store`, with libcx-auc. */
cx_hss *hss_on(const sample *volte, cx_store store);

/* The subscription is in the sample's arena, which `provision` resets. */
const cx_subscription *subscriber_build(const sample *volte, size_t number, sharing ifcs);
void provision(const sample *volte, const cx_hss *hss, const cx_subscription *subscription);
void add_subscribers(const sample *volte, cx_store store, size_t count, sharing ifcs);

/* For a store that has `size` subscribers; and for a new one, which gets them. */
network network_on(const sample *volte, cx_store store, size_t size);
network network_in_memory(const sample *volte, size_t size, sharing ifcs);

/* One thread's requests. It goes through a stretch of the network's order, and no further. */
typedef struct client {
	const network *to;
	cx_arena *arena;
	size_t next, end;
	subscriber user;
	bool registered; /* what it expects of each subscriber */
	bool thorough;   /* check each vector and each byte of the profile */
} client;

client client_new(const network *to, size_t first, size_t count);
void client_pick(client *cscf);

/* These check the answer, and reset the arena. The SAR is for the subscriber last picked. */
void send_sar(client *cscf);
void send_lir(const cx_hss *hss, cx_arena *arena, cx_str identity, cx_str expected_server);

/* For a client: picks a subscriber, and sends UAR, MAR, UAR and SAR. */
void register_next(void *data);

/* Has the next few subscribers go through `operate` with thorough checks. */
void check_thoroughly(client *cscf, void (*operate)(void *cscf));

#endif
