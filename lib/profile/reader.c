/* From the events of one element to the model: what may stand where, and what is forgiven. */
#include <stdarg.h>
#include <stdio.h>

#include <cx/identity.h>

#include "base/context.h"
#include "profile/reading.h"
#include "profile/text.h"

enum {
	MOST_WARNINGS = 100,
	MOST_REGISTRATION_TYPES = 2
};

static const cx_str schema_instance = CX_STR_STATIC("http://www.w3.org/2001/XMLSchema-instance");

static cx_status keep_warning(cx__profile_reader *reader, const char *message)
{
	cx_warning_list *warnings = &reader->warnings;
	cx_arena *arena = reader->draft.arena;
	cx_warning *items = cx__array_grow(arena, warnings->items, warnings->count, sizeof(*items));
	cx_str copy = cx_arena_copy(arena, cx_str_from_c(message));

	if (!items || !copy.ptr)
		return cx__no_memory(reader->draft.error);
	items[warnings->count++] = (cx_warning){reader->draft.line, copy.ptr};
	warnings->items = items;
	return CX_OK;
}

cx_status cx__reader_object(cx__profile_reader *reader, cx__gravity gravity, const char *format,
			    ...)
{
	bool refused = (int)reader->strictness >= (int)gravity;
	char text[CX_ERROR_MESSAGE_SIZE];
	cx_error warning;
	va_list arguments;

	if (!refused && reader->warnings.count == MOST_WARNINGS) {
		reader->warnings.dropped++;
		return CX_OK;
	}
	va_start(arguments, format);
	(void)vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	cx_error_set(refused ? reader->draft.error : &warning, CX_ERR_INVALID, reader->draft.line,
		     "%s", text);
	return refused ? CX_ERR_INVALID : keep_warning(reader, warning.message);
}

cx__profile_reader *cx__profile_reader_new(cx_context *context, cx_arena *arena,
					   cx_strictness strictness, cx_error *error)
{
	cx__profile_reader *reader = CX_NEW(arena, cx__profile_reader);

	if (!reader)
		return NULL;
	reader->draft.context = context;
	reader->draft.arena = arena;
	reader->draft.error = error;
	reader->strictness = strictness;
	reader->text.arena = arena;
	return reader;
}

static cx__frame *top(cx__profile_reader *reader)
{
	return &reader->frames[reader->depth - 1];
}

static bool has_children(cx__element element)
{
	return cx__elements[element].content == CONTENT_ELEMENTS;
}

cx_status cx__profile_too_long(const cx_context *context, uint32_t line, cx_error *error)
{
	return cx_error_set(error, CX_ERR_LIMIT, line,
			    "the profile is longer than %zu bytes (limit profile_bytes)",
			    context->limits.profile_bytes);
}

/* Bounds an element inside a document that has no bound of its own. */
static cx_status count_bytes(cx__profile_reader *reader, size_t bytes)
{
	const cx__draft *draft = &reader->draft;

	reader->bytes += bytes;
	if (reader->bytes <= draft->context->limits.profile_bytes)
		return CX_OK;
	return cx__profile_too_long(draft->context, draft->line, draft->error);
}

/* Annex E has no attributes. One in a namespace is a vendor's, or says where the schema is. */
static cx_status check_attributes(cx__profile_reader *reader, const cx__xml_element *tag)
{
	for (size_t i = 0; i < tag->attribute_count; i++) {
		const cx__xml_attribute *attribute = &tag->attributes[i];
		/* The example in Annex C has this one, against its own schema. */
		bool harmless =
			attribute->name_space.ptr || cx_str_equal(attribute->name, CX_STR("index"));

		if (!cx_str_equal(attribute->name_space, schema_instance))
			CX_TRY(cx__reader_object(reader, harmless ? GRAVITY_UNTIDY : GRAVITY_LOSSY,
						 "unknown attribute %.*s on %.*s",
						 CX_EXCERPT_ARGS(attribute->name),
						 CX_EXCERPT_ARGS(tag->name)));
	}
	return CX_OK;
}

static cx_status push(cx__profile_reader *reader, cx__element element)
{
	reader->frames[reader->depth++] =
		(cx__frame){.element = element, .line = reader->draft.line};
	reader->text.len = 0;
	return has_children(element) ? cx__draft_open(&reader->draft, element) : CX_OK;
}

static cx__element find_anywhere(cx_str name)
{
	return cx__element_find_nocase(E_SUBSCRIPTION, E_COUNT - 1, name);
}

static cx_status start_root(cx__profile_reader *reader, const cx__xml_element *tag)
{
	cx__element root = cx__element_find(E_SUBSCRIPTION, E_IFC, tag->name);

	if (root != E_SUBSCRIPTION && root != E_SERVICE_PROFILE && root != E_IFC)
		return cx__reader_object(reader, GRAVITY_FATAL, "%.*s is not a part of a profile",
					 CX_EXCERPT_ARGS(tag->name));
	if (tag->name_space.ptr) {
		CX_TRY(cx__reader_object(reader, GRAVITY_UNTIDY,
					 "%s is in the namespace %.*s, but should be in none",
					 cx__element_name(root), CX_EXCERPT_ARGS(tag->name_space)));
		reader->name_space = cx_arena_copy(reader->draft.arena, tag->name_space);
		if (!reader->name_space.ptr)
			return cx__no_memory(reader->draft.error);
	}
	reader->root = root;
	if (root == E_IFC)
		CX_TRY(cx__draft_open(&reader->draft, E_SERVICE_PROFILE));
	CX_TRY(check_attributes(reader, tag));
	return push(reader, root);
}

static bool is_vendors(const cx__profile_reader *reader, const cx__xml_element *tag)
{
	return tag->name_space.ptr && !cx_str_equal(tag->name_space, reader->name_space);
}

static bool is_vital(cx_str name)
{
	return cx__elements[find_anywhere(name)].flags & ELEMENT_VITAL;
}

/* What is passed over must not take barring, an identity or a trigger with it. */
static cx_status start_skipped(cx__profile_reader *reader, const cx__xml_element *tag)
{
	reader->skipping++;
	if (is_vendors(reader, tag) || !is_vital(tag->name))
		return CX_OK;
	return cx__reader_object(reader, reader->skipping_vendor ? GRAVITY_LOSSY : GRAVITY_FATAL,
				 "%.*s is inside %s element, where it has no effect",
				 CX_EXCERPT_ARGS(tag->name),
				 reader->skipping_vendor ? "a vendor's" : "an unknown");
}

static cx__element find_child(const cx__frame *parent, cx_str name)
{
	const cx__element_rule *rule = &cx__elements[parent->element];

	return cx__element_find_nocase(rule->first_child, rule->last_child, name);
}

static cx_status skip(cx__profile_reader *reader, const cx__xml_element *tag)
{
	cx__frame *parent = top(reader);
	const char *where = cx__element_name(parent->element);

	reader->skipping = 1;
	reader->skipping_vendor = is_vendors(reader, tag);
	parent->seen |= cx__element_bit(E_NONE);
	if (reader->skipping_vendor) {
		/* The schemas have these last. */
		parent->latest_child = E_COUNT;
		if (find_child(parent, tag->name) == E_NONE)
			return CX_OK;
		return cx__reader_object(reader, GRAVITY_LOSSY,
					 "%.*s is in the namespace %.*s, where it has no effect",
					 CX_EXCERPT_ARGS(tag->name),
					 CX_EXCERPT_ARGS(tag->name_space));
	}
	if (find_anywhere(tag->name) == E_NONE)
		return cx__reader_object(reader, GRAVITY_LOSSY, "unknown element %.*s in %s",
					 CX_EXCERPT_ARGS(tag->name), where);
	return cx__reader_object(reader, is_vital(tag->name) ? GRAVITY_FATAL : GRAVITY_LOSSY,
				 "%.*s does not belong in %s", CX_EXCERPT_ARGS(tag->name), where);
}

static cx_status start_extension(cx__profile_reader *reader)
{
	cx__frame *parent = top(reader);

	if (++parent->extensions > parent->extensions_begun) {
		parent->extensions_begun = parent->extensions;
		return CX_OK;
	}
	return cx__reader_object(reader, GRAVITY_UNTIDY, "Extension is repeated in %s",
				 cx__element_name(parent->element));
}

static uint64_t conditions(void)
{
	return cx__element_bit(E_SDP + 1) - cx__element_bit(E_REQUEST_URI);
}

static cx_status check_count(cx__profile_reader *reader, cx__frame *parent, cx__element child)
{
	const cx__element_rule *rule = &cx__elements[child];

	if (parent->seen & cx__element_bit(child) && !(rule->flags & ELEMENT_REPEATS))
		return cx__reader_object(reader, GRAVITY_FATAL, "%s has more than one %s",
					 cx__element_name(parent->element), rule->name.ptr);
	if (rule->flags & ELEMENT_CHOICE && parent->seen & conditions())
		return cx__reader_object(reader, GRAVITY_FATAL,
					 "SPT has a condition already; %s needs an SPT of its own",
					 rule->name.ptr);
	if (child == E_REGISTRATION_TYPE && ++parent->registration_types > MOST_REGISTRATION_TYPES)
		return cx__reader_object(reader, GRAVITY_UNTIDY,
					 "SPT has more than two RegistrationType elements");
	return CX_OK;
}

static cx_status check_place(cx__profile_reader *reader, const cx__frame *parent, cx__element child)
{
	const cx__element_rule *rule = &cx__elements[child];

	if (parent->extensions != rule->extensions)
		return cx__reader_object(
			reader, GRAVITY_UNTIDY,
			"%s is inside %zu Extension elements of %s, but belongs inside %u",
			rule->name.ptr, parent->extensions, cx__element_name(parent->element),
			rule->extensions);
	if (child < parent->latest_child || parent->extensions < parent->extensions_begun)
		return cx__reader_object(reader, GRAVITY_UNTIDY, "%s is out of order in %s",
					 rule->name.ptr, cx__element_name(parent->element));
	return CX_OK;
}

static cx_status start_child(cx__profile_reader *reader, const cx__xml_element *tag)
{
	cx__frame *parent = top(reader);
	const cx__element_rule *rule = &cx__elements[parent->element];
	cx__element child = cx__element_find(rule->first_child, rule->last_child, tag->name);

	if (child == E_NONE) {
		child = find_child(parent, tag->name);
		if (child == E_NONE)
			return skip(reader, tag);
		CX_TRY(cx__reader_object(reader, GRAVITY_UNTIDY, "%.*s should be spelt %s",
					 CX_STR_ARGS(tag->name), cx__element_name(child)));
	}
	CX_TRY(check_count(reader, parent, child));
	CX_TRY(check_place(reader, parent, child));
	CX_TRY(check_attributes(reader, tag));
	parent->seen |= cx__element_bit(child);
	parent->latest_child = child;
	return push(reader, child);
}

cx_status cx__profile_reader_start(cx__profile_reader *reader, const cx__xml_element *element)
{
	reader->draft.line = element->line;
	CX_TRY(count_bytes(reader, element->name.len + sizeof("</>") - 1));
	if (!reader->depth)
		return start_root(reader, element);
	if (reader->skipping)
		return start_skipped(reader, element);
	if (!has_children(top(reader)->element))
		return cx__reader_object(
			reader, GRAVITY_FATAL,
			"%s takes only text, but has the element %.*s; write < as &lt;",
			cx__element_name(top(reader)->element), CX_EXCERPT_ARGS(element->name));
	if (is_vendors(reader, element))
		return skip(reader, element);
	if (!cx_str_equal(element->name, CX_STR("Extension")))
		return start_child(reader, element);
	CX_TRY(check_attributes(reader, element));
	return start_extension(reader);
}

/* `line` is where `text` ends. */
static cx_status check_stray_text(cx__profile_reader *reader, cx_str text, uint32_t line)
{
	cx__frame *frame = top(reader);
	cx_str stray = cx__str_trim(text);
	/* These say yes by being there, so text such as "false" cannot be passed over. */
	bool is_flag = frame->element == E_INCLUDE_REQUEST || frame->element == E_INCLUDE_RESPONSE;

	if (!stray.len)
		return CX_OK;
	for (const char *c = stray.ptr; c < text.ptr + text.len && line > frame->line; c++)
		line -= *c == '\n';
	reader->draft.line = line;
	frame->seen |= cx__element_bit(E_NONE);
	return cx__reader_object(reader, is_flag ? GRAVITY_FATAL : GRAVITY_LOSSY,
				 "%s takes no text, but has \"%.*s\"",
				 cx__element_name(frame->element), CX_EXCERPT_ARGS(stray));
}

cx_status cx__profile_reader_text(cx__profile_reader *reader, cx_str text, uint32_t line)
{
	reader->draft.line = line;
	CX_TRY(count_bytes(reader, text.len));
	if (reader->skipping)
		return CX_OK;
	if (has_children(top(reader)->element))
		return check_stray_text(reader, text, line);
	cx__buffer_add(&reader->text, text);
	return reader->text.failed ? cx__no_memory(reader->draft.error) : CX_OK;
}

/* An S-CSCF knows the private identity from its request, and one SPT is the same in either form. */
static bool can_do_without(const cx__profile_reader *reader, cx__element child)
{
	return !(cx__elements[child].flags & ELEMENT_VITAL) || child == E_PRIVATE_ID ||
	       (child == E_CNF && reader->draft.trigger->spt_count == 1);
}

static cx_status check_complete(cx__profile_reader *reader, const cx__frame *frame)
{
	const cx__element_rule *rule = &cx__elements[frame->element];

	for (cx__element child = rule->first_child; child <= rule->last_child; child++)
		if (cx__elements[child].flags & ELEMENT_REQUIRED &&
		    !(frame->seen & cx__element_bit(child)))
			CX_TRY(cx__reader_object(
				reader,
				can_do_without(reader, child) ? GRAVITY_UNTIDY : GRAVITY_FATAL,
				"%s has no %s", rule->name.ptr, cx__element_name(child)));
	if (frame->element == E_SPT && !(frame->seen & conditions()))
		return cx__reader_object(reader, GRAVITY_FATAL,
					 "SPT has none of RequestURI, Method, SIPHeader, "
					 "SessionCase and SessionDescription");
	return CX_OK;
}

static cx_status end_identity(cx__profile_reader *reader)
{
	const cx_public_identity *identity = reader->draft.identity;
	cx_wildcard wildcard;

	if (identity->type < CX_IDENTITY_WILDCARDED_PSI &&
	    cx_wildcard_split(identity->identity, &wildcard))
		return cx__reader_object(
			reader, GRAVITY_DOUBTFUL,
			"\"%.*s\" looks like a wildcard, but without IdentityType 2 "
			"or 4 it is one distinct identity",
			CX_EXCERPT_ARGS(identity->identity));
	return cx__draft_close_identity(&reader->draft);
}

static cx_status end_frame(cx__profile_reader *reader, const cx__frame *frame)
{
	reader->draft.line = frame->line;
	if (!has_children(frame->element))
		return cx__reader_take_value(reader, frame->element);
	if (frame->element == E_IFC && !frame->seen && reader->root != E_IFC) {
		reader->draft.ifcs->count--;
		return cx__reader_object(reader, GRAVITY_UNTIDY, "InitialFilterCriteria is empty");
	}
	CX_TRY(check_complete(reader, frame));
	return frame->element == E_PUBLIC_IDENTITY ? end_identity(reader) : CX_OK;
}

cx_status cx__profile_reader_end(cx__profile_reader *reader, uint32_t line)
{
	(void)line; /* whatever is wrong with an element is reported where it starts */
	if (reader->skipping) {
		reader->skipping--;
		return CX_OK;
	}
	if (top(reader)->extensions) {
		top(reader)->extensions--;
		return CX_OK;
	}
	return end_frame(reader, &reader->frames[--reader->depth]);
}

bool cx__profile_reader_done(const cx__profile_reader *reader)
{
	return reader->root != E_NONE && !reader->depth;
}

const cx_service_profile *cx__profile_reader_service(const cx__profile_reader *reader)
{
	return reader->root == E_SERVICE_PROFILE ? reader->draft.service : NULL;
}

const cx_ifc *cx__profile_reader_ifc(const cx__profile_reader *reader)
{
	return reader->root == E_IFC ? reader->draft.ifc : NULL;
}

cx_warning_list cx__profile_reader_warnings(const cx__profile_reader *reader)
{
	return reader->warnings;
}
