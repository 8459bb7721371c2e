// SPDX-License-Identifier: GPL-2.0-only
/*
 * Icons: single segments as LED class devices.
 */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/string.h>
#include <uapi/linux/uleds.h>

#include "seglcd.h"

struct seglcd_icon {
	struct led_classdev led;
	struct ccb_lcd *lcd;
	u32 segment;
};

struct seglcd_icon_reader {
	struct seglcd *seglcd;
	const char *display_name;
	DECLARE_BITMAP(taken, CCB_LCD_SEGMENT_BITS);
};

enum { SEGLCD_ICON_OFF, SEGLCD_ICON_ON, SEGLCD_ICON_KEEP };

static const char *const seglcd_icon_states[] = {
	[SEGLCD_ICON_OFF] = "off",
	[SEGLCD_ICON_ON] = "on",
	[SEGLCD_ICON_KEEP] = "keep",
};

/*
 * The LED core calls this from a work item, so icons can be set from atomic
 * context. All that it would do with an error is log it, on every blink.
 */
static int seglcd_icon_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct seglcd_icon *icon = container_of(led, struct seglcd_icon, led);
	DECLARE_BITMAP(mask, CCB_LCD_SEGMENT_BITS) = {};
	DECLARE_BITMAP(none, CCB_LCD_SEGMENT_BITS) = {};

	__set_bit(icon->segment, mask);
	ccb_lcd_post_segments(icon->lcd, mask, brightness ? mask : none);

	return 0;
}

/* Raw writes and text can change the segment too. */
static enum led_brightness seglcd_icon_get(struct led_classdev *led)
{
	struct seglcd_icon *icon = container_of(led, struct seglcd_icon, led);
	DECLARE_BITMAP(lit, CCB_LCD_SEGMENT_BITS);

	ccb_lcd_get_segments(icon->lcd, lit);

	return test_bit(icon->segment, lit) ? LED_ON : LED_OFF;
}

static int seglcd_read_icon_segment(struct seglcd_icon_reader *reader, struct fwnode_handle *node,
				    u32 *segment)
{
	struct seglcd *seglcd = reader->seglcd;
	int ret;

	ret = ccb_lcd_read_u32(seglcd->dev, node, "reg", 1, seglcd->lcd->num_segments, segment);
	if (ret)
		return ret;

	if (__test_and_set_bit(*segment, reader->taken))
		return ccb_lcd_bad_node(seglcd->dev, node, "reg names D%u, which another led has",
					*segment);

	return seglcd_check_segment(seglcd, node, "reg", *segment);
}

static int seglcd_check_icon_name(struct seglcd *seglcd, struct fwnode_handle *node)
{
	const char *name = NULL;
	int ret;

	ret = seglcd_read_name(seglcd, node, "function", &name) ?:
	      seglcd_read_name(seglcd, node, "label", &name);
	if (ret)
		return ret;

	return name ? 0 : ccb_lcd_bad_node(seglcd->dev, node, "needs a function, such as \"mute\"");
}

static int seglcd_apply_default_state(struct seglcd *seglcd, struct fwnode_handle *node,
				      struct seglcd_icon *icon)
{
	const char *name = seglcd_icon_states[SEGLCD_ICON_OFF];
	int state;

	fwnode_property_read_string(node, "default-state", &name);
	state = match_string(seglcd_icon_states, ARRAY_SIZE(seglcd_icon_states), name);
	if (state < 0)
		return ccb_lcd_bad_node(seglcd->dev, node,
					"default-state must be \"off\", \"on\" or \"keep\"");

	return state == SEGLCD_ICON_KEEP ? 0 : seglcd_icon_set(&icon->led, state == SEGLCD_ICON_ON);
}

static int seglcd_add_icon(struct fwnode_handle *node, void *context)
{
	struct seglcd_icon_reader *reader = context;
	struct led_init_data init_data = {
		.fwnode = node,
		.devicename = reader->display_name,
		.devname_mandatory = true,
	};
	struct seglcd *seglcd = reader->seglcd;
	char name[LED_MAX_NAME_SIZE];
	struct seglcd_icon *icon;
	int ret;

	icon = devm_kzalloc(seglcd->dev, sizeof(*icon), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	icon->lcd = seglcd->lcd;
	icon->led.max_brightness = LED_ON;
	icon->led.brightness_set_blocking = seglcd_icon_set;
	icon->led.brightness_get = seglcd_icon_get;

	/* The LED core refers to the node, but takes no reference. */
	ret = devm_ccb_lcd_hold_node(seglcd->dev, node);
	if (ret)
		return ret;

	ret = seglcd_read_icon_segment(reader, node, &icon->segment);
	if (ret)
		return ret;

	ret = seglcd_check_icon_name(seglcd, node);
	if (ret)
		return ret;

	ret = led_compose_name(seglcd->dev, &init_data, name);
	if (ret)
		return ret;

	ret = seglcd_apply_default_state(seglcd, node, icon);
	if (ret)
		return ret;

	ret = devm_led_classdev_register_ext(seglcd->dev, &icon->led, &init_data);
	if (ret)
		return ret;

	/* The LED core renames the second of a name, and scripts would reach the first. */
	if (strcmp(dev_name(icon->led.dev), name))
		return ccb_lcd_bad_node(seglcd->dev, node, "function must be unique: %s exists",
					name);

	return 0;
}

/* @display may be NULL. */
int seglcd_add_icons(struct seglcd *seglcd, struct fwnode_handle *display, const char *name)
{
	struct seglcd_icon_reader reader = { .seglcd = seglcd, .display_name = name };
	struct fwnode_handle *leds;

	leds = devm_ccb_lcd_get_node(seglcd->dev, display, "leds");
	if (IS_ERR(leds))
		return PTR_ERR(leds);

	return seglcd_add_children(seglcd, leds, "led", NULL, seglcd_add_icon, &reader);
}
