// SPDX-License-Identifier: GPL-2.0-only
/* Runs ccbctl with pipes for a terminal. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "child.h"

#define MAX_ARGUMENTS	15
/* ccbctl itself waits for up to 10 s. */
#define SILENCE_MS	(3 * PATIENCE_MS)

static void reap(void *arg)
{
	struct child *child = arg;

	if (child->pid) {
		kill(child->pid, SIGKILL);
		waitpid(child->pid, NULL, 0);
	}
	free(child);
}

static void execute(uid_t user, char *line, int input, int output)
{
	char *argv[MAX_ARGUMENTS + 1] = {};

	for (int i = 0; i < MAX_ARGUMENTS; i++)
		argv[i] = strsep(&line, " ");

	dup2(input, STDIN_FILENO);
	dup2(output, STDOUT_FILENO);
	dup2(output, STDERR_FILENO);
	if (!setgid(user) && !setuid(user))
		execvp(argv[0], argv);
	perror(argv[0]);
	_exit(127);
}

struct child *ccbctl_start(uid_t user, const char *arguments)
{
	struct child *child = calloc(1, sizeof(*child));
	const char *line = str("ccbctl %s", arguments);
	int input[2], output[2];

	signal(SIGPIPE, SIG_IGN);
	ASSERT_OK(pipe2(input, O_CLOEXEC));
	ASSERT_OK(pipe2(output, O_CLOEXEC));

	child->pid = ASSERT_OK(fork());
	if (!child->pid)
		execute(user, strdup(line), input[0], output[1]);

	close(input[0]);
	close(output[1]);
	child->input = file_adopt(input[1]);
	child->output = file_adopt(output[0]);
	ktap_defer(reap, child);
	return child;
}

const char *child_read(struct child *child, const char *ending)
{
	struct pollfd output = { .fd = child->output, .events = POLLIN };
	static char text[65536];
	size_t length = 0;

	for (text[0] = '\0';; text[length] = '\0') {
		ssize_t got;

		if (ending && length >= strlen(ending) &&
		    !strcmp(text + length - strlen(ending), ending))
			break;
		if (poll(&output, 1, SILENCE_MS) != 1)
			FAIL("ccbctl fell silent after: %s", text);

		got = ASSERT_OK(read(child->output, text + length, sizeof(text) - 1 - length));
		if (!got && ending)
			FAIL("ccbctl ended after: %s", text);
		if (!got)
			break;
		length += got;
	}

	return str("%s", text);
}

void child_say(struct child *child, const char *line)
{
	ASSERT_OK(dprintf(child->input, "%s\n", line));
}

const char *child_finish(struct child *child, int status)
{
	const char *text = child_read(child, NULL);
	int got;

	ASSERT_OK(waitpid(child->pid, &got, 0));
	child->pid = 0;
	if (got != W_EXITCODE(status, 0))
		FAIL("wait status %#x, not exit status %d, after: %s", got, status, text);

	return text;
}

const char *ccbctl(int status, const char *arguments)
{
	return child_finish(ccbctl_start(USER_ROOT, arguments), status);
}
