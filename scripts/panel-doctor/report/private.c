// SPDX-License-Identifier: GPL-2.0-only
/* Removes what would tell whose panel or board a report is about. */

#include "report/report.h"

#define SERIAL_NUMBER		12
#define CHECKSUM		(EDID_BLOCK - 1)
#define DESCRIPTOR_TEXT		5
#define CTA_FIRST_BLOCK		4
#define CTA_VENDOR_BLOCK	3
#define MICROSOFT_OUI		"\x5c\x12\xca"
#define DISPLAYID_FIRST_BLOCK	5
#define DISPLAYID_HEADER	3

#define HOME	"/(home|media|Users)/\\S+"
#define MAC	"\\b([[:xdigit:]]{2}[:-]){5}[[:xdigit:]]{2}\\b"
#define IPV4	"\\b(\\d{1,3}\\.){3}\\d{1,3}\\b"
#define IPV6	"\\b([[:xdigit:]]{1,4}:){7}[[:xdigit:]]+|\\b[[:xdigit:]:]+::[[:xdigit:]:]+"
#define SERIAL	"(?<![\\w./-])(serial([ _-]?(number|no))?|s/n)[ :=]+\\S+"
#define PRIVATE	HOME "|" MAC "|" IPV4 "|" IPV6 "|" SERIAL

/* The bytes of a DisplayID data block's payload that belong to one unit. */
static const struct {
	u8 tag;
	u8 start;
	u8 length;
} displayid_serials[] = {
	/* The product's identity and a tiled display's, in versions 1 and 2. */
	{ 0x00, 5, 4 }, { 0x20, 5, 4 }, { 0x12, 18, 4 }, { 0x28, 18, 4 },
	/* The serial number as text, and the container ID. */
	{ 0x0a, 0, 255 }, { 0x29, 0, 255 },
};

static void clear(u8 *block, size_t start, size_t end)
{
	while (start < min_t(size_t, end, CHECKSUM))
		block[start++] = 0;
}

static void clear_descriptors(u8 *block, size_t at)
{
	for (; at + DESCRIPTOR_SIZE <= CHECKSUM; at += DESCRIPTOR_SIZE)
		if (!block[at] && !block[at + 1] && block[at + 3] == TAG_SERIAL_NUMBER)
			memcpy(block + at + DESCRIPTOR_TEXT, "0\n           ",
			       DESCRIPTOR_SIZE - DESCRIPTOR_TEXT);
}

/* Microsoft's vendor block has a container ID after its OUI and two more bytes. */
static void clear_cta(u8 *block)
{
	size_t descriptors = block[2], at, end;

	for (at = CTA_FIRST_BLOCK; at + 4 <= min_t(size_t, descriptors, CHECKSUM); at = end) {
		end = at + 1 + (block[at] & 0x1f);
		if (block[at] >> 5 == CTA_VENDOR_BLOCK && !memcmp(block + at + 1, MICROSOFT_OUI, 3))
			clear(block, at + 6, end);
	}
	if (descriptors >= CTA_FIRST_BLOCK)
		clear_descriptors(block, descriptors);
}

static u8 sum_of(const u8 *bytes, size_t size)
{
	u8 sum = 0;

	while (size--)
		sum += *bytes++;

	return sum;
}

/* A DisplayID section has a checksum of its own, after its data blocks. */
static void clear_displayid(u8 *block)
{
	size_t checksum = min(DISPLAYID_FIRST_BLOCK + block[2], CHECKSUM - 1), at, end, i;
	u8 sum = sum_of(block, checksum);

	for (at = DISPLAYID_FIRST_BLOCK; at + DISPLAYID_HEADER <= checksum; at = end) {
		end = min(at + DISPLAYID_HEADER + block[at + 2], checksum);
		for (i = 0; i < ARRAY_SIZE(displayid_serials); i++) {
			size_t start = at + DISPLAYID_HEADER + displayid_serials[i].start;

			if (block[at] == displayid_serials[i].tag)
				clear(block, start, min(start + displayid_serials[i].length, end));
		}
	}
	block[checksum] += sum - sum_of(block, checksum);
}

/* A checksum stays as right or wrong as it was. An extension of another kind is emptied. */
void remove_serial_numbers(struct edid_bytes *edid)
{
	u8 *block;

	for (block = edid->bytes; block + EDID_BLOCK <= edid->bytes + edid->size;
	     block += EDID_BLOCK) {
		u8 sum = sum_of(block, CHECKSUM);

		if (block == edid->bytes) {
			clear(block, SERIAL_NUMBER, SERIAL_NUMBER + 4);
			clear_descriptors(block, EDID_DESCRIPTORS);
		} else if (block[0] == TAG_CTA) {
			clear_cta(block);
		} else if (block[0] == TAG_DISPLAYID) {
			clear_displayid(block);
		} else {
			clear(block, 1, CHECKSUM);
		}
		block[CHECKSUM] += sum - sum_of(block, CHECKSUM);
	}
}

/* No display driver is known to log any of these, but a line may quote a file's name. */
char *without_private_words(const char *line, const char *host_name)
{
	g_autofree char *host = g_regex_escape_string(host_name, -1);
	g_autofree char *pattern = g_strconcat("(?<![\\w,-])(?-i:", *host ? host : "(?!)",
					       ")(?![\\w,-])|", PRIVATE, NULL);
	g_autoptr(GRegex) private = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);

	return g_regex_replace_literal(private, line, -1, 0, "(removed)", 0, NULL);
}
