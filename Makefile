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

FUZZ_SECONDS ?= 60
FUZZ_TARGETS ?= $(notdir $(wildcard selftests/fuzz/seeds/*))

.PHONY: fuzz
fuzz:
	@$(VM)/need-packages $@
	@set -e; for target in $(FUZZ_TARGETS); do \
		echo "Fuzzing $$target for $(FUZZ_SECONDS) s"; \
		selftests/fuzz/run $$target -max_total_time=$(FUZZ_SECONDS); \
	done
