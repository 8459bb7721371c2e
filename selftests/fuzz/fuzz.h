/* SPDX-License-Identifier: GPL-2.0-only */
/* What a fuzz target defines, and what it checks with. */
#ifndef FUZZ_H
#define FUZZ_H

#include <regex.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* libFuzzer's two entry points, under names in the kernel's style. Both return 0. */
int fuzz_start(int *argc, char ***argv) __asm__("LLVMFuzzerInitialize");
int fuzz_one(const char *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

#define CHECK(condition)	check(condition, #condition, __FILE__, __LINE__)

static inline void check(bool holds, const char *what, const char *file, int line)
{
	if (holds)
		return;

	fprintf(stderr, "%s:%d: not true: %s\n", file, line, what);
	abort();
}

/* @takes(n) tries an input of size n. Give @limit as the manual does, not by the code's macro. */
#define CHECK_LIMIT(takes, limit)	check_limit(takes, limit, #takes, __FILE__, __LINE__)

static inline void check_limit(bool (*takes)(unsigned int n), unsigned int limit,
			       const char *name, const char *file, int line)
{
	check(takes(limit) && !takes(limit + 1) && !takes(2 * limit), name, file, line);
}

static inline void compile(regex_t *regex, const char *pattern)
{
	CHECK(!regcomp(regex, pattern, REG_EXTENDED | REG_NOSUB));
}

static inline bool matches(const regex_t *regex, const char *text)
{
	return !regexec(regex, text, 0, NULL, 0);
}

/* Text that is printed into @out. Once that is closed, @data is the caller's to free. */
struct buffer {
	FILE *out;
	char *data;
	size_t size;
};

static inline FILE *buffer_open(struct buffer *buffer)
{
	buffer->out = open_memstream(&buffer->data, &buffer->size);
	CHECK(buffer->out);

	return buffer->out;
}

#endif
