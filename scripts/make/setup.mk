# The targets that work alone on a fresh machine: they install what is missing, build, and run.
SETUP = CC='$(CC)' CPPFLAGS='$(CPPFLAGS) $(CFLAGS)' scripts/setup.sh

# For a sub-make: every CPU, unless the user chose a number.
IN_PARALLEL = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))

.PHONY: setup reproduce test
setup:
	@$(SETUP) build

reproduce: setup
	@$(MAKE) $(IN_PARALLEL) all
	@$(BUILD)/wirebench reproduce

test:
	@$(SETUP) build test
	@$(MAKE) $(IN_PARALLEL) all $(CHOSEN_SUITES)
	@$(MAKE) $(IN_PARALLEL) suites $(if $(ONLY),,test-library)

# Any other build installs nothing: before its first object, it names what it lacks. The library
# alone needs less, so it is let through.
ifneq ($(filter-out $(BUILD)/libwirebench%,$(or $(MAKECMDGOALS),all)),)
$(call objects,$(call sources,metrics netgen harness)): | $(BUILD)/packages-found
endif

$(BUILD)/packages-found: scripts/packages.txt
	@$(SETUP) --check build
	@mkdir -p $(@D) && touch $@
