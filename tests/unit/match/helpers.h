/* Short ways to write profiles and requests. All results are in test_arena(). */
#ifndef CX_TESTS_MATCH_HELPERS_H
#define CX_TESTS_MATCH_HELPERS_H

#include <cx/ifc.h>
#include <cx/profile_builder.h>

#include "support/test.h"

#define SPT(group, body) "<SPT><Group>" #group "</Group>" body "</SPT>"
#define NOT              "<ConditionNegated>1</ConditionNegated>"
#define METHOD(name)     "<Method>" name "</Method>"
#define URI(pattern)     "<RequestURI>" pattern "</RequestURI>"
#define CASE(number)     "<SessionCase>" #number "</SessionCase>"
#define TYPE(number)     "<Extension><RegistrationType>" #number "</RegistrationType></Extension>"
#define PRESENT(name)    "<SIPHeader><Header>" name "</Header></SIPHeader>"
#define HEADER(name, content)                                                                      \
	"<SIPHeader><Header>" name "</Header><Content>" content "</Content></SIPHeader>"
#define SDP(line, content)                                                                         \
	"<SessionDescription><Line>" line "</Line><Content>" content                               \
	"</Content></SessionDescription>"
#define TRIGGER(cnf, spts)                                                                         \
	"<TriggerPoint><ConditionTypeCNF>" #cnf "</ConditionTypeCNF>" spts "</TriggerPoint>"
#define IFC(priority, server, body)                                                                \
	"<InitialFilterCriteria><Priority>" #priority "</Priority>" body                           \
	"<ApplicationServer><ServerName>sip:" server                                               \
	"</ServerName></ApplicationServer></InitialFilterCriteria>"

const cx_profile *profile_from(cx_str xml);

/* A query, in the originating case, for a service profile with these elements. */
cx_ifc_query query_for(const char *elements);

cx_sip_request request_from(const char *text);

cx_ifc_chain *chain_for(const cx_ifc_query *query);

/* The servers that the rest of a chain names, without "sip:", each followed by a space. */
const char *servers(cx_ifc_chain *chain, const cx_sip_request *request);

#endif
