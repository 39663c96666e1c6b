/* The table that maps the members of every message to AVPs, for Diameter adapters and tools. */
#ifndef CX_FIELD_H
#define CX_FIELD_H

#include <cx/error.h>
#include <cx/memory.h>
#include <cx/message.h>

CX_BEGIN_DECLS

/** The data format of an AVP (RFC 6733 4.2, 4.3). */
typedef enum cx_avp_type {
	CX_AVP_OCTET_STRING = 1,
	CX_AVP_UTF8_STRING = 2,
	CX_AVP_DIAMETER_IDENTITY = 3,
	CX_AVP_DIAMETER_URI = 4,
	CX_AVP_ADDRESS = 5, /* two octets of address family, then the address */
	CX_AVP_UNSIGNED32 = 6,
	CX_AVP_ENUMERATED = 7,
	CX_AVP_TIME = 8, /* a number here; four octets on the wire */
	CX_AVP_GROUPED = 9
} cx_avp_type;

/**
 * An entry of the dictionary (TS 29.229 table 6.3.0.1). Static data. Made by the library; members
 * may be appended.
 */
typedef struct cx_avp {
	const char *name;
	uint32_t code;
	uint32_t vendor; /* the V bit is set unless this is 0 */
	cx_avp_type type;
	bool mandatory; /* the M bit; that of Supported-Features is in cx_features instead */
	bool binary;    /* a string that is not text */
	/* For an enumerated AVP, the names of the values from 0 up. */
	const char *const *value_names;
	size_t value_count;
} cx_avp;

/** Which member of a cx_value a field uses. */
typedef enum cx_field_kind {
	CX_FIELD_STRING = 1,    /* `bytes` */
	CX_FIELD_NUMBER = 2,    /* `number` */
	CX_FIELD_GROUP = 3,     /* `group` is the owner of its members */
	CX_FIELD_FEATURES = 4,  /* `group` is a cx_features, and its members can only be read */
	CX_FIELD_FAILED_AVP = 5 /* `group` is a cx_failed_avp, and it has no members */
} cx_field_kind;

/**
 * The place of an AVP in a message or a group. Static data of the library; members may be appended.
 *
 * The fields follow the wire, not the structs. A group whose members are kept in its parent's
 * struct, such as Deregistration-Reason, is a group like any other, and is present when one of its
 * members is. An answer's `result` appears as Result-Code or as Experimental-Result.
 */
typedef struct cx_field {
	const cx_avp *avp; /* NULL for a whole message */
	cx_field_kind kind;
	bool required; /* in braces in the ABNF */
	bool repeated;
	bool secret; /* a key, an XRES or an HA1: never to be logged */
} cx_field;

/** One occurrence of a field: see cx_field_kind. This struct never grows. */
typedef struct cx_value {
	cx_str bytes;
	cx_int number;
	const void *group;
} cx_value;

/**
 * Walk the dictionary: every AVP that a field refers to, and Redirect-Host.
 *
 * Returns: the entry numbered `index`, from 0; NULL past the last.
 */
CX_API const cx_avp *cx_avp_at(size_t index);

/**
 * Find an AVP by its name, spelled as in TS 29.229.
 *
 * Returns: the entry, or NULL.
 */
CX_API const cx_avp *cx_avp_by_name(cx_str name);

/**
 * Find an AVP by its code and vendor.
 *
 * Returns: the entry, or NULL.
 */
CX_API const cx_avp *cx_avp_by_code(uint32_t code, uint32_t vendor);

/**
 * Name a message.
 *
 * Returns: a static string such as "UAR", or NULL if there is no such message.
 */
CX_API const char *cx_command_name(cx_command command);

/**
 * Get the Diameter command code of a message.
 *
 * Returns: 300 to 305, or 0 if there is no such message.
 */
CX_API uint32_t cx_command_code(cx_command command);

/**
 * Get a whole message as a group, whose members are its AVPs.
 *
 * The owner of those members is the message's struct.
 *
 * Returns: the group, or NULL if there is no such message.
 */
CX_API const cx_field *cx_message_field(cx_command command);

/**
 * Walk the members of a group, in the order of its ABNF.
 *
 * Returns: the member numbered `index`, from 0; NULL past the last.
 */
CX_API const cx_field *cx_field_member(const cx_field *group, size_t index);

/**
 * Find the member of a group that holds an AVP.
 *
 * `avp` is an entry of the dictionary, or NULL.
 *
 * Returns: the member, or NULL if the group has no such AVP.
 */
CX_API const cx_field *cx_field_find(const cx_field *group, const cx_avp *avp);

/**
 * Count the occurrences of a field.
 *
 * `owner` is the message, or the `group` of the value that the field is a member of. A message that
 * somebody else filled in goes through cx_message_accept first.
 *
 * Returns: the count; 0 if it is absent.
 */
CX_API size_t cx_field_count(const cx_field *field, const void *owner);

/**
 * Read one occurrence of a field.
 *
 * Returns: a value that borrows from `owner`; wholly absent if `index` is past the last.
 */
CX_API cx_value cx_field_get(const cx_field *field, const void *owner, size_t index);

/**
 * Add an occurrence of a field that is not a CX_FIELD_GROUP.
 *
 * `owner` comes from cx_message_new or cx_field_add_group, and its lists are touched by nothing
 * else. Strings are borrowed. Features are merged with those already there; a cx_failed_avp is
 * copied into `arena`.
 *
 * Returns: CX_OK; CX_ERR_CONFLICT for a second occurrence of a field that is not repeated, or a
 * second result; CX_ERR_INVALID for a result that a cx_result cannot hold, or one of another
 * vendor; CX_ERR_MISUSE for an absent value or the wrong kind of field; CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_field_add(cx_arena *arena, const cx_field *field, void *owner, cx_value value);

/**
 * Add an occurrence of a CX_FIELD_GROUP, with every member absent.
 *
 * `*group` is the owner to which its members are added.
 *
 * Returns: CX_OK; CX_ERR_CONFLICT for a second occurrence of a field that is not repeated;
 * CX_ERR_MISUSE for the wrong kind of field; CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_field_add_group(cx_arena *arena, const cx_field *field, void *owner,
				    void **group);

/**
 * Create a message with every member absent.
 *
 * Returns: a struct of the command's type in `arena`; NULL without memory or for an unknown
 * command.
 */
CX_API void *cx_message_new(cx_arena *arena, cx_command command);

/**
 * Check a caller's message, and bring it to the layout of this release.
 *
 * `*accepted` is the message itself if it and its groups have today's sizes, and otherwise a copy
 * in `arena` whose newer members are absent.
 *
 * Returns: CX_OK; CX_ERR_MISUSE for NULL, a missing size, a list with a count and no items, or a
 * member of a later release that is set; CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_message_accept(cx_arena *arena, cx_command command, const void *message,
				   const void **accepted);

/**
 * Copy a message, its groups and its strings into an arena.
 *
 * Secrets in the copy are wiped when the arena is reset. An answer's `outcome` is still borrowed.
 *
 * Returns: as cx_message_accept.
 */
CX_API cx_status cx_message_copy(cx_arena *arena, cx_command command, const void *message,
				 void **copy);

/**
 * Get the result of any answer.
 *
 * Returns: the result; CX_NO_RESULT for a request.
 */
CX_API cx_result cx_message_result(cx_command command, const void *message);

/**
 * Get the outcome of any answer.
 *
 * Returns: its `outcome`; NULL for a message that has no such member.
 */
CX_API const cx_outcome *cx_message_outcome(cx_command command, const void *message);

CX_END_DECLS

#endif
