# Each scripts/bench/NAME.c or NAME.sh is one benchmark.
# `make bench` runs them all; `make bench ONLY=estimate` runs those whose name holds the word.
BENCHES := $(patsubst scripts/%.c,$(BUILD)/%,$(wildcard scripts/bench/*.c)) \
           $(filter-out %/run.sh,$(wildcard scripts/bench/*.sh))
CHOSEN_BENCHES := $(sort $(foreach b,$(BENCHES),$(if $(findstring $(or $(ONLY),:),:$(notdir $(b))),$(b))))

$(BUILD)/bench/%: $(BUILD)/obj/scripts/bench/%.o $(BUILD)/libsupport.a $(ARCHIVES)
	@mkdir -p $(@D)
	@$(LINK) $^ $(CHECK_LIBS) $(LIBS) -o $@

.PHONY: bench
bench:
	@$(SETUP) build bench
	@$(MAKE) -s $(IN_PARALLEL) all $(filter-out %.sh,$(CHOSEN_BENCHES))
	@scripts/bench/run.sh $(BUILD) $(CHOSEN_BENCHES)
