/* Provisioning a whole subscribers file, in one transaction where the store has them. */
#include <cx/store/calls.h>
#include <cx/subscription_file.h>

#include "hss/outgoing.h"
#include "hss/provision.h"

typedef struct loader {
	cx_hss hss; /* the caller's, on the transaction */
	cx_arena *arena;
	cx_load load;
	cx_load_report *report;
	uint32_t *replaced_sets;
	size_t replaced_set_count;
	bool repeating; /* the file's warnings have been given */
	bool committed;
} loader;

/* Requests are made in scratch memory, and must outlive it. */
static cx_status collect(loader *l, cx_arena *scratch, const cx_outcome *outcome, cx_error *error)
{
	l->report->queued += outcome->queued;
	for (size_t i = 0; i < outcome->outgoing.count; i++) {
		cx_str packed = cx_outgoing_pack(scratch, outcome->outgoing.items[i]);
		void *bytes = packed.ptr ? cx_arena_alloc_secret(l->arena, packed.len) : NULL;
		const cx_outgoing *copy;

		if (!bytes)
			return cx__no_memory(error);
		memcpy(bytes, packed.ptr, packed.len);
		CX_TRY(cx_outgoing_unpack(l->arena, cx_str_from(bytes, packed.len), &copy, error));
		if (!cx__append_outgoing(l->arena, &l->report->outgoing, copy))
			return cx__no_memory(error);
	}
	return CX_OK;
}

static cx_status push_batches(loader *l, cx_arena *scratch, cx_arena *batch, uint32_t id,
			      cx_error *error)
{
	cx_str cursor = CX_STR_ABSENT;

	for (;;) {
		const cx_outcome *outcome;

		CX_TRY(cx__push_shared_set(&l->hss, batch, id, l->committed, &cursor, &outcome,
					   error));
		CX_TRY(collect(l, batch, outcome, error));
		if (!cursor.ptr)
			return CX_OK;
		cursor = cx_arena_copy(scratch, cursor);
		if (!cursor.ptr)
			return cx__no_memory(error);
		cx_arena_reset(batch);
	}
}

static cx_status push_shared_set(loader *l, cx_arena *scratch, uint32_t id, cx_error *error)
{
	cx_arena *batch = cx_arena_new(cx_context_allocator(l->hss.context), 0);
	cx_status status =
		batch ? push_batches(l, scratch, batch, id, error) : cx__no_memory(error);

	cx_arena_free(batch);
	return status;
}

static cx_status load_shared_set(void *user, cx_arena *scratch, const cx_shared_set *set,
				 uint32_t line, cx_error *error)
{
	loader *l = user;
	uint32_t id = cx_shared_set_id(set);
	const cx_shared_set *old;
	cx_status found = cx_store_find_shared_set(l->hss.store, scratch, id, &old, error);

	(void)line;
	if (found != CX_OK && found != CX_ERR_NOT_FOUND)
		return found;
	l->report->shared_sets++;
	if (found == CX_OK && cx__shared_set_equal(old, set))
		return CX_OK;
	CX_TRY(cx_store_put_shared_set(l->hss.store, scratch, set, error));
	if (found != CX_OK)
		return CX_OK;
	l->replaced_sets =
		cx__array_grow(l->arena, l->replaced_sets, l->replaced_set_count, sizeof(id));
	if (!l->replaced_sets)
		return cx__no_memory(error);
	l->replaced_sets[l->replaced_set_count++] = id;
	return push_shared_set(l, scratch, id, error);
}

static cx_status load_subscription(void *user, cx_arena *scratch,
				   const cx_subscription *subscription, uint32_t line,
				   cx_error *error)
{
	loader *l = user;
	const cx_outcome *outcome;

	(void)line;
	CX_TRY(cx_hss_provision(&l->hss, scratch, subscription, &outcome, error));
	if (cx__was_replacement(outcome))
		l->report->replaced++;
	else
		l->report->added++;
	return collect(l, scratch, outcome, error);
}

static cx_status check_subscription(void *user, cx_arena *scratch,
				    const cx_subscription *subscription, uint32_t line,
				    cx_error *error)
{
	const loader *l = user;

	(void)scratch;
	(void)line;
	return cx__check_against_rules(l->hss.rules, subscription, error);
}

static void pass_warning_on(void *user, uint32_t line, const char *message)
{
	const loader *l = user;

	if (l->load.warn && (!l->repeating || l->committed))
		l->load.warn(l->load.user, line, message);
}

static cx_status read_and_write(loader *l, cx_error *error)
{
	const cx_subscribers_reader reader = {.size = sizeof(reader),
					      .text = l->load.text,
					      .read = l->load.read,
					      .read_user = l->load.user,
					      .shared_set = load_shared_set,
					      .subscription = load_subscription,
					      .warn = pass_warning_on,
					      .user = l};

	return cx_subscribers_read(l->hss.context, &reader, error);
}

static cx_status load_in_transaction(loader *l, cx_error *error)
{
	cx_status status = read_and_write(l, error);

	if (status == CX_OK)
		return cx_store_finish(l->hss.store, !l->load.dry_run, error);
	cx_store_finish(l->hss.store, false, NULL);
	return status;
}

static cx_status load_without_transaction(loader *l, cx_error *error)
{
	const cx_subscribers_reader check = {.size = sizeof(check),
					     .text = l->load.text,
					     .subscription = check_subscription,
					     .user = l};

	if (l->load.dry_run)
		return cx_error_set(error, CX_ERR_UNSUPPORTED, 0,
				    "a dry run needs a store that has transactions");
	if (!l->load.read)
		CX_TRY(cx_subscribers_read(l->hss.context, &check, error));
	return read_and_write(l, error);
}

/*
 * Whoever registered while the transaction was open got the old shared sets, and was not in it.
 * The file is in by now, so a failure here is only a warning.
 */
static void push_to_stragglers(loader *l)
{
	l->committed = true;
	for (size_t i = 0; i < l->replaced_set_count; i++)
		if (push_shared_set(l, l->arena, l->replaced_sets[i], NULL) != CX_OK)
			pass_warning_on(l, 0,
					"a user who registered during the load may still have an "
					"old shared iFC set");
}

/* Whatever is in the report afterwards has been written. */
static cx_status load_once(loader *l, cx_store store, cx_error *error)
{
	cx_status status = cx_store_begin(store, &l->hss.store, error);

	if (status == CX_ERR_UNSUPPORTED) {
		l->hss.store = store;
		return load_without_transaction(l, error);
	}
	if (status == CX_OK)
		status = load_in_transaction(l, error);
	l->hss.store = store;
	if (status != CX_OK)
		*l->report = (cx_load_report){0};
	else if (!l->load.dry_run)
		push_to_stragglers(l);
	l->replaced_set_count = 0;
	return status;
}

cx_status cx_hss_load(const cx_hss *hss, cx_arena *arena, const cx_load *load,
		      const cx_load_report **report, cx_error *error)
{
	loader l = {.arena = arena};
	size_t attempts = 0;
	cx_status status;

	if (!hss || !hss->store.ops || !arena || !load ||
	    !cx__accept_sized(&l.load, sizeof(l.load), load))
		return cx__misuse(error, "cx_hss_load needs an HSS with a store, an arena and a "
					 "cx_load with its size");
	l.hss = *hss;
	l.report = CX_NEW(arena, cx_load_report);
	if (report)
		*report = l.report;
	if (!l.report)
		return cx__no_memory(error);
	/* Live traffic may overtake a transaction. A stream cannot be read again. */
	do {
		status = load_once(&l, hss->store, error);
		l.repeating = true;
	} while (status == CX_ERR_CONFLICT && !l.load.read &&
		 ++attempts < hss->limits->commit_attempts);
	return status;
}
