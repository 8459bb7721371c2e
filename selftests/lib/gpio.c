// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <sys/ioctl.h>

#include "gpio.h"

static int open_below(const char *device)
{
	const char *chip = path_find(str("%s/gpiochip*", device), "");

	if (!chip)
		FAIL("%s has no GPIO chip", device);

	return file_open(str("/dev/%s", path_base(chip)), O_RDWR);
}

int gpio_open_ports(void)
{
	return open_below(cell_device("gpio"));
}

int gpio_open_board(void)
{
	const char *node = path_find("/sys/bus/platform/drivers/ccb-sim/*/of_node",
				     str("/ccb-rigs/%s/", rig_name()));

	if (!node)
		FAIL("rig %s is not plugged", rig_name());

	return open_below(str("%.*s", (int)(path_base(node) - node), node));
}

unsigned int gpio_count(int chip)
{
	struct gpiochip_info info;

	ASSERT_OK(ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info));

	return info.lines;
}

/* The kernel numbers the lines of a request from 0. */
static __u64 pack(__u64 requested, __u64 bits)
{
	__u64 packed = 0;

	for (int line = 0, n = 0; line < GPIO_V2_LINES_MAX; line++)
		if (requested >> line & 1)
			packed |= (bits >> line & 1) << n++;

	return packed;
}

int gpio_request(int chip, struct gpio_lines *lines, __u64 mask, __u64 flags,
		 __u64 levels)
{
	struct gpio_v2_line_request request = {
		.consumer = "selftest",
		.config.flags = flags,
	};

	if (flags & GPIO_V2_LINE_FLAG_OUTPUT)
		request.config.attrs[request.config.num_attrs++] =
			(struct gpio_v2_line_config_attribute){
				.attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
				.attr.values = pack(mask, levels),
				.mask = pack(mask, mask),
			};

	for (int line = 0; line < GPIO_V2_LINES_MAX; line++)
		if (mask >> line & 1)
			request.offsets[request.num_lines++] = line;

	if (ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request))
		return -1;

	*lines = (struct gpio_lines){ file_adopt(request.fd), mask };

	return 0;
}

struct gpio_lines gpio_outputs(int chip, __u64 mask, __u64 levels)
{
	struct gpio_lines lines;

	ASSERT_OK(gpio_request(chip, &lines, mask, GPIO_V2_LINE_FLAG_OUTPUT, levels));

	return lines;
}

int gpio_write(const struct gpio_lines *lines, __u64 mask, __u64 levels)
{
	struct gpio_v2_line_values values = {
		.bits = pack(lines->mask, levels),
		.mask = pack(lines->mask, mask),
	};

	return ioctl(lines->fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
}

__u64 gpio_read(const struct gpio_lines *lines)
{
	struct gpio_v2_line_values values = { .mask = pack(lines->mask, lines->mask) };
	__u64 levels = 0;

	ASSERT_OK(ioctl(lines->fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values));
	for (int line = 0, n = 0; line < GPIO_V2_LINES_MAX; line++)
		if (lines->mask >> line & 1)
			levels |= (values.bits >> n++ & 1) << line;

	return levels;
}
