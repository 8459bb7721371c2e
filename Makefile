# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
VM := selftests/vm

.PHONY: modules clean demo test lint

modules clean:
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

demo:
	@$(VM)/need-packages $@
	@selftests/demo/run

test:
	@$(VM)/need-packages $@
	@$(VM)/run-tests

lint:
	@$(VM)/need-packages $@
	@$(VM)/run-lint
