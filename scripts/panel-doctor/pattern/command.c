// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor pattern: test pictures, on the panel or in a file. */

#include <poll.h>
#include <signal.h>

#include "commands.h"
#include "common/describe.h"
#include "common/input.h"
#include "common/util.h"
#include "pattern/pattern.h"

#define LEAST_SIZE	16
#define MOST_SIZE	4095
#define MOST_SECONDS	86400
/* Each picture stays this long where there is no keyboard to press Enter on. */
#define DEFAULT_SECONDS	5

struct request {
	const struct picture *first;
	unsigned int count;
	/* Negative to wait for Enter. */
	int milliseconds;
	bool json;
};

static volatile sig_atomic_t interrupted;

static int read_request(const struct arguments *arguments, struct request *request)
{
	const char *name = arguments->operand, *seconds = arguments->option[OPTION_SECONDS];
	double value = -1;
	unsigned int i = 0;

	while (name && i < NUM_PICTURES && strcasecmp(name, pictures[i].name))
		i++;
	if (i == NUM_PICTURES)
		return fail("no picture is called \"%s\"; give ramps, lanes, links or frame", name);
	if (seconds && (parse_number(seconds, &value) || value < 0 || value > MOST_SECONDS))
		return fail("--seconds is \"%s\"; give 0 to %d", seconds, MOST_SECONDS);

	*request = (struct request){ &pictures[i], name ? 1 : NUM_PICTURES, value * 1000,
				     arguments->option[OPTION_JSON] };
	return 0;
}

static int parse_size(const char *text, struct size *size)
{
	char *end;
	unsigned long width = strtoul(text, &end, 10);
	unsigned long height = *end == 'x' || *end == 'X' ? strtoul(end + 1, &end, 10) : 0;

	if (*end || min(width, height) < LEAST_SIZE || max(width, height) > MOST_SIZE)
		return fail("--size is \"%s\"; write it as in 1366x768, each from %d to %u", text,
			    LEAST_SIZE, MOST_SIZE);

	*size = (struct size){ width, height };
	return 0;
}

static void add_picture(json_t *result, const struct picture *picture)
{
	json_array_append_new(json_object_get(result, "pictures"),
			      json_pack("{ss ss}", "name", picture->name,
					"reading", picture->reading));
}

static int write_ppm(const struct request *request, const char *path, const char *size_text,
		     json_t *result)
{
	struct size size = {};
	FILE *file;
	u32 x, y;

	if (request->count > 1)
		return fail("--ppm writes one picture; give ramps, lanes, links or frame");
	if (parse_size(size_text ?: "1366x768", &size))
		return -1;
	file = output_open(path);
	if (!file)
		return -1;

	fprintf(file, "P6\n%u %u\n255\n", size.width, size.height);
	for (y = 0; y < size.height; y++) {
		for (x = 0; x < size.width; x++) {
			u32 pixel = request->first->pixel(x, y, size);

			putc(pixel >> 16, file);
			putc(pixel >> 8, file);
			putc(pixel, file);
		}
	}

	add_picture(result, request->first);
	return output_close(file, path);
}

static void interrupt(int number)
{
	interrupted = true;
}

static void wait_for_user(int milliseconds)
{
	int key = 0;

	while (milliseconds < 0 && key != '\n' && key != EOF)
		key = getchar();
	if (key != '\n' && !interrupted)
		poll(NULL, 0, milliseconds < 0 ? DEFAULT_SECONDS * 1000 : milliseconds);
}

static int show(const struct request *request, struct screen *screen, json_t *result)
{
	const struct picture *picture = request->first, *end = picture + request->count;
	const struct sigaction action = { .sa_handler = interrupt };
	struct videomode mode = kms_videomode(&screen->mode);

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	add_members(result, "{ss so}", "connector", screen->output.name, "mode", mode_json(&mode));
	if (!request->json)
		printf("%s: %s%s\n", screen->output.name,
		       get_text(json_object_get(result, "mode"), "text"),
		       request->milliseconds < 0 ? ". Press Enter to go on." : "");

	for (; picture < end && !interrupted; picture++) {
		if (screen_show(screen, picture))
			return -1;
		add_picture(result, picture);
		if (!request->json)
			printf("%s: %s\n", picture->name, picture->reading);
		fflush(stdout);
		wait_for_user(request->milliseconds);
	}

	return EXIT_SOUND;
}

int pattern_command(const struct arguments *arguments)
{
	json_auto_t *result = json_pack("{s[]}", "pictures");
	const char *const *option = arguments->option;
	struct request request = {};
	struct screen screen;
	int status = -1;

	if (read_request(arguments, &request))
		return -1;

	if (option[OPTION_PPM]) {
		status = write_ppm(&request, option[OPTION_PPM], option[OPTION_SIZE], result);
	} else if (option[OPTION_SIZE]) {
		fail("--size needs --ppm, since a panel has only its own size");
	} else if (!screen_open(&screen, option[OPTION_DEVICE], option[OPTION_CONNECTOR])) {
		status = show(&request, &screen, result);
		screen_close(&screen);
	}

	if (!status && request.json)
		print_as_json(result);
	return status;
}
