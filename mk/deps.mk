# `deps` installs the Debian packages of the goals named with it: packages.GOAL, and for each
# goal that builds every library, packages.all.

packages.base = gcc libc6-dev make autoconf pkg-config libxml2-dev libpcre2-dev nettle-dev
packages.all += libsqlite3-dev libpq-dev libfreediameter-dev
packages.lint += clang clang-format clang-tidy g++ shellcheck mypy mandoc $(packages.check-unit)
packages.check-unit += check
packages.check += $(packages.check-unit)

# A goal check-NAME is a part of `check`.
deps_goals = $(or $(OTHER_GOALS),all) \
	$(if $(filter check-threads $(addprefix check-,$(CHECKS) $(EXTRA_CHECKS)),$(OTHER_GOALS)),check) $(DEPS_FOR)
deps_packages = $(packages.base) $(foreach g,$(deps_goals),$(packages.$g)) \
	$(if $(filter-out demo dist configure,$(deps_goals)),$(packages.all))

# New packages may turn optional libraries on, so the configuration is then made afresh.
.PHONY: deps
deps: $(filter clean,$(FIRST_GOALS))
	$(Q)mk/install-packages.sh $(BUILDDIR)/config/options $(sort $(deps_packages))
