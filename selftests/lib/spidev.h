/* SPDX-License-Identifier: GPL-2.0-only */
/* The spidev devices of the current rig, and CCB frames sent through them with no driver. */
#ifndef SELFTESTS_SPIDEV_H
#define SELFTESTS_SPIDEV_H

#include "lcd.h"

int spidev_open(unsigned int chip_select);	/* as file_open() */

/* Reads @size bytes from the unrelated device; 0 if they are its own. Safe in any thread. */
int neighbour_read(int fd, size_t size);

/* CCB sends bit 0 first, and SPI controllers bit 7. */
__u8 reverse_bits(__u8 byte);

/* A RIG_RAW() rig. raw_plug() fits a fresh chip, and sets a timing that every chip accepts. */
struct raw_bus {
	int data_fd;
	int address_fd;
	__u32 hz;
	__u16 wait_us;	/* before CE rises */
	__u16 setup_us;	/* after CE rises */
	__u16 hold_us;	/* before CE falls */
};

struct raw_bus raw_plug(const char *rig, const char *model, const char *controller);
void raw_set_mode(const struct raw_bus *bus, __u8 mode);

/*
 * Sends frames written as in the simulator's log, one a line: "[42] 00 80", or "[--] ..."
 * for no address. Returns what came back on MISO during the last one's data, as "00 80",
 * or NULL and errno.
 */
const char *raw_try_send(const struct raw_bus *bus, const char *frames);
const char *raw_send(const struct raw_bus *bus, const char *frames);

#endif
