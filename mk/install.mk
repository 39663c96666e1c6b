# install, uninstall and dist.

INSTALL = install

# Outside /usr the loader may not know libdir, so the .pc files pass it on. RPATH= turns that off.
RPATH = $(if $(filter /usr,$(prefix)),,-Wl$(comma)-rpath$(comma)$${libdir})

empty :=
space := $(empty) $(empty)
# pkg-config takes a space in a path only after a backslash.
pc_path = $(subst $(space),\$(space),$(patsubst $(prefix)/%,$${prefix}/%,$1))
# $(call fill,NAME,VALUE): the sed option that puts VALUE for @NAME@.
fill = -e $(call quote,s|@$1@|$(subst |,\|,$(subst &,\&,$(subst \,\\,$(strip $2))))|)
modules = $(foreach u,$1,$($u.module))
externals = $(filter $(EXTERNALS),$($1.uses))

define pc_rules
$(BUILDDIR)/pkgconfig/$(call module,$1).pc: cx-procedures.pc.in FORCE
	$$(call step,GEN) sed -e '/^#/d' $$(call fill,prefix,$$(call pc_path,$$(prefix))) \
		$$(call fill,libdir,$$(call pc_path,$$(libdir))) \
		$$(call fill,includedir,$$(call pc_path,$$(includedir))) \
		$$(call fill,name,lib$1) $$(call fill,description,$$($1.description)) \
		$$(call fill,version,$(VERSION)) \
		$$(call fill,requires,$(foreach l,$(filter $(LIBRARIES),$($1.uses)),$(call module,$l))) \
		$$(call fill,requires_private,$(call modules,$(call externals,$1))) \
		$$(call fill,libs,$$(RPATH) -l$1 $$($1.ldlibs) \
			$(foreach e,$(call externals,$1),$(if $($e.module),,$($e.ldlibs)))) $$< >$$@.new
	$$(Q)mv -f $$@.new $$@
endef

$(foreach l,$(BUILT_LIBRARIES),$(eval $(call pc_rules,$l)))

pc_files = $(foreach l,$1,$(call module,$l).pc)
installed = $(foreach p,$1,$(if $($p.install),$p))
page_path = man$(subst .,,$(suffix $1))/$(notdir $1)

# $(call at,DIRECTORY,NAMES): each name under DESTDIR and DIRECTORY, quoted for the shell.
at = $(foreach n,$2,$(call quote,$(DESTDIR)$1/$n))

# $(call put,MODE,FILES,DIRECTORY) and $(call link,TARGET,DIRECTORY,NAME) are recipe lines.
define put
$(if $(strip $2),$(Q)$(INSTALL) -d $(call at,$3,.) && $(INSTALL) -m $1 $2 $(call at,$3,.))

endef
define link
$(Q)ln -sf $1 $(call at,$2,$3)

endef
define link_pages
$(Q)for name in $(call link_names,$1); do \
	ln -sf $(notdir $(call page_of,$1)) $(call at,$(mandir),man3/)$$name.3 || exit; done

endef

.PHONY: install uninstall dist
install: all $(addprefix $(BUILDDIR)/pkgconfig/,$(call pc_files,$(BUILT_LIBRARIES)))
	$(call put,755,$(addprefix $(BUILDDIR)/bin/,$(call installed,$(BUILT_PROGRAMS))),$(bindir))
	$(call put,644,$(BUILT_LIBRARIES:%=$(BUILDDIR)/lib/lib%.a),$(libdir))
	$(call put,755,$(BUILT_LIBRARIES:%=$(BUILDDIR)/lib/lib%.so.$(VERSION)),$(libdir))
	$(foreach l,$(BUILT_LIBRARIES),$(foreach s,so so.$(SOVERSION), \
		$(call link,lib$l.so.$(VERSION),$(libdir),lib$l.$s)))
	$(call put,644,$(filter %.pc,$^),$(pkgconfigdir))
	$(foreach h,$(BUILT_HEADERS),$(call put,644,$h,$(includedir)/$(dir $(h:include/%=%))))
	$(foreach p,$(WRITTEN_PAGES) $(call page_of,$(BUILT_HEADERS)), \
		$(call put,644,$p,$(mandir)/$(dir $(call page_path,$p))))
	$(foreach h,$(BUILT_HEADERS),$(call link_pages,$h))
	@echo Installed under $(call quote,$(DESTDIR)$(prefix))

# It also removes what an earlier install with more libraries left.
uninstall:
	$(Q)$(RM) $(call at,$(bindir),$(call installed,$(PROGRAMS))) \
		$(call at,$(libdir),$(foreach s,a so so.$(SOVERSION) so.$(VERSION),$(LIBRARIES:%=lib%.$s))) \
		$(call at,$(pkgconfigdir),$(call pc_files,$(LIBRARIES))) \
		$(call at,$(includedir),$(HEADERS:include/%=%)) \
		$(call at,$(mandir),$(foreach p,$(WRITTEN_PAGES) $(call page_of,$(HEADERS)),$(call page_path,$p)))
	$(Q)for header in $(HEADERS); do for name in $(call link_names,$$header); do \
		$(RM) $(call at,$(mandir),man3/)$$name.3; done; done
	$(Q)rmdir $(call at,$(includedir),$(filter-out cx/,$(sort $(dir $(HEADERS:include/%=%)))) cx) \
		2>/dev/null || :

DIST = libcx-$(VERSION)
DIST_FILES = $(wildcard Makefile configure.ac *.pc.in COPYING *.md .ci .clang-* .gitignore \
	adapters docs examples include lib man mk tests tools)

dist: $(BUILDDIR)/$(DIST).tar.gz

# In a checkout, only what git tracks goes in.
$(BUILDDIR)/$(DIST).tar.gz: $(BUILDDIR)/config/configure FORCE
	$(call step,TAR) $(if $(wildcard .git),git ls-files,find $(DIST_FILES) ! -type d) >$@.files
	$(Q)touch $< && chmod +x $< && tar -czf $@ --owner=0 --group=0 --transform='s|^|$(DIST)/|S' \
		-T $@.files -C $(<D) configure
