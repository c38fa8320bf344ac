# Every target is listed in docs/development.md. The fragments in scripts/make/ hold all but the build.
VERSION := 1.0.0
BUILD ?= build
CFLAGS ?= -O2 -g

# No fused multiply-add: a seed or a baseline then gives the same numbers on every machine.
LANGUAGE := -std=c11 -D_GNU_SOURCE -ffp-contract=off -fno-math-errno -pthread
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2 -Wvla \
            -Wstrict-prototypes -Wmissing-prototypes -Wundef -Wcast-qual
INCLUDES := -I. -isystem /usr/include/suitesparse -DWIREBENCH_VERSION='"$(VERSION)"'
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(INCLUDES) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS) -Wl,--as-needed

METRICS_LIBS := -lgsl -lgslcblas -lcxsparse -lm
LIBS := -lngspice -ljansson -lcsv -lmuparser -lz -ldl $(METRICS_LIBS)

sources = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

METRICS_SOURCES := $(call sources,metrics)
NETGEN_SOURCES := $(call sources,netgen)
HARNESS_SOURCES := $(filter-out harness/cli/main.c,$(call sources,harness))
ARCHIVES := $(BUILD)/libharness.a $(BUILD)/libnetgen.a $(BUILD)/libwirebench.a

.PHONY: all clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/wirebench $(BUILD)/libwirebench.a

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	@echo "  CC  $<"
	@$(COMPILE) $(EXTRA_FLAGS) -MMD -MP -c $< -o $@

$(BUILD)/obj/metrics/%.o: EXTRA_FLAGS = -fPIC -fvisibility=hidden

# Files compiled in with EMBED_FILE, which the compiler's dependency lists miss.
$(call objects,$(call sources,harness/papers)): $(wildcard testcases/papers/*)
$(call objects,$(call sources,harness/report)): $(wildcard harness/report/*.css harness/report/*.js)

$(BUILD)/libwirebench.a: $(call objects,$(METRICS_SOURCES))
$(BUILD)/libnetgen.a: $(call objects,$(NETGEN_SOURCES))
$(BUILD)/libharness.a: $(call objects,$(HARNESS_SOURCES))
$(BUILD)/%.a:
	@mkdir -p $(@D)
	@echo "  AR  $@"
	@rm -f $@ && $(AR) qcs $@ $^

# A plug-in may call libwirebench, so the program carries all of it and exports it.
$(BUILD)/wirebench: $(BUILD)/obj/harness/cli/main.o $(ARCHIVES)
	@echo "  LD  $@"
	@$(LINK) $< -Wl,--export-dynamic-symbol='wb_*' \
	    -Wl,--whole-archive $(ARCHIVES) -Wl,--no-whole-archive $(LIBS) -o $@

clean:
	rm -rf $(BUILD)

include $(sort $(wildcard scripts/make/*.mk))
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
