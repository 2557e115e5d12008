// SPDX-License-Identifier: GPL-2.0-only
/* Asks the user at the meter, and reads the answers. */

#include <poll.h>
#include <unistd.h>

#include "common/util.h"
#include "wiring/wiring.h"

/* The driver switches everything off after three minutes without a word from us. */
#define PATIENCE_S	150
#define LINE_SIZE	80
#define MOST_MV		100000
/* A meter at rest wanders this far below zero. */
#define METER_NOISE_MV	200

/* Reads a byte at a time, so that poll() sees the answers that a script sent ahead. */
static int read_line(char *line)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	size_t length = 0;
	ssize_t got;
	char byte;

	do {
		if (poll(&input, 1, PATIENCE_S * 1000) <= 0)
			return fail("no answer came in %d s, so everything is off; start again",
				    PATIENCE_S);

		got = read(STDIN_FILENO, &byte, 1);
		if (got <= 0 && !length)
			return fail("the input ended before the test did, so everything is off");
		if (got > 0 && length == LINE_SIZE - 1)
			return fail("an answer is longer than %d characters; give one reading a line",
				    LINE_SIZE - 1);
		if (got > 0)
			line[length++] = byte;
	} while (got > 0 && byte != '\n');

	line[length] = '\0';
	return 0;
}

static int ask(FILE *to, const char *prompt, char *line)
{
	fputs(prompt, to);
	fflush(NULL);

	return read_line(line);
}

int confirm_free_plug(FILE *to)
{
	char line[LINE_SIZE];

	if (ask(to, "Is the panel unplugged, and any inverter too? Type yes to go on.\n> ", line))
		return -1;

	g_strstrip(line);
	if (strcasecmp(line, "yes") && strcasecmp(line, "y"))
		return fail("nothing was switched on; with the power off, unplug the panel, then start again");

	return 0;
}

/* Takes "3.3", "3,3 V" and "330 mV". */
static int parse_millivolts(char *line, double *mv)
{
	char *text = g_strstrip(line);
	char *unit = text + strspn(text, "0123456789+-.,");
	const char *name = unit + strspn(unit, " ");
	double scale = strcasecmp(name, "mV") ? 1000 : 1;

	if (*name && scale != 1 && strcasecmp(name, "V"))
		return -1;

	*unit = '\0';
	if (parse_number(text, mv))
		return -1;

	*mv *= scale;
	return 0;
}

int ask_reading(FILE *to, struct wiring *wiring, enum step step, enum wire wire)
{
	struct panel_laptop_range range = expected_mv(wiring, step, wire);
	struct reading *reading = &wiring->readings[step][wire];
	char line[LINE_SIZE];
	double mv;

	fprintf(to, "  Pin %u, %s, should read %g to %g V.\n", plug_pin(wiring->plug, wire),
		wire_name(wire), range.min / 1e3, range.max / 1e3);

	while (!reading->is_taken) {
		if (ask(to, "  > ", line))
			return -1;

		if (parse_millivolts(line, &mv) || mv > MOST_MV)
			fprintf(to, "  Give the volts that the meter shows, up to %d, as in 3.3 or 40 mV.\n",
				MOST_MV / 1000);
		else if (mv < -METER_NOISE_MV)
			fputs("  That is negative. Put the black probe on ground. If it is there, the supply is connected backwards: stop now.\n",
			      to);
		else
			*reading = (struct reading){ true, mv > 0 ? mv + 0.5 : 0 };
	}

	return 0;
}
