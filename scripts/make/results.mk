# `make results` rewrites results/. With NETS=DIRECTORY, a directory of real SPEF files, it also
# rewrites the figures that come from those.
RESULT_PROGRAMS := $(BUILD)/results/real_designs $(BUILD)/results/accuracy_cost

$(BUILD)/results/%: $(BUILD)/obj/scripts/results/%.o $(BUILD)/obj/scripts/results/cost.o $(ARCHIVES)
	@mkdir -p $(@D)
	@$(LINK) $^ $(LIBS) -o $@

.PHONY: results
results:
	@$(MAKE) $(IN_PARALLEL) all $(if $(NETS),$(RESULT_PROGRAMS))
	@scripts/results/rewrite.sh $(BUILD) '$(NETS)'
	@$(if $(shell grep -l '^gate-baselines:' scripts/make/*.mk),$(MAKE) --no-print-directory gate-baselines)
