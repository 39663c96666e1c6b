# `packages` lists what `deps` installs for GOALS: packages.GOAL, and for each goal that builds
# every library, packages.all.

packages.base = gcc libc6-dev make autoconf pkg-config libxml2-dev libpcre2-dev nettle-dev
packages.all += libsqlite3-dev libpq-dev libfreediameter-dev
packages.lint += clang clang-format clang-tidy g++ shellcheck pyflakes3 mypy mandoc $(packages.check-unit)
packages.check-unit += check
packages.check += $(packages.check-unit)

# A goal check-NAME is a part of `check`.
deps_goals = $(GOALS) \
	$(if $(filter check-threads $(addprefix check-,$(CHECKS) $(EXTRA_CHECKS)),$(GOALS)),check)
deps_packages = $(packages.base) $(foreach g,$(deps_goals),$(packages.$g)) \
	$(if $(filter-out demo dist configure,$(deps_goals)),$(packages.all))

.PHONY: packages
packages:
	@echo $(sort $(deps_packages))
