// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines of text: their sysfs files, and scrolling.
 *
 * The files are those of line-display.c, which cannot be used here: Raspberry
 * Pi kernels lack it, and it knows nothing of UTF-8, marks or bus errors.
 */

#include <linux/bitmap.h>
#include <linux/ccb-compat.h>
#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "seglcd.h"
#include "seglcd-parse.h"

/* Below SEGLCD_STDIO_BLOCK, so that the first piece of a longer text is refused. */
#define SEGLCD_MAX_MESSAGE		1000
#define SEGLCD_DEFAULT_SCROLL_MS	500
#define SEGLCD_LINE_FILES		5

struct seglcd_line_attribute {
	struct device_attribute dev_attr;
	struct seglcd_line *line;
};

/**
 * struct seglcd_line - a row of digits and its text
 * @seglcd: the glass, whose lock guards this
 * @node: in its list
 * @row: the digits
 * @message: as written, less the line end
 * @len: its bytes
 * @scrolls: it is longer than the row
 * @next: where in it the next step of scrolling starts
 * @step_ms: time between steps; 0 for none
 * @scroll: takes a step
 * @files: each line has its own, to lead back to it
 * @attrs: those of them that apply
 * @group: named after the line's label, if it has one
 */
struct seglcd_line {
	struct seglcd *seglcd;
	struct list_head node;
	struct seglcd_row row;
	char message[SEGLCD_MAX_MESSAGE];
	size_t len;
	bool scrolls;
	size_t next;
	u32 step_ms;
	struct delayed_work scroll;
	struct seglcd_line_attribute files[SEGLCD_LINE_FILES];
	struct attribute *attrs[SEGLCD_LINE_FILES + 1];
	struct attribute_group group;
};

static bool seglcd_line_is_moving(const struct seglcd_line *line)
{
	return line->scrolls && line->step_ms && !line->seglcd->hidden;
}

static void seglcd_schedule_step(struct seglcd_line *line)
{
	if (seglcd_line_is_moving(line))
		mod_delayed_work(system_freezable_wq, &line->scroll,
				 msecs_to_jiffies(line->step_ms));
	else
		cancel_delayed_work(&line->scroll);
}

static void seglcd_scroll_work(struct work_struct *work)
{
	struct seglcd_line *line = container_of(work, struct seglcd_line, scroll.work);
	DECLARE_BITMAP(lit, CCB_LCD_SEGMENT_BITS) = {};

	guard(mutex)(&line->seglcd->lock);

	/* A writer may have stopped or restarted the line while this waited. */
	if (!seglcd_line_is_moving(line) || delayed_work_pending(&line->scroll))
		return;

	seglcd_paint(&line->row, line->message, line->len, line->next, lit, &line->next);
	ccb_lcd_post_segments(line->seglcd->lcd, line->row.segments, lit);
	seglcd_schedule_step(line);
}

/* Scrolling pauses while nobody can see it. Call with the lock held. */
void seglcd_follow_visibility(struct seglcd *seglcd)
{
	bool hidden = ccb_lcd_get(seglcd->lcd, CCB_LCD_BLANK) ||
		      ccb_lcd_get(seglcd->lcd, CCB_LCD_SLEEP);
	struct seglcd_line *line;

	if (hidden == seglcd->hidden)
		return;

	seglcd->hidden = hidden;
	list_for_each_entry(line, &seglcd->lines, node)
		seglcd_schedule_step(line);
}

static struct seglcd_line *to_line(struct device_attribute *attr)
{
	return container_of(attr, struct seglcd_line_attribute, dev_attr)->line;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_line *line = to_line(attr);

	guard(mutex)(&line->seglcd->lock);

	return sysfs_emit(buf, "%.*s\n", (int)line->len, line->message);
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	DECLARE_BITMAP(lit, CCB_LCD_SEGMENT_BITS) = {};
	struct seglcd_line *line = to_line(attr);
	size_t len = seglcd_trim(&buf, count);
	int ret;

	if (len > SEGLCD_MAX_MESSAGE)
		return -EMSGSIZE;

	/* Not text, or UTF-16. */
	if (memchr(buf, 0, len))
		return -EINVAL;

	guard(mutex)(&line->seglcd->lock);

	memcpy(line->message, buf, len);
	line->len = len;
	line->scrolls = seglcd_paint(&line->row, line->message, len, 0, lit, &line->next);

	/* The glass may have been blanked before this driver was bound. */
	if (line->scrolls)
		seglcd_follow_visibility(line->seglcd);

	ret = ccb_lcd_update_segments(line->seglcd->lcd, line->row.segments, lit);
	seglcd_schedule_step(line);

	return ret ?: count;
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_line *line = to_line(attr);

	guard(mutex)(&line->seglcd->lock);

	return sysfs_emit(buf, "%u\n", line->step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct seglcd_line *line = to_line(attr);
	u32 step_ms;
	int ret;

	ret = seglcd_parse_number(buf, count, &step_ms);
	if (ret)
		return ret;

	guard(mutex)(&line->seglcd->lock);

	line->step_ms = step_ms;
	seglcd_schedule_step(line);

	return count;
}

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_line(attr)->row.num_digits);
}

static ssize_t seglcd_copy_map(struct seglcd_line *line, void *to, const void *from, size_t size)
{
	guard(mutex)(&line->seglcd->lock);

	memcpy(to, from, size);

	return size;
}

static ssize_t map_seg7_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_line *line = to_line(attr);

	return seglcd_copy_map(line, buf, &line->row.seg7, sizeof(line->row.seg7));
}

static ssize_t map_seg7_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct seglcd_line *line = to_line(attr);

	if (count != sizeof(line->row.seg7))
		return -EINVAL;

	return seglcd_copy_map(line, &line->row.seg7, buf, count);
}

static ssize_t map_seg14_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_line *line = to_line(attr);

	return seglcd_copy_map(line, buf, &line->row.seg14, sizeof(line->row.seg14));
}

static ssize_t map_seg14_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct seglcd_line *line = to_line(attr);

	if (count != sizeof(line->row.seg14))
		return -EINVAL;

	return seglcd_copy_map(line, &line->row.seg14, buf, count);
}

static const struct {
	struct device_attribute dev_attr;
	unsigned int needs_types;
} seglcd_line_files[SEGLCD_LINE_FILES] = {
	{ __ATTR_RW(message) },
	{ __ATTR_RW(scroll_step_ms) },
	{ __ATTR_RO(num_chars) },
	{ __ATTR_RW(map_seg7), BIT(SEGLCD_SEG7) },
	{ __ATTR_RW(map_seg14), BIT(SEGLCD_SEG14) },
};

static void seglcd_make_files(struct seglcd_line *line)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < SEGLCD_LINE_FILES; i++) {
		struct seglcd_line_attribute *file = &line->files[i];

		if (seglcd_line_files[i].needs_types & ~line->row.types)
			continue;

		file->line = line;
		file->dev_attr = seglcd_line_files[i].dev_attr;
		sysfs_attr_init(&file->dev_attr.attr);
		line->attrs[count++] = &file->dev_attr.attr;
	}

	line->group.attrs = line->attrs;
}

/* Whether or not this display has the file, so that a label suits any chip. */
static bool seglcd_is_file_name(const char *name)
{
	static const char *const others[] = {
		"device", "framebuffer", "of_node", "power", "subsystem", "uevent",
	};

	for (unsigned int i = 0; i < SEGLCD_LINE_FILES; i++)
		if (!strcmp(name, seglcd_line_files[i].dev_attr.attr.name))
			return true;

	for (struct attribute *const *attr = seglcd_raw_group.attrs; *attr; attr++)
		if (!strcmp(name, (*attr)->name))
			return true;

	return match_string(others, ARRAY_SIZE(others), name) >= 0;
}

static int seglcd_read_label(struct seglcd *seglcd, struct fwnode_handle *node, const char **label)
{
	struct seglcd_line *other;
	int ret;

	ret = seglcd_read_name(seglcd, node, "label", label);
	if (ret)
		return ret;

	if (*label && seglcd_is_file_name(*label))
		return ccb_lcd_bad_node(seglcd->dev, node,
					"label \"%s\" is the name of a sysfs file", *label);

	list_for_each_entry(other, &seglcd->lines, node)
		if (!strcmp(*label ?: "", other->group.name ?: ""))
			return ccb_lcd_bad_node(seglcd->dev, node,
						"needs a label of its own; only one line may have none");

	return 0;
}

static int seglcd_add_line(struct fwnode_handle *node, void *context)
{
	struct seglcd *seglcd = context;
	struct seglcd_line *line;
	int ret;

	line = devm_kzalloc(seglcd->dev, sizeof(*line), GFP_KERNEL);
	if (!line)
		return -ENOMEM;

	line->seglcd = seglcd;
	line->step_ms = SEGLCD_DEFAULT_SCROLL_MS;

	/* The group's name will point into it. */
	ret = devm_ccb_lcd_hold_node(seglcd->dev, node);
	if (ret)
		return ret;

	ret = seglcd_read_label(seglcd, node, &line->group.name);
	if (ret)
		return ret;

	ret = seglcd_read_row(seglcd, node, &line->row);
	if (ret)
		return ret;

	seglcd_make_files(line);
	list_add_tail(&line->node, &seglcd->lines);

	return devm_delayed_work_autocancel(seglcd->dev, &line->scroll, seglcd_scroll_work);
}

/* Returns all the display's attribute groups. @display may be NULL. */
const struct attribute_group **seglcd_add_lines(struct seglcd *seglcd,
						struct fwnode_handle *display)
{
	const struct attribute_group **groups;
	struct seglcd_line *line;
	unsigned int count = 0;
	int ret;

	ret = seglcd_add_children(seglcd, display, "line", "leds", seglcd_add_line, seglcd);
	if (ret)
		return ERR_PTR(ret);

	groups = devm_kcalloc(seglcd->dev, seglcd_count_children(display) + 2, sizeof(*groups),
			      GFP_KERNEL);
	if (!groups)
		return ERR_PTR(-ENOMEM);

	groups[count++] = &seglcd_raw_group;
	list_for_each_entry(line, &seglcd->lines, node)
		groups[count++] = &line->group;

	return groups;
}
