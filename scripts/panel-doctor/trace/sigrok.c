// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads PulseView's .sr files through sigrok-cli. Logic channels come as VCD.
 * Analogue ones come as readings, since libsigrok 0.5's CSV loses their samples.
 */

#include <unistd.h>

#include "common/program.h"
#include "trace/track.h"

/* Where a zip file has the name of its first member. */
#define ZIP_NAME_OFFSET	30

struct session {
	struct capture *capture;
	FILE *file;
	/* What sigrok-cli prints, and whether it has failed. */
	struct lines lines;
	bool has_failed;

	double sample_hz;
	u64 num_samples;
	bool wants_logic;
	bool has_logic;
	unsigned int num_analogue;
	char *analogue[NUM_SIGNALS];
	struct track tracks[NUM_SIGNALS];
};

/* A pipe cannot be looked at in this way, and sigrok-cli could not read it either. */
bool is_sigrok_session(FILE *file)
{
	char start[ZIP_NAME_OFFSET + sizeof("version") - 1];

	return pread(fileno(file), start, sizeof(start), 0) == sizeof(start) &&
	       !memcmp(start, "PK\3\4", 4) &&
	       !memcmp(start + ZIP_NAME_OFFSET, "version", strlen("version"));
}

/* Hands each line of sigrok-cli's output to @take, until that fails. */
static int run(struct session *session, const char *option,
	       int (*take)(struct session *session, char *line))
{
	const char *const argv[] = { "sigrok-cli", "-i", "/dev/stdin", option, NULL };
	g_autofree char *cause = NULL;
	struct program program;
	char *line;

	if (program_start(&program, argv, fileno(session->file)))
		return -1;

	lines_start(&session->lines, program.output);
	while (!cause && (line = lines_next(&session->lines)))
		if (take(session, line))
			cause = g_strdup(failure());
	lines_stop(&session->lines);
	session->has_failed = program_finish(&program);

	return cause ? fail("%s", cause) : 0;
}

/* A channel's line is as in "- D0: logic". */
static int take_fact(struct session *session, char *line)
{
	char *value = strrchr(line, ':');

	if (!value)
		return 0;
	*value++ = '\0';

	if (!strcmp(line, "Samplerate"))
		session->sample_hz = strtod(value, NULL);
	else if (!strcmp(line, "Analog sample count"))
		session->num_samples = strtoull(value, NULL, 10);
	else if (!g_str_has_prefix(line, "- ") || !capture_wants(session->capture, line + 2))
		return 0;
	else if (strcmp(value, " analog"))
		session->wants_logic = true;
	else if (session->num_analogue < NUM_SIGNALS)
		session->analogue[session->num_analogue++] = g_strdup(line + 2);

	return 0;
}

static int read_facts(struct session *session)
{
	if (run(session, "--show", take_fact) || session->has_failed)
		return fail("is a file of sigrok's, and %s; or export it elsewhere with: sigrok-cli -i FILE.sr -O vcd -o FILE.vcd",
			    failure());

	if (session->wants_logic && session->num_analogue)
		return fail("has logic and analogue channels, which sigrok-cli cannot give together; map those of one kind at a time");

	return session->sample_hz >= 1 ? 0 : fail("has no sample rate; save it again");
}

static int take_vcd(struct session *session, char *line)
{
	session->has_logic = vcd_starts(line);
	return session->has_logic ? vcd_read(session->capture, &session->lines, line) : 0;
}

static int read_logic(struct session *session)
{
	if (run(session, "--output-format=vcd", take_vcd))
		return -1;
	if (!session->has_logic)
		return fail("has none of the channels that --map names; sigrok-cli -i FILE.sr --show lists them");

	return session->has_failed ? -1 : 0;
}

/* Each channel's readings come in the order of time, one for each sample. */
static int take_reading(struct session *session, char *line)
{
	unsigned int i;
	size_t length;
	double volts;
	s64 time;

	if (!parse_reading(line, &length, &volts))
		return 0;

	line[length] = '\0';
	for (i = 0; i < session->num_analogue; i++) {
		struct track *track = &session->tracks[i];

		if (!strcmp(line, session->analogue[i]))
			return round_time(track->num_samples * 1e9 / session->sample_hz, &time) ?:
			       track_add(track, time, volts, 0);
	}

	return 0;
}

static int read_analogue(struct capture *capture, struct session *session)
{
	unsigned int i;

	for (i = 0; i < session->num_analogue; i++)
		if (capture_add_channel(capture, session->analogue[i], &session->tracks[i].signals))
			return -1;

	if (capture_check_channels(capture) || run(session, "--output-format=analog", take_reading))
		return -1;

	/* sigrok-cli 0.7 fails as it ends this output, so the counts must show that it is whole. */
	for (i = 0; i < session->num_analogue; i++)
		if (session->tracks[i].num_samples != session->num_samples)
			return fail("sigrok-cli gave %llu of the %llu samples of %.40s in volts; save it again",
				    session->tracks[i].num_samples, session->num_samples,
				    session->analogue[i]);

	return replay_tracks(capture, session->tracks, session->num_analogue);
}

int sigrok_read(struct capture *capture, FILE *file)
{
	struct session session = { capture, file };
	int ret = read_facts(&session);

	if (!ret)
		ret = session.num_analogue ? read_analogue(capture, &session) :
					     read_logic(&session);

	while (session.num_analogue--) {
		g_free(session.analogue[session.num_analogue]);
		track_free(&session.tracks[session.num_analogue]);
	}
	return ret;
}
