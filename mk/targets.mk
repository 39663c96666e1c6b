# The libraries under lib/. Every other target is declared in a .mk file of its own folder.

LIBRARIES = cx cx-auc cx-conformance

cx.description = The procedures of the 3GPP Cx interface
cx.module = cx-procedures
cx.sources = $(filter-out lib/auc/% lib/conformance/%,$(wildcard lib/*/*.c))
cx.uses = xml pcre2

cx-auc.description = Milenage, TUAK and SIP Digest for libcx
cx-auc.if = AUC
cx-auc.sources = $(wildcard lib/auc/*.c)
cx-auc.headers = $(wildcard include/cx/auc.h)
cx-auc.uses = cx nettle

cx-conformance.description = The Cx scenario runner and the store contract checks
cx-conformance.if = CONFORMANCE
cx-conformance.sources = $(wildcard lib/conformance/*.c)
cx-conformance.headers = $(wildcard include/cx/conformance.h include/cx/conformance/*.h)
cx-conformance.uses = cx

HEADERS = $(sort $(wildcard include/cx/*.h include/cx/*/*.h))

# $(call headers_included_by,FILES), and $(call libraries_owning,HEADERS), which always has libcx.
headers_included_by = $(shell sed -n 's|^.include <\(cx/.*\)>.*|include/\1|p' $1 /dev/null)
libraries_owning = cx $(foreach l,$(LIBRARIES),$(if $(filter $($l.headers),$1),$l))

# $(call closure,NAMES): NAMES and all that they use, each before what it uses.
closure = $(foreach n,$1,$n $(call closure,$($n.uses)))

# $(call enabled,NAMES): those for which configure found everything, what they use included.
enabled = $(foreach t,$1,$(if $(filter-out $(FEATURES), \
	$(foreach u,$(call closure,$t),$($u.if))),,$t))

# The name of a library's .pc file.
module = $(or $($1.module),$1)

BUILT_HEADERS = $(filter-out $(foreach l,$(filter-out $(BUILT_LIBRARIES),$(LIBRARIES)),$($l.headers)), \
	$(HEADERS))
BUILT_LIBRARIES = $(foreach l,$(call enabled,$(LIBRARIES)),$(if $(strip $($l.sources)),$l))
