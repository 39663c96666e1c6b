# Section 3 is made from the headers: cx-store-calls.3 from <cx/store/calls.h>, and a symbolic
# link to it for each function and type.

MAN3 = $(BUILDDIR)/man/man3
WRITTEN_PAGES = $(wildcard man/*.[1578])
page_of = $(patsubst %.h,$(MAN3)/%.3,$(subst /,-,$(1:include/%=%)))

# $(call link_names,HEADER) is a shell word that expands to those names.
link_names = $$(awk -v names_only=1 -f mk/man.awk $1)

define page_rules
$(call page_of,$1): $1 mk/man.awk
	$$(call step,MAN) awk -f mk/man.awk \
		-v module=$(call module,$(lastword $(call libraries_owning,$1))) $1 >$$@
	$$(Q)for name in $$(call link_names,$1); do ln -sf $$(@F) $$(@D)/$$$$name.3; done
endef

$(foreach h,$(HEADERS),$(eval $(call page_rules,$h)))

all: $(call page_of,$(BUILT_HEADERS))
