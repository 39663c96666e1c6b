#include "base/context.h"

#include "base/arena.h"
#include "base/cache.h"
#include "base/util.h"

static void default_to(size_t *limit, size_t fallback)
{
	if (!*limit)
		*limit = fallback;
}

static void fill_in_defaults(cx_limits *limits)
{
	default_to(&limits->identity_bytes, CX_DEFAULT_IDENTITY_BYTES);
	default_to(&limits->profile_bytes, CX_DEFAULT_PROFILE_BYTES);
	default_to(&limits->profile_depth, CX_DEFAULT_PROFILE_DEPTH);
	default_to(&limits->public_identities, CX_DEFAULT_PUBLIC_IDENTITIES);
	default_to(&limits->private_identities, CX_DEFAULT_PRIVATE_IDENTITIES);
	default_to(&limits->pattern_bytes, CX_DEFAULT_PATTERN_BYTES);
	default_to(&limits->match_steps, CX_DEFAULT_MATCH_STEPS);
	default_to(&limits->vectors, CX_DEFAULT_VECTORS);
	default_to(&limits->restoration_bytes, CX_DEFAULT_RESTORATION_BYTES);
	default_to(&limits->commit_attempts, CX_DEFAULT_COMMIT_ATTEMPTS);
	default_to(&limits->cache_bytes, CX_DEFAULT_CACHE_BYTES);
}

cx_context *cx_context_new(const cx_allocator *allocator, const cx_limits *limits)
{
	cx_context settings = {.allocator = cx__allocator_or_default(allocator),
			       .limits = {.size = sizeof(cx_limits)}};
	cx_context *context;

	if (limits && !cx__accept_sized(&settings.limits, sizeof(settings.limits), limits))
		return NULL;
	fill_in_defaults(&settings.limits);
	context = cx__allocate(&settings, sizeof(*context));
	if (!context)
		return NULL;
	*context = settings;
	context->cache = cx__cache_new(context);
	if (context->cache)
		return context;
	cx__release(&settings, context);
	return NULL;
}

void cx_context_free(cx_context *context)
{
	if (!context)
		return;
	cx__cache_free(context, context->cache);
	cx__release(context, context);
}

const cx_limits *cx_context_limits(const cx_context *context)
{
	return &context->limits;
}

const cx_allocator *cx_context_allocator(const cx_context *context)
{
	return &context->allocator;
}
