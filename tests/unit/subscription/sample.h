/* Subscriptions from a few lines of XML, for the tests of lib/subscription and lib/store. */
#ifndef CX_TESTS_SUBSCRIPTION_SAMPLE_H
#define CX_TESTS_SUBSCRIPTION_SAMPLE_H

#include <cx/store/subscription.h>
#include <cx/subscription_file.h>

#include "support/test.h"

#define K   "465b5ce8b199b49faa5f0a2ee238a6bc"
#define OPC "cd63cb71954a9f4e48a5994e37a02baf"

#define PRIVATE(name) "<PrivateIdentity name='" name "'/>"
#define IDENTITY_WITH(uri, more)                                                                   \
	"<PublicIdentity><Identity>" uri "</Identity>" more "</PublicIdentity>"
#define IDENTITY(uri) IDENTITY_WITH(uri, "")
#define BARRED(uri)   IDENTITY_WITH(uri, "<BarringIndication>1</BarringIndication>")
#define TYPED(uri, type)                                                                           \
	IDENTITY_WITH(uri, "<Extension><IdentityType>" #type "</IdentityType></Extension>")
#define ALIAS_ID(group)                                                                            \
	"<Extension><Extension><AliasIdentityGroupID>" group                                       \
	"</AliasIdentityGroupID></Extension></Extension>"
#define ALIAS(uri, group) IDENTITY_WITH(uri, ALIAS_ID(group))
#define NON_DISTINCT(uri, wildcard)                                                                \
	IDENTITY_WITH(uri, "<Extension><IdentityType>3</IdentityType><WildcardedIMPU>" wildcard    \
			   "</WildcardedIMPU></Extension>")
#define IFC_WITH(priority, server, more)                                                           \
	"<InitialFilterCriteria><Priority>" #priority "</Priority>" more                           \
	"<ApplicationServer><ServerName>" server "</ServerName></ApplicationServer>"               \
	"</InitialFilterCriteria>"
#define IFC(priority, server) IFC_WITH(priority, server, "")
#define SHARED(id)            "<SharedIFCSetID>" #id "</SharedIFCSetID>"
#define SERVICE(content)      "<ServiceProfile>" content "</ServiceProfile>"
#define SET_OF(id, services)  "<ImplicitSet id='" id "'>" services "</ImplicitSet>"
#define SET(id, content)      SET_OF(id, SERVICE(content))

/* Has every element and attribute of the format. */
#define EVERYTHING "tests/data/everything.xml"

enum {
	MOST_SAMPLES = 8
};

/* What a file held, in test_arena(). */
typedef struct sample_file {
	cx_status status;
	cx_error error;
	const cx_subscription *subscriptions[MOST_SAMPLES];
	uint32_t lines[MOST_SAMPLES];
	size_t count;
	const cx_shared_set *shared_sets[MOST_SAMPLES];
	size_t shared_set_count;
	const char *warning; /* the last, as "line: message" */
} sample_file;

sample_file sample_read(cx_context *context, cx_str text);

/* A file of one Subscription element with `content`, which starts on line 2. */
cx_str sample_text(const char *id, const char *content);

/* These must be valid. */
const cx_subscription *sample(const char *id, const char *content);
const cx_shared_set *sample_shared_set(unsigned id, const char *ifcs);

#endif
