/* What calls share: the allocator, the limits and the bounded cache. */
#ifndef CX_CONTEXT_H
#define CX_CONTEXT_H

#include <cx/error.h>
#include <cx/limits.h>
#include <cx/memory.h>

CX_BEGIN_DECLS

/**
 * The allocator, the limits, and a cache of compiled patterns and shared iFC sets. Any number of
 * threads may share one. It must outlive every object made with it, and every arena used with it
 * must be reset or freed before it is.
 */
typedef struct cx_context cx_context;

/**
 * Create a context.
 *
 * `allocator` and `limits` are copied; NULL means the defaults.
 *
 * Returns: a context for cx_context_free, or NULL without memory or if `limits` lacks its size.
 */
CX_API cx_context *cx_context_new(const cx_allocator *allocator, const cx_limits *limits);

/**
 * Destroy a context and its cache.
 *
 * `context` may be NULL.
 */
CX_API void cx_context_free(cx_context *context);

/**
 * Get the limits in force, with the defaults filled in.
 *
 * Returns: limits that the context owns.
 */
CX_API const cx_limits *cx_context_limits(const cx_context *context);

/**
 * Get the allocator in force.
 *
 * Returns: an allocator that the context owns, never NULL.
 */
CX_API const cx_allocator *cx_context_allocator(const cx_context *context);

CX_END_DECLS

#endif
