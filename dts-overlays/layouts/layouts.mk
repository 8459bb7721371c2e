# SPDX-License-Identifier: GPL-2.0-only
#
# An overlay ccb-lcd-<chip>-<candidate>-duty<n>.dtbo for each layout of layouts.dtsi.

layouts := $(foreach candidate,1b 1c 2a 2b 2c,$(addprefix lc75848-$(candidate)-duty,8 9 10)) \
	   $(addprefix lc75822-64-duty,1 2)
layout_overlays := $(layouts:%=$(O)/ccb-lcd-%.dtbo)

overlays += $(layout_overlays)
includes += layouts/layouts.dtsi
.DEFAULT_GOAL := all

# lc75848-2b-duty9 becomes LAYOUT_lc75848(2, b, 9).
$(layout_overlays): $(O)/ccb-lcd-%.dtbo: layouts/layouts.dtsi layouts/layouts.mk compile | $(O)
	{ cat $<; echo '/dts-v1/; /plugin/; &ccb_lcd {'; \
	  echo $* | sed -E 's/-([12])([abc])/-\1, \2/; s/(.*)-(.*)-duty(.*)/LAYOUT_\1(\2, \3) };/'; \
	} | ./compile - $@
