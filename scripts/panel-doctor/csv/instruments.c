// SPDX-License-Identifier: GPL-2.0-only
/*
 * What each instrument says above its table. One that only heads its columns with
 * their names and units needs no row: Saleae, Keysight, PicoScope and many more.
 */

#include "csv/csv.h"

#define NUMBER	"[-+]?[\\d.,]*\\d(?:e[-+]?\\d+)?"
#define TIME	NUMBER " ?[^\\s\\d]*"

/*
 * A pattern is searched for in the lines above the rows, whose fields have tabs between
 * them. Its groups may give the sample rate or period, the start and the channels' names.
 */
static const struct {
	const char *pattern;
	unsigned int quirks;
} instruments[] = {
	/* sigrok-cli and PulseView */
	{ "samplerate:\\s*(?<rate>" NUMBER " ?[kMG]?)", QUIRK_UNIT_BY_RATE },
	{ "channels \\(\\d+/\\d+\\):(?<names>.*)" },
	{ "libsigrok 0\\.[0-5]\\b", QUIRK_CUT_PERIOD | QUIRK_MIXES_UP },
	/* DSView, and Digilent's WaveForms */
	{ "sample rate:\\s*(?<rate>" NUMBER " ?[kMG]?)" },
	/* Rigol DS1000Z, DS2000 and DS4000 */
	{ "\tStart\tIncrement\t*\n.*\t(?<start>" NUMBER ")\t(?<period>" NUMBER ")\t*$" },
	/* Rigol MSO5000 and DHO */
	{ "\tt0 ?= ?(?<start>" TIME ")\ttInc ?= ?(?<period>" TIME ")" },
	/* Rigol's UltraScope */
	{ "^Channel Data\t(?<names>.*)" },
	/* Siglent */
	{ "^Source\t(?<names>.*)" },
	/* Owon HDS and SDS, and Hanmatek */
	{ "^Time interval\\s*:\\s*(?<period>" TIME ")" },
	/* Owon VDS */
	{ "^#\tTime ?\\(", QUIRK_COUNTS_DOWN },
};

static void read_group(GMatchInfo *match, const char *name, bool (*parse)(const char *, double *),
		       double *value)
{
	g_autofree char *text = g_match_info_fetch_named(match, name);
	double parsed;

	if (text && parse(text, &parsed))
		*value = parsed;
}

static void apply(struct head *head, GMatchInfo *match)
{
	g_autofree char *names = g_match_info_fetch_named(match, "names");

	read_group(match, "rate", parse_sample_rate, &head->period_ns);
	read_group(match, "period", parse_duration, &head->period_ns);
	read_group(match, "start", parse_duration, &head->start_ns);
	if (names) {
		g_strfreev(head->names);
		head->names = split_line(g_strdelimit(names, ";\t", ','), ',');
	}
}

void apply_instruments(struct head *head, const char *text)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(instruments); i++) {
		g_autoptr(GRegex) regex =
			g_regex_new(instruments[i].pattern,
				    G_REGEX_RAW | G_REGEX_CASELESS | G_REGEX_MULTILINE, 0, NULL);
		g_autoptr(GMatchInfo) match = NULL;

		if (g_regex_match(regex, text, 0, &match)) {
			head->quirks |= instruments[i].quirks;
			apply(head, match);
		}
	}
}
