/*
 * The model in stored format 1, in the numbers and strings of base/pack.h.
 *
 * Each record starts with a number, its head, whose bits hold the small members and say which
 * optional ones (marked ?) follow. X* is a count and that many X.
 *
 *   profile   head, private id?, IMSI?, location*?, service*
 *   location  head, access type?, access info?, access value?
 *   service   identity*, ifc*, settings
 *   settings  head, shared set id*?, media profile?, service id*?
 *   identity  head, identity, details?
 *   details   head, the six texts in the order of the schema?, service priority?,
 *             (namespace, level)*?, most registrations?
 *   ifc       head, priority, server name, service info?, spt*?
 *   spt       head, group*, session case or text, content?
 *
 * A later release adds a member by taking the next free bit of a head and appending to that
 * record. Bytes without the member stay as they are, and an earlier release refuses bytes with it
 * instead of losing it. No bit below may ever change.
 */
#ifndef CX_PROFILE_PACKED_H
#define CX_PROFILE_PACKED_H

/* Each *_HEADS is the first value that this release does not know. */

enum {
	PROFILE_PRIVATE_ID = 1 << 0,
	PROFILE_IMSI = 1 << 1,
	PROFILE_LOCATIONS = 1 << 2,
	PROFILE_HEADS = 1 << 3
};

enum {
	LOCATION_TYPE = 1 << 0,
	LOCATION_INFO = 1 << 1,
	LOCATION_VALUE = 1 << 2,
	LOCATION_HEADS = 1 << 3
};

enum {
	SETTINGS_SHARED_SETS = 1 << 0,
	SETTINGS_MEDIA_PROFILE = 1 << 1,
	SETTINGS_SERVICE_IDS = 1 << 2,
	SETTINGS_HEADS = 1 << 3
};

enum {
	IDENTITY_TYPE_MASK = 7,
	IDENTITY_BARRED = 1 << 3,
	IDENTITY_DETAILS = 1 << 4,
	IDENTITY_HEADS = 1 << 5
};

enum {
	DETAILS_WILDCARDED_PSI = 1 << 0,
	DETAILS_DISPLAY_NAME = 1 << 1,
	DETAILS_ALIAS_GROUP = 1 << 2,
	DETAILS_WILDCARDED_IMPU = 1 << 3,
	DETAILS_TRACE_INFO = 1 << 4,
	DETAILS_URI_PARAMETERS = 1 << 5,
	DETAILS_SERVICE_PRIORITY = 1 << 6,
	DETAILS_EXTENDED_PRIORITIES = 1 << 7,
	DETAILS_MAX_REGISTRATIONS = 1 << 8,
	DETAILS_HEADS = 1 << 9
};

enum {
	IFC_TRIGGER = 1 << 0,
	IFC_CNF = 1 << 1,
	IFC_HANDLING_SHIFT = 2, /* two bits: the value plus one */
	IFC_PART_SHIFT = 4,     /* likewise */
	IFC_CHOICE_MASK = 3,
	IFC_SERVICE_INFO = 1 << 6,
	IFC_INCLUDE_REQUEST = 1 << 7,
	IFC_INCLUDE_RESPONSE = 1 << 8,
	IFC_HEADS = 1 << 9
};

enum {
	SPT_KIND_MASK = 7,
	SPT_NEGATED = 1 << 3,
	SPT_CONTENT = 1 << 4,
	SPT_REGISTRATION_TYPES_SHIFT = 5, /* three bits */
	SPT_HEADS = 1 << 8
};

#endif
