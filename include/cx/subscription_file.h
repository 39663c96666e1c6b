/* Reading and writing the subscribers file, cx-subscribers(5). */
#ifndef CX_SUBSCRIPTION_FILE_H
#define CX_SUBSCRIPTION_FILE_H

#include <cx/state.h>
#include <cx/subscription.h>

CX_BEGIN_DECLS

/** What stands before and after the shared sets and subscriptions of a file that is written. */
#define CX_SUBSCRIBERS_HEAD "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Subscribers>\n"
#define CX_SUBSCRIBERS_TAIL "</Subscribers>\n"

/**
 * A subscribers file, and who is told of its contents. Each callback is optional. What one is given
 * lives in `scratch`, which it may use too, and which is reset when it returns. Any status but
 * CX_OK ends the reading; an `error`, never NULL, that is left without a line gets `line`.
 */
typedef struct cx_subscribers_reader {
	size_t size;
	cx_str text; /* the whole file, if there is no `read` */
	cx_read_fn read;
	void *read_user;
	cx_status (*shared_set)(void *user, cx_arena *scratch, const cx_shared_set *set,
				uint32_t line, cx_error *error);
	cx_status (*subscription)(void *user, cx_arena *scratch,
				  const cx_subscription *subscription, uint32_t line,
				  cx_error *error);
	/* Is told what the reader forgave. */
	void (*warn)(void *user, uint32_t line, const char *message);
	void *user;
} cx_subscribers_reader;

/**
 * Read a subscribers file as a stream.
 *
 * Each shared set and subscription is checked and handed over as its element ends, so an error can
 * follow earlier callbacks. The memory used is that of one subscription, plus up to 64 bytes for
 * each id, by which one that comes twice is refused. No message quotes a key or a password.
 *
 * Returns: CX_OK; CX_ERR_INVALID or CX_ERR_LIMIT, with the line; the failure of `read` or a
 * callback; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_subscribers_read(cx_context *context, const cx_subscribers_reader *reader,
				     cx_error *error);

/**
 * Write a subscription as a Subscription element.
 *
 * `state` may be NULL. Each SQN written is the last one used: the state's if it has one, else the
 * provisioned one. Keys, passwords and HA1s are written only `with_secrets`; without them the
 * element still reads, as credentials whose keys the AuC holds. `xml` is whole lines of UTF-8 in
 * `arena`, and is wiped at the reset.
 *
 * Returns: CX_OK; CX_ERR_INVALID for a damaged subscription; CX_ERR_UNSUPPORTED for a service
 * profile that no one schema can hold; CX_ERR_LIMIT; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_subscription_write(cx_context *context, cx_arena *arena,
				       const cx_subscription *subscription, const cx_state *state,
				       bool with_secrets, cx_str *xml, cx_error *error);

/**
 * Write a shared iFC set as a SharedIFCSet element.
 *
 * `xml` is whole lines of UTF-8 in `arena`.
 *
 * Returns: CX_OK, CX_ERR_LIMIT, CX_ERR_NO_MEMORY or CX_ERR_MISUSE.
 */
CX_API cx_status cx_shared_set_write(cx_context *context, cx_arena *arena, const cx_shared_set *set,
				     cx_str *xml, cx_error *error);

CX_END_DECLS

#endif
