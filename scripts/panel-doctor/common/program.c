// SPDX-License-Identifier: GPL-2.0-only
/* Runs the programs that know a format best: cpp, dtc and sigrok-cli, with no shell. */

#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/input.h"
#include "common/program.h"
#include "common/util.h"

/* A source can include a file that never ends, or macros that expand without end. */
#define FILTER_SECONDS		30
#define FILTER_MEMORY_MEGABYTES	1024

static int memory_file(void)
{
	return memfd_create("panel-doctor", MFD_CLOEXEC);
}

/* Closes @file, and returns its bytes with a NUL after them. */
static char *take_contents(int file, size_t *size)
{
	char *bytes = g_malloc0(lseek(file, 0, SEEK_END) + 1);

	*size = max(0, pread(file, bytes, lseek(file, 0, SEEK_CUR), 0));
	close(file);
	return bytes;
}

static void set_limit(int resource, rlim_t most)
{
	setrlimit(resource, &(struct rlimit){ most, most });
}

/* This runs in the child. A program whose output is limited has its time and memory limited. */
static void limit_child(void *most_megabytes)
{
	set_limit(RLIMIT_CORE, 0);
	if (!most_megabytes)
		return;

	set_limit(RLIMIT_FSIZE, *(size_t *)most_megabytes * MEGABYTE);
	set_limit(RLIMIT_CPU, FILTER_SECONDS);
	set_limit(RLIMIT_AS, (rlim_t)FILTER_MEMORY_MEGABYTES * MEGABYTE);
	alarm(FILTER_SECONDS);
}

/* The output goes to the file @output or, if that is -1, into a pipe. */
static int spawn(struct program *program, const char *const *argv, int input, int output,
		 size_t *most_megabytes)
{
	g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "LC_ALL", "C", true);
	g_autoptr(GError) error = NULL;
	const char *name = argv[0];
	int pipe;

	*program = (struct program){ name, .errors = memory_file() };
	if (g_spawn_async_with_pipes_and_fds(NULL, argv, (const char *const *)environment,
					     G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD,
					     limit_child, most_megabytes, input, output,
					     program->errors, NULL, NULL, 0, &program->pid, NULL,
					     output < 0 ? &pipe : NULL, NULL, &error)) {
		program->output = output < 0 ? fdopen(pipe, "rb") : NULL;
		return 0;
	}

	close(program->errors);
	if (error->code != G_SPAWN_ERROR_NOENT)
		return fail("cannot run %s: %s", name, error->message);

	return fail("reading it takes %s, which is not installed; on Debian, run: sudo apt-get install %s",
		    name, strcmp(name, "dtc") ? name : "device-tree-compiler");
}

/* Warnings and the chain of includes may come before the line that says what is wrong. */
static int fail_with_complaint(const char *name, char *errors)
{
	char *line = strcasestr(errors, "error") ?: errors;

	while (line > errors && line[-1] != '\n')
		line--;
	line[strcspn(line, "\n")] = '\0';

	return fail("%s failed%s%.400s", name, *line ? ": " : "", g_strstrip(line));
}

/* Fails unless the program succeeded, which it does not if some of its output is unread. */
int program_finish(struct program *program)
{
	g_autofree char *errors = NULL;
	int status = -1;
	size_t size;

	if (program->output)
		fclose(program->output);
	waitpid(program->pid, &status, 0);
	errors = take_contents(program->errors, &size);

	if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
		return fail("%s took over %d s, the limit", program->name, FILTER_SECONDS);

	return status ? fail_with_complaint(program->name, errors) : 0;
}

int program_start(struct program *program, const char *const *argv, int input)
{
	return spawn(program, argv, input, -1, NULL);
}

/* Returns what the program makes of @input, with a NUL after it, or NULL after fail(). */
char *program_filter(const char *const *argv, const char *input, size_t most_megabytes,
		     size_t *size)
{
	int in = memory_file(), out = memory_file(), ret;
	g_autofree char *output = NULL;
	struct program program;

	if (out < 0 || pwrite(in, input, strlen(input), 0) < 0) {
		fail("cannot make a file in memory: %s", strerror(errno));
		return NULL;
	}

	ret = spawn(&program, argv, in, out, &most_megabytes) ?: program_finish(&program);
	close(in);
	output = take_contents(out, size);

	return ret ? NULL : g_steal_pointer(&output);
}
