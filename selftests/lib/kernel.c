// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kernel.h"

#define MAX_RECORD	8192

static int kmsg = -1;
static char *log_text;
static size_t log_size;

static void stop_watching(void *unused)
{
	close(kmsg);
	kmsg = -1;
}

void klog_clear(void)
{
	if (kmsg < 0) {
		kmsg = ASSERT_OK(open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC));
		ktap_defer(stop_watching, NULL);
	}
	ASSERT_OK(lseek(kmsg, 0, SEEK_END));
	log_size = 0;
}

void klog_watch(void)
{
	if (kmsg < 0)
		klog_clear();
}

const char *klog(void)
{
	char record[MAX_RECORD];
	ssize_t size;

	if (kmsg < 0)
		FAIL("the log is not being watched: prepare a rig or call klog_clear() first");

	/* A record is "numbers;message\n", and then lines of tags. */
	while ((size = read(kmsg, record, sizeof(record))) > 0) {
		char *message = (char *)memchr(record, ';', size) + 1;
		size_t length = (char *)rawmemchr(message, '\n') + 1 - message;

		log_text = realloc(log_text, log_size + length);
		ASSERT_TRUE(log_text);
		memcpy(log_text + log_size, message, length);
		log_size += length;
	}
	if (errno != EAGAIN)
		FAIL("reading the kernel's log: %s", strerror(errno));

	return str("%.*s", (int)log_size, log_text ?: "");
}

unsigned int klog_count(const char *part)
{
	unsigned int count = 0;

	for (const char *at = klog(); *at && (at = strstr(at, part)); at = strchr(at, '\n') + 1)
		count++;

	return count;
}

/* Only the last part of a path can be a link that hides the name. */
static const char *device_name(const char *device)
{
	char target[1];
	const char *name = path_base(device);

	if (*name && *name != '.' && readlink(device, target, sizeof(target)) < 0)
		return name;

	return path_base(path_real(device));
}

const char *device_unbind(const char *device)
{
	const char *driver = path_real(str("%s/driver", device));

	file_set(str("%s/unbind", driver), device_name(device));

	return driver;
}

int device_bind(const char *device, const char *driver)
{
	return file_write(str("%s/bind", driver), device_name(device));
}

void module_load(const char *name)
{
	char *const argv[] = { "modprobe", (char *)name, NULL };
	int status;
	pid_t pid;

	ASSERT_EQ(posix_spawnp(&pid, argv[0], NULL, NULL, argv, environ), 0);
	ASSERT_OK(waitpid(pid, &status, 0));
	if (status)
		FAIL("modprobe %s failed", name);
}

static const char *kernel_spelling(const char *name)
{
	char *copy = (char *)str("%s", name);

	for (char *dash = copy; (dash = strchr(dash, '-'));)
		*dash = '_';

	return copy;
}

int module_unload(const char *name)
{
	const char *state = str("/sys/module/%s/initstate", kernel_spelling(name));

	/* Its devices are bound before it has finished loading. */
	WAIT_UNTIL(!file_exists(state) || strcmp(file_get(state), "coming"));

	return syscall(SYS_delete_module, kernel_spelling(name), O_NONBLOCK);
}

bool module_loaded(const char *name)
{
	return file_exists(str("/sys/module/%s/initstate", kernel_spelling(name)));
}

int system_suspend(void)
{
	return file_write("/sys/power/state", "freeze");
}
