/* The store vtable: what the HSS needs of a subscriber database. */
#ifndef CX_STORE_STORE_H
#define CX_STORE_STORE_H

#include <cx/state.h>
#include <cx/subscription.h>

CX_BEGIN_DECLS

/** What a subscription is looked up by. Identities are canonical, so compare them as bytes. */
typedef enum cx_key_kind {
	CX_KEY_SUBSCRIPTION = 0, /* its id */
	CX_KEY_PRIVATE = 1,      /* a private identity */
	CX_KEY_PUBLIC = 2,       /* a distinct public identity or PSI */
	CX_KEY_WILDCARD = 3      /* a wildcard, by its own text */
} cx_key_kind;

/**
 * One subscription at one moment. What it points to is in the arena, or the store keeps it
 * unchanged until `release`. It arrives zeroed, with `size` set.
 */
typedef struct cx_snapshot {
	size_t size;
	const cx_subscription *subscription;
	const cx_state *state; /* NULL if nobody has registered yet */
	uint64_t version; /* from 1; grows with every write, and never repeats for an id, even one
			     that was deleted and is provisioned again */
	void *handle;     /* the store's own, for `commit` and `release` */
} cx_snapshot;

/** A write to one subscription: all of it happens or none, and only if the version still holds. */
typedef struct cx_commit {
	size_t size;
	cx_str subscription_id;
	uint64_t version;                    /* as loaded; for `put`, 0 if it must not exist yet */
	void *handle;                        /* as loaded; else NULL */
	const cx_subscription *subscription; /* as loaded; for `put`, the new one */
	cx_transitions transitions;          /* for `commit`: the change */
	const cx_state *state; /* for `commit` and `put`: the whole state afterwards */
	cx_str_list outbox;    /* requests to queue, as opaque bytes */
} cx_commit;

/** Which subscriptions to list. */
typedef struct cx_list_query {
	size_t size;
	cx_str cursor;     /* absent at first, then as the last page gave it */
	size_t limit;      /* the most ids on a page; at least 1 */
	cx_int shared_set; /* if present, those that do not use this shared set may be left out */
} cx_list_query;

/** The first page, of 100 ids, of all subscriptions. A zeroed query is for shared set 0. */
#define CX_LIST_QUERY_INIT                                                                         \
	{                                                                                          \
		sizeof(cx_list_query), {NULL, 0}, 100, CX_ABSENT                                   \
	}

/** A page of a listing, in the arena. This struct never grows. */
typedef struct cx_list_page {
	cx_str_list ids;
	cx_str cursor; /* absent after the last page */
} cx_list_page;

/** A request in the outbox. This struct never grows. */
typedef struct cx_outbox_entry {
	uint64_t id;
	cx_str bytes; /* for cx_outgoing_unpack */
} cx_outbox_entry;

/** Requests from the outbox, oldest first, in the arena. This struct never grows. */
typedef struct cx_outbox_batch {
	const cx_outbox_entry *items;
	size_t count;
} cx_outbox_batch;

typedef struct cx_store_ops cx_store_ops;

/** A store: its methods and their first argument. This struct never grows. */
typedef struct cx_store {
	const cx_store_ops *ops;
	void *self;
} cx_store;

/**
 * The methods of a store. Only `find` and `commit` are required. They are called from any thread,
 * never with a NULL `error`, and must copy whatever they keep.
 *
 * Four failures must not be confused. CX_ERR_NOT_FOUND: it is certainly not there. CX_ERR_CONFLICT:
 * the version is no longer the stored one, or the subscription is gone; nothing was written.
 * CX_ERR_FAILED: the store could not do it; nothing was written. CX_ERR_OUTCOME_UNKNOWN: a write
 * was cut off and may have happened.
 */
struct cx_store_ops {
	size_t size;

	/* Loads the subscription that holds a key: see cx_subscription_begin and cx_state_new. */
	cx_status (*find)(void *self, cx_arena *arena, cx_key_kind kind, cx_str key,
			  cx_snapshot *snapshot, cx_error *error);
	/* Applies the transitions, queues the requests and raises the version, durably. */
	cx_status (*commit)(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error);
	/* Ends the use of a snapshot that `find` gave. */
	void (*release)(void *self, const cx_snapshot *snapshot);
	/* Gives at least every wildcard whose fixed parts fit an identity, in any order. */
	cx_status (*find_wildcards)(void *self, cx_arena *arena, cx_str identity,
				    cx_str_list *candidates, cx_error *error);
	/* Gives a shared iFC set that is valid until the arena is reset. */
	cx_status (*find_shared_set)(void *self, cx_arena *arena, uint32_t id,
				     const cx_shared_set **set, cx_error *error);

	/* Adds or replaces a subscription. CX_ERR_INVALID if another holds one of its keys. */
	cx_status (*put)(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error);
	/* Deletes a subscription. */
	cx_status (*remove)(void *self, cx_arena *arena, const cx_commit *commit, cx_error *error);
	/* Gives the next page of ids. One that exists throughout a listing appears exactly once. */
	cx_status (*list)(void *self, cx_arena *arena, const cx_list_query *query,
			  cx_list_page *page, cx_error *error);
	/* Adds or replaces a shared iFC set. */
	cx_status (*put_shared_set)(void *self, cx_arena *arena, const cx_shared_set *set,
				    cx_error *error);
	/* Gives the ids of all shared iFC sets, lowest first. */
	cx_status (*list_shared_sets)(void *self, cx_arena *arena, cx_int_list *ids,
				      cx_error *error);

	/* Gives a store for one thread, whose writes take effect together at `finish` or never. */
	cx_status (*begin)(void *self, cx_store *transaction, cx_error *error);
	/* Called on what `begin` gave, and ends its life whatever it returns. */
	cx_status (*finish)(void *self, bool keep, cx_error *error);

	/*
	 * Gives up to `limit` queued requests and hides them from every taker until the time
	 * `until`, when those not yet acknowledged come back. Times are the caller's, in seconds.
	 */
	cx_status (*take)(void *self, cx_arena *arena, size_t limit, int64_t now, int64_t until,
			  cx_outbox_batch *batch, cx_error *error);
	/* Deletes a queued request. One that is already gone is no error. */
	cx_status (*acknowledge)(void *self, uint64_t id, cx_error *error);
};

CX_END_DECLS

#endif
