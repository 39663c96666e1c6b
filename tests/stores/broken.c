/* plugin:broken-store.so?FAULT is the store in memory with one promise broken on purpose. */
#include <pthread.h>
#include <stdlib.h>
#include <time.h>

#include <cx/store/calls.h>
#include <cx/store/memory.h>
#include <cx/store/plugin.h>
#include <cx/store/state.h>

#include "base/util.h"

/* One at a time is open. Its methods are those of `sound`, bar the ones that the fault replaces. */
static struct {
	cx_store sound;
	cx_store_ops ops;
	pthread_mutex_t lock;
	cx_arena *arena;
	cx_str id, old_state; /* of the last commit */
} broken = {.lock = PTHREAD_MUTEX_INITIALIZER};

/* Commits on top of whatever is there. Without `force`, it only compares the versions. */
static cx_status overwrite(cx_arena *arena, const cx_commit *commit, bool force, cx_error *error)
{
	cx_status status;

	do {
		cx_snapshot now = {.size = sizeof(now)};
		cx_commit rebased = *commit;

		CX_TRY(cx_store_find(broken.sound, arena, CX_KEY_SUBSCRIPTION,
				     commit->subscription_id, &now, error));
		rebased.version = now.version;
		rebased.handle = now.handle;
		status = force ? cx_store_commit(broken.sound, arena, &rebased, error)
			 : now.version == commit->version ? CX_OK
							  : CX_ERR_CONFLICT;
		cx_store_release(broken.sound, &now);
	} while (force && status == CX_ERR_CONFLICT);
	return status;
}

static cx_status commit_blindly(void *self, cx_arena *arena, const cx_commit *commit,
				cx_error *error)
{
	(void)self;
	return overwrite(arena, commit, true, error);
}

static cx_status commit_after_check(void *self, cx_arena *arena, const cx_commit *commit,
				    cx_error *error)
{
	cx_status status = overwrite(arena, commit, false, error);

	if (status != CX_OK)
		return status == CX_ERR_NOT_FOUND ? CX_ERR_CONFLICT : status;
	nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
	return commit_blindly(self, arena, commit, error);
}

static cx_status stored_state(cx_arena *arena, cx_str id, cx_state **state, cx_error *error)
{
	cx_snapshot now = {.size = sizeof(now)};
	cx_status status = cx_store_find(broken.sound, arena, CX_KEY_SUBSCRIPTION, id, &now, error);
	cx_str bytes;

	if (status != CX_OK)
		return status == CX_ERR_NOT_FOUND ? CX_ERR_CONFLICT : status;
	bytes = cx_state_pack(arena, now.state);
	cx_store_release(broken.sound, &now);
	return bytes.ptr ? cx_state_unpack(arena, bytes, state, error) : CX_ERR_NO_MEMORY;
}

static cx_status commit_first_transition(void *self, cx_arena *arena, const cx_commit *commit,
					 cx_error *error)
{
	cx_commit part = *commit;
	cx_state *state;

	part.transitions.count = commit->transitions.count > 0;
	CX_TRY(stored_state(arena, commit->subscription_id, &state, error));
	CX_TRY(cx_state_apply(state, part.transitions));
	part.state = state;
	return broken.sound.ops->commit(self, arena, &part, error);
}

static cx_status commit_and_remember(void *self, cx_arena *arena, const cx_commit *commit,
				     cx_error *error)
{
	cx_state *state;

	CX_TRY(stored_state(arena, commit->subscription_id, &state, error));
	CX_TRY(broken.sound.ops->commit(self, arena, commit, error));
	pthread_mutex_lock(&broken.lock);
	cx_arena_reset(broken.arena);
	broken.id = cx_arena_copy(broken.arena, commit->subscription_id);
	broken.old_state = cx_state_pack(broken.arena, state);
	pthread_mutex_unlock(&broken.lock);
	return CX_OK;
}

/* Public identities are served from a replica that is one commit behind, once. */
static cx_status find_on_replica(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
				 cx_snapshot *snapshot, cx_error *error)
{
	cx_state *old;

	CX_TRY(broken.sound.ops->find(self, arena, kind, key, snapshot, error));
	pthread_mutex_lock(&broken.lock);
	if (kind == CX_KEY_PUBLIC &&
	    cx_str_equal(broken.id, cx_subscription_id(snapshot->subscription)) &&
	    cx_state_unpack(arena, cx_arena_copy(arena, broken.old_state), &old, NULL) == CX_OK) {
		snapshot->state = old;
		broken.id = CX_STR_ABSENT;
	}
	pthread_mutex_unlock(&broken.lock);
	return CX_OK;
}

/* Changes the snapshot that this thread found first and has not released. */
static _Thread_local const cx_state *oldest;

static cx_status find_and_share(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
				cx_snapshot *snapshot, cx_error *error)
{
	CX_TRY(broken.sound.ops->find(self, arena, kind, key, snapshot, error));
	if (oldest && snapshot->state)
		cx_state_put_sqn((cx_state *)oldest, 0, cx_state_sqn(snapshot->state, 0));
	if (!oldest)
		oldest = snapshot->state;
	return CX_OK;
}

static void release_shared(void *self, const cx_snapshot *snapshot)
{
	if (snapshot->state == oldest)
		oldest = NULL;
	cx_store_release((cx_store){broken.sound.ops, self}, snapshot);
}

static cx_status find_hiding_failure(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
				     cx_snapshot *snapshot, cx_error *error)
{
	cx_status status = broken.sound.ops->find(self, arena, kind, key, snapshot, error);

	return status == CX_OK ? CX_OK : CX_ERR_NOT_FOUND;
}

static cx_status find_one_wildcard(void *self, cx_arena *arena, cx_str identity,
				   cx_str_list *candidates, cx_error *error)
{
	CX_TRY(broken.sound.ops->find_wildcards(self, arena, identity, candidates, error));
	candidates->count = candidates->count > 0;
	return CX_OK;
}

static cx_status list_one_page(void *self, cx_arena *arena, const cx_list_query *query,
			       cx_list_page *page, cx_error *error)
{
	CX_TRY(broken.sound.ops->list(self, arena, query, page, error));
	page->cursor = CX_STR_ABSENT;
	return CX_OK;
}

static cx_status put_set_once(void *self, cx_arena *arena, const cx_shared_set *set,
			      cx_error *error)
{
	const cx_shared_set *old;

	if (cx_store_find_shared_set(broken.sound, arena, cx_shared_set_id(set), &old, error) ==
	    CX_OK)
		return CX_OK;
	return broken.sound.ops->put_shared_set(self, arena, set, error);
}

static cx_status begin_nothing(void *self, cx_store *transaction, cx_error *error)
{
	(void)error;
	*transaction = (cx_store){&broken.ops, self};
	return CX_OK;
}

static cx_status finish_nothing(void *self, bool keep, cx_error *error)
{
	(void)self, (void)keep, (void)error;
	return CX_OK;
}

static cx_status take_without_hiding(void *self, cx_arena *arena, size_t limit, int64_t now,
				     int64_t until, cx_outbox_batch *batch, cx_error *error)
{
	(void)until;
	return broken.sound.ops->take(self, arena, limit, now, now, batch, error);
}

static const struct {
	const char *name;
	cx_store_ops ops;
} faults[] = {
	{"lost-update", {.commit = commit_blindly}},
	{"unlocked-check", {.commit = commit_after_check}},
	{"partial-commit", {.commit = commit_first_transition}},
	{"stale-read", {.find = find_on_replica, .commit = commit_and_remember}},
	{"shared-snapshot", {.find = find_and_share, .release = release_shared}},
	{"hidden-failure", {.find = find_hiding_failure}},
	{"one-wildcard", {.find_wildcards = find_one_wildcard}},
	{"one-page", {.list = list_one_page}},
	{"frozen-set", {.put_shared_set = put_set_once}},
	{"no-rollback", {.begin = begin_nothing, .finish = finish_nothing}},
	{"no-hiding", {.take = take_without_hiding}},
};

#define REPLACE(method) (broken.ops.method = faulty->method ? faulty->method : broken.ops.method)

static cx_status open_store(cx_context *context, const char *fault, bool create, cx_store *store,
			    cx_error *error)
{
	const cx_store_ops *faulty = NULL;

	(void)create;
	for (size_t i = 0; i < CX_COUNT(faults); i++)
		if (strcmp(fault, faults[i].name) == 0)
			faulty = &faults[i].ops;
	if (!faulty)
		return cx_error_set(error, CX_ERR_INVALID, 0, "no such fault");
	CX_TRY(cx_memory_store_new(context, &broken.sound, error));
	broken.arena = cx_arena_new(NULL, 0);
	broken.id = CX_STR_ABSENT;
	broken.ops = *broken.sound.ops;
	REPLACE(find), REPLACE(commit), REPLACE(release), REPLACE(find_wildcards), REPLACE(list);
	REPLACE(put_shared_set), REPLACE(begin), REPLACE(finish), REPLACE(take);
	*store = (cx_store){&broken.ops, broken.sound.self};
	return CX_OK;
}

static void close_store(cx_store store)
{
	(void)store;
	cx_memory_store_free(broken.sound);
	cx_arena_free(broken.arena);
}

const cx_store_plugin cx_plugin = {sizeof(cx_plugin), open_store, close_store, NULL};
