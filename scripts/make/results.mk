# `make results` rewrites results/. With NETS=DIRECTORY, a directory of real SPEF files, it also
# rewrites the figures that come from those.
$(BUILD)/results/pages: $(call objects,$(call sources,scripts/results)) $(ARCHIVES)
	@mkdir -p $(@D)
	@$(LINK) $^ $(LIBS) -o $@

.PHONY: results
results:
	@$(MAKE) $(IN_PARALLEL) all $(if $(NETS),$(BUILD)/results/pages)
	@scripts/results/rewrite.sh $(BUILD) '$(NETS)'
	@$(MAKE) --no-print-directory gate-baselines
