/* A subscribers file, whose subscriptions are then exported, stored and used. */
#include <cx/store/subscription.h>

#include "base/buffer.h"
#include "fuzz/use.h"

/* What a reading gave. */
typedef struct contents {
	cx__buffer exported;
	const cx_subscription *last;
	cx_str unread; /* when it is read in pieces */
	bool exports;  /* false if something cannot be written */
} contents;

static cx_status take_piece(void *user, void *buffer, size_t room, size_t *got, cx_error *failure)
{
	cx_str *unread = user;
	size_t piece = 1 + unread->len % 97;

	(void)failure;
	*got = piece < room ? piece : room;
	if (*got > unread->len)
		*got = unread->len;
	memcpy(buffer, unread->ptr, *got);
	*unread = cx__str_after(*unread, *got);
	return CX_OK;
}

static cx_status take_set(void *user, cx_arena *scratch, const cx_shared_set *set, uint32_t line,
			  cx_error *failure)
{
	cx_str xml;

	(void)failure;
	REQUIRE(line);
	REQUIRE_OK(cx_shared_set_unpack(context, scratch, cx_shared_set_pack(scratch, set), &set,
					&error));
	REQUIRE_OK(cx_shared_set_write(context, scratch, set, &xml, &error));
	REQUIRE_OK(cx_store_put_shared_set(store, scratch, set, &error));
	cx__buffer_add(&((contents *)user)->exported, xml);
	return CX_OK;
}

static cx_status take_subscription(void *user, cx_arena *scratch, const cx_subscription *read,
				   uint32_t line, cx_error *failure)
{
	contents *file = user;
	cx_str xml;

	(void)failure;
	REQUIRE(line);
	REQUIRE_OK(cx_subscription_unpack(arena, isolated(cx_subscription_pack(scratch, read)),
					  &file->last, &error));
	if (accepted(cx_subscription_write(context, scratch, file->last, NULL, true, &xml, &error)))
		cx__buffer_add(&file->exported, xml);
	else
		file->exports = false;
	return CX_OK;
}

static void check_warning(void *user, uint32_t line, const char *message)
{
	(void)user;
	REQUIRE(line && printable(cx_str_from_c(message)));
}

/* The file as it would be exported; absent if it is refused. */
static cx_str read_file(cx_str text, bool in_pieces, contents *file)
{
	const cx_subscribers_reader reader = {sizeof(reader),
					      in_pieces ? CX_STR_ABSENT : text,
					      in_pieces ? take_piece : NULL,
					      &file->unread,
					      take_set,
					      take_subscription,
					      check_warning,
					      file};

	*file = (contents){{.arena = arena}, .unread = text, .exports = true};
	cx__buffer_add(&file->exported, CX_STR(CX_SUBSCRIBERS_HEAD));
	if (!accepted(cx_subscribers_read(context, &reader, &error)))
		return CX_STR_ABSENT;
	cx__buffer_add(&file->exported, CX_STR(CX_SUBSCRIBERS_TAIL));
	return cx__buffer_finish(&file->exported);
}

void fuzz(cx_str input)
{
	contents file, again;
	cx_str exported;

	open_hss((cx_rules)(CX_RULES_CLASSIC + input.len % 3));
	exported = read_file(input, input.len % 2, &file);
	if (exported.ptr && file.exports)
		REQUIRE(cx_str_equal(exported, read_file(exported, !(input.len % 2), &again)));
	if (exported.ptr && file.last) {
		REQUIRE(put_subscription(file.last, NULL));
		use_subscription(file.last, (unsigned)(input.len / 6));
	}
	close_hss();
}
