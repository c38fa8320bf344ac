# `make install` and `make uninstall` take PREFIX and DESTDIR. `make deb` packs the same files.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

# One script knows every file, so that what is installed and what is removed cannot drift apart.
PLACE = BUILD='$(BUILD)' VERSION='$(VERSION)' SONAME='$(SONAME)' METRICS_LIBS='$(METRICS_LIBS)' \
    DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' BINDIR='$(BINDIR)' LIBDIR='$(LIBDIR)' \
    INCLUDEDIR='$(INCLUDEDIR)' DATADIR='$(DATADIR)' scripts/package/place.sh

.PHONY: install uninstall deb test-install
install: all
	@$(PLACE) install

uninstall:
	@$(PLACE) uninstall

deb:
	@$(SETUP) build deb
	@$(MAKE) $(IN_PARALLEL) all
	@MAKE='$(MAKE)' scripts/package/deb.sh $(BUILD) $(VERSION)

test-install: deb
	@MAKE='$(MAKE)' CC='$(CC) $(CFLAGS)' scripts/package/test.sh $(BUILD) $(VERSION)
