# `cxctl run` and `cxctl check` need libcx-conformance.

$(foreach f,tools/cxctl/cmd_run.c tools/cxctl/cmd_check.c $(wildcard tools/cxctl/scenario*.c), \
	$(eval $f.if = CONFORMANCE))
