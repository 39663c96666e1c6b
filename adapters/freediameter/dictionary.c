/* freeDiameter's dictionary, filled from that of <cx/field.h>. */
#include "internal.h"

#define ETSI 13019

const cx_avp cx__fd_session_id = {"Session-Id", 263, .type = CX_AVP_UTF8_STRING, .mandatory = true};
const cx_avp cx__fd_application = {"Vendor-Specific-Application-Id", 260, .type = CX_AVP_GROUPED,
				   .mandatory = true};
const cx_avp cx__fd_session_state = {"Auth-Session-State", 277, .type = CX_AVP_ENUMERATED,
				     .mandatory = true};

static const struct {
	enum dict_avp_basetype base;
	const char *derived; /* the type's name in the base dictionary */
} formats[] = {
	[CX_AVP_OCTET_STRING] = {AVP_TYPE_OCTETSTRING, NULL},
	[CX_AVP_UTF8_STRING] = {AVP_TYPE_OCTETSTRING, "UTF8String"},
	[CX_AVP_DIAMETER_IDENTITY] = {AVP_TYPE_OCTETSTRING, "DiameterIdentity"},
	[CX_AVP_DIAMETER_URI] = {AVP_TYPE_OCTETSTRING, "DiameterURI"},
	[CX_AVP_ADDRESS] = {AVP_TYPE_OCTETSTRING, "Address"},
	[CX_AVP_UNSIGNED32] = {AVP_TYPE_UNSIGNED32, NULL},
	[CX_AVP_ENUMERATED] = {AVP_TYPE_INTEGER32, NULL},
	[CX_AVP_TIME] = {AVP_TYPE_OCTETSTRING, "Time"},
	[CX_AVP_GROUPED] = {AVP_TYPE_GROUPED, NULL},
};

cx_status cx__fd_status(int code, const char *what, cx_error *error)
{
	if (code == 0)
		return CX_OK;
	if (code == ENOMEM)
		return cx__no_memory(error);
	cx_error_set(error, CX_ERR_FAILED, 0, "freeDiameter refuses %s (errno %d)", what, code);
	return CX_ERR_FAILED;
}

static struct dict_object *find(enum dict_object_type type, int criterion, const void *key)
{
	struct dict_object *found = NULL;

	if (fd_g_config)
		fd_dict_search(fd_g_config->cnf_dict, type, criterion, key, &found, 0);
	return found;
}

struct dict_object *cx__fd_model(uint32_t code, uint32_t vendor, enum dict_avp_basetype *type)
{
	const struct dict_avp_request_ex key = {.avp_vendor.vendor_id = vendor,
						.avp_data.avp_code = code};
	struct dict_object *model =
		vendor ? find(DICT_AVP, AVP_BY_STRUCT, &key) : find(DICT_AVP, AVP_BY_CODE, &code);
	struct dict_avp_data data;

	if (!model || fd_dict_getval(model, &data) != 0)
		return NULL;
	*type = data.avp_basetype;
	return model;
}

struct dict_object *cx__fd_command_model(cx_command command)
{
	command_code_t code = cx_command_code(command);

	return find(DICT_COMMAND, cx__fd_is_request(command) ? CMD_BY_CODE_R : CMD_BY_CODE_A,
		    &code);
}

bool cx__fd_command_of(struct msg *msg, cx_command *command)
{
	struct msg_hdr *header;

	if (fd_msg_hdr(msg, &header) != 0 || header->msg_appl != CX_APPLICATION_ID ||
	    header->msg_code < cx_command_code(CX_UAR) ||
	    header->msg_code > cx_command_code(CX_PPA))
		return false;
	*command = (cx_command)((header->msg_code - cx_command_code(CX_UAR)) * 2 +
				!(header->msg_flags & CMD_FLAG_REQUEST));
	return true;
}

static int define(enum dict_object_type type, void *data, struct dict_object *parent,
		  struct dict_object **object)
{
	return fd_dict_new(fd_g_config->cnf_dict, type, data, parent, object);
}

static int define_vendor(vendor_id_t id, const char *name, struct dict_object **vendor)
{
	*vendor = find(DICT_VENDOR, VENDOR_BY_ID, &id);
	if (*vendor)
		return 0;
	return define(DICT_VENDOR, &(struct dict_vendor_data){id, (char *)name}, NULL, vendor);
}

static int define_commands(struct dict_object *application)
{
	int code = 0;

	for (cx_command command = CX_UAR; command <= CX_PPA && !code; command++) {
		char name[16];
		struct dict_cmd_data data = {cx_command_code(command), name,
					     CMD_FLAG_REQUEST | CMD_FLAG_PROXIABLE,
					     CMD_FLAG_PROXIABLE};

		/* The full names are taken where the dictionary of RFC 4740 is loaded. */
		snprintf(name, sizeof(name), "Cx-%s", cx_command_name(command));
		if (cx__fd_is_request(command))
			data.cmd_flag_val |= CMD_FLAG_REQUEST;
		if (!cx__fd_command_model(command))
			code = define(DICT_COMMAND, &data, application, NULL);
	}
	return code;
}

static int define_application(void)
{
	struct dict_application_data data = {CX_APPLICATION_ID, (char *)"3GPP Cx"};
	struct dict_object *application =
		find(DICT_APPLICATION, APPLICATION_BY_ID, &data.application_id);
	struct dict_object *vendor;
	int code = define_vendor(ETSI, "ETSI", &vendor);

	if (!code)
		code = define_vendor(CX_VENDOR_3GPP, "3GPP", &vendor);
	if (!code && !application)
		code = define(DICT_APPLICATION, &data, vendor, &application);
	if (!code)
		code = define_commands(application);
	return code ? code : fd_disp_app_support(application, vendor, 1, 0);
}

static int define_enumeration(const cx_avp *avp, struct dict_object **type)
{
	char name[96];
	struct dict_type_data data = {.type_base = AVP_TYPE_INTEGER32, .type_name = name};
	int code;

	snprintf(name, sizeof(name), "Enumerated(Cx/%s)", avp->name);
	code = define(DICT_TYPE, &data, NULL, type);
	for (size_t i = 0; i < avp->value_count && !code; i++) {
		struct dict_enumval_data value = {(char *)avp->value_names[i], {.i32 = (int32_t)i}};

		code = define(DICT_ENUMVAL, &value, *type, NULL);
	}
	return code;
}

static int define_avp(const cx_avp *avp)
{
	struct dict_avp_data data = {.avp_code = avp->code,
				     .avp_vendor = avp->vendor,
				     .avp_name = (char *)avp->name,
				     .avp_flag_mask = AVP_FLAG_VENDOR,
				     .avp_flag_val = cx__fd_flags(avp),
				     .avp_basetype = formats[avp->type].base};
	struct dict_object *type = NULL;
	int code = avp->value_count ? define_enumeration(avp, &type) : 0;

	if (formats[avp->type].derived)
		type = find(DICT_TYPE, TYPE_BY_NAME, formats[avp->type].derived);
	return code ? code : define(DICT_AVP, &data, type, NULL);
}

/* Whether the codec can work with the type that another dictionary gave an AVP. */
static bool is_usable(const cx_avp *avp, enum dict_avp_basetype type)
{
	if (avp->type == CX_AVP_UNSIGNED32 || avp->type == CX_AVP_ENUMERATED)
		return type == AVP_TYPE_UNSIGNED32 || type == AVP_TYPE_INTEGER32;
	/* dict_nasreq holds the eight octets of Framed-Interface-Id as an Unsigned64. */
	return type == formats[avp->type].base ||
	       (avp->type == CX_AVP_OCTET_STRING && type == AVP_TYPE_UNSIGNED64);
}

cx_status cx_fd_register(cx_error *error)
{
	const cx_avp *avp;

	if (!fd_g_config)
		return cx__misuse(error, "freeDiameter is not initialised");
	CX_TRY(cx__fd_status(define_application(), "the Cx application", error));
	for (size_t i = 0; (avp = cx_avp_at(i)); i++) {
		enum dict_avp_basetype type;

		if (!cx__fd_model(avp->code, avp->vendor, &type))
			CX_TRY(cx__fd_status(define_avp(avp), avp->name, error));
		else if (!is_usable(avp, type))
			return cx_error_set(error, CX_ERR_CONFLICT, 0,
					    "the dictionary already has %s with another type",
					    avp->name);
	}
	return CX_OK;
}
