/* SPDX-License-Identifier: GPL-2.0-only */
/* The spidev devices of the current rig, and CCB frames sent through them with no driver. */
#ifndef SELFTESTS_SPIDEV_H
#define SELFTESTS_SPIDEV_H

#include "lcd.h"

int spidev_open(unsigned int chip_select);	/* as file_open() */

/* Reads @size bytes from the unrelated device; 0 if they are its own. Safe in any thread. */
int neighbour_read(int fd, size_t size);

/* A RIG_RAW() rig. raw_open() sets a timing that every chip accepts. */
struct raw_bus {
	int data_fd;
	int address_fd;
	uint32_t hz;
	uint16_t wait_us;	/* before CE rises */
	uint16_t setup_us;	/* after CE rises */
	uint16_t hold_us;	/* before CE falls */
};

struct raw_bus raw_open(void);
void raw_set_mode(const struct raw_bus *bus, uint8_t mode);

/*
 * Sends frames written as in the simulator's log, one a line: "[42] 00 80", or "[--] ..."
 * for no address. Returns what came back on MISO during the last one's data, as "00 80",
 * or NULL and errno.
 */
const char *raw_try_send(const struct raw_bus *bus, const char *frames);
const char *raw_send(const struct raw_bus *bus, const char *frames);

#endif
