/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of ccbctl check. Each returns 0, or -1 once a fault has been reported. */
#ifndef CCBCTL_CHECK_H
#define CCBCTL_CHECK_H

#include "ccbctl.h"
#include "util.h"

/* check-report.c */

__printf(1, 2) void report_ok(const char *format, ...);
__printf(1, 2) void report_unchecked(const char *format, ...);
__printf(1, 2) void report_fault(const char *format, ...);
/* Follows report_fault(); returns -1. */
__printf(1, 2) int report_fix(const char *format, ...);
int report_summary(void);

/* The last kernel message that contains @text, until the next call; NULL if none can be read. */
const char *log_find(const char *root, const char *text);
/* Quotes the last kernel warnings and errors that contain @text, and returns how many. */
int report_log(const char *root, const char *text);

/* check-module.c */

/* That the driver @name, whose module has the same name or else @module, is on @bus. */
int check_module(const char *root, const char *bus, const char *name, const char *module);

/* check-probe.c */

/* That the device at the sysfs path @device has a driver. */
int check_probe(const char *root, const char *device);

/* check-keys.c */

/* The DO line of the bound keypad @cell of @chip_device. */
int check_keys(const struct options *options, const char *chip_device, const char *cell);

#endif
