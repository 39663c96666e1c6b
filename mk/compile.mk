# Turns the declarations in LIBRARIES, PROGRAMS and MODULES into rules.

objects = $(patsubst %.c,$(BUILDDIR)/obj/%.o,$(call enabled,$($1.sources)))
archives = $(patsubst %,$(BUILDDIR)/lib/lib%.a,$(filter $(BUILT_LIBRARIES),$(call closure,$1)))
shared_objects = $(patsubst %,$(BUILDDIR)/lib/lib%.so,$(filter $(BUILT_LIBRARIES),$($1.uses)))
ldlibs = $(foreach n,$1,$($n.ldlibs))

# Objects are rebuilt when the flags change, and a target is relinked when a source goes away.
$(BUILDDIR)/flags: FORCE
	$(call remember,$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) $(ALL_LDFLAGS))
$(BUILDDIR)/obj/%.list: FORCE
	$(call remember,$(call objects,$*))

$(BUILDDIR)/obj/%.o: %.c $(BUILDDIR)/flags
	$(call step,CC) $(CC) $(ALL_CPPFLAGS) $(if $(filter tests/%,$<),$(TEST_WARNINGS),$(WARNINGS)) \
		$(ALL_CFLAGS) $(TARGET_CFLAGS) -MMD -MP -c -o $@ $<

# On x86, gcc clears a struct with `rep stos`, which for those of a request is slower than memset.
STRING_CALLS := $(shell $(CC) -Werror -mstringop-strategy=libcall -E -xc /dev/null >/dev/null 2>&1 \
	&& echo -mstringop-strategy=libcall)
$(BUILDDIR)/obj/lib/%.o: private TARGET_CFLAGS += $(STRING_CALLS)

define object_rules
$(call objects,$1): private TARGET_CFLAGS += $$($1.cflags)
$(call objects,$1): | $($1.generated)
$(BUILDDIR)/obj/$1.list:
-include $(wildcard $(patsubst %.o,%.d,$(call objects,$1)))
endef

define library_rules
$(BUILDDIR)/lib/lib$1.a: $(call objects,$1) $(BUILDDIR)/obj/$1.list
	$$(call step,AR) $$(RM) $$@ && $$(AR) qcs $$@ $$(filter %.o,$$^)

$(BUILDDIR)/lib/lib$1.so.$(VERSION): $(call objects,$1) $(call shared_objects,$1) \
		$(BUILDDIR)/obj/$1.list mk/exports.map
	$$(call step,LINK) $$(CC) -shared $$(ALL_LDFLAGS) -Wl,-soname,lib$1.so.$(SOVERSION) \
		-Wl,--version-script=mk/exports.map -Wl,-Bsymbolic-functions \
		$(if $(SANITIZE),,-Wl$(comma)--no-undefined) -o $$@ $$(filter %.o %.so,$$^) \
		$(call ldlibs,$1 $(filter-out $(LIBRARIES),$($1.uses)))

$(BUILDDIR)/lib/lib$1.so: $(BUILDDIR)/lib/lib$1.so.$(VERSION)
	$$(Q)ln -sf $$(<F) $$@.$(SOVERSION) && ln -sf $$(<F) $$@

all: $(BUILDDIR)/lib/lib$1.a $(BUILDDIR)/lib/lib$1.so
endef

# $(call link_rules,NAME,FILE,FLAGS). Our libraries go in statically, so FILE runs where it is.
define link_rules
$2: $(call objects,$1) $(call archives,$1) $(BUILDDIR)/obj/$1.list
	$$(call step,LINK) $$(CC) $3 $$(ALL_LDFLAGS) -o $$@ $$(filter %.o,$$^) \
		$(call archives,$1) $(call ldlibs,$(call closure,$1))

$(if $(filter tests/%,$($1.sources)),,all: $2)
endef

BUILT_PROGRAMS := $(call enabled,$(PROGRAMS))
BUILT_MODULES := $(call enabled,$(MODULES))

$(foreach t,$(BUILT_LIBRARIES) $(BUILT_PROGRAMS) $(BUILT_MODULES),$(eval $(call object_rules,$t)))
$(foreach t,$(BUILT_LIBRARIES),$(eval $(call library_rules,$t)))
$(foreach t,$(BUILT_PROGRAMS),$(eval $(call link_rules,$t,$(BUILDDIR)/bin/$t)))
$(foreach t,$(BUILT_MODULES),$(eval $(call link_rules,$t,$(BUILDDIR)/modules/$t.so,-shared)))
