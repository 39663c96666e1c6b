/* The reader for one element of Annex E, fed with the events of a larger document. */
#ifndef CX_PROFILE_READER_H
#define CX_PROFILE_READER_H

#include <cx/profile.h>

#include "profile/xml.h"

typedef struct cx__profile_reader cx__profile_reader;

/*
 * The reader and all that it makes live in `arena`. Failures are described in `error`, with their
 * line. Provisioning uses CX_READ_CAREFUL. NULL without memory.
 */
cx__profile_reader *cx__profile_reader_new(cx_context *context, cx_arena *arena,
					   cx_strictness strictness, cx_error *error);

/*
 * The first event is the start of an IMSSubscription, a ServiceProfile or an InitialFilterCriteria.
 * Feed the reader until it is done, and no further; after a failure, not at all.
 */
cx_status cx__profile_reader_start(cx__profile_reader *reader, const cx__xml_element *element);
cx_status cx__profile_reader_text(cx__profile_reader *reader, cx_str text, uint32_t line);
cx_status cx__profile_reader_end(cx__profile_reader *reader, uint32_t line);

/* True once the element that came first has ended. */
bool cx__profile_reader_done(const cx__profile_reader *reader);

/* What a reader that is done has made; NULL if its element was of another kind. */
const cx_service_profile *cx__profile_reader_service(const cx__profile_reader *reader);
const cx_ifc *cx__profile_reader_ifc(const cx__profile_reader *reader);

cx_warning_list cx__profile_reader_warnings(const cx__profile_reader *reader);

#endif
