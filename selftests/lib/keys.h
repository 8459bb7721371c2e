/* SPDX-License-Identifier: GPL-2.0-only */
/* The current chip's keypad, through evdev. Keys are pressed with sim_set("keys", ...). */
#ifndef SELFTESTS_KEYS_H
#define SELFTESTS_KEYS_H

#include <linux/input.h>

#include "lcd.h"

/* The MSC_SCAN value of the datasheet's KDn. */
int kd_to_scan(int kd);

const char *keys_path(void);		/* /dev/input/eventN */
int keys_open(void);			/* as file_open(); stamps are CLOCK_MONOTONIC */

/* The next event of any type; false if none comes in time. */
bool keys_read(int fd, struct input_event *event, int timeout_ms);

/* The next event of that type must be this one; others are skipped. */
struct input_event expect_key(int fd, int code, int value);
struct input_event expect_scan(int fd, int scan);

/* Nothing at all but EV_SYN comes for this long. */
void expect_no_keys(int fd, int ms);

bool key_is_down(int fd, int code);
__u64 event_ns(const struct input_event *event);

#endif
