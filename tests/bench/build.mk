PROGRAMS += bench
bench.sources = $(wildcard tests/bench/*.c) tools/cxctl/sip_reader.c
bench.uses = cx-auc cx-sqlite cx-postgres xml sqlite3 libpq
bench.cflags = -Itools
bench.ldlibs = -losmogsm -losmocore

bench_server = $(if $(filter postgres,$(or $(ROWS),postgres)), \
	PYTHONPATH=tests/stores python3 -B tests/bench/with_postgres.py)

.PHONY: bench
bench: $(if $(call enabled,bench),$(BUILDDIR)/bin/bench)
	$(if $<,,$(error bench needs libcx-auc, libcx-sqlite and libcx-postgres; try 'make deps bench'))
	@echo "Built by $$($(CC) --version | head -n 1) with $(strip $(SANITIZE_FLAGS) $(CFLAGS))"
	$(Q)BUILDDIR=$(BUILDDIR) $(bench_server) $< $(ROWS)

packages.bench += libosmocore-dev python3 postgresql
packages.lint += libosmocore-dev
