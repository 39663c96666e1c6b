# Configuration on demand, inside BUILDDIR. CONFIGURE_FLAGS holds options for configure.

configure: configure.ac include/cx/common.h
	$(call step,GEN) autoconf -o $@ && $(RM) -r autom4te.cache configure~

config.mak.autogen: configure mk/config.mak.in
	$(call step,CONFIG) ./config.status --recheck --quiet && ./config.status --quiet

# A release tarball brings its own configure, and so needs no autoconf.
$(BUILDDIR)/config/configure: configure.ac $(wildcard configure)
	$(call step,GEN) if [ -f configure ] && [ ! configure -ot configure.ac ]; \
		then cp configure $@; \
		else autom4te --language=autoconf --no-cache -o $@ $<; fi

$(BUILDDIR)/config/options: FORCE
	$(call remember,$(CONFIGURE_FLAGS))

$(BUILDDIR)/config/config.mak.autogen: $(addprefix $(BUILDDIR)/config/,configure options) \
		mk/config.mak.in
	$(call step,CONFIG) cd $(@D) && sh ./configure --quiet --srcdir=$(call quote,$(CURDIR)) \
		CC=$(call quote,$(CC)) CPPFLAGS=$(call quote,$(CPPFLAGS)) $(CONFIGURE_FLAGS)
