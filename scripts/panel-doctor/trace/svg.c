// SPDX-License-Identifier: GPL-2.0-only
/* The timing diagram. Each edge has a column of its own, so that 10 ms shows beside 500. */

#include "trace/trace.h"

#define MARGIN		16
#define LABEL_WIDTH	150
#define COLUMN		56
#define ROW		34
#define HEIGHT_OF_HIGH	20
#define LINE		18
#define TOP		50
#define LEAST_WIDTH	760

#define INK		"#1a1a1a"
#define FAULT_INK	"#b00020"

/* The first edge after @time, and the levels at @time. */
static s64 look_at(const struct capture *capture, s64 time, u8 *levels)
{
	s64 next = AFTER_END;
	size_t i;

	*levels = 0;
	for_each_signal(signal) {
		const GArray *pulses = capture->wires[signal].pulses;

		for (i = 0; i < pulses->len && pulse_at(pulses, i)->fall <= time;)
			i++;
		if (i == pulses->len)
			continue;

		if (pulse_at(pulses, i)->rise <= time)
			*levels |= BIT(signal);
		next = min(next, *levels & BIT(signal) ? pulse_at(pulses, i)->fall :
							 pulse_at(pulses, i)->rise);
	}

	return next;
}

/* Keeps the first power cycles or, given a fault, those from the one before it. */
void svg_take_excerpt(struct capture *capture, s64 fault_at)
{
	const GArray *vdd = capture->wires[SIGNAL_VDD].pulses;
	struct excerpt *excerpt = &capture->excerpt;
	bool has_fault = fault_at != AFTER_END;
	s64 time = -1;
	size_t i;

	if (excerpt->has_fault || (excerpt->count && !has_fault))
		return;

	for (i = 0; has_fault && i < vdd->len && pulse_at(vdd, i)->fall < fault_at; i++)
		time = pulse_at(vdd, i)->fall - 1;

	*excerpt = (struct excerpt){ .has_fault = has_fault };
	time = look_at(capture, time, &excerpt->first_levels);
	for (; time != AFTER_END && excerpt->count < MAX_DRAWN_EDGES; excerpt->count++) {
		excerpt->edges[excerpt->count].at = time;
		time = look_at(capture, time, &excerpt->edges[excerpt->count].levels);
	}
}

__printf(6, 7)
static void put_text(FILE *file, int x, int y, const char *anchor, const char *ink,
		     const char *format, ...)
{
	g_autofree char *text = NULL, *ascii = NULL, *markup = NULL;
	va_list args;

	va_start(args, format);
	text = g_strdup_vprintf(format, args);
	va_end(args);

	ascii = printable(text);
	markup = g_markup_escape_text(ascii, -1);
	fprintf(file, "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\" fill=\"%s\">%s</text>\n", x, y,
		anchor, ink, markup);
}

static int edge_x(unsigned int index)
{
	return LABEL_WIDTH + COLUMN / 2 + index * COLUMN;
}

static void draw_wire(const struct capture *capture, enum signal signal, int low, FILE *file)
{
	const struct excerpt *excerpt = &capture->excerpt;
	const char *channel = capture->wires[signal].channel;
	unsigned int i;

	if (strcasecmp(channel, signal_names[signal]))
		put_text(file, MARGIN, low - 4, "start", INK, "%s: %.10s", signal_names[signal],
			 channel);
	else
		put_text(file, MARGIN, low - 4, "start", INK, "%s", signal_names[signal]);

	fprintf(file, "<path id=\"%s\" fill=\"none\" stroke=\"#0b5cad\" stroke-width=\"2\" d=\"M%d %d",
		signal_names[signal], LABEL_WIDTH,
		low - (excerpt->first_levels & BIT(signal) ? HEIGHT_OF_HIGH : 0));
	for (i = 0; i < excerpt->count; i++)
		fprintf(file, "H%dV%d", edge_x(i),
			low - (excerpt->edges[i].levels & BIT(signal) ? HEIGHT_OF_HIGH : 0));
	fprintf(file, "h%d\"/>\n", COLUMN / 2);
}

static void draw_grid(const struct excerpt *excerpt, int bottom, FILE *file)
{
	unsigned int i;

	put_text(file, MARGIN, bottom + LINE, "start", INK, "ms between edges");
	for (i = 0; i < excerpt->count; i++) {
		fprintf(file, "<path stroke=\"#c8c8c8\" d=\"M%d %dV%d\"/>\n", edge_x(i), TOP,
			bottom + LINE);
		if (i)
			put_text(file, edge_x(i) - COLUMN / 2, bottom + LINE, "middle", INK, "%.4g",
				 (excerpt->edges[i].at - excerpt->edges[i - 1].at) / 1e6);
	}
}

static void draw_rule(const char *rule, const json_t *times, int y, FILE *file)
{
	double least = get_number(times, "least_ms"), margin = get_number(times, "margin_ms");
	double to_least = least - get_number(json_object_get(times, "limit_ms"), "min");
	/* The margin is that of the shortest time, to the nanosecond, or else of the longest. */
	double worst = (to_least - margin) * 1e6 < 0.5 ? least : get_number(times, "most_ms");
	const char *ink = margin < 0 ? FAULT_INK : INK;
	g_autofree char *limit = describe_limit(times);

	put_text(file, MARGIN, y, "start", ink, "%s", rule);
	put_text(file, 330, y, "end", ink, "%.3f ms", worst);
	put_text(file, 360, y, "start", ink, "%s", limit);
	put_text(file, 500, y, "start", ink, "%s by %.3f ms", margin < 0 ? "BROKEN" : "kept",
		 ABS(margin));
}

/* @rules are those of the result. */
void svg_write(const struct capture *capture, json_t *rules, const char *title, FILE *file)
{
	const struct excerpt *excerpt = &capture->excerpt;
	int bottom = TOP, y = TOP, width = max(edge_x(excerpt->count), LEAST_WIDTH), height;
	const char *rule;
	json_t *times;

	for_each_signal(signal)
		bottom += capture->wires[signal].channel ? ROW : 0;
	height = bottom + (3 + json_object_size(rules)) * LINE;

	fprintf(file, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\" font-family=\"monospace\" font-size=\"12\">\n",
		width, height, width, height);
	fputs("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n", file);
	put_text(file, MARGIN, TOP - LINE - 4, "start", INK, "%s: %.60s, from %.6f s",
		 capture->desc->name, title, (capture->origin + excerpt->edges[0].at) / 1e9);

	draw_grid(excerpt, bottom, file);
	for_each_signal(signal) {
		if (!capture->wires[signal].channel)
			continue;
		y += ROW;
		draw_wire(capture, signal, y - 6, file);
	}
	y = bottom + 2 * LINE;
	json_object_foreach(rules, rule, times)
		draw_rule(rule, times, y += LINE, file);
	fputs("</svg>\n", file);
}
