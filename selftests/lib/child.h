/* SPDX-License-Identifier: GPL-2.0-only */
/* Runs ccbctl with pipes for a terminal. One that still runs when the case ends is killed. */
#ifndef SELFTESTS_CHILD_H
#define SELFTESTS_CHILD_H

#include <sys/types.h>

#include "files.h"

#define USER_ROOT	0
#define USER_NOBODY	65534

struct child {
	pid_t pid;
	int input;
	int output;	/* stdout and stderr */
};

/* @arguments are separated by spaces. */
struct child *ccbctl_start(uid_t user, const char *arguments);
/* What it prints from now until that ends in @ending; with NULL, until it exits. */
const char *child_read(struct child *child, const char *ending);
void child_say(struct child *child, const char *line);
/* Waits for it to exit with @status, and returns the rest of what it printed. */
const char *child_finish(struct child *child, int status);

/* Runs it to its end as root. */
const char *ccbctl(int status, const char *arguments);

#endif
