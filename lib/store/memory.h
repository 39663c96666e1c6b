/*
 * The inside of the store in memory.
 *
 * A subscription is one record: its stored format, then its packed state. A layer indexes records.
 * The store has one layer; a transaction has another, which hides what it overwrites.
 *
 * A request takes one of the store's gates, that of its arena's lane, and then its record's lock,
 * so threads that serve different subscribers write no cache line in common. Provisioning takes
 * every gate. The locks of the iFC pool and the outbox come last.
 */
#ifndef CX_STORE_MEMORY_INSIDE_H
#define CX_STORE_MEMORY_INSIDE_H

#include <pthread.h>
#include <stdatomic.h>

#include <cx/store/subscription.h>

#include "store/table.h"

enum {
	CX__KEY_KINDS = CX_KEY_WILDCARD + 1,
	CX__GATES = 32
};

/* A packed iFC list, kept once however many records have it. */
typedef struct cx__pooled {
	atomic_size_t users; /* changed under the pool's lock */
	char key[];          /* the list */
} cx__pooled;

typedef struct cx__pool {
	pthread_mutex_t lock;
	cx__table lists;
} cx__pool;

/* A wildcard of a record. Those with the same fixed parts are chained. */
typedef struct cx__wild {
	struct cx__wild *next, *previous;
	struct cx__wild *next_in_record;
	const struct cx__record *record;
	cx_str text; /* behind the key, so that a lookup need not wait for the record */
	size_t prefix_len, suffix_len;
	char key[]; /* prefix!suffix */
} cx__wild;

typedef struct cx__record_key {
	uint32_t at; /* the offset in the record of a string of base/pack.h */
	cx_key_kind kind;
} cx__record_key;

typedef struct cx__record {
	pthread_mutex_t lock; /* of the version and the state; the rest never changes in a layer */
	uint64_t version;
	char *state; /* behind the body, until it outgrows that room */
	size_t state_len, state_room;
	uint64_t serial;   /* its place in listings */
	uint64_t based_on; /* in a transaction: the store's version that it replaces, or 0 */
	cx__wild *wildcards;
	uint32_t list_count, key_count, body_len;
	bool removed; /* in a transaction: the subscription is deleted; only its id is here */
	cx__pooled *lists[]; /* then the keys, the id first; then the body */
} cx__record;

static inline const cx__record_key *cx__record_keys(const cx__record *record)
{
	return (const cx__record_key *)(const void *)(record->lists + record->list_count);
}

static inline cx_str cx__record_id(const cx__record *record)
{
	return cx__key_at(record, cx__record_keys(record)->at);
}

/* memory_record.c. Those that make a record give NULL without memory. */
cx__record *cx__record_new(const cx_context *context, cx__pool *pool,
			   const cx_subscription *subscription, cx_str state);
cx__record *cx__record_new_removed(const cx_context *context, cx_str id);
void cx__record_free(const cx_context *context, cx__pool *pool, cx__record *record);
uint64_t cx__record_version(cx__record *record);

/* The caller holds the record's lock. False without memory, and then nothing has changed. */
bool cx__record_set_state(const cx_context *context, cx__record *record, cx_str state);

/* What a snapshot is made from, in an arena. */
typedef struct cx__record_copy {
	cx_str body, state;
	const struct cx__packed_ifcs *lists;
	size_t list_count;
	uint64_t version;
} cx__record_copy;

/* False without memory. */
bool cx__record_copy_out(cx__record *record, cx_arena *arena, cx__record_copy *copy);

/* How many wildcards have fixed parts of these lengths. */
typedef struct cx__shape {
	size_t prefix_len, suffix_len, count;
} cx__shape;

/* memory_wildcards.c: a lookup tries each shape in use, however many wildcards have it. */
typedef struct cx__wild_index {
	cx__table chains;
	cx__shape *shapes; /* ascending */
	size_t shape_count, shape_capacity;
} cx__wild_index;

cx__wild *cx__wild_new(const cx_context *context, const cx__record *record, cx_str text);
bool cx__wild_reserve(const cx_context *context, cx__wild_index *index, size_t extra);
void cx__wild_link(cx__wild_index *index, cx__wild *wild);
void cx__wild_unlink(cx__wild_index *index, cx__wild *wild);

/*
 * Appends copies of the wildcards whose fixed parts fit `identity`, but for those of subscriptions
 * whose id is in `hidden`, which may be NULL. False without memory.
 */
bool cx__wild_collect(const cx__wild_index *index, const cx__table *hidden, cx_arena *arena,
		      cx_str identity, cx_str_list *texts);

typedef struct cx__place {
	uint64_t serial;
	cx__record *record; /* NULL once it is gone */
} cx__place;

typedef struct cx__stored_set {
	uint32_t id;
	cx_str packed_ifcs; /* behind the key */
	char key[];         /* the bytes of the id */
} cx__stored_set;

/* memory_layer.c. */
typedef struct cx__layer {
	cx__table keys[CX__KEY_KINDS];
	cx__wild_index wildcards;
	cx__table shared_sets;
	cx__place *places; /* by serial */
	size_t place_count, place_capacity;
	uint64_t last_serial;
} cx__layer;

/* Makes room for this many more keys of each kind. Nothing after it can fail. */
bool cx__layer_reserve(const cx_context *context, cx__layer *layer,
		       const size_t extra[CX__KEY_KINDS]);

/* Takes the keys of a record out of the index. cx__layer_replace must follow. */
void cx__layer_unlink(cx__layer *layer, cx__record *record);

/* Puts `fresh` in the place of `old`, which is unlinked. Either may be NULL. */
void cx__layer_replace(cx__layer *layer, const cx__record *old, cx__record *fresh);

/* The first place with a serial above `serial`. */
size_t cx__layer_seek(const cx__layer *layer, uint64_t serial);

/* Frees the index, and the records and shared sets that it still has. */
void cx__layer_free(const cx_context *context, cx__pool *pool, cx__layer *layer);

/* memory_outbox.c. */
typedef struct cx__letter {
	struct cx__letter *next;
	uint64_t id;
	int64_t hidden_until;
	size_t len;
	char bytes[];
} cx__letter;

typedef struct cx__letters {
	cx__letter *first, *last;
} cx__letters;

typedef struct cx__outbox {
	pthread_mutex_t lock;
	cx__letters queue;
	uint64_t last_id;
} cx__outbox;

/* False without memory, and then there is nothing to free. */
bool cx__letters_new(const cx_context *context, cx_str_list requests, cx__letters *letters);
void cx__letters_free(const cx_context *context, cx__letters *letters);

/* These leave `letters` empty. */
void cx__letters_append(cx__letters *queue, cx__letters *letters);
void cx__outbox_post(cx__outbox *outbox, cx__letters *letters);

typedef struct cx__gate {
	char apart[128]; /* processors fetch cache lines in pairs */
	pthread_mutex_t lock;
	cx__record *last_found; /* or NULL; it spares the commit that follows a second cache miss */
} cx__gate;

static inline void cx__leave(cx__gate *gate)
{
	pthread_mutex_unlock(&gate->lock);
}

/* The `self` of the store, or of a transaction. */
typedef struct cx__view {
	struct cx__memory *store;
	cx__layer *staged; /* NULL outside a transaction */
	cx__letters letters;
} cx__view;

typedef struct cx__memory {
	cx__view direct;
	cx_context *context;
	cx__layer base;
	uint64_t version_floor; /* the highest version that a deleted subscription had */
	cx__gate gates[CX__GATES];
	cx__pool pool;
	cx__outbox outbox;
} cx__memory;

/* memory.c. cx__enter returns the gate that the caller now holds, until cx__leave. */
cx__gate *cx__enter(cx__memory *store, cx_arena *arena);
void cx__close_gates(cx__memory *store);
void cx__open_gates(cx__memory *store);

/* The record that holds a key as `view` sees it, or NULL. The caller holds a gate. */
cx__record *cx__view_find(const cx__view *view, cx_key_kind kind, cx_str key);

/* What the store and a transaction have in common. These methods take either kind of view. */
#define CX__MEMORY_METHODS                                                                         \
	.size = sizeof(cx_store_ops), .find = cx__memory_find, .commit = cx__memory_commit,        \
	.find_wildcards = cx__memory_find_wildcards,                                               \
	.find_shared_set = cx__memory_find_shared_set, .put = cx__memory_put,                      \
	.remove = cx__memory_remove, .list = cx__memory_list,                                      \
	.put_shared_set = cx__memory_put_shared_set,                                               \
	.list_shared_sets = cx__memory_list_shared_sets

cx_status cx__memory_find(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
			  cx_snapshot *snapshot, cx_error *error);
cx_status cx__memory_find_wildcards(void *self, cx_arena *arena, cx_str identity,
				    cx_str_list *candidates, cx_error *error);
cx_status cx__memory_find_shared_set(void *self, cx_arena *arena, uint32_t id,
				     const cx_shared_set **set, cx_error *error);
cx_status cx__memory_list(void *self, cx_arena *arena, const cx_list_query *query,
			  cx_list_page *page, cx_error *error);
cx_status cx__memory_list_shared_sets(void *self, cx_arena *arena, cx_int_list *ids,
				      cx_error *error);
cx_status cx__memory_commit(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error);
cx_status cx__memory_put(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error);
cx_status cx__memory_remove(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error);
cx_status cx__memory_put_shared_set(void *self, cx_arena *arena, const cx_shared_set *set,
				    cx_error *error);
cx_status cx__memory_begin(void *self, cx_store *begun, cx_error *error);
cx_status cx__memory_take(void *self, cx_arena *arena, size_t limit, int64_t now, int64_t until,
			  cx_outbox_batch *batch, cx_error *error);
cx_status cx__memory_acknowledge(void *self, uint64_t id, cx_error *error);

#endif
