/* SPDX-License-Identifier: GPL-2.0-only */
/* Stands in for the kernel's header, so that overlays build without a kernel. */

#define GPIO_ACTIVE_HIGH	0
#define GPIO_ACTIVE_LOW		1
