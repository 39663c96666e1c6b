/* The outbox: a queue, at whose head are the requests that have been taken. */
#include "store/memory.h"

bool cx__letters_new(const cx_context *context, cx_str_list requests, cx__letters *letters)
{
	*letters = (cx__letters){0};
	for (size_t i = 0; i < requests.count; i++) {
		cx__letter *letter = cx__allocate(context, sizeof(*letter) + requests.items[i].len);

		if (!letter) {
			cx__letters_free(context, letters);
			return false;
		}
		*letter = (cx__letter){.hidden_until = INT64_MIN, .len = requests.items[i].len};
		if (letter->len)
			memcpy(letter->bytes, requests.items[i].ptr, letter->len);
		cx__letters_append(letters, &(cx__letters){letter, letter});
	}
	return true;
}

/* A PPR may carry an HA1. */
static void free_letter(const cx_context *context, cx__letter *letter)
{
	cx_wipe(letter->bytes, letter->len);
	cx__release(context, letter);
}

void cx__letters_free(const cx_context *context, cx__letters *letters)
{
	while (letters->first) {
		cx__letter *gone = letters->first;

		letters->first = gone->next;
		free_letter(context, gone);
	}
	letters->last = NULL;
}

void cx__letters_append(cx__letters *queue, cx__letters *letters)
{
	if (!letters->first)
		return;
	*(queue->last ? &queue->last->next : &queue->first) = letters->first;
	queue->last = letters->last;
	*letters = (cx__letters){0};
}

void cx__outbox_post(cx__outbox *outbox, cx__letters *letters)
{
	if (!letters->first)
		return;
	pthread_mutex_lock(&outbox->lock);
	for (cx__letter *letter = letters->first; letter; letter = letter->next)
		letter->id = ++outbox->last_id;
	cx__letters_append(&outbox->queue, letters);
	pthread_mutex_unlock(&outbox->lock);
}

static bool copy_due(const cx__letter *letter, cx_arena *arena, size_t limit, int64_t now,
		     cx_outbox_batch *batch)
{
	cx_outbox_entry *entries = NULL;
	size_t count = 0;

	for (; letter && count < limit; letter = letter->next) {
		char *bytes;

		if (letter->hidden_until > now)
			continue;
		entries = cx__array_grow(arena, entries, count, sizeof(*entries));
		bytes = cx_arena_alloc_secret(arena, letter->len);
		if (!entries || !bytes)
			return false;
		memcpy(bytes, letter->bytes, letter->len);
		entries[count++] = (cx_outbox_entry){letter->id, cx_str_from(bytes, letter->len)};
	}
	*batch = (cx_outbox_batch){entries, count};
	return true;
}

static void hide(cx__letter *letter, const cx_outbox_batch *batch, int64_t until)
{
	for (size_t i = 0; letter && i < batch->count; letter = letter->next) {
		if (letter->id == batch->items[i].id) {
			letter->hidden_until = until;
			i++;
		}
	}
}

cx_status cx__memory_take(void *self, cx_arena *arena, size_t limit, int64_t now, int64_t until,
			  cx_outbox_batch *batch, cx_error *error)
{
	cx__outbox *outbox = &((cx__view *)self)->store->outbox;
	bool copied;

	pthread_mutex_lock(&outbox->lock);
	copied = copy_due(outbox->queue.first, arena, limit, now, batch);
	if (copied)
		hide(outbox->queue.first, batch, until);
	pthread_mutex_unlock(&outbox->lock);
	return copied ? CX_OK : cx__no_memory(error);
}

static cx__letter *unlink_letter(cx__letters *queue, uint64_t id)
{
	cx__letter *before = NULL, *letter = queue->first;

	for (; letter && letter->id < id; letter = letter->next)
		before = letter;
	if (!letter || letter->id != id)
		return NULL;
	*(before ? &before->next : &queue->first) = letter->next;
	if (queue->last == letter)
		queue->last = before;
	return letter;
}

cx_status cx__memory_acknowledge(void *self, uint64_t id, cx_error *error)
{
	cx__memory *store = ((cx__view *)self)->store;
	cx__letter *letter;

	(void)error;
	pthread_mutex_lock(&store->outbox.lock);
	letter = unlink_letter(&store->outbox.queue, id);
	pthread_mutex_unlock(&store->outbox.lock);
	if (letter)
		free_letter(store->context, letter);
	return CX_OK;
}
