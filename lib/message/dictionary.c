#include "message/dictionary.h"

#include "base/util.h"

static const char *const assignment_types[] = {
	"NO_ASSIGNMENT",
	"REGISTRATION",
	"RE_REGISTRATION",
	"UNREGISTERED_USER",
	"TIMEOUT_DEREGISTRATION",
	"USER_DEREGISTRATION",
	"TIMEOUT_DEREGISTRATION_STORE_SERVER_NAME",
	"USER_DEREGISTRATION_STORE_SERVER_NAME",
	"ADMINISTRATIVE_DEREGISTRATION",
	"AUTHENTICATION_FAILURE",
	"AUTHENTICATION_TIMEOUT",
	"DEREGISTRATION_TOO_MUCH_DATA",
	"AAA_USER_DATA_REQUEST",
	"PGW_UPDATE",
	"RESTORATION",
};
static const char *const reason_codes[] = {"PERMANENT_TERMINATION", "NEW_SERVER_ASSIGNED",
					   "SERVER_CHANGE", "REMOVE_S-CSCF",
					   "USER_REAUTHENTICATION"};
static const char *const authorization_types[] = {"REGISTRATION", "DE_REGISTRATION",
						  "REGISTRATION_AND_CAPABILITIES"};
static const char *const availabilities[] = {"USER_DATA_NOT_AVAILABLE",
					     "USER_DATA_ALREADY_AVAILABLE"};
static const char *const originating[] = {"ORIGINATING"};
static const char *const loose_routes[] = {"LOOSE_ROUTE_NOT_REQUIRED", "LOOSE_ROUTE_REQUIRED"};
static const char *const multiplicities[] = {"NOT_MULTIPLE_REGISTRATION", "MULTIPLE_REGISTRATION"};
static const char *const priorities[] = {"PRIORITY-0", "PRIORITY-1", "PRIORITY-2", "PRIORITY-3",
					 "PRIORITY-4"};
/* The spelling is that of 6.3.58. */
static const char *const privileges[] = {"NOT_PRIVILEDGED_SENDER", "PRIVILEDGED_SENDER"};

#define IETF         0
#define TGPP         CX_VENDOR_3GPP
#define ETSI         13019
#define M            .mandatory = true,
#define BINARY       .binary = true,
#define NAMES(names) .value_names = (names), .value_count = CX_COUNT(names),
#define ENTRY(id, text, number, owner, format, more)                                               \
	{.name = (text), .code = (number), .vendor = (owner), .type = CX_AVP_##format, more},

const cx_avp cx__avps[CX__AVP_COUNT] = {CX__AVPS(ENTRY)};

const cx_avp *cx_avp_at(size_t index)
{
	return index < CX__AVP_COUNT ? &cx__avps[index] : NULL;
}

const cx_avp *cx_avp_by_name(cx_str name)
{
	for (size_t i = 0; i < CX__AVP_COUNT; i++)
		if (cx_str_equal(name, cx_str_from_c(cx__avps[i].name)))
			return &cx__avps[i];
	return NULL;
}

/* The dictionary is in the order of the codes, no two of which are equal. */
const cx_avp *cx_avp_by_code(uint32_t code, uint32_t vendor)
{
	size_t low = 0, high = CX__AVP_COUNT - 1;

	while (low < high) {
		size_t middle = low + (high - low) / 2;

		if (cx__avps[middle].code < code)
			low = middle + 1;
		else
			high = middle;
	}
	return cx__avps[low].code == code && cx__avps[low].vendor == vendor ? &cx__avps[low] : NULL;
}
