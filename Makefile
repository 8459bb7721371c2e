# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
VM := selftests/vm

.PHONY: modules clean overlays demo test bench lint

modules clean:
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

overlays:
	$(MAKE) -C dts-overlays $(if $(O),O=$(abspath $(O)))

demo:
	@$(VM)/need-packages $@
	@selftests/demo/run

test:
	@$(VM)/need-packages $@
	@$(VM)/run-tests

bench:
	@$(VM)/need-packages $@
	@selftests/bench/run

lint:
	@$(VM)/need-packages $@
	@$(VM)/run-lint
