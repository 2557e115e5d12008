// SPDX-License-Identifier: GPL-2.0-only
/* Runs the programs that know a format best: cpp, dtc, modinfo and sigrok-cli, with no shell. */

#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/input.h"
#include "common/program.h"
#include "common/util.h"

/* A source can include a file that never ends, or macros that grow without end. */
#define FILTER_SECONDS		30
#define FILTER_MEMORY_MEGABYTES	1024

#define STATUS_NOT_FOUND	127

static FILE *memory_file(void)
{
	FILE *file = fdopen(memfd_create("panel-doctor", MFD_CLOEXEC), "w+b");

	if (!file)
		fail("cannot make a file in memory: %s", strerror(errno));

	return file;
}

static void set_limit(int resource, rlim_t most)
{
	setrlimit(resource, &(struct rlimit){ most, most });
}

/* With @most_megabytes of output, the program's time and memory are limited too. */
static int spawn(struct program *program, const char *const *argv, int input, int output,
		 size_t most_megabytes)
{
	program->name = argv[0];
	program->errors = memory_file();
	if (!program->errors)
		return -1;

	program->pid = fork();
	if (program->pid < 0) {
		fclose(program->errors);
		return fail("cannot run %s: %s", argv[0], strerror(errno));
	}
	if (program->pid)
		return 0;

	dup2(input, STDIN_FILENO);
	dup2(output, STDOUT_FILENO);
	dup2(fileno(program->errors), STDERR_FILENO);
	setenv("LC_ALL", "C", true);
	set_limit(RLIMIT_CORE, 0);
	if (most_megabytes) {
		set_limit(RLIMIT_FSIZE, most_megabytes * MEGABYTE);
		set_limit(RLIMIT_CPU, FILTER_SECONDS);
		set_limit(RLIMIT_AS, (rlim_t)FILTER_MEMORY_MEGABYTES * MEGABYTE);
		alarm(FILTER_SECONDS);
	}
	execvp(argv[0], (char *const *)argv);
	_exit(STATUS_NOT_FOUND);
}

/* Warnings and the chain of includes may come before the line that says what is wrong. */
static int fail_with_complaint(const struct program *program)
{
	char line[400], complaint[sizeof(line)] = "";

	rewind(program->errors);
	while (!strcasestr(complaint, "error") && fgets(line, sizeof(line), program->errors))
		if (!*complaint || strcasestr(line, "error"))
			snprintf(complaint, sizeof(complaint), "%s", trim(line));

	return fail("%s failed%s%s", program->name, *complaint ? ": " : "", complaint);
}

static int wait_for(struct program *program)
{
	const char *name = program->name;
	int status, ret = 0;

	if (waitpid(program->pid, &status, 0) < 0)
		ret = fail("cannot wait for %s: %s", name, strerror(errno));
	else if (WIFEXITED(status) && WEXITSTATUS(status) == STATUS_NOT_FOUND)
		ret = fail("reading it takes %s, which is not installed; on Debian, run: sudo apt-get install %s",
			   name, strcmp(name, "dtc") ? name : "device-tree-compiler");
	else if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
		ret = fail("%s took over %d s, the limit", name, FILTER_SECONDS);
	else if (status)
		ret = fail_with_complaint(program);

	fclose(program->errors);
	return ret;
}

int program_start(struct program *program, const char *const *argv, int input)
{
	int ends[2], ret;

	if (pipe2(ends, O_CLOEXEC))
		return fail("cannot run %s: %s", argv[0], strerror(errno));

	ret = spawn(program, argv, input, ends[1], 0);
	close(ends[1]);
	if (ret)
		close(ends[0]);
	else
		program->output = fdopen(ends[0], "rb");

	return ret;
}

/* Fails unless the program succeeded, which it does not if some of its output is unread. */
int program_finish(struct program *program)
{
	fclose(program->output);
	return wait_for(program);
}

/* Returns what the program makes of @input, with a NUL after it, or NULL after fail(). */
char *program_filter(const char *const *argv, const char *input, size_t most_megabytes,
		     size_t *size)
{
	FILE *in = memory_file(), *out = memory_file();
	struct program program;
	char *output = NULL;

	if (in && out) {
		fputs(input, in);
		rewind(in);
		if (!spawn(&program, argv, fileno(in), fileno(out), most_megabytes) &&
		    !wait_for(&program)) {
			fseek(out, 0, SEEK_END);
			*size = ftell(out);
			rewind(out);
			output = allocate(*size + 1);
			*size = fread(output, 1, *size, out);
		}
	}

	if (in)
		fclose(in);
	if (out)
		fclose(out);
	return output;
}
