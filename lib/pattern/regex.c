#include "pattern/regex.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "base/arena.h"
#include "base/cache.h"
#include "base/context.h"
#include "base/scan.h"
#include "pattern/translate.h"

enum {
	STACK_SCRATCH = 22 * 1024, /* PCRE2 starts every match with 20 KiB of frames */
	LEAST_SCRATCH_KIB = 64,
	STEPS_PER_SCRATCH_KIB = 128,
	COMPARISONS_PER_STEP = 64
};

struct cx__regex {
	cx_str expression;
	size_t match_steps;
	uint32_t choices; /* PCRE2's match limit */
	pcre2_code *code;
};

/* The memory of one match. Most never get past the stack. */
typedef struct scratch {
	cx__pattern_room *room;
	size_t overflows;
	size_t used;
	max_align_t stack[STACK_SCRATCH / sizeof(max_align_t)];
} scratch;

static void *take_room(cx__pattern_room *room, size_t which, size_t size)
{
	if (room->blocks[which].size < size) {
		room->blocks[which].memory = cx__arena_take(room->arena, size);
		room->blocks[which].size = room->blocks[which].memory ? size : 0;
	}
	return room->blocks[which].memory;
}

static void *take_scratch(size_t size, void *source)
{
	scratch *space = source;
	size_t units = size / sizeof(max_align_t) + 1;

	if (units > CX_COUNT(space->stack) - space->used)
		return take_room(space->room, space->overflows++ % 2, size);
	space->used += units;
	return &space->stack[space->used - units];
}

static void *take_from_arena(size_t size, void *arena)
{
	return cx__arena_take(arena, size);
}

static void leave_for_reset(void *memory, void *source)
{
	(void)memory;
	(void)source;
}

static cx_status compile(const cx__cache_order *order, cx_arena *arena, cx_str source,
			 uint32_t options, pcre2_code **code, cx_error *error)
{
	pcre2_general_context *memory =
		pcre2_general_context_create(take_from_arena, leave_for_reset, arena);
	pcre2_compile_context *settings = memory ? pcre2_compile_context_create(memory) : NULL;
	PCRE2_UCHAR cause[128];
	PCRE2_SIZE offset;
	int fault;

	if (!settings)
		return cx__no_memory(error);
	*code = pcre2_compile((PCRE2_SPTR)source.ptr, source.len, options, &fault, &offset,
			      settings);
	if (*code)
		return CX_OK;
	if (fault == PCRE2_ERROR_HEAP_FAILED)
		return cx__no_memory(error);
	/* The syntax is the translator's, so what remains is size or depth. */
	pcre2_get_error_message(fault, cause, sizeof(cause));
	return cx_error_set(error, CX_ERR_LIMIT, 0,
			    "pattern \"%.*s\" is past the engine's limit: %s",
			    CX_STR_ARGS(cx__str_excerpt(order->key)), (const char *)cause);
}

static uint32_t options_for(unsigned mode)
{
	/* A possessive loop scans without counting steps. */
	uint32_t options = PCRE2_DOTALL | PCRE2_DOLLAR_ENDONLY | PCRE2_NO_AUTO_POSSESS;

	if (mode & CX__PATTERN_WHOLE)
		options |= PCRE2_ANCHORED | PCRE2_ENDANCHORED;
	if (mode & CX__PATTERN_IGNORE_CASE)
		options |= PCRE2_CASELESS;
	return options;
}

/*
 * PCRE2 grants its match limit afresh at each position of a search. So a pattern that it does not
 * find to be anchored gets a leading ".*?", which makes the search one match with one budget.
 */
static cx_status compile_anchored(const cx__cache_order *order, cx__regex *regex,
				  size_t *forced_repeats, cx_error *error)
{
	const cx_str seek = CX_STR(".*?");
	uint32_t options = options_for(*(const unsigned *)order->user), found = 0;
	cx__buffer out = {.arena = order->scratch};
	const char *fault;
	cx_str source;

	cx__buffer_add(&out, seek);
	cx__buffer_add(&out, CX_STR("(?:"));
	fault = cx__pattern_translate(order->key, &out, forced_repeats);
	if (fault)
		return cx_error_set(error, CX_ERR_INVALID, 0,
				    "pattern \"%.*s\" is no POSIX extended regular expression: %s",
				    CX_STR_ARGS(cx__str_excerpt(order->key)), fault);
	cx__buffer_add_char(&out, ')');
	source = cx__buffer_finish(&out);
	if (!source.ptr)
		return cx__no_memory(error);
	CX_TRY(compile(order, order->scratch, cx__str_after(source, seek.len), options,
		       &regex->code, error));
	pcre2_pattern_info(regex->code, PCRE2_INFO_ALLOPTIONS, &found);
	if (found & PCRE2_ANCHORED)
		source = cx__str_after(source, seek.len);
	return compile(order, order->home, source, options | PCRE2_ANCHORED, &regex->code, error);
}

static uint32_t clamp(size_t value, uint32_t least)
{
	return value < least ? least : value > UINT32_MAX ? UINT32_MAX : (uint32_t)value;
}

static cx_status make_regex(const cx__cache_order *order, const void **object, cx_error *error)
{
	cx__regex *regex = CX_NEW(order->home, cx__regex);
	size_t forced_repeats = 0, cost;

	if (!regex)
		return cx__no_memory(error);
	regex->expression = order->key;
	regex->match_steps = order->context->limits.match_steps;
	CX_TRY(compile_anchored(order, regex, &forced_repeats, error));
	/* PCRE2 counts only points of choice. A pattern with long runs between them gets fewer. */
	cost = 1 + (order->key.len + forced_repeats) / COMPARISONS_PER_STEP;
	regex->choices = clamp(regex->match_steps / cost, 1);
	*object = regex;
	return CX_OK;
}

cx_status cx__regex_get(const cx_context *context, cx_arena *arena, cx_str expression,
			unsigned mode, const cx__regex **regex, cx_error *error)
{
	static const cx__cache_kind by_mode[] = {
		{make_regex}, {make_regex}, {make_regex}, {make_regex}};
	const void *object;

	CX_TRY(cx__cache_get(context, arena, &by_mode[mode], expression, &mode, &object, error));
	*regex = object;
	return CX_OK;
}

static int run(const cx__regex *regex, cx__pattern_room *room, cx_str subject)
{
	scratch space;
	pcre2_general_context *memory;
	pcre2_match_context *budget;
	pcre2_match_data *data;

	space.room = room;
	space.overflows = space.used = 0;
	memory = pcre2_general_context_create(take_scratch, leave_for_reset, &space);
	budget = memory ? pcre2_match_context_create(memory) : NULL;
	data = budget ? pcre2_match_data_create(1, memory) : NULL;
	if (!data)
		return PCRE2_ERROR_NOMEMORY;
	pcre2_set_match_limit(budget, regex->choices);
	pcre2_set_heap_limit(budget,
			     clamp(regex->match_steps / STEPS_PER_SCRATCH_KIB, LEAST_SCRATCH_KIB));
	return pcre2_match(regex->code, (PCRE2_SPTR)(subject.ptr ? subject.ptr : ""), subject.len,
			   0, 0, data, budget);
}

cx_status cx__regex_match(const cx__regex *regex, cx__pattern_room *room, cx_str subject,
			  bool *matched, cx_error *error)
{
	int result = run(regex, room, subject);

	*matched = result >= 0;
	if (*matched || result == PCRE2_ERROR_NOMATCH)
		return CX_OK;
	if (result == PCRE2_ERROR_NOMEMORY)
		return cx__no_memory(error);
	return cx_error_set(error, CX_ERR_LIMIT, 0,
			    "matching pattern \"%.*s\" takes more than the limit match_steps (%zu)",
			    CX_STR_ARGS(cx__str_excerpt(regex->expression)), regex->match_steps);
}
