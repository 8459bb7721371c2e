/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads the glass of cells.dtsi from the simulated chip. */
#ifndef SELFTESTS_CELLS_H
#define SELFTESTS_CELLS_H

#include "rig.h"

/* Whether a list such as "1,5,9-12" names @segment. Safe in any thread. */
bool list_has(const char *list, unsigned int segment);
bool sim_is_lit(unsigned int segment);

/* The lit strokes of each cell: "abc.|gG|". A 14-segment digit's G is the right half of g. */
const char *cells_strokes(unsigned int first, unsigned int count);

/*
 * What 14-segment cells spell in the kernel's font, with '?' for a shape that is not in it.
 * A lit mark is in brackets: "87[.]9".
 */
const char *cells_text(unsigned int first, unsigned int count);

#endif
