// SPDX-License-Identifier: GPL-2.0-only
/*
 * Frame layouts, against a reference that lists where each bit on the wire comes from.
 * An input is a compatible, and then a line for each frame.
 */
#include "ccb-lcd-layout.h"
#include "fuzz.h"

#define MAX_FRAMES	12
#define MAX_BITS	256
#define MAX_WORDS	128
#define MAX_D		1024

/*
 * Image k has bit k of each place's own number, so rendering them all spells out the place that
 * each bit came from. A fixed 0 spells 0, and a fixed 1 spells ONE.
 */
#define IMAGES		11
#define ONE		((1 << IMAGES) - 1)

static unsigned long images[IMAGES][BITS_TO_LONGS(CCB_LCD_IMAGE_BITS)];
static regex_t display_word, fixed_word;

struct reference {
	const struct ccb_lcd_chip *chip;
	u16 wire[MAX_FRAMES * MAX_BITS];
	unsigned int ends[MAX_FRAMES + 1];	/* [n] is the bits in the first n frames */
	unsigned int frames, bits, words;
	bool sent[CCB_LCD_IMAGE_BITS];
};

static unsigned int count_spaces(const char *text)
{
	unsigned int count = 0;

	while (*text)
		count += *text++ == ' ';

	return count;
}

/* A field's last name is its bit 0. */
static unsigned int control_place(const struct ccb_lcd_chip *chip, const char *word)
{
	size_t len = strlen(word);

	for (unsigned int field = 0; field < CCB_LCD_NUM_FIELDS; field++) {
		const char *names = chip->fields[field] ?: "";

		for (const char *at = names; (at = strstr(at, word)); at++)
			if ((at == names || at[-1] == ' ') && (!at[len] || at[len] == ' '))
				return CCB_LCD_IMAGE_FIELD(field) + count_spaces(at);
	}

	return 0;
}

static bool add_bits(struct reference *ref, unsigned int place, unsigned long long count)
{
	bool fixed = !place || place == ONE;

	if (!count || count > MAX_BITS - (ref->bits - ref->ends[ref->frames]))
		return false;

	ref->words += !fixed || !ref->bits || ref->wire[ref->bits - 1] != place;
	for (; count--; place += !fixed) {
		ref->wire[ref->bits++] = place;
		if (fixed)
			continue;
		if (ref->sent[place])
			return false;
		ref->sent[place] = true;
	}

	return ref->words <= MAX_WORDS;
}

static bool add_word(struct reference *ref, const char *word)
{
	unsigned long long first = control_place(ref->chip, word), last;
	char *end;

	if (first)
		return add_bits(ref, first, 1);
	if (matches(&fixed_word, word))
		return add_bits(ref, *word == '1' ? ONE : 0,
				word[1] ? strtoull(word + 2, NULL, 10) : 1);
	if (!matches(&display_word, word))
		return false;

	first = strtoull(word + 1, &end, 10);
	last = *end ? strtoull(end + strspn(end, "-D"), NULL, 10) : first;

	return first && first <= last && last <= MAX_D && add_bits(ref, first, last - first + 1);
}

static bool add_frame(struct reference *ref, const char *text)
{
	bool valid = ref->frames < MAX_FRAMES;
	char *copy = strdup(text), *rest = copy;

	for (char *word; valid && (word = strsep(&rest, " \t\n\v\f\r"));) {
		/* The kernel's skip_spaces() also skips Latin-1's no-break space. */
		word += strspn(word, "\xa0");
		valid = !*word || add_word(ref, word);
	}
	free(copy);

	if (!valid || ref->bits == ref->ends[ref->frames] || ref->bits % 8)
		return false;

	ref->ends[++ref->frames] = ref->bits;

	return true;
}

static void check_wire(const struct ccb_lcd_layout *layout, const struct reference *ref)
{
	CHECK(layout->num_frames == ref->frames);
	for (unsigned int i = 0; i < ref->frames; i++)
		CHECK(layout->lengths[i] * 8 == ref->ends[i + 1] - ref->ends[i]);

	for (unsigned int k = 0; k < IMAGES; k++) {
		u8 *bytes = calloc(ref->bits / 8, 1);

		ccb_lcd_layout_render(layout, images[k], bytes);
		for (unsigned int i = 0; i < ref->bits; i++)
			CHECK((bytes[i / 8] >> i % 8 & 1) == (ref->wire[i] >> k & 1));
		free(bytes);
	}
}

static void check_places(const struct ccb_lcd_layout *layout, const struct reference *ref)
{
	int partial = -ENOENT;

	for (unsigned int place = 0; place < CCB_LCD_IMAGE_BITS; place++)
		CHECK(test_bit(place, layout->sent) == ref->sent[place]);

	for (int field = CCB_LCD_NUM_FIELDS - 1; field >= 0; field--) {
		const bool *sent = &ref->sent[CCB_LCD_IMAGE_FIELD(field)];
		bool has = memchr(sent, true, CCB_LCD_FIELD_BITS);

		CHECK(ccb_lcd_layout_has(layout, field) == has);
		if (has && memchr(sent, false, count_spaces(ref->chip->fields[field]) + 1))
			partial = field;
	}

	CHECK(ccb_lcd_layout_partial_field(layout, ref->chip) == partial);
}

/* Returns whether the driver takes these frames, which end with NULL. */
static bool check_layout(const struct ccb_lcd_chip *chip, const char *const *frames)
{
	struct reference ref = { .chip = chip };
	struct ccb_lcd_layout layout = {};

	for (; *frames; frames++) {
		struct ccb_lcd_layout_error error;
		bool valid = add_frame(&ref, *frames);

		CHECK(ccb_lcd_layout_add_frame(&layout, chip, *frames, &error) ==
		      (valid ? 0 : -EINVAL));
		if (!valid) {
			CHECK(*error.reason && error.token >= *frames && error.token_len >= 0);
			CHECK(error.token + error.token_len <= strchr(*frames, '\0'));
			return false;
		}
	}

	check_wire(&layout, &ref);
	check_places(&layout, &ref);

	return ccb_lcd_layout_partial_field(&layout, chip) < 0;
}

int fuzz_one(const char *data, size_t size)
{
	char *copy = strndup(data, size), *rest = copy, *compatible = strsep(&rest, "\n");
	const struct of_device_id *id = ccb_lcd_of_match;
	char *frames[MAX_FRAMES + 2] = {};

	while (id[1].data && strcmp(id->compatible, compatible))
		id++;

	/* Each frame has a block of its own, so that ASan sees a read past its end. */
	for (unsigned int i = 0; i <= MAX_FRAMES && rest && *rest; i++)
		frames[i] = strdup(strsep(&rest, "\n"));

	check_layout(id->data, (const char *const *)frames);

	for (char **frame = frames; *frame; frame++)
		free(*frame);
	free(copy);

	return 0;
}

static bool takes_frame(const char *frame)
{
	return check_layout(ccb_lcd_of_match->data, (const char *[]){ frame, NULL });
}

static bool takes_frames(unsigned int count)
{
	const char *frames[2 * MAX_FRAMES + 1] = {};

	while (count--)
		frames[count] = "1*256";

	return check_layout(ccb_lcd_of_match->data, frames);
}

static bool takes_bytes(unsigned int count)
{
	char frame[32];

	sprintf(frame, "D1-%u", count * 8);

	return takes_frame(frame);
}

static bool takes_number(unsigned int d)
{
	char frame[32];

	sprintf(frame, "0*7 D%u", d);

	return takes_frame(frame);
}

static bool takes_words(unsigned int count)
{
	char frame[count * 8], *end = frame;

	for (unsigned int d = 1; d < count; d++)
		end += sprintf(end, "D%u ", d);
	sprintf(end, "0*%u", 8 - (count - 1) % 8);

	return takes_frame(frame);
}

int fuzz_start(int *argc, char ***argv)
{
	compile(&display_word, "^D[0-9]+(-D?[0-9]+)?$");
	compile(&fixed_word, "^[01](\\*[0-9]+)?$");

	for (unsigned int k = 0; k < IMAGES; k++)
		for (unsigned int place = 0; place < CCB_LCD_IMAGE_BITS; place++)
			if (place >> k & 1 || place == CCB_LCD_IMAGE_ONE)
				__set_bit(place, images[k]);

	for (const struct of_device_id *id = ccb_lcd_of_match; id->data; id++) {
		const struct ccb_lcd_chip *chip = id->data;

		for (unsigned int i = 0; i < CCB_LCD_MAX_MODES && chip->modes[i].duty; i++)
			CHECK(check_layout(chip, chip->modes[i].frames));
	}

	CHECK_LIMIT(takes_frames, MAX_FRAMES);
	CHECK_LIMIT(takes_bytes, MAX_BITS / 8);
	CHECK_LIMIT(takes_number, MAX_D);
	CHECK_LIMIT(takes_words, MAX_WORDS);

	return 0;
}
