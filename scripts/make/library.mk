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
$(call objects,$(addprefix metrics/rc/,elmore.c d2m.c scaled_s2m.c)): EXTRA_FLAGS += -ftree-vectorize

# The examples see the library as its users do: one header, the archive and -lm.
$(BUILD)/examples/%.so: testcases/examples/%.c metrics/wirebench.h
	@mkdir -p $(@D)
	@$(COMPILE) -Imetrics -shared -fPIC $< -lm -o $@

$(BUILD)/examples/%: testcases/examples/%.c $(BUILD)/libwirebench.a
	@mkdir -p $(@D)
	@$(COMPILE) -Imetrics $^ $(LDFLAGS) -lm -o $@

.PHONY: examples
examples: $(BUILD)/examples/plugin_d2m.so
