# The tests use the scenario runner's host, and step in at each event that it gives a user.
unit-cscf.uses += cx-conformance
unit-cscf.ldlibs += -Wl,--wrap=cx__stimulate
