/* Keys and values: AVPs as a scenario file writes them. */
#ifndef CX_CONFORMANCE_KEYS_H
#define CX_CONFORMANCE_KEYS_H

#include "conformance/scenario.h"

enum {
	CX__MAX_KEY_DEPTH =
		4 /* SCSCF-Restoration-Info/Restoration-Info/Subscription-Info/Contact */
};

typedef struct cx__key {
	cx_str text;
	struct {
		const cx_avp *avp;
		size_t instance; /* from 1; 0 if none is given */
	} steps[CX__MAX_KEY_DEPTH];
	size_t depth;
	bool required_features; /* written as Required-Features */
} cx__key;

/* A key that has been found in one message. */
typedef struct cx__route {
	const cx_field *fields[CX__MAX_KEY_DEPTH];
	size_t depth; /* less than the key's if that goes on inside Failed-AVP */
} cx__route;

static inline const cx_avp *cx__key_avp(const cx__key *key)
{
	return key->steps[key->depth - 1].avp;
}

static inline bool cx__is_number(const cx_avp *avp)
{
	return avp->type == CX_AVP_UNSIGNED32 || avp->type == CX_AVP_ENUMERATED ||
	       avp->type == CX_AVP_TIME;
}

/* Splits NAME[N]; without brackets the instance is 0. */
cx_status cx__parse_instance(cx__parser *parser, cx_str text, cx_str *name, size_t *instance);

cx_status cx__parse_key(cx__parser *parser, cx_str text, cx__key *key);

bool cx__find_route(const cx__key *key, const cx_field *message, cx__route *route);

/* Whether any of the messages `first`, `first` + `stride`, ... up to `last` has the key. */
bool cx__some_message_has(const cx__key *key, cx_command first, cx_command last, unsigned stride);

/* The group of `message`, however deep, of which `avp` is a member; NULL if there is none. */
const cx_field *cx__group_holding(const cx_field *message, const cx_avp *avp);

/* The error for a key that a message cannot have. */
cx_status cx__reject_key(cx__parser *parser, const cx__key *key, const cx_field *message,
			 const char *message_name);

/* A string or a number; features as their bits; Failed-AVP as `group`, a cx_avp. */
cx_status cx__parse_value(cx__parser *parser, const cx_avp *avp, const cx__word *word,
			  cx_value *value);

/* The bytes of 0x...; CX_ERR_INVALID, with no message, if it is not that. */
cx_status cx__read_hex(cx_arena *arena, cx_str text, cx_str *bytes);

/* A CX_FEATURE_* bit, or 0. */
uint32_t cx__feature_named(cx_str name);

/* Each gives text in `arena`, or absent without memory. Only the length of a secret is shown. */
cx_str cx__show_features(cx_arena *arena, uint32_t list);
cx_str cx__show_failed_avp(cx_arena *arena, const cx_failed_avp *failed);
cx_str cx__show_value(cx_arena *arena, const cx_field *field, cx_value value);
cx_str cx__show_result(cx_arena *arena, cx_result result);

#endif
