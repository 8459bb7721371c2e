# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_CCB_LCD_DISPLAY) += ccb-lcd-display.o
ccb-lcd-display-y := seglcd-core.o seglcd-digit.o seglcd-font.o seglcd-icon.o \
		     seglcd-line.o seglcd-node.o seglcd-paint.o seglcd-parse.o \
		     seglcd-raw.o seglcd-text.o
