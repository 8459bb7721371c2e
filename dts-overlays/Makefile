# SPDX-License-Identifier: GPL-2.0-only
#
# Builds the board overlays and the panels into O, and installs them with their
# sources and ccb-lcd-overlay, which makes more from those sources.

O ?= .
PREFIX ?= /usr/local

bindir := $(DESTDIR)$(PREFIX)/bin
mandir := $(DESTDIR)$(PREFIX)/share/man/man1
datadir := $(DESTDIR)$(PREFIX)/share/ccb-lcd/overlays

boards := $(wildcard ccb-lcd-*.dtso)
panels := $(wildcard panels/*.dtso)
includes := $(wildcard include/*.dtsi include/dt-bindings/*/*.h)
overlays := $(boards:%.dtso=$(O)/%.dtbo) $(panels:panels/%.dtso=$(O)/ccb-lcd-%.dtbo)
include layouts/layouts.mk

all: $(overlays)

$(O)/%.dtbo: %.dtso $(includes) compile | $(O)
	./compile $< $@

$(O)/ccb-lcd-%.dtbo: panels/%.dtso $(includes) compile | $(O)
	./compile $< $@

$(O):
	mkdir -p $@

install: all
	install -D -t $(bindir) ../tools/ccb-lcd-overlay
	install -D -t $(mandir) -m 644 ../tools/ccb-lcd-overlay.1
	install -D -t $(datadir) compile
	install -t $(datadir) -m 644 README $(overlays)
	for file in $(boards) $(panels) $(includes); do \
		install -D -m 644 $$file $(datadir)/$$file || exit; \
	done

uninstall:
	$(RM) $(bindir)/ccb-lcd-overlay $(mandir)/ccb-lcd-overlay.1
	$(RM) -r $(datadir)
	test ! -d $(dir $(datadir)) || rmdir --ignore-fail-on-non-empty $(dir $(datadir))

clean:
	$(RM) $(overlays)

.PHONY: all install uninstall clean
.DELETE_ON_ERROR:
