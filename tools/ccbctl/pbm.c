// SPDX-License-Identifier: GPL-2.0-only
/* Reads a PBM image from memory. */
#include <ctype.h>

#include "pbm.h"

struct reader {
	const unsigned char *at;
	const unsigned char *end;
	struct refusal *refusal;
};

static void skip_comment(struct reader *reader)
{
	if (reader->at < reader->end && *reader->at == '#')
		while (reader->at < reader->end && *reader->at != '\n' && *reader->at != '\r')
			reader->at++;
}

/* Returns whether anything follows the white space and comments. */
static bool skip_space(struct reader *reader)
{
	for (;; reader->at++) {
		skip_comment(reader);
		if (reader->at == reader->end || !isspace(*reader->at))
			return reader->at < reader->end;
		if (*reader->at == '\n')
			reader->refusal->line++;
	}
}

static int read_side(struct reader *reader, const char *name, unsigned int *side)
{
	if (!skip_space(reader) || !isdigit(*reader->at))
		return refuse(reader->refusal, "expected the %s, as a number", name);

	for (*side = 0; reader->at < reader->end && isdigit(*reader->at); reader->at++)
		if (*side <= PBM_MAX_SIDE)
			*side = *side * 10 + *reader->at - '0';

	if (!*side || *side > PBM_MAX_SIDE)
		return refuse(reader->refusal, "the %s must be 1 to %d", name, PBM_MAX_SIDE);

	return 0;
}

static int read_plain(struct reader *reader, struct pbm *image)
{
	unsigned int pixels = image->width * image->height;

	for (unsigned int i = 0; i < pixels; i++, reader->at++) {
		if (!skip_space(reader))
			return refuse(reader->refusal, "the image ends after %u of its %u pixels",
				      i, pixels);
		if (*reader->at != '0' && *reader->at != '1')
			return refuse(reader->refusal, "a pixel must be 0 or 1, not '%c'",
				      *reader->at ?: '?');
		image->black[i / image->width][i % image->width] = *reader->at == '1';
	}

	if (skip_space(reader))
		return refuse(reader->refusal, "there is more than the %u x %u pixels announced",
			      image->width, image->height);

	return 0;
}

static int read_raw(struct reader *reader, struct pbm *image)
{
	size_t row_size = (image->width + 7) / 8;
	size_t size;

	skip_comment(reader);
	if (reader->at == reader->end || !isspace(*reader->at++))
		return refuse(reader->refusal, "expected one newline or space after the height");

	reader->refusal->line = 0;
	size = reader->end - reader->at;
	if (size != row_size * image->height)
		return refuse(reader->refusal, "%u x %u raw pixels take %zu bytes, not %zu",
			      image->width, image->height, row_size * image->height, size);

	for (unsigned int y = 0; y < image->height; y++)
		for (unsigned int x = 0; x < image->width; x++)
			image->black[y][x] = reader->at[y * row_size + x / 8] & 0x80 >> x % 8;

	return 0;
}

int pbm_parse(const void *data, size_t size, struct pbm *image, struct refusal *refusal)
{
	const unsigned char *bytes = data;
	struct reader reader = { bytes + bom_length(data, size), bytes + size, refusal };
	bool plain;

	if (refuse_unreadable(refusal, data, size, PBM_MAX_BYTES))
		return -1;

	if (reader.end - reader.at < 2 || reader.at[0] != 'P' ||
	    (reader.at[1] != '1' && reader.at[1] != '4'))
		return refuse(refusal, "not a PBM image, which starts with P1 or P4");

	plain = reader.at[1] == '1';
	reader.at += 2;
	refusal->line = 1;

	return read_side(&reader, "width", &image->width) ?:
	       read_side(&reader, "height", &image->height) ?:
	       plain ? read_plain(&reader, image) : read_raw(&reader, image);
}
