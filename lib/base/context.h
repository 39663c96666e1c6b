/* The inside of a cx_context. */
#ifndef CX_BASE_CONTEXT_H
#define CX_BASE_CONTEXT_H

#include <cx/context.h>

struct cx_context {
	cx_allocator allocator;
	cx_limits limits;
	struct cx__cache *cache;
};

/* Memory, not zeroed, for an object that outlives a request. */
static inline void *cx__allocate(const cx_context *context, size_t size)
{
	return context->allocator.allocate(context->allocator.user, size);
}

static inline void cx__release(const cx_context *context, void *memory)
{
	if (memory)
		context->allocator.release(context->allocator.user, memory);
}

#endif
