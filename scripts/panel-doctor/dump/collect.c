// SPDX-License-Identifier: GPL-2.0-only
/* Cuts the readers' bytes into runs at each header, and keeps the runs that are EDIDs. */

#include "dump/dump.h"

#define EDID_VERSION		18
#define EDID_REVISION		19
#define HEADER_AS_NUMBER	0x00ffffffffffff00
/* The kernel too takes a header with two wrong bytes for a damaged one. */
#define LEAST_HEADER_MATCH	6
#define MAX_FINDS		64

const u8 edid_header[HEADER_SIZE] = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00 };

/* The version's two bytes move if any other column of a dump is taken for data. */
bool has_edid_version(const struct edid_bytes *data)
{
	return data->size > EDID_REVISION && data->bytes[EDID_VERSION] == 1 &&
	       data->bytes[EDID_REVISION] <= 4;
}

size_t announced_size(const struct edid_bytes *data)
{
	if (data->size < EDID_BLOCK)
		return EDID_BLOCK;

	return min(1 + data->bytes[EDID_EXTENSIONS], EDID_MAX_BLOCKS) * EDID_BLOCK;
}

static bool has_damaged_header(const struct edid_bytes *data)
{
	unsigned int i, matches = 0;

	for (i = 0; i < HEADER_SIZE; i++)
		matches += data->bytes[i] == edid_header[i];

	return matches >= LEAST_HEADER_MATCH && has_edid_version(data);
}

static bool is_blank(const struct edid_bytes *data)
{
	return data->size >= EDID_BLOCK && (data->bytes[0] == 0x00 || data->bytes[0] == 0xff) &&
	       !memcmp(data->bytes, data->bytes + 1, EDID_BLOCK - 1);
}

static void keep(struct collector *collector, const struct run *run)
{
	unsigned int i;

	for (i = 0; i < collector->num_settled; i++) {
		const struct run *other = &g_array_index(collector->finds, struct run, i);

		if (has_edid_version(&other->data) && run->first_line >= other->first_line &&
		    run->first_line <= other->last_line)
			return;
	}

	if (collector->finds->len < MAX_FINDS)
		g_array_append_val(collector->finds, *run);
}

/* A damaged header starts no run, so the start of each block in the run is searched for one. */
static void keep_edids(struct collector *collector, struct run *run)
{
	for (;; run->has_header = false) {
		size_t used = EDID_BLOCK;

		if (run->has_header || has_damaged_header(&run->data)) {
			used = announced_size(&run->data);
			keep(collector, run);
		}
		if (run->data.size < used + EDID_BLOCK)
			return;

		run->data.size -= used;
		memmove(run->data.bytes, run->data.bytes + used, run->data.size);
	}
}

void run_end(struct collector *collector)
{
	struct run *run = &collector->run;

	if (is_blank(&run->data))
		collector->blank = run->data;
	/* A run too short to hold the version is a number in prose, or a mention of the header. */
	if (run->data.size > EDID_REVISION)
		keep_edids(collector, run);

	collector->count = 0;
	run->data.size = 0;
	run->has_header = false;
	*run->doubt = '\0';
}

void start_reader(struct collector *collector, bool has_offsets)
{
	run_end(collector);
	collector->num_settled = collector->finds->len;
	collector->run.has_offsets = has_offsets;
}

static void add_byte(struct collector *collector, unsigned int line, u8 byte)
{
	struct run *run = &collector->run;

	if (!collector->count++)
		run->first_line = line;
	if (run->data.size < sizeof(run->data.bytes)) {
		run->data.bytes[run->data.size++] = byte;
		run->last_line = line;
	}

	collector->last_bytes = collector->last_bytes << 8 | byte;
	if (collector->count < HEADER_SIZE || collector->last_bytes != HEADER_AS_NUMBER)
		return;

	/* The header leaves this run, and starts the next. */
	run->data.size = min(run->data.size, collector->count - HEADER_SIZE);
	run_end(collector);
	memcpy(run->data.bytes, edid_header, HEADER_SIZE);
	run->data.size = HEADER_SIZE;
	run->has_header = true;
	run->first_line = line;
	collector->count = HEADER_SIZE;
}

void run_add(struct collector *collector, unsigned int line, const u8 *bytes, size_t size)
{
	while (size--)
		add_byte(collector, line, *bytes++);
}

/* Whether the run has a header, and lacks some of the blocks that it announces. */
bool run_is_unfinished(const struct collector *collector)
{
	const struct run *run = &collector->run;

	return run->has_header && run->data.size < announced_size(&run->data);
}

void run_doubt(struct collector *collector, const char *format, ...)
{
	struct run *run = &collector->run;
	va_list args;

	if (*run->doubt || !run_is_unfinished(collector))
		return;

	va_start(args, format);
	vsnprintf(run->doubt, sizeof(run->doubt), format, args);
	va_end(args);
}
