# cxctl has a command for each cmd_NAME.c, and every library that is built.

PROGRAMS += cxctl
cxctl.install = yes
cxctl.sources += $(wildcard tools/cxctl/*.c)
cxctl.uses += $(BUILT_LIBRARIES)
cxctl.ldlibs += -ldl
cxctl.generated += $(BUILDDIR)/gen/commands.inc

cxctl_commands = $(sort $(patsubst tools/cxctl/cmd_%.c,%, \
	$(call enabled,$(wildcard tools/cxctl/cmd_*.c))))

$(BUILDDIR)/gen/commands.inc: FORCE
	$(call remember,$(foreach c,$(cxctl_commands),COMMAND($c)))
