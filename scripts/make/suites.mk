# Each testcases/suites/AREA/NAME.c is one program, $(BUILD)/suites/AREA/NAME.
# `make suites` runs them all; `make suites ONLY=golden` runs those whose path holds the word.
SUITE_SOURCES := $(call sources,testcases/suites)
SUITES := $(patsubst testcases/%.c,$(BUILD)/%,$(SUITE_SOURCES))
CHOSEN_SUITES := $(if $(ONLY),$(foreach s,$(SUITES),$(if $(findstring $(ONLY),$(s)),$(s))),$(SUITES))
CHECK_LIBS = $(shell pkg-config --libs check)

$(BUILD)/libsupport.a: $(call objects,$(call sources,testcases/support))

# Check's macros convert freely and paste format strings.
$(BUILD)/obj/testcases/%.o: EXTRA_FLAGS = -Wno-pedantic -Wno-conversion -Wno-format-nonliteral \
    -Wno-format-extra-args

$(BUILD)/suites/%: $(BUILD)/obj/testcases/suites/%.o $(BUILD)/libsupport.a $(ARCHIVES)
	@mkdir -p $(@D)
	@$(LINK) $^ $(CHECK_LIBS) $(LIBS) -o $@

.PHONY: suites
suites: $(CHOSEN_SUITES) $(BUILD)/wirebench
	@WIREBENCH_BUILD=$(abspath $(BUILD)) scripts/run-suites.sh $(CHOSEN_SUITES)
