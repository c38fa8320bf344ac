# The shared library, the examples, and the checks that libwirebench is fit to embed.
ABI_VERSION := $(shell awk '/define WB_ABI_VERSION/ { print $$3 }' metrics/wirebench.h)
SONAME := libwirebench.so.$(ABI_VERSION)

all: $(BUILD)/libwirebench.so

$(BUILD)/$(SONAME): $(call objects,$(METRICS_SOURCES))
	@echo "  LD  $@"
	@$(LINK) -shared -Wl,-soname,$(SONAME) $^ $(METRICS_LIBS) -o $@

$(BUILD)/libwirebench.so: $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@

# The batch loops are written for the vectoriser, which gcc's -O2 keeps to the cheapest loops.
$(call objects,metrics/core/moments.c metrics/rc/batch.c): EXTRA_FLAGS += -ftree-vectorize

# The examples see the library as its users do: one header, the archive and -lm.
$(BUILD)/examples/%.so: testcases/examples/%.c metrics/wirebench.h
	@mkdir -p $(@D)
	@$(COMPILE) -Imetrics -shared -fPIC $< -lm -o $@

$(BUILD)/examples/%: testcases/examples/%.c $(BUILD)/libwirebench.a
	@mkdir -p $(@D)
	@$(COMPILE) -Imetrics $^ $(LDFLAGS) -lm -o $@

$(BUILD)/examples/%: testcases/examples/%.cpp $(BUILD)/libwirebench.so
	@mkdir -p $(@D)
	@$(CXX) -std=c++11 -Wall -Wextra -Wpedantic -Werror $(CFLAGS) -Imetrics $< $(LDFLAGS) \
	    -L$(BUILD) -Wl,-rpath,'$$ORIGIN/..' -lwirebench -o $@

.PHONY: examples test-library test-symbols test-threads
examples: $(addprefix $(BUILD)/examples/,plugin_d2m.so size_wire from_cpp)

test-library: examples test-symbols test-threads
	@$(BUILD)/examples/size_wire >/dev/null
	@$(BUILD)/examples/from_cpp >/dev/null
	@echo "libwirebench: symbols, examples, C++ and threads passed"

# Names that start with two underscores are the compiler's. Memory comes only through CXSparse.
FORBIDDEN_CALLS := ^(malloc|calloc|realloc|aligned_alloc|exit|abort|f?puts|.*printf.*|gsl_set_.*)$$
test-symbols: $(BUILD)/libwirebench.a $(BUILD)/libwirebench.so
	@{ nm -g --defined-only $< && nm -D --defined-only $(BUILD)/libwirebench.so; } | awk \
	    'NF == 3 && $$3 !~ /^(wb_|__)/ { print "no wb_ prefix: " $$3; bad = 1 } END { exit bad || !NR }'
	@nm -u $< | awk \
	    '$$2 ~ /$(FORBIDDEN_CALLS)/ { print "the library calls " $$2; bad = 1 } END { exit bad || !NR }'

# ThreadSanitizer cannot start where addresses are randomised widely, so that is turned off if allowed.
test-threads:
	@$(MAKE) -s BUILD=$(BUILD)/tsan CFLAGS='-O1 -g -fsanitize=thread' LDFLAGS= \
	    $(BUILD)/tsan/examples/two_threads >/dev/null
	@$$(setarch -R true 2>/dev/null && echo setarch -R) $(BUILD)/tsan/examples/two_threads
