#include "sample.h"

static cx_status keep_subscription(void *user, cx_arena *scratch,
				   const cx_subscription *subscription, uint32_t line,
				   cx_error *error)
{
	sample_file *file = user;

	ck_assert_uint_lt(file->count, MOST_SAMPLES);
	file->lines[file->count] = line;
	return cx_subscription_unpack(test_arena(), cx_subscription_pack(scratch, subscription),
				      &file->subscriptions[file->count++], error);
}

static cx_status keep_shared_set(void *user, cx_arena *scratch, const cx_shared_set *set,
				 uint32_t line, cx_error *error)
{
	sample_file *file = user;

	(void)line;
	ck_assert_uint_lt(file->shared_set_count, MOST_SAMPLES);
	return cx_shared_set_unpack(test_context(), test_arena(), cx_shared_set_pack(scratch, set),
				    &file->shared_sets[file->shared_set_count++], error);
}

static void keep_warning(void *user, uint32_t line, const char *message)
{
	((sample_file *)user)->warning = test_format("%u: %s", line, message);
}

sample_file sample_read(cx_context *context, cx_str text)
{
	sample_file file = {0};
	const cx_subscribers_reader reader = {.size = sizeof(reader),
					      .text = text,
					      .shared_set = keep_shared_set,
					      .subscription = keep_subscription,
					      .warn = keep_warning,
					      .user = &file};

	file.status = cx_subscribers_read(context, &reader, &file.error);
	return file;
}

cx_str sample_text(const char *id, const char *content)
{
	return cx_str_from_c(
		test_format("<Subscribers><Subscription id='%s'>\n%s</Subscription></Subscribers>",
			    id, content));
}

static sample_file read_valid(cx_str text)
{
	sample_file file = sample_read(test_context(), text);

	ck_assert_msg(file.status == CX_OK, "line %u: %s", file.error.line, file.error.message);
	return file;
}

const cx_subscription *sample(const char *id, const char *content)
{
	return read_valid(sample_text(id, content)).subscriptions[0];
}

const cx_shared_set *sample_shared_set(unsigned id, const char *ifcs)
{
	const char *text = test_format(
		"<Subscribers><SharedIFCSet id='%u'>%s</SharedIFCSet></Subscribers>", id, ifcs);

	return read_valid(cx_str_from_c(text)).shared_sets[0];
}
