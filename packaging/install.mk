# SPDX-License-Identifier: GPL-2.0-only
#
# "make install" and "make uninstall". The Debian packages use install-files and install-source.

PREFIX ?= /usr/local
UDEVDIR ?= /etc/udev/rules.d
DKMS ?= $(if $(DESTDIR),,$(shell PATH=$$PATH:/usr/sbin:/sbin command -v dkms))

version := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' debian/changelog)
datadir := $(PREFIX)/share/ccb-lcd
boot_overlays := $(DESTDIR)$(datadir)/boot-overlays
rules := $(DESTDIR)$(UDEVDIR)/60-ccb-lcd.rules
hook := $(DESTDIR)/etc/kernel/postinst.d/zz-ccb-lcd
modules := VERSION='$(version)' DESTDIR='$(DESTDIR)' KDIR='$(KDIR)' RUNNING='$(RUNNING)' \
	packaging/modules

# What a fresh system lacks below PREFIX, deepest first.
new_dirs := share/man/man1 share/bash-completion/completions share/bash-completion \
	lib/systemd/system lib/systemd

.PHONY: install uninstall install-files install-source check-install

install: check-install check-kernel
	$(MAKE) overlays ccbctl $(if $(DKMS),,modules)
	@$(modules) $(if $(DKMS),dkms,plain)
	$(MAKE) install-files
	@$(boot_overlays) install $(DESTDIR)

install-files:
	$(call submake,dts-overlays) install
	$(call submake,tools/ccbctl) install
	install -D packaging/boot-overlays $(boot_overlays)
	install -D -m 644 packaging/60-ccb-lcd.rules $(rules)
	install -D packaging/kernel-hook $(hook)
	sed -i 's|@datadir@|$(datadir)|' $(hook)

install-source:
	@$(modules) source

uninstall: check-install
	@$(modules) uninstall
	test ! -e $(boot_overlays) || $(boot_overlays) remove $(DESTDIR)
	$(RM) $(boot_overlays) $(rules) $(hook)
	$(call submake,dts-overlays) uninstall
	$(call submake,tools/ccbctl) uninstall
	@for dir in $(addprefix $(DESTDIR)$(PREFIX)/,$(new_dirs)); do \
		test ! -d $$dir || rmdir --ignore-fail-on-non-empty $$dir; \
	done

# The makefiles below do not quote, and "rm -r" must not see half a path.
check-install:
	$(if $(word 2,x$(DESTDIR)$(PREFIX)$(UDEVDIR)x),$(error DESTDIR, PREFIX and UDEVDIR cannot have spaces))
	$(if $(filter-out /%,$(DESTDIR) $(PREFIX) $(UDEVDIR)),$(error DESTDIR, PREFIX and UDEVDIR must start with /))
	@test -n "$(DESTDIR)" || test "$$(id -u)" = 0 || \
		$(call refuse,this needs root: run 'sudo make $(MAKECMDGOALS)')
	@! ls $(DESTDIR)/var/lib/dpkg/info/ccb-lcd*.md5sums > /dev/null 2>&1 || \
		$(call refuse,the Debian packages are installed: run 'sudo apt purge ccb-lcd ccb-lcd-dkms' first)
