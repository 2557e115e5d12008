// SPDX-License-Identifier: GPL-2.0-only
/* Sums up the measurements of one rule or ramp. */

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

/* @origin is what the tally's times count from. */
json_t *tally_json(const struct tally *tally, s64 origin)
{
	return json_pack("{s:I, s:I, s:f, s:f, s:f, s:f}", "times", (json_int_t)tally->count,
			 "broken", (json_int_t)tally->broken,
			 "least_ms", tally->shortest / 1e6, "most_ms", tally->longest / 1e6,
			 "margin_ms", tally->worst_margin / 1e6,
			 "worst_at_s", (origin + tally->worst_at) / 1e9);
}

/* The limit of a rule or ramp of the result, as text. */
char *describe_limit(const json_t *times)
{
	const json_t *us = json_object_get(times, "limit_us");
	const json_t *limit = us ?: json_object_get(times, "limit_ms");
	double per_ms = us ? 1e3 : 1;
	double least = get_number(limit, "min") / per_ms, most = get_number(limit, "max") / per_ms;

	if (json_is_null(json_object_get(limit, "max")))
		return g_strdup_printf("at least %g ms", least);

	return least == most ? g_strdup_printf("%g ms", most) :
			       g_strdup_printf("%g-%g ms", least, most);
}
