.PHONY: test-slurm
test-slurm:
	@$(SETUP) build slurm
	@$(MAKE) $(IN_PARALLEL) all
	@scripts/slurm/test.sh $(BUILD)
