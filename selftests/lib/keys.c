// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "keys.h"

#define COLUMNS		5
#define SCANS_PER_ROW	8

int kd_to_scan(int kd)
{
	return (kd - 1) / COLUMNS * SCANS_PER_ROW + (kd - 1) % COLUMNS;
}

const char *keys_path(void)
{
	const char *pattern = str("%s/input/input*/event*", cell_device("keypad"));
	const char *node;

	/* evdev is a module of its own, and may still be loading. */
	WAIT_UNTIL((node = path_find(pattern, "")));
	node = str("/dev/input/%s", path_base(node));
	WAIT_UNTIL(file_exists(node));

	return node;
}

int keys_open(void)
{
	int fd = file_open(keys_path(), O_RDWR | O_NONBLOCK);
	int clock = CLOCK_MONOTONIC;

	ASSERT_OK(ioctl(fd, EVIOCSCLOCKID, &clock));

	return fd;
}

bool keys_read(int fd, struct input_event *event, int timeout_ms)
{
	struct pollfd wait = { .fd = fd, .events = POLLIN };

	if (!ASSERT_OK(poll(&wait, 1, timeout_ms)))
		return false;
	ASSERT_EQ(ASSERT_OK(read(fd, event, sizeof(*event))), sizeof(*event));

	return true;
}

static struct input_event expect(int fd, int type, int code, int value)
{
	struct input_event event;

	do {
		if (!keys_read(fd, &event, PATIENCE_MS))
			FAIL("no event of type %d, code %d, value %d came", type, code, value);
	} while (event.type != type);

	if (event.code != code || event.value != value)
		FAIL("event of type %d: expected code %d, value %d; got code %d, value %d", type,
		     code, value, event.code, event.value);

	return event;
}

struct input_event expect_key(int fd, int code, int value)
{
	return expect(fd, EV_KEY, code, value);
}

struct input_event expect_scan(int fd, int scan)
{
	return expect(fd, EV_MSC, MSC_SCAN, scan);
}

void expect_no_keys(int fd, int ms)
{
	struct input_event event;

	while (keys_read(fd, &event, ms))
		if (event.type != EV_SYN)
			FAIL("unexpected event of type %d, code %d, value %d", event.type,
			     event.code, event.value);
}

bool key_is_down(int fd, int code)
{
	unsigned char down[KEY_CNT / 8] = { };

	ASSERT_OK(ioctl(fd, EVIOCGKEY(sizeof(down)), down));

	return down[code / 8] >> code % 8 & 1;
}

__u64 event_ns(const struct input_event *event)
{
	return event->input_event_sec * 1000000000ULL + event->input_event_usec * 1000ULL;
}
