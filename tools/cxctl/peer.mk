# `cxctl check --peer`. Without freeDiameter only its options remain, to say so.

tools/cxctl/peer.c.if = CONFORMANCE
$(foreach f,$(wildcard tools/cxctl/peer_*.c),$(eval $f.if = CONFORMANCE FREEDIAMETER))
