// SPDX-License-Identifier: GPL-2.0-only
/* Sums up the measurements of one rule or ramp. */

#include "common/json.h"
#include "trace/trace.h"

/* Returns false if @ns is outside the limits. @most_ns may be NO_MOST. */
bool tally_add(struct tally *tally, s64 least_ns, s64 most_ns, s64 at, s64 ns)
{
	s64 margin = ns - least_ns;

	if (most_ns != NO_MOST)
		margin = min(margin, most_ns - ns);

	if (!tally->count || margin < tally->worst_margin) {
		tally->worst = ns;
		tally->worst_margin = margin;
		tally->worst_at = at;
	}
	tally->shortest = tally->count ? min(tally->shortest, ns) : ns;
	tally->longest = tally->count ? max(tally->longest, ns) : ns;
	tally->count++;
	tally->broken += margin < 0;

	return margin >= 0;
}

void print_tally_headings(void)
{
	printf("%-27s %6s %10s %10s  %-16s %10s\n", "rule", "times", "least ms", "most ms", "limit",
	       "margin ms");
}

void print_tally(const char *name, const struct tally *tally, const char *limit)
{
	printf("%-27s %6llu %10.3f %10.3f  %-16s %10.3f%s\n", name, tally->count,
	       tally->shortest / 1e6, tally->longest / 1e6, limit, tally->worst_margin / 1e6,
	       tally->broken ? "  BROKEN" : "");
}

/* @origin is what the tally's times count from. */
void json_tally(const struct tally *tally, s64 origin)
{
	emit_integer("times", tally->count);
	emit_integer("broken", tally->broken);
	emit_number("least_ms", tally->shortest / 1e6);
	emit_number("most_ms", tally->longest / 1e6);
	emit_number("margin_ms", tally->worst_margin / 1e6);
	emit_number("worst_at_s", (origin + tally->worst_at) / 1e9);
}
