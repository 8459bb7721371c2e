// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "files.h"

#define MAX_FILE_SIZE	65536
#define MAX_FDS		1024

/* Failed assertions jump out of any depth, so the library owns every string and frees none. */
const char *vstr(const char *format, va_list args)
{
	char *text;

	if (vasprintf(&text, format, args) < 0)
		abort();

	return text;
}

const char *str(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	format = vstr(format, args);
	va_end(args);

	return format;
}

int file_write_bytes(const char *path, const void *bytes, size_t size)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC), error;
	ssize_t written;

	if (fd < 0)
		return -1;

	written = write(fd, bytes, size);
	error = written < 0 ? errno : EMSGSIZE;
	close(fd);
	if (written == (ssize_t)size)
		return 0;

	errno = error;
	return -1;
}

int file_write(const char *path, const char *text)
{
	if (!*text)
		text = "\n";

	return file_write_bytes(path, text, strlen(text));
}

bool file_exists(const char *path)
{
	return !access(path, F_OK);
}

void file_set(const char *path, const char *text)
{
	if (file_write(path, text))
		FAIL("writing \"%s\" to %s: %s", text, path, strerror(errno));
}

static int must_open(const char *path, int flags)
{
	int fd = open(path, flags | O_CLOEXEC, 0644);

	if (fd < 0)
		FAIL("opening %s: %s", path, strerror(errno));

	return fd;
}

const char *file_get(const char *path)
{
	int fd = must_open(path, O_RDONLY), error;
	static char text[MAX_FILE_SIZE];
	size_t size = 0;
	ssize_t got;

	while ((got = read(fd, text + size, sizeof(text) - size)) > 0)
		size += got;
	error = got < 0 ? errno : EFBIG;
	close(fd);
	if (got < 0 || size == sizeof(text))
		FAIL("reading %s: %s", path, strerror(error));

	if (size && text[size - 1] == '\n')
		size--;

	return str("%.*s", (int)size, text);
}

long long file_number(const char *path)
{
	const char *text = file_get(path);
	long long number;
	char *end;

	number = strtoll(text, &end, 0);
	if (end == text || *end)
		FAIL("%s holds \"%s\", not a number", path, text);

	return number;
}

static bool adopted[MAX_FDS];
static bool closing_deferred;

void file_close(int fd)
{
	adopted[fd] = false;
	close(fd);
}

static void close_adopted(void *unused)
{
	for (int fd = 0; fd < MAX_FDS; fd++)
		if (adopted[fd])
			file_close(fd);
	closing_deferred = false;
}

int file_adopt(int fd)
{
	ASSERT_LT(fd, MAX_FDS);
	adopted[fd] = true;
	if (!closing_deferred)
		ktap_defer(close_adopted, NULL);
	closing_deferred = true;

	return fd;
}

int file_open(const char *path, int flags)
{
	return file_adopt(must_open(path, flags));
}

const char *path_real(const char *path)
{
	char real[PATH_MAX];

	if (!realpath(path, real))
		FAIL("%s: %s", path, strerror(errno));

	return str("%s", real);
}

const char *path_base(const char *path)
{
	return strrchr(path, '/') + 1;
}

const char *path_find(const char *pattern, const char *part)
{
	const char *found = NULL;
	char real[PATH_MAX];
	glob_t matches;

	if (glob(pattern, 0, NULL, &matches))
		return NULL;

	for (size_t i = 0; i < matches.gl_pathc && !found; i++)
		if (!*part ||
		    (realpath(matches.gl_pathv[i], real) && strstr(str("%s/", real), part)))
			found = str("%s", matches.gl_pathv[i]);
	globfree(&matches);

	return found;
}

__u64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

void sleep_ms(unsigned int ms)
{
	usleep(ms * 1000);
}

bool keep_waiting(__u64 since_ns)
{
	sleep_ms(1);

	return now_ns() - since_ns < PATIENCE_MS * 1000000ULL;
}
