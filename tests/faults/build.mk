# Each allocation, store call and AuC call of the built-in suite fails in turn.

FAULTS_WRAPPED = cx_arena_new cx_slf_redirect \
	$(addprefix cx_hss_,new uar sar lir mar rtr rta ppr ppa load delete) \
	$(addprefix cx_icscf_,begin uaa lia failed not_preferred)

PROGRAMS += faults
faults.sources = $(wildcard tests/faults/*.c) tests/support/heap.c
faults.uses = cx-conformance check
faults.ldlibs = $(FAULTS_WRAPPED:%=-Wl,--wrap=%)

CHECKS += faults
faults.needs = $(BUILDDIR)/bin/faults
faults.run = tests/faults/run.sh
