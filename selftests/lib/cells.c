// SPDX-License-Identifier: GPL-2.0-only
#include <linux/map_to_14segment.h>
#include <stdlib.h>
#include <string.h>

#include "cells.h"

#define PARTS		"abcdefgGhijklm.:"
#define NUM_STROKES	14
#define CELL_SIZE	16
#define DEGREE		0xe3	/* a, b, f and both halves of g */

bool list_has(const char *list, unsigned int segment)
{
	for (char *end; *list; list = *end ? end + 1 : end) {
		unsigned int first = strtoul(list, &end, 10);
		unsigned int last = *end == '-' ? strtoul(end + 1, &end, 10) : first;

		if (segment >= first && segment <= last)
			return true;
	}

	return false;
}

bool sim_is_lit(unsigned int segment)
{
	return list_has(sim_get("lit"), segment);
}

static unsigned int cell_parts(const char *lit, unsigned int cell)
{
	unsigned int parts = 0;

	for (unsigned int part = 0; part < CELL_SIZE; part++)
		parts |= list_has(lit, cell * CELL_SIZE + part + 1) << part;

	return parts;
}

const char *cells_strokes(unsigned int first, unsigned int count)
{
	const char *lit = sim_get("lit"), *text = "";

	for (unsigned int cell = first; cell < first + count; cell++) {
		unsigned int parts = cell_parts(lit, cell);

		for (unsigned int part = 0; part < CELL_SIZE; part++)
			if (parts >> part & 1)
				text = str("%s%c", text, PARTS[part]);
		text = str("%s|", text);
	}

	return text;
}

static const char *character(int strokes)
{
	static SEG14_DEFAULT_MAP(font);

	if (!strokes)
		return " ";
	if (strokes == DEGREE)
		return "°";

	/* Where two characters look alike, capitals come first, then small letters. */
	for (int i = 0; i < 128; i++)
		if (map_to_seg14(&font, ('A' + i) % 128) == strokes)
			return str("%c", ('A' + i) % 128);

	return "?";
}

const char *cells_text(unsigned int first, unsigned int count)
{
	static const char *const marks[] = { "", "[.]", "[:]", "[.:]" };
	const char *lit = sim_get("lit"), *text = "";

	for (unsigned int cell = first; cell < first + count; cell++) {
		unsigned int parts = cell_parts(lit, cell);

		text = str("%s%s%s", text, character(parts % (1 << NUM_STROKES)),
			   marks[parts >> NUM_STROKES]);
	}

	return text;
}
