# A program of an earlier release, against the shared library and not the archive.
CHECKS += abi-older
abi-older.needs = $(BUILDDIR)/bin/older
abi-older.run = LD_LIBRARY_PATH=$$BUILDDIR/lib $$BUILDDIR/bin/older

$(BUILDDIR)/bin/older: tests/abi/older.c $(HEADERS) $(BUILDDIR)/lib/libcx.so
	$(call step,LINK) $(CC) $(ALL_CPPFLAGS) $(TEST_WARNINGS) $(ALL_CFLAGS) $(ALL_LDFLAGS) \
		-o $@ $< $(BUILDDIR)/lib/libcx.so

ABI_LIBRARIES = $(BUILT_LIBRARIES:%=$(BUILDDIR)/lib/lib%.so)
abi = $(Q)CC=$(call quote,$(CC)) tests/abi/abi.py $1 tests/abi include $(ABI_LIBRARIES)

EXTRA_CHECKS += abi-planted
abi-planted.run = tests/abi/planted.sh

.PHONY: abi-check abi-baseline
abi-check: $(ABI_LIBRARIES) check-abi-planted
	$(call abi,check)
abi-baseline: $(ABI_LIBRARIES)
	$(call abi,record)

packages.abi-check += abigail-tools python3
packages.abi-baseline += $(packages.abi-check)
packages.check-abi-planted += $(packages.abi-check)
CI_GOALS += abi-check
