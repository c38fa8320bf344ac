# `make fuzz` runs each target in testcases/fuzz for FUZZ_SECONDS under libFuzzer, with the address and
# undefined-behaviour sanitizers; `make fuzz-spef` runs one. It needs clang. Each target works in
# $(BUILD)/fuzz/NAME.work, which keeps its corpus and any input that failed.
FUZZ_SECONDS ?= 300
FUZZ_CC ?= clang
FUZZ_TARGETS := spef deck value generator
FUZZ_CFLAGS := -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all

fuzz_options_spef := -max_len=2048 $(CURDIR)/testcases/inputs
fuzz_options_deck := -max_len=2048 $(CURDIR)/testcases/inputs
fuzz_options_value := -max_len=64
fuzz_options_generator := -max_len=128

$(BUILD)/fuzzers/%: $(call objects,testcases/fuzz/%.c testcases/fuzz/fuzz.c testcases/support/soundness.c) \
                    $(BUILD)/libnetgen.a
	@mkdir -p $(@D)
	@echo "  LD  $@"
	@$(LINK) -fsanitize=fuzzer $^ $(LIBS) -o $@

.PHONY: fuzz $(FUZZ_TARGETS:%=fuzz-%)
fuzz: $(FUZZ_TARGETS:%=fuzz-%)

$(FUZZ_TARGETS:%=fuzz-%): fuzz-%:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/fuzz CC=$(FUZZ_CC) CFLAGS='$(FUZZ_CFLAGS)' $(BUILD)/fuzz/fuzzers/$*
	@mkdir -p $(BUILD)/fuzz/$*.work/corpus
	cd $(BUILD)/fuzz/$*.work && ../fuzzers/$* -max_total_time=$(FUZZ_SECONDS) -timeout=60 \
	    -dict=$(CURDIR)/testcases/fuzz/$*.dict corpus $(fuzz_options_$*)
