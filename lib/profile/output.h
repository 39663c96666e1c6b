/*
 * The bytes that the writer puts out. Unlike a cx__buffer they are never zeroed first and are
 * bounded by profile_bytes. Tags are literals, so that each is a copy of constant size.
 */
#ifndef CX_PROFILE_OUTPUT_H
#define CX_PROFILE_OUTPUT_H

#include "base/util.h"
#include "profile/elements.h"
#include "profile/writer.h"

/* Makes the first failure stick: nothing more is put out. Its cause is already in `error`. */
void cx__output_fail(cx__profile_writer *out, cx_status status);

/* Makes room for about `extra` more bytes, so that putting them out needs no further growth. */
void cx__output_expect(cx__profile_writer *out, size_t extra);

/* Makes room for exactly `extra` more bytes, or fails. */
bool cx__output_grow(cx__profile_writer *out, size_t extra);

/* Escapes `text`; fails, naming `element`, if XML cannot hold it. */
void cx__output_text(cx__profile_writer *out, const char *element, cx_str text);

void cx__output_number(cx__profile_writer *out, uint32_t value);

/* Opens or closes Extension elements until `*depth` of them, now open, are `wanted`. */
void cx__output_nest(cx__profile_writer *out, unsigned *depth, unsigned wanted);

/* What was put out, followed by a NUL. */
cx_status cx__output_finish(cx__profile_writer *out, cx_str *xml);

static inline void cx__output_bytes(cx__profile_writer *out, const char *bytes, size_t len)
{
	size_t at = out->len;

	if (len > out->capacity - at && !cx__output_grow(out, len))
		return;
	memcpy(out->data + at, bytes, len);
	out->len = at + len;
}

#define PUT(out, literal) cx__output_bytes(out, "" literal, sizeof(literal) - 1)

#define PUT_TEXT(out, tag, text)                                                                   \
	(PUT(out, "<" tag ">"), cx__output_text(out, tag, text), PUT(out, "</" tag ">"))

#define PUT_NUMBER(out, tag, value)                                                                \
	(PUT(out, "<" tag ">"), cx__output_number(out, (uint32_t)(value)), PUT(out, "</" tag ">"))

#define PUT_BOOLEAN(out, tag, value)                                                               \
	((value) ? PUT(out, "<" tag ">1</" tag ">") : PUT(out, "<" tag ">0</" tag ">"))

/*
 * Gets ready for `element` among the children of its parent, in which `*depth` Extension elements
 * are open. False if the schema has no such element.
 */
static inline bool cx__output_reach(cx__profile_writer *out, unsigned *depth, cx__element element)
{
	if (!cx__schema_has(out->schema, element))
		return false;
	if (out->schema != CX_SCHEMA_FLAT)
		cx__output_nest(out, depth, cx__elements[element].extensions);
	return true;
}

/* From write_ifcs.c: the InitialFilterCriteria elements, and about how many bytes they take. */
void cx__output_ifcs(cx__profile_writer *out, const cx_ifc_list *ifcs);
size_t cx__output_ifcs_estimate(const cx__profile_writer *out, const cx_ifc_list *ifcs);

#endif
