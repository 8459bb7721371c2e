// SPDX-License-Identifier: GPL-2.0-only
/* Waiting that a signal ends. */
#include <err.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/signalfd.h>

#include "wait.h"

static int signal_fd = -1;

void wait_catch_signals(void)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGQUIT);
	sigaddset(&signals, SIGPIPE);
	sigaddset(&signals, SIGTERM);

	sigprocmask(SIG_BLOCK, &signals, NULL);
	signal_fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (signal_fd < 0)
		err(EXIT_FAILURE, "signalfd");
}

int wait_for(struct pollfd *fds, unsigned int count, int timeout_ms)
{
	struct pollfd all[count + 1];
	int ready;

	fflush(stdout);

	for (unsigned int i = 0; i < count; i++)
		all[i] = fds[i];
	all[count] = (struct pollfd){ .fd = signal_fd, .events = POLLIN };

	ready = poll(all, count + 1, timeout_ms);
	for (unsigned int i = 0; i < count; i++)
		fds[i] = all[i];

	return all[count].revents ? -1 : ready;
}
