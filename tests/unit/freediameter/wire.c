#include "wire.h"

#include "base/buffer.h"
#include "base/scan.h"

static struct msg *kept[64];
static size_t kept_count;
static char logged[1 << 16];

static void record(int level, const char *format, va_list arguments)
{
	size_t used = strlen(logged);

	(void)level;
	vsnprintf(logged + used, sizeof(logged) - used, format, arguments);
}

void wire_start(void)
{
	static bool started;

	if (!started) {
		started = true;
		ck_assert_int_eq(fd_log_handler_register(record), 0);
		ck_assert_int_eq(fd_core_initialize(), 0);
		fd_g_config->cnf_diamid = strdup("hss.test");
		fd_g_config->cnf_diamrlm = strdup("test");
	}
	logged[0] = '\0';
}

void wire_setup(void)
{
	wire_start();
	assert_ok(cx_fd_register(NULL));
}

void wire_teardown(void)
{
	while (kept_count)
		fd_msg_free(kept[--kept_count]);
}

cx_str wire_log(void)
{
	return cx_str_from_c(logged);
}

static cx_str word(uint32_t value)
{
	value = htonl(value);
	return cx_arena_copy(test_arena(), cx_str_from(&value, sizeof(value)));
}

cx_str join_all(const cx_str *parts, size_t count)
{
	cx__buffer all = {.arena = test_arena()};

	for (size_t i = 0; i < count; i++)
		cx__buffer_add(&all, parts[i]);
	return cx__buffer_finish(&all);
}

/* RFC 6733 4.1 */
cx_str avp(uint32_t code, uint8_t flags, cx_str value)
{
	cx_str vendor = flags & V ? word(10415) : CX_STR("");

	return JOIN(word(code), word((uint32_t)flags << 24 | (8 + vendor.len + value.len)), vendor,
		    value, cx_str_from("\0\0\0", -value.len & 3));
}

cx_str text(uint32_t code, uint8_t flags, const char *value)
{
	return avp(code, flags, cx_str_from_c(value));
}

cx_str number(uint32_t code, uint8_t flags, uint32_t value)
{
	return avp(code, flags, word(value));
}

cx_str application(void)
{
	return avp(260, M, JOIN(number(266, M, 10415), number(258, M, 16777216)));
}

cx_str envelope(void)
{
	return JOIN(text(263, M, "s1.test;1"), application(), number(277, M, 1),
		    text(264, M, "s1.test"), text(296, M, "test"), text(283, M, "test"));
}

struct msg **keep(struct msg *msg)
{
	ck_assert_uint_lt(kept_count, CX_COUNT(kept));
	kept[kept_count] = msg;
	return &kept[kept_count++];
}

struct msg *parse(cx_str bytes)
{
	uint8_t *buffer = malloc(bytes.len);
	struct msg *msg;

	ck_assert_ptr_nonnull(buffer);
	memcpy(buffer, bytes.ptr, bytes.len);
	ck_assert_int_eq(fd_msg_parse_buffer(&buffer, bytes.len, &msg), 0);
	return msg;
}

/* RFC 6733 3 */
struct msg *message(uint32_t code, uint8_t flags, cx_str avps)
{
	return parse(JOIN(word(1 << 24 | (20 + avps.len)), word((uint32_t)flags << 24 | code),
			  word(16777216), word(7), word(8), avps));
}

cx_str bytes_of(struct msg *msg)
{
	uint8_t *buffer;
	size_t size;
	cx_str copy;

	ck_assert_int_eq(fd_msg_bufferize(msg, &buffer, &size), 0);
	copy = cx_arena_copy(test_arena(), cx_str_from(buffer, size));
	free(buffer);
	return copy;
}

cx_str body_of(struct msg *msg)
{
	return cx__str_after(bytes_of(msg), 20);
}
