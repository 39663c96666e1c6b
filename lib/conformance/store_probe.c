#include "conformance/store_probe.h"

#include <stdarg.h>
#include <stdio.h>

const char *const cx__probe_names[5] = {"a", "b", "c", "d", "e"};

bool cx__probe_require(cx__probe *probe, bool condition, const char *format, ...)
{
	char text[CX_ERROR_MESSAGE_SIZE];
	va_list arguments;

	if (condition || !cx__probe_ok(probe))
		return cx__probe_ok(probe);
	va_start(arguments, format);
	(void)vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	cx_error_set(&probe->finding, CX_ERR_INVALID, 0, "%s", text);
	return false;
}

bool cx__probe_allocated(cx__probe *probe, const void *memory)
{
	if (!memory && cx__probe_ok(probe))
		cx__no_memory(&probe->finding);
	return memory && cx__probe_ok(probe);
}

bool cx__probe_expect(cx__probe *probe, cx_status got, cx_status expected, const char *action)
{
	if (got == CX_ERR_NO_MEMORY)
		return cx__probe_allocated(probe, NULL);
	return cx__probe_require(probe, got == expected, "%s gave \"%s\" instead of \"%s\"%s%s",
				 action, cx_status_text(got), cx_status_text(expected),
				 got == CX_OK ? "" : ": ",
				 got == CX_OK ? "" : probe->cause.message);
}

bool cx__probe_optional(cx__probe *probe, cx_status got, const char *method)
{
	if (got == CX_ERR_UNSUPPORTED && cx__probe_ok(probe))
		cx_error_set(&probe->finding, got, 0, "the store has no `%s`", method);
	return cx__probe_expect(probe, got, CX_OK, method);
}

cx_str cx__probe_text(cx__probe *probe, const char *format, ...)
{
	char text[128];
	va_list arguments;
	cx_str copy;

	va_start(arguments, format);
	(void)vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	copy = cx_arena_copy(probe->arena, cx_str_from_c(text));
	return cx__probe_allocated(probe, copy.ptr) ? copy : CX_STR("");
}

/* Holds the snapshot if there is one. */
static cx_status try_find(cx__probe *probe, cx_key_kind kind, cx_str key)
{
	cx_snapshot *snapshot = &probe->held[probe->held_count];
	cx_status status;

	if (!cx__probe_require(probe, probe->held_count < CX__PROBE_MOST_HELD,
			       "the check holds too many snapshots"))
		return CX_ERR_MISUSE;
	*snapshot = (cx_snapshot){.size = sizeof(*snapshot)};
	status = cx_store_find(probe->store, probe->arena, kind, key, snapshot, &probe->cause);
	probe->held_count += status == CX_OK;
	return status;
}

static void release_last(cx__probe *probe)
{
	cx_store_release(probe->store, &probe->held[--probe->held_count]);
}

void cx__probe_release(cx__probe *probe)
{
	while (probe->held_count)
		release_last(probe);
}

const cx_snapshot *cx__probe_find(cx__probe *probe, cx_key_kind kind, cx_str key)
{
	const char *action = cx__probe_text(probe, "finding %.*s", CX_STR_ARGS(key)).ptr;

	if (!cx__probe_expect(probe, try_find(probe, kind, key), CX_OK, action))
		return NULL;
	return &probe->held[probe->held_count - 1];
}

const cx_snapshot *cx__probe_load(cx__probe *probe, const char *name)
{
	return cx__probe_find(probe, CX_KEY_SUBSCRIPTION, cx__sample_id(probe, name));
}

void cx__probe_expect_change(cx__probe *probe, const char *name, int change, const char *when)
{
	const cx_snapshot *snapshot = cx__probe_load(probe, name);
	int found;

	if (!snapshot)
		return;
	found = cx__sample_change_of(probe, snapshot->state);
	cx__probe_require(probe, found != CX__PROBE_MIXED,
			  "a partial commit: %s, only a part of the state had changed", when);
	cx__probe_require(probe, found == change, "%s, find gave the state of write %d, not %d",
			  when, found, change);
	release_last(probe);
}

void cx__probe_expect_holder(cx__probe *probe, cx_key_kind kind, cx_str key, const char *name,
			     const char *when)
{
	cx_str action = cx__probe_text(probe, "%s, finding %.*s", when, CX_STR_ARGS(key));
	cx_status status = try_find(probe, kind, key);
	cx_str id;

	cx__probe_expect(probe, status, name ? CX_OK : CX_ERR_NOT_FOUND, action.ptr);
	if (status != CX_OK)
		return;
	id = cx_subscription_id(probe->held[probe->held_count - 1].subscription);
	cx__probe_require(probe, name && cx_str_equal(id, cx__sample_id(probe, name)),
			  "%s gave subscription %.*s", action.ptr, CX_STR_ARGS(id));
	release_last(probe);
}

void cx__probe_write(cx__probe *probe, cx__write_fn *write, const cx_commit *commit,
		     cx_status expected, const char *action)
{
	cx_status status;

	if (!cx__probe_ok(probe))
		return;
	status = write(probe->store, probe->arena, commit, &probe->cause);
	cx__probe_require(probe, status != CX_OK || expected != CX_ERR_CONFLICT,
			  "a lost update: %s succeeded", action);
	cx__probe_expect(probe, status, expected, action);
}

/* The held snapshot of a subscription that may or may not be there; else NULL. */
static const cx_snapshot *load_if_there(cx__probe *probe, const char *name)
{
	cx_status status = try_find(probe, CX_KEY_SUBSCRIPTION, cx__sample_id(probe, name));

	if (status == CX_ERR_NOT_FOUND ||
	    !cx__probe_expect(probe, status, CX_OK,
			      "looking for a subscription that may not exist"))
		return NULL;
	return &probe->held[probe->held_count - 1];
}

void cx__probe_put(cx__probe *probe, cx__sample sample, int change)
{
	const cx_snapshot *snapshot = load_if_there(probe, sample.name);

	cx__probe_write(probe, cx_store_put, cx__sample_put(probe, snapshot, sample, change), CX_OK,
			"a put");
	if (snapshot)
		release_last(probe);
}

void cx__probe_commit(cx__probe *probe, const char *name, int change)
{
	const cx_snapshot *snapshot = cx__probe_load(probe, name);

	cx__probe_write(probe, cx_store_commit, cx__sample_commit(probe, snapshot, change), CX_OK,
			"a commit with the version just loaded");
	if (snapshot)
		release_last(probe);
}

void cx__probe_remove(cx__probe *probe, const char *name)
{
	const cx_snapshot *snapshot = load_if_there(probe, name);

	if (!snapshot)
		return;
	cx__probe_write(probe, cx_store_remove,
			&(cx_commit){.size = sizeof(cx_commit),
				     .subscription_id = cx_subscription_id(snapshot->subscription),
				     .version = snapshot->version,
				     .handle = snapshot->handle,
				     .subscription = snapshot->subscription},
			CX_OK, "a remove with the version just loaded");
	release_last(probe);
}

static void *allocate_starved(void *user, size_t size)
{
	cx__starved *starved = user;

	if (starved->arena && ++starved->calls == starved->fail_at)
		return NULL;
	return starved->heap->allocate(starved->heap->user, size);
}

static void release_starved(void *user, void *memory)
{
	const cx__starved *starved = user;

	starved->heap->release(starved->heap->user, memory);
}

bool cx__starve(cx__probe *probe, cx__starved *starved, size_t fail_at)
{
	*starved = (cx__starved){.heap = cx_context_allocator(probe->context), .fail_at = fail_at};
	if (cx__probe_ok(probe))
		starved->arena = cx_arena_new(
			&(cx_allocator){allocate_starved, release_starved, starved}, 1);
	return cx__probe_allocated(probe, starved->arena);
}

bool cx__starved_end(cx__starved *starved)
{
	cx_arena_free(starved->arena);
	return starved->calls >= starved->fail_at;
}
