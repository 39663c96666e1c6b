/* What the tests of the model, the reader and the writer share. */
#ifndef CX_TESTS_PROFILES_H
#define CX_TESTS_PROFILES_H

#include <cx/profile_builder.h>

#include "support/test.h"

/* Pieces of documents. */
#define DOC(service)   "<IMSSubscription><PrivateID>p</PrivateID>" service "</IMSSubscription>"
#define SERVICE(inner) "<ServiceProfile>" inner "</ServiceProfile>"
#define PUBLIC(inner)  "<PublicIdentity>" inner "</PublicIdentity>"
#define EXT(inner)     "<Extension>" inner "</Extension>"
#define ALICE          "<Identity>sip:a@h</Identity>"
#define BARRED         "<BarringIndication>1</BarringIndication>"
#define SERVER(inner)                                                                              \
	"<ApplicationServer><ServerName>sip:as</ServerName>" inner "</ApplicationServer>"
#define IFC(inner) "<InitialFilterCriteria><Priority>1</Priority>" inner "</InitialFilterCriteria>"
#define SPT(inner) "<SPT><Group>0</Group>" inner "</SPT>"
#define TRIGGER(inner)                                                                             \
	"<TriggerPoint><ConditionTypeCNF>0</ConditionTypeCNF>" inner "</TriggerPoint>"

/* Whole documents. */
#define WITH_IDENTITY(inner) DOC(SERVICE(PUBLIC(inner)))
#define WITH_SERVICE(inner)  DOC(SERVICE(PUBLIC(ALICE) "" inner))
#define WITH_SPT(inner)      WITH_SERVICE(IFC(TRIGGER(SPT(inner)) SERVER("")))

/*
 * A profile on one line, without the writer's help:
 *
 *   private {identity barred-identity(barred) psi(type=1) 10:DNF[0:INVITE 1,2:!case=0]>server} ...
 */
cx_str describe(const cx_profile *profile);

/* The same, of what `schema` keeps by the table in docs/profile.md. */
cx_str describe_in(const cx_profile *profile, cx_schema schema);

/* Each of these must succeed. */
const cx_profile *read_profile(cx_str xml, cx_strictness strictness);
cx_str write_profile(const cx_profile *profile, cx_schema schema);
const cx_profile *finish_profile(cx_profile_builder *builder);

/* A builder that has the private identity "p" and the public one "sip:a@h". */
cx_profile_builder *start_profile(void);

/* Whether the 3GPP schema, which must be among the shared files, takes `xml`. */
bool schema_accepts(cx_schema schema, cx_str xml);

/* `count` times `text`. */
const char *repeated(const char *text, size_t count);

/* The same for the same `seed`; with any element, but not SessionCase 4. */
const cx_profile *random_profile(uint32_t seed);
cx_profile_builder *random_builder(cx_context *context, cx_arena *arena, uint32_t seed);

/* The next of a sequence of numbers below `bound`. */
uint32_t random_below(uint32_t *state, uint32_t bound);

#endif
