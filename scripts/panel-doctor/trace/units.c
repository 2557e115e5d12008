// SPDX-License-Identifier: GPL-2.0-only
/* Reads the units of time and voltage, and the numbers that have them. */

#include <math.h>

#include "trace/trace.h"

/* Instruments that speak SCPI write infinity as 9.9E37. */
#define SCPI_INFINITY	9e37

struct unit {
	double scale;
	const char *names[6];
};

/* The unit may be in brackets. */
static bool parse_unit(const struct unit *unit, const char *text, double *scale)
{
	const char *const *name;
	size_t length;

	text += strspn(text, "([");
	length = strcspn(text, ")]");

	for (; unit->scale; unit++) {
		for (name = unit->names; *name; name++) {
			if (strlen(*name) == length && !g_ascii_strncasecmp(text, *name, length)) {
				*scale = unit->scale;
				return true;
			}
		}
	}

	return false;
}

bool parse_time_unit(const char *text, double *ns)
{
	static const struct unit units[] = {
		{ 1e9, { "s", "sec", "second", "seconds" } },
		{ 1e6, { "ms", "msec", "milliseconds" } },
		/* The micro sign in UTF-8 and in Latin-1, and the Greek letter. */
		{ 1e3, { "us", "microseconds", "\xc2\xb5s", "\xb5s", "\xce\xbcs" } },
		{ 1, { "ns", "nanoseconds" } },
		{ 1 / 1e3, { "ps", "picoseconds" } },
		{ 1 / 1e6, { "fs", "femtoseconds" } },
		{}
	};

	return parse_unit(units, text, ns);
}

bool parse_volt_unit(const char *text, double *volts)
{
	static const struct unit units[] = {
		{ 1, { "V", "volt", "volts" } },
		{ 1 / 1e3, { "mV", "millivolt", "millivolts" } },
		{ 1 / 1e6, { "uV", "\xc2\xb5V" } },
		{}
	};

	return parse_unit(units, text, volts);
}

/* Returns what follows the number and its spaces, or NULL if there is no number. */
static char *take_number(const char *text, double *value)
{
	size_t length = strspn(text, "0123456789+-.,eE");
	g_autofree char *number = g_strndup(text, length);

	return parse_number(number, value) ? NULL : (char *)text + length + strspn(text + length, " ");
}

/* Takes "1 ms", "0.20uS", or a bare number of seconds. */
bool parse_duration(const char *text, double *ns)
{
	const char *unit = take_number(text, ns);
	double scale = 1e9;

	if (!unit || (*unit && !parse_time_unit(unit, &scale)))
		return false;

	*ns *= scale;
	return true;
}

/* Takes "200k", "1 MHz" or a bare number of hertz, and gives the time between samples. */
bool parse_sample_rate(const char *text, double *period_ns)
{
	double hz;
	char *unit = take_number(text, &hz);

	if (!unit || (*unit && parse_frequency_unit(&unit, &hz)) || *unit || hz < 1 || hz > 1e12)
		return false;

	*period_ns = 1e9 / hz;
	return true;
}

/* An oscilloscope marks a sample that is off its screen, and that becomes an infinity. */
bool parse_sample(const char *text, double *value)
{
	const char *word = text + (*text == '-' || *text == '+');

	if (parse_number(text, value)) {
		if (strcasecmp(word, "inf") && strcasecmp(word, "infinity") &&
		    strcmp(word, "\u221e"))
			return false;
		*value = *text == '-' ? -INFINITY : INFINITY;
	} else if (ABS(*value) >= SCPI_INFINITY) {
		*value *= INFINITY;
	}

	return true;
}

/* sigrok prints "CH1: 3.30 V DC" for each analogue sample that its output has no place for. */
bool parse_reading(const char *line, size_t *name_length, double *volts)
{
	const char *colon = strrchr(line, ':');
	char number[32], unit[8];
	double scale;

	if (!colon || sscanf(colon, ": %31s %7s", number, unit) != 2 ||
	    !parse_sample(number, volts) || !parse_volt_unit(unit, &scale))
		return false;

	*name_length = colon - line;
	*volts *= scale;
	return true;
}
