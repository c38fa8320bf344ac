# The checks beside `make test`: style, static analysis, warnings as errors, and sanitizers.
C_FILES = $(sort $(shell find harness metrics netgen scripts testcases -name '*.[ch]' -o -name '*.cpp'))
SHELL_FILES = .ci/run $(shell find scripts -name '*.sh' -o -name '*.bash')
# The analyser follows fewer paths through each function than by default, to keep CI short.
TIDY_FLAGS := $(LANGUAGE) $(INCLUDES) -Imetrics -Xclang -analyzer-config -Xclang max-nodes=20000
SANITIZE := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: format lint tidy strict sanitize
format:
	clang-format -i $(C_FILES)

lint:
	@$(SETUP) build test lint
	@clang-format --dry-run --Werror $(C_FILES)
	@shellcheck $(SHELL_FILES)
	@$(MAKE) $(IN_PARALLEL) tidy

# A stamp for each file, so that a second run looks only at what changed.
tidy: $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(C_FILES)))

$(BUILD)/tidy/%.ok: %.c .clang-tidy $(filter %.h,$(C_FILES))
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(TIDY_FLAGS) >$@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

# clang compiles the source, and its build must pass the gate that gcc's recorded.
strict:
	@$(MAKE) $(IN_PARALLEL) BUILD=$(BUILD)/clang CC=clang CFLAGS='-O2 -Werror' gate

sanitize:
	@$(MAKE) $(IN_PARALLEL) BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE)' suites
