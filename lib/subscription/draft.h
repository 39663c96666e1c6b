/* A subscription in the making: builder.c collects it, check.c judges it, and pack.c stores it. */
#ifndef CX_SUBSCRIPTION_DRAFT_H
#define CX_SUBSCRIPTION_DRAFT_H

#include <cx/subscription_builder.h>

#include "base/buffer.h"
#include "subscription/subscription.h"

/* Each `line` is in the subscribers file, or 0. */

typedef struct cx__draft_private {
	cx__private value; /* `sets` is filled in by the check */
	cx_str key;
	cx_str_list set_ids;
	uint32_t line;
} cx__draft_private;

typedef struct cx__draft_set {
	cx__set value; /* its services; not its public identities */
	uint32_t line;
} cx__draft_set;

typedef struct cx__draft_service {
	const cx_service_profile *profile;
	cx_profile_builder *unfinished; /* until there is a profile */
	size_t set;
	uint32_t line;
	const uint32_t *identity_lines; /* NULL, or one for each identity */
} cx__draft_service;

typedef struct cx__draft_psi {
	cx_str identity;
	cx_str application_server;
	bool active;
	uint32_t line;
} cx__draft_psi;

/* A PublicIdentity element. */
typedef struct cx__member {
	const cx_public_identity *identity;
	cx_str key;
	cx__public value;
	const struct cx__member *owner; /* itself, or for a non-distinct IMPU maybe another */
	size_t public_index;            /* if it is its own owner */
	const cx__draft_psi *psi;
	uint32_t line;
} cx__member;

/* A key, and the index of what has it. An array of them is sorted by all three members. */
typedef struct cx__entry {
	cx_str key;
	unsigned rank;
	size_t index;
} cx__entry;

struct cx_subscription_builder {
	cx_context *context;
	cx_arena *arena;
	cx_status status;
	cx_error error;
	uint32_t line; /* of what is being added */
	uint32_t first_line;
	bool finished;

	cx_subscription head; /* the id, the flags, the lists of names, capabilities, charging */
	bool capabilities_given, charging_given;
	cx__buffer locations;
	cx__draft_private *privates;
	cx__draft_set *sets;
	cx__draft_service *services;
	cx__draft_psi *psis;
	size_t private_count, set_count, service_count, psi_count;
	size_t member_count; /* so far as the services are finished */

	/* Made by the check. */
	cx__member *members;
	size_t public_count;
	cx__entry *private_order, *set_order, *member_order;
};

/* Records a failure unless there is one already. Returns the builder's status. */
cx_status cx__refuse(cx_subscription_builder *builder, cx_status status, uint32_t line,
		     const char *format, ...) CX_PRINTF(4, 5);

/* The same for a call that has described its failure in the builder's `error`. */
cx_status cx__adopt(cx_subscription_builder *builder, cx_status status, uint32_t line);

typedef enum cx__text_kind {
	CX__PHRASE,
	CX__WORD,
	CX__SIP_URI
} cx__text_kind;

/* Checks text that the subscribers file must be able to hold, and copies it. Absent on failure. */
cx_str cx__take_text(cx_subscription_builder *builder, const char *what, cx_str text,
		     cx__text_kind kind);

/* Adds the identities of a finished service to `member_count`, within the limit. */
cx_status cx__count_members(cx_subscription_builder *builder, const cx__draft_service *service);

/* These describe a failure in the builder's `error`. */
cx_status cx__draft_check(cx_subscription_builder *builder);
cx_status cx__draft_pack(cx_subscription_builder *builder, const cx_subscription **subscription);

#endif
