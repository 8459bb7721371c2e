/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIO character device. In every mask here, bit n is line n of the GPIO chip. */
#ifndef SELFTESTS_GPIO_H
#define SELFTESTS_GPIO_H

#include <linux/gpio.h>

#include "lcd.h"

/* As file_open(): the current chip's ports, or the rig's own lines of sim/lines.h. */
int gpio_open_ports(void);
int gpio_open_board(void);
unsigned int gpio_count(int chip);

struct gpio_lines {
	int fd;				/* as one from file_open() */
	__u64 mask;
};

/* @flags are GPIO_V2_LINE_FLAG_*; @levels are for outputs. */
int gpio_request(int chip, struct gpio_lines *lines, __u64 mask, __u64 flags,
		 __u64 levels);
struct gpio_lines gpio_outputs(int chip, __u64 mask, __u64 levels);

/* Sets the lines in @mask with one call. Safe in any thread. */
int gpio_write(const struct gpio_lines *lines, __u64 mask, __u64 levels);
__u64 gpio_read(const struct gpio_lines *lines);

#endif
