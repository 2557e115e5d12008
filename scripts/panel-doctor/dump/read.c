// SPDX-License-Identifier: GPL-2.0-only
/* Takes the EDID out of a file, or says what is wrong with it. */

#include "common/input.h"
#include "dump/dump.h"

#define MAX_MEGABYTES	1
/* Nearly every dump has this many bytes in a row. */
#define ROW		16

#define READ_AGAIN	"check the EDID supply (pin 4), SCL and SDA, and read it again"
#define GIVE_PLAINLY	"give the bytes alone, as binary or as plain hex, or save a datasheet with pdftotext -raw or -layout"

static const struct spelling spellings[] = {
	{ 16 },			/* 00 ff, 0x00, 00ffffff */
	{ 10, 1 },		/* 0, 255 */
	{ 16, 2, true },	/* hexdump */
	{ 8, 2, true },		/* od */
	{ 16, 4, true },	/* xxd -e, and U-Boot's md */
	{ 16, 4 },		/* dtc's cells, which have no leading zeros */
};

/* The readers with the most evidence for each byte's place come first. */
static void read_text(const char *characters, struct collector *collector)
{
	struct text text;
	size_t i;

	read_encoded(characters, collector);
	text_split(&text, characters);
	if (text.num_lines) {
		read_tables(&text, collector);
		for (i = 0; i < ARRAY_SIZE(spellings); i++)
			read_offset_rows(&text, &spellings[i], collector);
		for (i = 0; i < ARRAY_SIZE(spellings); i++)
			read_rows(&text, &spellings[i], collector);
		if (!collector->finds->len)
			read_digits(&text, collector);
	}
	run_end(collector);
	text_free(&text);
}

/* Each descriptor is a timing with an active area, or starts with three zeros. */
static bool descriptors_are_in_place(const u8 *block)
{
	const u8 *at;

	for (at = block + EDID_DESCRIPTORS; at + DESCRIPTOR_SIZE < block + EDID_BLOCK;
	     at += DESCRIPTOR_SIZE)
		if (at[0] || at[1] ? at[4] < 0x20 || at[7] < 0x10 : at[2])
			return false;

	return true;
}

/*
 * Whether each byte is known to be in its place. Without offsets, bytes that fill no
 * block may come of a row that is lost or doubled, which one checksum in 256 would miss.
 */
static bool is_whole(const struct run *run)
{
	const struct edid_bytes *data = &run->data;
	size_t rest = data->size % EDID_BLOCK, at;

	if (data->size < EDID_BLOCK || run->has_offsets)
		return data->size >= EDID_BLOCK;
	if (!has_edid_version(data) || !rest)
		return has_edid_version(data);

	for (at = ROW; at < EDID_BLOCK; at += ROW)
		if (rest == ROW && !memcmp(data->bytes + at - ROW, data->bytes + at, ROW))
			return false;

	return rest != EDID_BLOCK - ROW && !panel_laptop_edid_fault(data->bytes) &&
	       descriptors_are_in_place(data->bytes);
}

static int explain_corrupt(const u8 *bytes)
{
	const char *fault = panel_laptop_edid_fault(bytes);
	u8 sum = 0;
	int i;

	if (memcmp(bytes, edid_header, HEADER_SIZE))
		return fail("the EDID %s: it starts %02x %02x %02x %02x %02x %02x %02x %02x, not 00 ff ff ff ff ff ff 00; "
			    READ_AGAIN, fault, bytes[0], bytes[1], bytes[2], bytes[3], bytes[4],
			    bytes[5], bytes[6], bytes[7]);

	for (i = 0; i < EDID_BLOCK - 1; i++)
		sum -= bytes[i];

	return fail("the EDID %s: its last byte is 0x%02x, where the others call for 0x%02x; a byte is wrong, so copy or read it again",
		    fault, bytes[EDID_BLOCK - 1], sum);
}

/* The file's form may be one that no reader knows, so these messages do not blame the wiring. */
static int explain_partial(const struct run *run)
{
	size_t size = run->data.size;

	if (!has_edid_version(&run->data) && !run->has_offsets)
		return fail("has an EDID's header on line %u, but the rest is in a form that cannot be read; "
			    GIVE_PLAINLY, run->first_line);
	if (size >= EDID_BLOCK)
		return fail("has %zu bytes from the header on line %u, and an EDID has blocks of %d; look for a row that is lost or added, or "
			    GIVE_PLAINLY, size, run->first_line, EDID_BLOCK);
	if (*run->doubt)
		return fail("only %zu of %d bytes can be read, and %s; correct that, or "
			    GIVE_PLAINLY, size, EDID_BLOCK, run->doubt);

	return fail("the EDID is cut: it has %zu of %d bytes; copy or read all of it", size,
		    EDID_BLOCK);
}

static char *describe(const struct run *run)
{
	struct panel_laptop_edid edid;

	if (!is_whole(run))
		return g_strdup("cannot be read whole");

	panel_laptop_parse_edid(run->data.bytes, EDID_BLOCK, &edid, NULL);
	return g_strdup_printf("(%s %04X \"%s\") %s", edid.vendor, edid.product,
			       panel_laptop_edid_name(&edid),
			       panel_laptop_edid_fault(run->data.bytes) ?: "is sound");
}

static int explain_several(const struct run *first, const struct run *second, size_t count)
{
	g_autofree char *one = describe(first), *other = describe(second);
	char lines[64] = "";

	if (first->first_line != second->first_line)
		snprintf(lines, sizeof(lines), ", starting on lines %u and %u", first->first_line,
			 second->first_line);

	return fail("holds %s different EDIDs%s: the first %s, and the second %s; keep only the panel's",
		    count > 2 ? "several" : "two", lines, one, other);
}

static int compare_lines(const void *first, const void *second)
{
	return ((const struct run *)first)->first_line - ((const struct run *)second)->first_line;
}

static size_t merit(const struct run *run)
{
	return is_whole(run) * sizeof(run->data.bytes) + run->data.size;
}

/* Keeps the fullest copy of each EDID. A header that no EDID follows yields to any better find. */
static void drop_copies(GArray *finds)
{
	unsigned int i, j;

	for (i = finds->len; i--;) {
		const struct run *run = &g_array_index(finds, struct run, i);

		for (j = 0; j < finds->len; j++) {
			const struct run *other = &g_array_index(finds, struct run, j);
			size_t common = min_t(size_t, run->data.size, EDID_BLOCK);

			if (i == j || merit(other) < merit(run) ||
			    ((has_edid_version(&run->data) || is_whole(run)) &&
			     memcmp(run->data.bytes, other->data.bytes, common)))
				continue;
			g_array_remove_index(finds, i);
			break;
		}
	}
}

/* xrandr names each output above its EDID. Returns NULL unless just one is built in. */
static const struct run *find_built_in(const GArray *finds, const char *text)
{
	g_auto(GStrv) lines = g_strsplit_set(text ?: "", "\n", -1);
	const struct run *found = NULL;
	unsigned int i, line;

	for (i = 0; text && i < finds->len; i++) {
		const struct run *run = &g_array_index(finds, struct run, i);

		for (line = run->first_line - 1; line && !strstr(lines[line], " connected");)
			line--;
		if (!g_regex_match_simple("^[\\s>]*(LVDS|eDP|DSI|DPI)\\S* connected", lines[line],
					  G_REGEX_RAW | G_REGEX_CASELESS, 0))
			continue;
		if (found)
			return NULL;
		found = run;
	}

	return found;
}

static int choose(GArray *finds, const char *text, struct edid_bytes *edid)
{
	const struct run *first, *run;

	g_array_sort(finds, compare_lines);
	drop_copies(finds);
	first = &g_array_index(finds, struct run, 0);
	run = finds->len > 1 ? find_built_in(finds, text) : first;

	if (!run)
		return explain_several(first, first + 1, finds->len);
	if (!is_whole(run))
		return explain_partial(run);
	if (panel_laptop_edid_fault(run->data.bytes))
		return explain_corrupt(run->data.bytes);

	*edid = run->data;
	edid->size = min(rounddown(edid->size, EDID_BLOCK), announced_size(edid));
	edid->num_others = finds->len - 1;
	edid->num_left_over = run->has_offsets ? 0 : run->data.size % EDID_BLOCK;
	return 0;
}

int edid_decode(const u8 *file, size_t size, struct edid_bytes *edid)
{
	g_autoptr(GArray) finds = g_array_new(false, false, sizeof(struct run));
	g_autofree char *text = input_text(file, size);
	struct collector collector = { finds };
	g_autofree char *why_no_text = text ? NULL : g_strdup(failure());

	if (text)
		read_text(text, &collector);

	/* An EEPROM that reads as all ones has no zero byte to show that it is binary. */
	if (!finds->len) {
		g_clear_pointer(&text, g_free);
		start_reader(&collector, true);
		run_add(&collector, 0, file, size);
		run_end(&collector);
	}

	if (finds->len)
		return choose(finds, text, edid);
	if (collector.blank.size)
		return explain_corrupt(collector.blank.bytes);
	if (memmem(file, size, " XX XX XX XX ", strlen(" XX XX XX XX ")))
		return fail("has XX where the EEPROM did not answer; " READ_AGAIN);

	if (why_no_text)
		return fail("holds no EDID in binary, and %s; " GIVE_PLAINLY, why_no_text);

	return fail("holds no EDID in a form that can be read: one starts 00 ff ff ff ff ff ff 00; "
		    GIVE_PLAINLY);
}

int edid_read(const char *path, struct edid_bytes *edid)
{
	size_t size;
	g_autofree u8 *file = input_read(path, "an EDID", MAX_MEGABYTES, &size);

	if (!file)
		return -1;

	return edid_decode(file, size, edid) ? fail("%s: %s", path, failure()) : 0;
}
