/* The writer piece by piece, for a profile that is put together from stored parts. */
#ifndef CX_PROFILE_WRITER_H
#define CX_PROFILE_WRITER_H

#include <cx/profile.h>

/* The XML of a list of iFCs, and the schemas (bit 1 << cx_schema) in which it is just that. */
typedef struct cx__ifc_rendering {
	cx_str xml;
	unsigned schemas;
} cx__ifc_rendering;

/*
 * Gives `ifcs` its rendering, in `arena`, so that writing it is one memcpy from then on. For a list
 * that will be written many times; call it before the list is shared between threads.
 */
cx_status cx__ifc_list_render(const cx_context *context, cx_arena *arena, cx_ifc_list *ifcs,
			      cx_error *error);

/* Lives on the caller's stack; its members are private. The first error sticks. */
typedef struct cx__profile_writer {
	char *data;
	size_t len;
	size_t capacity;
	cx_arena *arena;
	cx_error *error;
	size_t most_bytes;
	cx_schema schema;
	cx_status status;
	cx_str private_id;
} cx__profile_writer;

/* `private_id` is borrowed until the end. Any failure is described in `error`. */
void cx__profile_write_begin(cx__profile_writer *writer, const cx_context *context, cx_arena *arena,
			     cx_schema schema, cx_str private_id, cx_error *error);

/*
 * Writes one ServiceProfile: `service`, with the iFCs of `expanded` after its own. To write some of
 * the identities, or no shared set ids, pass a changed copy of the struct.
 */
void cx__profile_write_service(cx__profile_writer *writer, const cx_service_profile *service,
			       const cx_ifc_list *const *expanded, size_t expanded_count);

/* Only the IMSI and the locations of `tail` are used; it may be NULL. Returns as cx_profile_write.
 */
cx_status cx__profile_write_end(cx__profile_writer *writer, const cx_profile *tail, cx_str *xml);

#endif
