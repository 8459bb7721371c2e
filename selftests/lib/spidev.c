// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "sim/lines.h"
#include "spidev.h"

#define MAX_BYTES	64

int spidev_open(unsigned int chip_select)
{
	const char *bus_and_cs = path_base(spi_device(chip_select)) + strlen("spi");

	return file_open(str("/dev/spidev%s", bus_and_cs), O_RDWR);
}

int neighbour_read(int fd, size_t size)
{
	__u8 bytes[MAX_BYTES];

	errno = EMSGSIZE;
	if (size > sizeof(bytes) || read(fd, bytes, size) != (ssize_t)size)
		return -1;

	errno = EBADMSG;
	for (size_t i = 0; i < size; i++)
		if (bytes[i] != (__u8)(SIM_NEIGHBOUR_FIRST + i))
			return -1;

	return 0;
}

struct raw_bus raw_plug(const char *rig, const char *model, const char *controller)
{
	rig_prepare(rig);
	sim_set("model", "%s", model);
	rig_plug_on(rig, controller);

	return (struct raw_bus){
		.data_fd = spidev_open(0),
		.address_fd = spidev_open(2),
		.hz = 250000,
		.wait_us = 4,
		.setup_us = 2,
	};
}

void raw_set_mode(const struct raw_bus *bus, __u8 mode)
{
	__u8 with_ce = mode | SPI_CS_HIGH;

	ASSERT_OK(ioctl(bus->address_fd, SPI_IOC_WR_MODE, &mode));
	ASSERT_OK(ioctl(bus->data_fd, SPI_IOC_WR_MODE, &with_ce));
}

__u8 reverse_bits(__u8 byte)
{
	__u8 reversed = 0;

	for (int bit = 0; bit < 8; bit++)
		reversed = reversed << 1 | (byte >> bit & 1);

	return reversed;
}

static const char *send_frame(const struct raw_bus *bus, const char *text)
{
	__u8 address = reverse_bits(strtoul(text + 1, NULL, 16)), bytes[MAX_BYTES];
	struct spi_ioc_transfer before = {
		.tx_buf = (uintptr_t)&address,
		.len = text[1] != '-',
		.speed_hz = bus->hz,
		.delay_usecs = bus->wait_us,
	};
	struct spi_ioc_transfer during[] = {
		{ .delay_usecs = bus->setup_us },
		{
			.tx_buf = (uintptr_t)bytes,
			.rx_buf = (uintptr_t)bytes,
			.speed_hz = bus->hz,
			.delay_usecs = bus->hold_us,
		},
	};
	const char *reply = "";

	for (char *at = strchr(text, ']') + 1; *at == ' ';) {
		ASSERT_LT(during[1].len, MAX_BYTES);
		bytes[during[1].len++] = reverse_bits(strtoul(at, &at, 16));
	}

	if (ioctl(bus->address_fd, SPI_IOC_MESSAGE(1), &before) < 0 ||
	    ioctl(bus->data_fd, SPI_IOC_MESSAGE(2), during) < 0)
		return NULL;

	for (unsigned int i = 0; i < during[1].len; i++)
		reply = str("%s%s%02X", reply, i ? " " : "", reverse_bits(bytes[i]));

	return reply;
}

const char *raw_try_send(const struct raw_bus *bus, const char *frames)
{
	const char *reply = "";

	for (const char *at = frames; reply && (at = strchr(at, '[')); at++)
		reply = send_frame(bus, at);

	return reply;
}

const char *raw_send(const struct raw_bus *bus, const char *frames)
{
	const char *reply = raw_try_send(bus, frames);

	if (!reply)
		FAIL("sending %s: %s", frames, strerror(errno));

	return reply;
}
