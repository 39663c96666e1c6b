/* Records by key, by wildcard and in the order of their arrival. */
#include "store/memory.h"

/* Closes the gaps once they are half of the places, which takes constant time a deletion. */
static void compact_places(cx__layer *layer)
{
	size_t kept = 0;

	if (layer->place_count <= 2 * layer->keys[CX_KEY_SUBSCRIPTION].count)
		return;
	for (size_t i = 0; i < layer->place_count; i++)
		if (layer->places[i].record)
			layer->places[kept++] = layer->places[i];
	layer->place_count = kept;
}

bool cx__layer_reserve(const cx_context *context, cx__layer *layer,
		       const size_t extra[CX__KEY_KINDS])
{
	void *places = layer->places;

	compact_places(layer);
	if (!cx__reserve_array(context, &places, &layer->place_capacity, layer->place_count,
			       extra[CX_KEY_SUBSCRIPTION], sizeof(cx__place)))
		return false;
	layer->places = places;
	for (size_t kind = 0; kind < CX__KEY_KINDS; kind++)
		if (!cx__table_reserve(context, &layer->keys[kind], extra[kind]))
			return false;
	return cx__wild_reserve(context, &layer->wildcards, extra[CX_KEY_WILDCARD]);
}

void cx__layer_unlink(cx__layer *layer, cx__record *record)
{
	const cx__record_key *keys = cx__record_keys(record);

	for (size_t i = 0; i < record->key_count; i++)
		cx__table_remove(&layer->keys[keys[i].kind], cx__key_at(record, keys[i].at));
	for (cx__wild *wild = record->wildcards; wild; wild = wild->next_in_record)
		cx__wild_unlink(&layer->wildcards, wild);
}

static void link_record(cx__layer *layer, cx__record *record)
{
	const cx__record_key *keys = cx__record_keys(record);

	for (size_t i = 0; i < record->key_count; i++)
		cx__table_put(&layer->keys[keys[i].kind], record, keys[i].at);
	for (cx__wild *wild = record->wildcards; wild; wild = wild->next_in_record)
		cx__wild_link(&layer->wildcards, wild);
}

size_t cx__layer_seek(const cx__layer *layer, uint64_t serial)
{
	size_t low = 0, high = layer->place_count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;

		if (layer->places[middle].serial <= serial)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

void cx__layer_replace(cx__layer *layer, const cx__record *old, cx__record *fresh)
{
	cx__place *place;

	if (old) {
		place = &layer->places[cx__layer_seek(layer, old->serial) - 1];
	} else {
		place = &layer->places[layer->place_count++];
		place->serial = ++layer->last_serial;
	}
	place->record = fresh;
	if (fresh) {
		fresh->serial = place->serial;
		link_record(layer, fresh);
	}
}

void cx__layer_free(const cx_context *context, cx__pool *pool, cx__layer *layer)
{
	for (size_t i = 0; i < layer->place_count; i++)
		cx__record_free(context, pool, layer->places[i].record);
	for (size_t i = 0; i < layer->shared_sets.capacity; i++)
		cx__release(context, layer->shared_sets.slots[i].item);
	for (size_t kind = 0; kind < CX__KEY_KINDS; kind++)
		cx__table_free(context, &layer->keys[kind]);
	cx__table_free(context, &layer->shared_sets);
	cx__table_free(context, &layer->wildcards.chains);
	cx__release(context, layer->wildcards.shapes);
	cx__release(context, layer->places);
}
