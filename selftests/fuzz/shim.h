/* SPDX-License-Identifier: GPL-2.0-only */
/* What the drivers' parsers need beyond the kernel's own tools/include. */
#ifndef FUZZ_SHIM_H
#define FUZZ_SHIM_H

#include <errno.h>
#include <linux/bitmap.h>

#define U16_MAX		UINT16_MAX
#define bitmap_set	__bitmap_set
#define MODULE_DEVICE_TABLE(...)

typedef u32 unicode_t;

struct mutex {
};

struct of_device_id {
	char compatible[128];
	const void *data;
};

void __bitmap_set(unsigned long *map, unsigned int start, int len);
int utf8_to_utf32(const u8 *s, int len, unicode_t *code);

#endif
