# SPDX-License-Identifier: GPL-2.0-only

# Outside a kernel tree nothing reads our Kconfig: build everything as modules.
ifneq ($(KBUILD_EXTMOD),)
export CONFIG_CCB_SPI := m
export CONFIG_MFD_CCB_LCD := m
export CONFIG_CCB_LCD_DISPLAY := m
export CONFIG_KEYBOARD_CCB_LCD := m
export CONFIG_GPIO_CCB_LCD := m
endif

# $(src) is relative to the source tree in some kernels and not in others.
subdir-ccflags-y := -I$(dir $(lastword $(MAKEFILE_LIST)))include

obj-$(CONFIG_CCB_SPI)		+= drivers/bus/
obj-$(CONFIG_MFD_CCB_LCD)	+= drivers/mfd/
obj-$(CONFIG_CCB_LCD_DISPLAY)	+= drivers/auxdisplay/
obj-$(CONFIG_KEYBOARD_CCB_LCD)	+= drivers/input/keyboard/
obj-$(CONFIG_GPIO_CCB_LCD)	+= drivers/gpio/
