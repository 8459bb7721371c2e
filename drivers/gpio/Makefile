# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_GPIO_CCB_LCD) += gpio-ccb-lcd.o
