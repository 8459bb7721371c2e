// SPDX-License-Identifier: GPL-2.0-only
/*
 * What lines, digits and icons have in common in the device tree.
 */

#include <linux/bitops.h>
#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/string.h>

#include "seglcd.h"

/* Names become file names, which scripts should not need to quote. */
static bool seglcd_name_is_valid(const char *name)
{
	if (!*name || *name == '-' || strlen(name) > SEGLCD_MAX_NAME)
		return false;

	for (; *name; name++)
		if (!isascii(*name) || !(isalnum(*name) || *name == '-' || *name == '_'))
			return false;

	return true;
}

/* Leaves *@name alone if the property is absent. */
int seglcd_read_name(struct seglcd *seglcd, const struct fwnode_handle *node,
		     const char *property, const char **name)
{
	if (!fwnode_property_present(node, property))
		return 0;

	if (fwnode_property_read_string(node, property, name) || !seglcd_name_is_valid(*name))
		return ccb_lcd_bad_node(seglcd->dev, node,
					"%s must be 1 to %u letters, digits, _ and -, with no - first",
					property, SEGLCD_MAX_NAME);

	return 0;
}

int seglcd_check_segment(struct seglcd *seglcd, const struct fwnode_handle *node,
			 const char *property, u32 segment)
{
	const struct ccb_lcd *lcd = seglcd->lcd;

	if (segment > lcd->num_segments || !test_bit(segment, lcd->usable))
		return ccb_lcd_bad_node(seglcd->dev, node,
					"%s names D%u; the segments that reach the glass are %*pbl",
					property, segment, CCB_LCD_SEGMENT_BITS, lcd->usable);

	return 0;
}

/*
 * Calls @add for each enabled child of @parent, which may be NULL. Children must
 * be called @name, or @other if that is not NULL; the latter are passed over.
 */
int seglcd_add_children(struct seglcd *seglcd, const struct fwnode_handle *parent,
			const char *name, const char *other,
			int (*add)(struct fwnode_handle *node, void *context), void *context)
{
	struct fwnode_handle *child;
	int ret = 0;

	fwnode_for_each_available_child_node(parent, child) {
		struct device_node *np = to_of_node(child);

		if (of_node_name_eq(np, name))
			ret = add(child, context);
		else if (!other || !of_node_name_eq(np, other))
			ret = ccb_lcd_bad_node(seglcd->dev, child,
					       "unknown node; did you mean %s@?", name);
		if (ret) {
			fwnode_handle_put(child);
			break;
		}
	}

	return ret;
}

/* At least as many as seglcd_add_children() will find. */
unsigned int seglcd_count_children(const struct fwnode_handle *parent)
{
	struct fwnode_handle *child;
	unsigned int count = 0;

	fwnode_for_each_available_child_node(parent, child)
		count++;

	return count;
}
