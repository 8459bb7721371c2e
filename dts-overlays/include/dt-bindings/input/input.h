/* SPDX-License-Identifier: GPL-2.0-only */
/* Stands in for the kernel's header, so that overlays build without a kernel. */

#include <linux/input-event-codes.h>

#define MATRIX_KEY(row, column, code)	((row) << 24 | (column) << 16 | (code))
