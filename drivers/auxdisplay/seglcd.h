/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _SEGLCD_H
#define _SEGLCD_H

#include <linux/list.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/mfd/ccb-lcd.h>
#include <linux/mutex.h>
#include <linux/types.h>

struct attribute_group;
struct device;
struct fwnode_handle;

/* Two of these and "::" fit in an LED's name. */
#define SEGLCD_MAX_NAME		30

/**
 * struct seglcd - the glass of one chip
 * @dev: our platform device
 * @lcd: the chip
 * @lock: guards the lines, and keeps blank and sleep in step with their scrolling
 * @lines: of struct seglcd_line
 * @hidden: blanked or asleep, so nothing scrolls
 */
struct seglcd {
	struct device *dev;
	struct ccb_lcd *lcd;
	struct mutex lock; /* taken before the chip's */
	struct list_head lines;
	bool hidden;
};

enum seglcd_digit_type {
	SEGLCD_SEG7,
	SEGLCD_SEG14,
	SEGLCD_MATRIX,
};

enum seglcd_mark {
	SEGLCD_DOT,
	SEGLCD_COLON,
	SEGLCD_NUM_MARKS
};

#define SEGLCD_MAX_STROKES	14

/**
 * struct seglcd_digit - one character cell
 * @reg: its place in the line
 * @type: what @strokes holds
 * @strokes: D numbers, 0 where the glass has none; for a matrix, its top left dot
 * @marks: D numbers of the marks after it, likewise
 */
struct seglcd_digit {
	u32 reg;
	enum seglcd_digit_type type;
	u16 strokes[SEGLCD_MAX_STROKES];
	u16 marks[SEGLCD_NUM_MARKS];
};

/**
 * struct seglcd_row - the digits of a line, and how characters look on them
 * @digits: from the left
 * @num_digits: at least one
 * @types: a bit for each enum seglcd_digit_type among them
 * @num_commons: from a dot to its right-hand neighbour, in D numbers
 * @segments: all that they consist of
 * @seg7: the characters on seven segments
 * @seg14: on fourteen
 */
struct seglcd_row {
	struct seglcd_digit *digits;
	unsigned int num_digits;
	unsigned int types;
	unsigned int num_commons;
	DECLARE_BITMAP(segments, CCB_LCD_SEGMENT_BITS);
	struct seg7_conversion_map seg7;
	struct seg14_conversion_map seg14;
};

/* seglcd-digit.c */
int seglcd_read_row(struct seglcd *seglcd, struct fwnode_handle *node, struct seglcd_row *row);

/* seglcd-font.c */
#define SEGLCD_FONT_WIDTH	5
#define SEGLCD_FONT_HEIGHT	7

const u8 *seglcd_font_glyph(u8 character);

/* seglcd-icon.c */
int seglcd_add_icons(struct seglcd *seglcd, struct fwnode_handle *display, const char *name);

/* seglcd-line.c */
const struct attribute_group **seglcd_add_lines(struct seglcd *seglcd,
						struct fwnode_handle *display);
void seglcd_follow_visibility(struct seglcd *seglcd);

/* seglcd-node.c */
int seglcd_read_name(struct seglcd *seglcd, const struct fwnode_handle *node,
		     const char *property, const char **name);
int seglcd_check_segment(struct seglcd *seglcd, const struct fwnode_handle *node,
			 const char *property, u32 segment);
int seglcd_add_children(struct seglcd *seglcd, const struct fwnode_handle *parent,
			const char *name, const char *other,
			int (*add)(struct fwnode_handle *node, void *context), void *context);
unsigned int seglcd_count_children(const struct fwnode_handle *parent);

/* seglcd-paint.c */
bool seglcd_paint(struct seglcd_row *row, const char *text, size_t len, size_t start,
		  unsigned long *lit, size_t *second);

/* seglcd-raw.c */
extern const struct attribute_group seglcd_raw_group;

#endif /* _SEGLCD_H */
