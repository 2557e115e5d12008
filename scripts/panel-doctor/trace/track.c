// SPDX-License-Identifier: GPL-2.0-only
/* Keeps a channel's samples: the first in memory, and a long capture's in a temporary file. */

#include <unistd.h>

#include "trace/track.h"

#define BUFFER_SAMPLES	65536

static int fail_to_write(void)
{
	return fail("cannot keep the samples in %s: %s; set TMPDIR to a folder with room",
		    g_get_tmp_dir(), strerror(errno));
}

/* tmpfile() would ignore TMPDIR. */
static FILE *open_temporary(void)
{
	g_autofree char *path = NULL;
	int fd = g_file_open_tmp("panel-doctor-XXXXXX", &path, NULL);

	if (fd < 0)
		return NULL;

	unlink(path);
	return fdopen(fd, "w+b");
}

static int empty_buffer(struct track *track)
{
	if (!track->overflow)
		track->overflow = open_temporary();
	if (!track->overflow)
		return fail_to_write();

	fwrite(track->buffer, sizeof(*track->buffer), track->count, track->overflow);
	if (fflush(track->overflow) || ferror(track->overflow))
		return fail_to_write();

	track->count = 0;
	return 0;
}

static int keep_last(struct track *track)
{
	if (track->last_is_kept)
		return 0;
	if (!track->buffer)
		track->buffer = g_new(struct sample, BUFFER_SAMPLES);
	if (track->count == BUFFER_SAMPLES && empty_buffer(track))
		return -1;

	track->buffer[track->count++] = track->last;
	track->last_is_kept = true;
	return 0;
}

static void note_value(struct track *track, float value, unsigned long line)
{
	if (value == 1) {
		track->num_ones++;
	} else if (value && !track->num_others++) {
		track->first_other = value;
		track->first_other_line = line;
	}
}

int track_add(struct track *track, s64 time, float value, unsigned long line)
{
	bool started = track->num_samples++;

	if (started && value == track->last.value) {
		track->last.time = time;
		track->last_is_kept = false;
		return 0;
	}

	/* The end of a steady stretch shows how soon the change may have begun. */
	if (started && keep_last(track))
		return -1;

	note_value(track, value, line);
	track->last = (struct sample){ time, value };
	track->last_is_kept = false;
	return keep_last(track);
}

/* A finished track can be rewound and read any number of times. */
int track_finish(struct track *track)
{
	if (keep_last(track))
		return -1;

	return track->overflow ? empty_buffer(track) : 0;
}

void track_rewind(struct track *track)
{
	track->next = 0;
	if (track->overflow) {
		rewind(track->overflow);
		track->count = 0;
	}
}

bool track_next(struct track *track, struct sample *sample)
{
	if (track->next == track->count && track->overflow) {
		track->count = fread(track->buffer, sizeof(*sample), BUFFER_SAMPLES,
				     track->overflow);
		track->next = 0;
	}
	if (track->next == track->count)
		return false;

	*sample = track->buffer[track->next++];
	return true;
}

void track_free(struct track *track)
{
	if (track->overflow)
		fclose(track->overflow);
	g_free(track->buffer);
}
