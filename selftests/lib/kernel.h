/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's log, drivers, modules and system suspend. */
#ifndef SELFTESTS_KERNEL_H
#define SELFTESTS_KERNEL_H

#include "files.h"

/* The log since the case prepared its first rig, or since klog_clear(); a message a line. */
const char *klog(void);
unsigned int klog_count(const char *part);	/* lines that contain @part */
void klog_clear(void);
void klog_watch(void);

/* @device is a path in sysfs. Unbinding returns the driver's path, for device_bind(). */
const char *device_unbind(const char *device);
int device_bind(const char *device, const char *driver);

void module_load(const char *name);
int module_unload(const char *name);
bool module_loaded(const char *name);

/* Suspends to idle and comes back at once, woken by the simulator; a rig must be plugged. */
int system_suspend(void);

#endif
