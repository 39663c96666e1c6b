/* Every field of every message, through bytes and back, whatever else is in the dictionary. */
#include "wire.h"

TEST_FIXTURE(wire_start, wire_teardown)

static cx_value sample(const cx_field *field, unsigned serial)
{
	static const cx_features features = {CX_FEATURE_ALIAS | CX_FEATURE_BWPSI, true, false};
	static const cx_failed_avp failed = {614, 10415, .number = 99};

	if (field->kind == CX_FIELD_STRING)
		return (cx_value){.bytes = cx_str_from_c(test_format("v%07u", serial))};
	if (field->kind == CX_FIELD_NUMBER)
		return (cx_value){.number = serial};
	return (cx_value){.group = field->kind == CX_FIELD_FEATURES ? (const void *)&features
								    : &failed};
}

/* An answer has only one result, so Experimental-Result stays out. */
static void fill(const cx_field *group, void *owner, unsigned *serial)
{
	const cx_field *field;
	void *inner;

	for (size_t i = 0; (field = cx_field_member(group, i)); i++)
		for (int n = 0; n <= field->repeated && field->avp->code != 297; n++) {
			if (field->kind != CX_FIELD_GROUP) {
				assert_ok(cx_field_add(test_arena(), field, owner,
						       sample(field, ++*serial)));
				continue;
			}
			assert_ok(cx_field_add_group(test_arena(), field, owner, &inner));
			fill(field, inner, serial);
		}
}

static void assert_same(const cx_field *group, const void *sent, const void *received)
{
	const cx_field *field;

	for (size_t i = 0; (field = cx_field_member(group, i)); i++) {
		ck_assert_msg(cx_field_count(field, sent) == cx_field_count(field, received),
			      "the count of %s", field->avp->name);
		for (size_t n = 0; n < cx_field_count(field, sent); n++) {
			cx_value a = cx_field_get(field, sent, n),
				 b = cx_field_get(field, received, n);

			ck_assert_msg(cx_str_equal(a.bytes, b.bytes) && a.number == b.number, "%s",
				      field->avp->name);
			if (field->kind == CX_FIELD_FAILED_AVP)
				ck_assert_int_eq(((const cx_failed_avp *)b.group)->number, 99);
			if (field->kind == CX_FIELD_FEATURES)
				ck_assert(((const cx_features *)b.group)->mandatory);
			assert_same(field, a.group, b.group);
		}
	}
}

static void round_trip(cx_command command)
{
	void *sent = cx_message_new(test_arena(), command);
	struct msg **msg = keep(NULL);
	cx_fd_decoded received;
	unsigned serial = 0;

	fill(cx_message_field(command), sent, &serial);
	if (command % 2) {
		*msg = message(cx_command_code(command), REQUEST, envelope());
		assert_ok(cx_fd_encode_answer(test_arena(), sent, msg, NULL));
	} else {
		assert_ok(cx_fd_encode_request(test_arena(), command, sent, msg, NULL));
	}
	assert_ok(cx_fd_decode(test_arena(), *keep(parse(bytes_of(*msg))), &received, NULL));
	ck_assert_int_eq(received.command, command);
	assert_same(cx_message_field(command), sent, received.message);
}

static void predefine(uint32_t code, const char *name, enum dict_avp_basetype type)
{
	struct dict_avp_data data = {code, 0, (char *)name, V | M, 0, type};

	ck_assert_int_eq(fd_dict_new(fd_g_config->cnf_dict, DICT_AVP, &data, NULL, NULL), 0);
}

TEST_LOOP(a_full_message_survives, 12)
{
	assert_ok(cx_fd_register(NULL));
	round_trip((cx_command)_i);
}

TEST(the_type_that_dict_nasreq_gives_is_understood)
{
	predefine(96, "Framed-Interface-Id", AVP_TYPE_UNSIGNED64);
	assert_ok(cx_fd_register(NULL));
	assert_ok(cx_fd_register(NULL));
	round_trip(CX_MAA);
}

TEST(a_clashing_type_is_refused)
{
	cx_error error;

	predefine(121, "Digest-HA1", AVP_TYPE_FLOAT32);
	ck_assert_int_eq(cx_fd_register(&error), CX_ERR_CONFLICT);
	assert_contains(cx_str_from_c(error.message), "Digest-HA1");
}

TEST(the_dictionary_comes_first)
{
	const cx_uar uar = CX_UAR_INIT;
	cx_fd_decoded decoded;
	struct msg *msg;

	ck_assert_int_eq(cx_fd_encode_request(test_arena(), CX_UAR, &uar, &msg, NULL),
			 CX_ERR_MISUSE);
	ck_assert_int_eq(cx_fd_decode(test_arena(), *keep(message(300, REQUEST, envelope())),
				      &decoded, NULL),
			 CX_ERR_MISUSE);
}

/* The first pass shows that freeDiameter does log the key when left alone. */
TEST_LOOP(keys_stay_out_of_the_log, 2)
{
	const cx_str item = avp(612, V | M, avp(635, V, text(121, M, "5ec2e7")));
	struct msg *msg = *keep(message(303, ANSWER, JOIN(item, text(9999, M, "?")))), *unused;

	assert_ok(cx_fd_register(NULL));
	if (_i)
		assert_ok(cx_fd_hide_messages(NULL));
	ck_assert_int_eq(fd_msg_parse_or_error(&msg, &unused), EBADMSG);
	assert_contains(wire_log(), _i ? "MAA -: refused: DIAMETER_AVP_UNSUPPORTED" : "5ec2e7");
	ck_assert_int_eq(!strstr(wire_log().ptr, "5ec2e7"), _i);
}
