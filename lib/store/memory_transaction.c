/* Transactions. They are optimistic: a conflict shows at the end, and until then nobody waits. */
#include "profile/text.h"
#include "store/memory.h"

typedef struct transaction {
	cx__view view;
	cx__layer staged;
} transaction;

static cx__record *stored_as(const cx__memory *store, const cx__record *staged)
{
	return cx__table_find(&store->base.keys[CX_KEY_SUBSCRIPTION], cx__record_id(staged));
}

static bool still_fits(const transaction *self, const cx__record *staged)
{
	const cx__memory *store = self->view.store;
	const cx__record *old = stored_as(store, staged);
	const cx__record_key *keys = cx__record_keys(staged);

	if ((old ? old->version : 0) != staged->based_on)
		return false;
	for (size_t i = 1; i < staged->key_count; i++) {
		const cx__record *holder = cx__table_find(&store->base.keys[keys[i].kind],
							  cx__key_at(staged, keys[i].at));

		if (holder && holder != old &&
		    !cx__table_find(&self->staged.keys[CX_KEY_SUBSCRIPTION], cx__record_id(holder)))
			return false;
	}
	return true;
}

static cx_status prepare(transaction *self, cx_error *error)
{
	cx__memory *store = self->view.store;
	size_t counts[CX__KEY_KINDS];

	for (size_t i = 0; i < self->staged.place_count; i++) {
		const cx__record *staged = self->staged.places[i].record;

		if (!still_fits(self, staged))
			return cx_error_set(error, CX_ERR_CONFLICT, 0,
					    "somebody else changed subscription %.*s, or took one "
					    "of its identities, during the transaction",
					    CX_EXCERPT_ARGS(cx__record_id(staged)));
	}
	for (size_t kind = 0; kind < CX__KEY_KINDS; kind++)
		counts[kind] = self->staged.keys[kind].count;
	if (cx__layer_reserve(store->context, &store->base, counts) &&
	    cx__table_reserve(store->context, &store->base.shared_sets,
			      self->staged.shared_sets.count))
		return CX_OK;
	return cx__no_memory(error);
}

/* Unlinks and returns the record that `staged` replaces, if any, and gives `staged` its serial. */
static cx__record *displace(cx__memory *store, cx__record *staged)
{
	cx__record *old = staged->based_on ? stored_as(store, staged) : NULL;

	/* The id may have come and gone in the store meanwhile. */
	if (!old && staged->version <= store->version_floor)
		staged->version = store->version_floor + 1;
	if (old) {
		cx__layer_unlink(&store->base, old);
		staged->serial = old->serial;
	}
	return old;
}

/* Every old key goes before any new one comes, since an identity may move between subscriptions. */
static void merge_records(transaction *self)
{
	cx__memory *store = self->view.store;
	cx__place *places = self->staged.places;

	for (size_t i = 0; i < self->staged.place_count; i++)
		cx__record_free(store->context, &store->pool, displace(store, places[i].record));
	for (size_t i = 0; i < self->staged.place_count; i++) {
		cx__record *staged = places[i].record;
		const cx__record *at = staged->based_on ? staged : NULL;

		if (!staged->removed) {
			cx__layer_replace(&store->base, at, staged);
			places[i].record = NULL;
			continue;
		}
		if (at)
			cx__layer_replace(&store->base, at, NULL);
		if (store->version_floor < staged->version)
			store->version_floor = staged->version;
	}
}

/* A set that is replaced stays behind in the transaction, and is freed with it. */
static void merge_shared_sets(transaction *self)
{
	for (size_t i = 0; i < self->staged.shared_sets.capacity; i++) {
		cx__slot *slot = &self->staged.shared_sets.slots[i];

		if (slot->item)
			slot->item = cx__table_put(&self->view.store->base.shared_sets, slot->item,
						   slot->key_at);
	}
}

static cx_status keep_all(transaction *self, cx_error *error)
{
	cx__memory *store = self->view.store;
	cx_status status;

	cx__close_gates(store);
	status = prepare(self, error);
	if (status == CX_OK) {
		merge_records(self);
		merge_shared_sets(self);
		cx__outbox_post(&store->outbox, &self->view.letters);
	}
	cx__open_gates(store);
	return status;
}

static cx_status finish(void *view, bool keep, cx_error *error)
{
	transaction *self = view;
	cx__memory *store = self->view.store;
	cx_status status = keep ? keep_all(self, error) : CX_OK;

	cx__letters_free(store->context, &self->view.letters);
	cx__layer_free(store->context, &store->pool, &self->staged);
	cx__release(store->context, self);
	return status;
}

cx_status cx__memory_begin(void *self, cx_store *begun, cx_error *error)
{
	static const cx_store_ops ops = {CX__MEMORY_METHODS, .finish = finish};
	cx__memory *store = ((cx__view *)self)->store;
	transaction *made = cx__allocate(store->context, sizeof(*made));

	if (!made)
		return cx__no_memory(error);
	/* Its own subscriptions are listed after all of the store's. */
	*made = (transaction){.view = {.store = store, .staged = &made->staged},
			      .staged.last_serial = UINT64_MAX / 2};
	*begun = (cx_store){&ops, made};
	return CX_OK;
}
