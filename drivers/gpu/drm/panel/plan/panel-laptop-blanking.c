// SPDX-License-Identifier: GPL-2.0-only
/* Shares a blanking out among the porches and the sync. Pure functions. */

#include <linux/kernel.h>

#include "panel-laptop-fit.h"

/* Many bridges hold a porch in 8 bits, so a porch grows past this only when it must. */
#define COMMON_MAX_PORCH 255U

/**
 * panel_laptop_init_blanking - Find the lengths that the parts may have
 * @blanking: The result
 * @limits: A range for each part, or NULL for any sane length
 * @step: Each part must be a multiple of this
 *
 * Return: False if some part has no such length.
 */
bool panel_laptop_init_blanking(struct panel_laptop_blanking *blanking,
				const struct panel_laptop_range *limits, u32 step)
{
	unsigned int part;

	*blanking = (struct panel_laptop_blanking){ .step = step };

	for (part = 0; part < PANEL_LAPTOP_NUM_PARTS; part++) {
		struct panel_laptop_range range = { 1, PANEL_LAPTOP_MAX_LENGTH };

		if (limits)
			range = panel_laptop_intersect(range, limits[part]);
		range.min = DIV_ROUND_UP(range.min, step) * step;
		range.max = rounddown(range.max, step);
		if (range.min > range.max)
			return false;

		blanking->parts[part] = range;
		blanking->sum.min += range.min;
		blanking->sum.max += range.max;
	}

	return true;
}

/* Takes one step from the longest part that can spare it. The sync goes last in a tie. */
static void shrink_longest(const struct panel_laptop_blanking *blanking, u32 *lengths)
{
	static const enum panel_laptop_part order[] = {
		PANEL_LAPTOP_BACK_PORCH, PANEL_LAPTOP_FRONT_PORCH, PANEL_LAPTOP_SYNC,
	};
	u32 *longest = NULL;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(order); i++) {
		u32 *length = &lengths[order[i]];

		if (*length > blanking->parts[order[i]].min && (!longest || *length > *longest))
			longest = length;
	}

	if (longest)
		*longest -= blanking->step;
}

/* Adds up to @missing to the porches and then to the sync. Returns what is still missing. */
static u32 grow_parts(const struct panel_laptop_blanking *blanking, u32 *lengths, u32 missing,
		      u32 ceiling)
{
	static const enum panel_laptop_part order[] = {
		PANEL_LAPTOP_FRONT_PORCH, PANEL_LAPTOP_BACK_PORCH, PANEL_LAPTOP_SYNC,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(order); i++) {
		u32 most = min(blanking->parts[order[i]].max, rounddown(ceiling, blanking->step));
		u32 *length = &lengths[order[i]];
		u32 growth;

		if (*length >= most)
			continue;

		growth = min(missing, most - *length);
		*length += growth;
		missing -= growth;
	}

	return missing;
}

/**
 * panel_laptop_share_blanking - Give the parts a new sum, and keep them close to what they were
 * @blanking: The lengths that they may have
 * @sum: The new sum: a multiple of the step, inside the range of sums
 * @front: The front porch, updated
 * @sync: The sync width, updated
 * @back: The back porch, updated
 */
void panel_laptop_share_blanking(const struct panel_laptop_blanking *blanking, u32 sum,
				 u32 *front, u32 *sync, u32 *back)
{
	u32 lengths[PANEL_LAPTOP_NUM_PARTS] = { *front, *sync, *back };
	u32 have = 0, missing;
	unsigned int part;

	for (part = 0; part < PANEL_LAPTOP_NUM_PARTS; part++) {
		const struct panel_laptop_range *range = &blanking->parts[part];
		u32 length = rounddown(lengths[part], blanking->step);

		lengths[part] = clamp(length, range->min, range->max);
		have += lengths[part];
	}

	for (; have > sum; have -= blanking->step)
		shrink_longest(blanking, lengths);

	missing = grow_parts(blanking, lengths, sum - have, COMMON_MAX_PORCH);
	grow_parts(blanking, lengths, missing, PANEL_LAPTOP_MAX_LENGTH);

	*front = lengths[PANEL_LAPTOP_FRONT_PORCH];
	*sync = lengths[PANEL_LAPTOP_SYNC];
	*back = lengths[PANEL_LAPTOP_BACK_PORCH];
}
