#include "hss/job.h"

#include <stdlib.h>

#include "base/sort.h"
#include "message/codec.h"

CX__REASON(failure, DIAMETER_UNABLE_TO_COMPLY, "6.1", "",
	   "The HSS cannot fulfil the request, for example because its store failed.");

const cx_reason *cx__reject(cx__job *job, const cx_reason *reason)
{
	if (!job->now.stop)
		job->now.stop = reason;
	return job->now.stop;
}

bool cx__check(cx__job *job, cx_status status)
{
	if (status == CX_OK)
		return true;
	if (job->now.status == CX_OK)
		job->now.status = status;
	job->now.stop = &failure;
	return false;
}

void *cx__need(cx__job *job, const void *memory)
{
	if (!memory)
		cx__check(job, cx__no_memory(&job->error));
	return (void *)memory;
}

cx_str cx__keep(cx__job *job, cx_str str)
{
	if (str.ptr) {
		str = cx_arena_copy(job->arena, str);
		cx__need(job, str.ptr);
	}
	return str;
}

cx_str_list cx__keep_list(cx__job *job, cx_str_list list)
{
	cx_str_list copy = {0};

	if (list.count && !cx__copy_str_list(job->arena, list, &copy))
		cx__need(job, NULL);
	return copy;
}

const cx_capabilities *cx__keep_capabilities(cx__job *job)
{
	const cx_capabilities *capabilities = job->now.subscription->capabilities;

	return capabilities ? cx__need(job, cx__copy_capabilities(job->arena, capabilities)) : NULL;
}

const cx_charging *cx__keep_charging(cx__job *job)
{
	const cx_charging *charging = job->now.subscription->charging;

	return charging ? cx__need(job, cx__copy_charging(job->arena, charging)) : NULL;
}

void cx__add_index(cx__job *job, cx__indexes *list, size_t index)
{
	size_t *items = cx__array_grow(job->arena, list->items, list->count, sizeof(*items));

	if (!cx__need(job, items))
		return;
	items[list->count++] = index;
	list->items = items;
}

void cx__add_str(cx__job *job, cx_str_list *list, cx_str str)
{
	cx_str *items = cx__array_grow(job->arena, list->items, list->count, sizeof(*items));

	if (!cx__need(job, items))
		return;
	items[list->count++] = str;
	list->items = items;
}

bool cx__begin_edit(cx__job *job)
{
	if (!job->now.state)
		job->now.state = cx__need(job, cx__state_copy(job->arena, job->now.before));
	return !job->now.stop;
}

static int compare_indexes(const void *a, const void *b)
{
	size_t left = *(const size_t *)a;
	size_t right = *(const size_t *)b;

	return (left > right) - (left < right);
}

void cx__sort_indexes(cx__indexes *list)
{
	size_t kept = 0;

	cx__sort(list->items, list->count, sizeof(*list->items), compare_indexes);
	for (size_t i = 0; i < list->count; i++)
		if (!kept || list->items[kept - 1] != list->items[i])
			list->items[kept++] = list->items[i];
	list->count = kept;
}

bool cx__has_index(cx__indexes list, size_t index)
{
	return list.count &&
	       bsearch(&index, list.items, list.count, sizeof(index), compare_indexes);
}
