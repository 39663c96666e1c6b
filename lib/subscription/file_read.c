/* The subscribers file as a stream of events: what may stand where. */
#include "base/context.h"
#include "profile/text.h"
#include "subscription/file.h"

static const cx_str schema_instance = CX_STR_STATIC("http://www.w3.org/2001/XMLSchema-instance");

static const char *current_name(const cx__file *file)
{
	return file->depth ? file->open[file->depth - 1].element->name : "";
}

static cx_status refuse_element(cx__file *file, const cx__xml_element *tag)
{
	if (tag->name_space.ptr)
		return CX__FILE_INVALID(file, "%.*s is in the namespace %.*s, but must be in none",
					CX_EXCERPT_ARGS(tag->name),
					CX_EXCERPT_ARGS(tag->name_space));
	if (!file->depth)
		return CX__FILE_INVALID(file,
					"a subscribers file starts with Subscribers, not %.*s",
					CX_EXCERPT_ARGS(tag->name));
	for (const cx__file_element *known = cx__file_elements; known->name; known++) {
		if (!cx__str_equal_nocase(tag->name, cx_str_from_c(known->name)))
			continue;
		if (strcmp(known->parent, current_name(file)) == 0)
			return CX__FILE_INVALID(file, "%.*s must be spelt %s",
						CX_STR_ARGS(tag->name), known->name);
		return CX__FILE_INVALID(file, "%s does not belong in %s", known->name,
					current_name(file));
	}
	return CX__FILE_INVALID(file, "unknown element %.*s in %s", CX_EXCERPT_ARGS(tag->name),
				current_name(file));
}

static const cx__file_element *find_element(const cx__file *file, const cx__xml_element *tag)
{
	for (const cx__file_element *known = cx__file_elements; known->name; known++)
		if (cx_str_equal(tag->name, cx_str_from_c(known->name)) && !tag->name_space.ptr &&
		    strcmp(known->parent, current_name(file)) == 0)
			return known;
	return NULL;
}

static bool is_listed(cx_str word, const char *words)
{
	for (cx_str rest = cx_str_from_c(words); rest.ptr;)
		if (cx_str_equal(cx__str_cut(&rest, ' '), word))
			return true;
	return false;
}

static cx_status check_attributes(cx__file *file, const cx__file_element *element)
{
	for (size_t i = 0; i < file->tag->attribute_count; i++) {
		const cx__xml_attribute *attribute = &file->tag->attributes[i];

		if (attribute->name_space.ptr
			    ? !cx_str_equal(attribute->name_space, schema_instance)
			    : !is_listed(attribute->name, element->attributes))
			return CX__FILE_INVALID(
				file, "unknown attribute %.*s on %s, which takes %s",
				CX_EXCERPT_ARGS(attribute->name), element->name,
				*element->attributes ? element->attributes : "none");
	}
	return CX_OK;
}

/* Runs `start` or `end`, and reports at once whatever the builder refused. */
static cx_status run(cx__file *file, cx_status (*handler)(cx__file *))
{
	const cx_subscription_builder *builder;

	if (file->item.builder)
		file->item.builder->line = file->line;
	if (handler)
		CX_TRY(handler(file));
	builder = file->item.builder;
	if (!builder || builder->status == CX_OK)
		return CX_OK;
	file->error = builder->error;
	file->error.line = file->line;
	return builder->status;
}

static cx_status start_in_profile(cx__file *file, const cx__xml_element *tag)
{
	cx__file_item *item = &file->item;

	if (cx_str_equal(tag->name, CX_STR("Identity"))) {
		item->identity_lines = cx__array_grow(file->scratch, item->identity_lines,
						      item->identity_line_count, sizeof(uint32_t));
		if (!item->identity_lines)
			return cx__no_memory(&file->error);
		item->identity_lines[item->identity_line_count++] = tag->line;
	}
	return cx__profile_reader_start(item->profile, tag);
}

static cx_status start_profile(cx__file *file, const cx__xml_element *tag)
{
	cx__file_item *item = &file->item;

	item->identity_lines = NULL;
	item->identity_line_count = 0;
	item->profile =
		cx__profile_reader_new(file->context, file->scratch, CX_READ_CAREFUL, &file->error);
	return item->profile ? start_in_profile(file, tag) : cx__no_memory(&file->error);
}

static cx_status start(cx__file *file, const cx__xml_element *tag)
{
	const cx__file_element *element;

	if (file->item.profile)
		return start_in_profile(file, tag);
	file->tag = tag;
	file->line = tag->line;
	element = find_element(file, tag);
	if (!element)
		return refuse_element(file, tag);
	file->open[file->depth].element = element;
	file->open[file->depth++].line = tag->line;
	if (element->content == CX__HOLDS_ANNEX_E)
		return start_profile(file, tag);
	file->item.text = (cx__buffer){.arena = file->scratch};
	CX_TRY(check_attributes(file, element));
	return run(file, element->start);
}

/* The text is not quoted: it may be a key that has strayed from its attribute. */
static cx_status refuse_text(cx__file *file, cx_str text, uint32_t last_line)
{
	cx_str stray = cx__str_trim(text);

	if (!stray.len)
		return CX_OK;
	file->line = last_line;
	for (const char *c = stray.ptr; c < text.ptr + text.len && file->line > 1; c++)
		file->line -= *c == '\n';
	return CX__FILE_INVALID(file, "%s takes no text", current_name(file));
}

static cx_status add_text(cx__file *file, cx_str text, uint32_t line)
{
	size_t most = file->context->limits.profile_bytes;

	if (file->item.profile)
		return cx__profile_reader_text(file->item.profile, text, line);
	if (!file->depth || file->open[file->depth - 1].element->content != CX__HOLDS_TEXT)
		return refuse_text(file, text, line);
	if (file->item.text.len + text.len > most)
		return cx_error_set(&file->error, CX_ERR_LIMIT, line,
				    "%s is longer than %zu bytes (limit profile_bytes)",
				    current_name(file), most);
	cx__buffer_add(&file->item.text, text);
	return CX_OK;
}

static void pass_on_warnings(const cx__file *file, uint32_t line)
{
	cx_warning_list warnings = cx__profile_reader_warnings(file->item.profile);
	cx_error rest;

	for (size_t i = 0; file->host.warn && i < warnings.count; i++)
		file->host.warn(file->host.user, warnings.items[i].line, warnings.items[i].message);
	if (file->host.warn && warnings.dropped) {
		cx_error_set(&rest, CX_OK, line, "%zu more warnings about this %s",
			     warnings.dropped, current_name(file));
		file->host.warn(file->host.user, line, rest.message);
	}
}

static cx_status end(cx__file *file, uint32_t line)
{
	cx_status status;

	if (file->item.profile) {
		CX_TRY(cx__profile_reader_end(file->item.profile, line));
		if (!cx__profile_reader_done(file->item.profile))
			return CX_OK;
		pass_on_warnings(file, line);
	}
	file->line = file->open[--file->depth].line;
	status = run(file, file->open[file->depth].element->end);
	file->item.profile = NULL;
	return status;
}

static cx_status note(cx__file *file, cx_status status)
{
	file->stopped = status != CX_OK;
	return status;
}

static cx_status on_start(void *file, const cx__xml_element *tag)
{
	return note(file, start(file, tag));
}

static cx_status on_text(void *file, cx_str text, uint32_t line)
{
	return note(file, add_text(file, text, line));
}

static cx_status on_end(void *file, uint32_t line)
{
	return note(file, end(file, line));
}

static ptrdiff_t on_read(void *user, void *buffer, size_t room)
{
	cx__file *file = user;
	size_t got = 0;

	cx_error_set(&file->read_error, CX_ERR_FAILED, 0, "the file could not be read");
	file->read_status =
		file->host.read(file->host.read_user, buffer, room, &got, &file->read_error);
	if (file->read_status == CX_OK && got > room)
		file->read_status = cx__misuse(&file->read_error,
					       "`read` gave more bytes than there was room for");
	return file->read_status == CX_OK ? (ptrdiff_t)got : -1;
}

/* libxml2 quotes what it stumbles over, and among credentials that may be part of a secret. */
static void hide_parser_words(cx__file *file)
{
	static const char prefix[] = "not well-formed XML: ";

	if (file->depth < 3 || strcmp(file->open[2].element->name, "PrivateIdentity") != 0 ||
	    strstr(file->error.message, "encoding") || !strstr(file->error.message, prefix))
		return;
	cx_error_set(&file->error, CX_ERR_INVALID, file->error.line,
		     "%sin a PrivateIdentity; close each tag, put each value in quotes, and in a "
		     "value write & as &amp;, < as &lt; and \" as &quot;",
		     prefix);
}

static cx_status parse(cx__file *file)
{
	const cx__xml_handler handler = {on_start, on_text, on_end, file};
	cx_status status =
		file->host.read
			? cx__xml_pull(file->context, on_read, file, &handler, &file->error)
			: cx__xml_parse(file->context, file->host.text, &handler, &file->error);

	if (file->read_status != CX_OK) {
		file->error = file->read_error;
		return file->read_status;
	}
	if (status == CX_ERR_INVALID && !file->stopped)
		hide_parser_words(file);
	return status;
}

cx_status cx_subscribers_read(cx_context *context, const cx_subscribers_reader *reader,
			      cx_error *error)
{
	cx__file file = {.context = context};
	cx_status status;

	if (!context || !reader || !cx__accept_sized(&file.host, sizeof(file.host), reader))
		return cx__misuse(error, "cx_subscribers_read: a NULL argument or a wrong size");
	file.scratch = cx_arena_new(&context->allocator, 0);
	if (!file.scratch)
		return cx__no_memory(error);
	status = parse(&file);
	cx_arena_free(file.scratch);
	cx__seen_ids_free(context, &file.subscription_ids);
	cx__seen_ids_free(context, &file.shared_set_ids);
	file.error.status = status;
	if (error && status != CX_OK)
		*error = file.error;
	return status;
}
