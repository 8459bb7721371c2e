// SPDX-License-Identifier: GPL-2.0-only
/* PBM images: what is taken says what its bytes say, and survives both forms. */
#include "pbm.h"
#include "refusal.h"

#define SPACES	" \t\n\v\f\r"

static bool parse(const char *data, size_t size, struct pbm *image)
{
	struct refusal refusal = {};

	if (!pbm_parse(data, size, image, &refusal))
		return true;

	check_refusal(&refusal, data, size);

	return false;
}

static struct buffer print(const struct pbm *image, bool plain)
{
	unsigned int per_byte = plain ? 1 : 8;
	struct buffer file;

	fprintf(buffer_open(&file), "P%d\n%u %u\n", plain ? 1 : 4, image->width, image->height);
	for (unsigned int y = 0; y < image->height; y++) {
		for (unsigned int x = 0; x < image->width; x += per_byte) {
			unsigned int byte = 0;

			for (unsigned int i = x; i < x + per_byte; i++)
				byte = byte << 1 | (i < image->width && image->black[y][i]);
			fputc(plain ? '0' + byte : byte, file.out);
		}
	}
	fclose(file.out);

	return file;
}

static void check_round_trip(const struct pbm *image, bool plain)
{
	struct buffer file = print(image, plain);
	struct pbm again;

	CHECK(parse(file.data, file.size, &again));
	CHECK(again.width == image->width && again.height == image->height);
	for (unsigned int y = 0; y < image->height; y++)
		CHECK(!memcmp(again.black[y], image->black[y], image->width));

	/* A byte too few, and one too many in place of the NUL. */
	CHECK(!parse(file.data, file.size - 1, &again));
	file.data[file.size] = '0';
	CHECK(!parse(file.data, file.size + 1, &again));
	free(file.data);
}

/* The header is two numbers and the pixels are all that follows, once comments are gone. */
static void check_meaning(const struct pbm *image, const char *data, size_t size)
{
	size_t magic = *data == 'P' ? 0 : 3, row = (image->width + 7) / 8, len = 0;
	bool plain = data[magic + 1] == '1', comment = false;
	size_t text_size = plain ? size : size - row * image->height;
	const unsigned char *raw = (const unsigned char *)data + text_size;
	char text[size], *at;

	for (size_t i = magic + 2; i < text_size; i++) {
		comment = data[i] == '#' || (comment && data[i] != '\n' && data[i] != '\r');
		text[len++] = comment ? ' ' : data[i] ?: '?';
	}
	text[len] = '\0';

	CHECK(strtoull(text, &at, 10) == image->width && strtoull(at, &at, 10) == image->height);
	for (unsigned int y = 0; y < image->height; y++) {
		for (unsigned int x = 0; x < image->width; x++) {
			at += strspn(at, SPACES);
			if (plain)
				CHECK(*at++ == '0' + image->black[y][x]);
			else
				CHECK((raw[y * row + x / 8] >> (7 - x % 8) & 1) ==
				      image->black[y][x]);
		}
	}
	CHECK(!at[strspn(at, SPACES)]);
}

int fuzz_one(const char *data, size_t size)
{
	struct pbm image;

	if (parse(data, size, &image)) {
		check_meaning(&image, data, size);
		check_round_trip(&image, true);
		check_round_trip(&image, false);
	}

	return 0;
}

/* A raw image whose comment has @padding spaces. */
static bool takes(unsigned int width, unsigned int height, unsigned int padding)
{
	struct buffer file;
	struct pbm image;
	bool taken;

	fprintf(buffer_open(&file), "P4#%*s\n%u %u\n%*s", padding, "", width, height,
		(width + 7) / 8 * height, "");
	fclose(file.out);
	fuzz_one(file.data, file.size);
	taken = parse(file.data, file.size, &image);
	free(file.data);

	return taken;
}

static bool takes_width(unsigned int width)
{
	return takes(width, 128, 0);
}

static bool takes_height(unsigned int height)
{
	return takes(128, height, 0);
}

static bool takes_bytes(unsigned int size)
{
	return takes(1, 1, size - strlen("P4#\n1 1\n."));
}

int fuzz_start(int *argc, char ***argv)
{
	CHECK_LIMIT(takes_width, 128);
	CHECK_LIMIT(takes_height, 128);
	CHECK_LIMIT(takes_bytes, 64 * 1024);

	return 0;
}
