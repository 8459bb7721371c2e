/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Files, strings and time. Throughout the library, a returned string is never
 * freed, and a function that may fail without failing the case gives -1 and
 * errno, for ASSERT_OK() and ASSERT_ERRNO().
 */
#ifndef SELFTESTS_FILES_H
#define SELFTESTS_FILES_H

#include <linux/types.h>
#include <stdarg.h>
#include <stdint.h>

#include "ktap.h"

/* Generous, because it passes only when a test is about to fail. */
#define PATIENCE_MS	10000

__printf(1, 2) const char *str(const char *format, ...);
__printf(1, 0) const char *vstr(const char *format, va_list args);

/* One write(); an empty text is sent as a newline. Safe in any thread. */
int file_write(const char *path, const char *text);
int file_write_bytes(const char *path, const void *bytes, size_t size);
bool file_exists(const char *path);

/* These fail the case on an error. file_get() drops one trailing newline. */
void file_set(const char *path, const char *text);
const char *file_get(const char *path);
long long file_number(const char *path);
int file_open(const char *path, int flags);	/* closed when the case ends */
void file_close(int fd);			/* one from file_open(), sooner */
int file_adopt(int fd);				/* makes fd as one from file_open() */

/* The first match of a shell pattern whose real path contains @part, or NULL. */
const char *path_find(const char *pattern, const char *part);
const char *path_real(const char *path);
const char *path_base(const char *path);

__u64 now_ns(void);				/* CLOCK_MONOTONIC, as the simulator's stamps */
void sleep_ms(unsigned int ms);
bool keep_waiting(__u64 since_ns);

/* Polls each millisecond, and fails the case after PATIENCE_MS. */
#define WAIT_UNTIL(condition)							\
	do {									\
		__u64 since_ = now_ns();					\
										\
		while (!(condition))						\
			if (!keep_waiting(since_))				\
				FAIL("never came true: %s", #condition);	\
	} while (0)

#endif
