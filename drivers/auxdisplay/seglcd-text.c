// SPDX-License-Identifier: GPL-2.0-only
/*
 * From UTF-8 to the characters that a digit can show.
 */

#include <linux/kernel.h>
#include <linux/nls.h>

#include "seglcd-parse.h"

/* The base letters of accented Latin ones, after their Unicode names. */
static const char seglcd_latin[] =
	"AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPs"	/* U+00C0 */
	"aaaaaaaceeeeiiiidnooooo/ouuuuypy"	/* U+00E0 */
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGg"	/* U+0100 */
	"GgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"	/* U+0120 */
	"lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSs"	/* U+0140 */
	"SsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"	/* U+0160 */
	"bBBb   Cc DDd    FfG   IKkl  NnO"	/* U+0180 */
	"Oo  Pp     tTtTUu VYyZz         "	/* U+01A0 */
	"     D  L  N AaIiOoUuUuUuUuUu Aa"	/* U+01C0 */
	"AaAaGgGgKkOoOo  j D Gg  NnAaAaOo"	/* U+01E0 */
	"AaAaEeEeIiIiOoOoRrRrUuUuSsTt  Hh"	/* U+0200 */
	"Nd  ZzAaEeOoOoOoOoYylnt   ACcLTs";	/* U+0220 */

static const char seglcd_latin_additional[] =
	"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFf"	/* U+1E00 */
	"GgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm"	/* U+1E20 */
	"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRr"	/* U+1E40 */
	"SsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv"	/* U+1E60 */
	"WwWwWwWwWwXxXxYyZzZzZzhtwya   S "	/* U+1E80 */
	"AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe"	/* U+1EA0 */
	"EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOo"	/* U+1EC0 */
	"OoOoUuUuUuUuUuUuUuYyYyYyYy    Yy";	/* U+1EE0 */

#define SEGLCD_RANGE(_first, _chars)	{ _first, sizeof(_chars) - 1, _chars }

static const struct {
	u16 first;
	u16 count;
	const char *chars;
} seglcd_lookalikes[] = {
	SEGLCD_RANGE(0x00b0, "\xb0"),		/* degree */
	SEGLCD_RANGE(0x00b4, "'u"),		/* acute accent, micro */
	SEGLCD_RANGE(0x00ba, "\xb0"),		/* ordinal, often typed for degree */
	SEGLCD_RANGE(0x00c0, seglcd_latin),
	SEGLCD_RANGE(0x1e00, seglcd_latin_additional),
	SEGLCD_RANGE(0x2010, "------"),		/* hyphens and dashes */
	SEGLCD_RANGE(0x2018, "''''\"\"\"\""),	/* quotation marks */
	SEGLCD_RANGE(0x2212, "-"),		/* minus */
};

/* A byte that is not part of valid UTF-8 is taken for Latin-1. */
static unicode_t seglcd_decode(const char *text, size_t len, size_t *pos)
{
	const u8 *bytes = (const u8 *)text + *pos;
	unicode_t code;
	int size = utf8_to_utf32(bytes, len - *pos, &code);

	*pos += size > 0 ? size : 1;

	return size > 0 ? code : bytes[0];
}

/* Combining accents and variation selectors belong to the character before. */
static bool seglcd_is_modifier(unicode_t code)
{
	return (code >= 0x0300 && code <= 0x036f) || (code >= 0xfe00 && code <= 0xfe0f);
}

/*
 * Moves *@pos, which must be below @len, past one character. Returns that as
 * ASCII or SEGLCD_DEGREE, or a space if it has no likeness among those.
 */
u8 seglcd_next_char(const char *text, size_t len, size_t *pos)
{
	unicode_t code = seglcd_decode(text, len, pos);

	for (size_t next = *pos; next < len && (text[next] & 0x80); *pos = next)
		if (!seglcd_is_modifier(seglcd_decode(text, len, &next)))
			break;

	if (code < 0x80)
		return code;

	for (unsigned int i = 0; i < ARRAY_SIZE(seglcd_lookalikes); i++)
		if (code - seglcd_lookalikes[i].first < seglcd_lookalikes[i].count)
			return seglcd_lookalikes[i].chars[code - seglcd_lookalikes[i].first];

	return ' ';
}
