/* SPDX-License-Identifier: GPL-2.0-only */
/* Faceplates as they really are wired, which ccbctl map has to find out. */
#ifndef SELFTESTS_FACEPLATE_H
#define SELFTESTS_FACEPLATE_H

#include <stdbool.h>

#define FACEPLATE_NUMBERS	172

/* Parts 0 to 13 are strokes, as in map_to_14segment.h. A 7-segment digit's g is 6 and 7. */
enum { STROKES = 14, DOT = STROKES, COLON, PARTS };

struct real_digit {
	const char *line;		/* "" for the main line */
	int position;			/* from 1 */
	bool seven;
	int number[PARTS];
};

struct real_icon {
	const char *name;
	int number;
};

struct real_key {
	int kd;
	const char *name;
	int code;
};

/* Each list ends in zeros. */
struct faceplate {
	struct real_digit digits[12];
	struct real_icon icons[24];
	struct real_key keys[5];
};

const struct faceplate *faceplate_kenwood(void);
/* For an LC75857 with two ports at 1/4 duty, shuffled by the seed in $SEED, or else by 1. */
const struct faceplate *faceplate_random(void);

/* The strokes, dot and colon of @digit that are among @lit, as a mask of parts. */
unsigned int digit_parts(const struct real_digit *digit, const bool *lit);
/* What the current simulated chip lights, by number, between two updates. */
void glass_look(bool lit[FACEPLATE_NUMBERS]);

#endif
