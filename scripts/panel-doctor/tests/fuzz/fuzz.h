/* SPDX-License-Identifier: GPL-2.0-only */
/* Each fuzzer runs a whole command, so that what uses a parser's result is fuzzed too. */
#ifndef DOCTOR_FUZZ_H
#define DOCTOR_FUZZ_H

#include <sys/mman.h>
#include <unistd.h>

#include "commands.h"
#include "common/util.h"
#include "edid/edid.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

struct memory_file {
	int fd;
	char path[32];
};

static inline const char *fill(struct memory_file *file, const u8 *data, size_t size)
{
	if (!*file->path) {
		file->fd = memfd_create("input", 0);
		snprintf(file->path, sizeof(file->path), "/proc/self/fd/%d", file->fd);
	}
	if (ftruncate(file->fd, size) || pwrite(file->fd, data, size, 0) != (ssize_t)size)
		abort();

	return file->path;
}

/* An input that starts with "--" gives an option's value on its first line. */
static inline char *take_option(const u8 **data, size_t *size)
{
	const u8 *start = *data, *end = memchr(start, '\n', *size);

	if (!end || end - start < 2 || memcmp(start, "--", 2))
		return NULL;

	*size -= end + 1 - start;
	*data = end + 1;
	return strndup((const char *)start + 2, end - start - 2);
}

/* Copies an EDID's blocks with the right checksums, which a mutation would hardly ever keep. */
static inline bool seal_blocks(u8 *blocks, const u8 *data, size_t size)
{
	size_t i;

	if (!size || size % EDID_BLOCK || size > EDID_MAX_BLOCKS * EDID_BLOCK)
		return false;

	memset(blocks, 0, size);
	for (i = 0; i < size; i++) {
		if (i % EDID_BLOCK == EDID_BLOCK - 1)
			continue;
		blocks[i] = data[i];
		blocks[i | (EDID_BLOCK - 1)] -= data[i];
	}

	return true;
}

#endif /* DOCTOR_FUZZ_H */
