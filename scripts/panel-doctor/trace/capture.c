// SPDX-License-Identifier: GPL-2.0-only
/* Matches a capture's channels to the panel's signals. */

#include "trace/trace.h"

/* A message lists channels up to this length. */
#define MAX_LIST	256

const char *const signal_names[NUM_SIGNALS] = {
	[SIGNAL_VDD] = "vdd",
	[SIGNAL_HPD] = "hpd",
	[SIGNAL_VIDEO] = "video",
	[SIGNAL_BIST] = "bist",
	[SIGNAL_DBC] = "dbc",
	[SIGNAL_LED] = "led",
	[SIGNAL_PWM] = "pwm",
	[SIGNAL_ENABLE] = "enable",
};

void capture_init(struct capture *capture, const struct panel_laptop_desc *desc)
{
	*capture = (struct capture){
		.desc = desc, .channel_list = g_string_new(""), .vdd_fell = BEFORE_START,
	};
	for_each_signal(signal) {
		capture->wires[signal].pulses = g_array_new(false, false, sizeof(struct pulse));
		capture->wires[signal].last_rise = BEFORE_START;
		capture->wires[signal].last_fall = BEFORE_START;
	}
}

void capture_free(struct capture *capture)
{
	for_each_signal(signal) {
		g_free(capture->wires[signal].wanted);
		g_free(capture->wires[signal].channel);
		g_array_unref(capture->wires[signal].pulses);
	}
	g_string_free(capture->channel_list, true);
}

/* Returns NUM_SIGNALS for any other name. */
static enum signal find_signal(const char *name)
{
	for_each_signal(signal)
		if (!strcasecmp(name, signal_names[signal]))
			return signal;

	return NUM_SIGNALS;
}

int capture_map(struct capture *capture, const char *list)
{
	g_autofree char *copy = g_strdup(list);
	char *rest = copy, *channel;

	while ((channel = strsep(&rest, ",;"))) {
		char *name = strsep(&channel, "=");
		enum signal signal = find_signal(g_strstrip(name));
		struct wire *wire = capture->wires + signal;

		if (!*name && !channel)
			continue;
		if (signal == NUM_SIGNALS || !channel)
			return fail("--map has \"%s\"; write SIGNAL=CHANNEL, where the signals are vdd, hpd, video, bist, dbc, led, pwm and enable",
				    name);
		if (wire->wanted)
			return fail("--map names %s twice; give each signal one channel", name);

		g_strstrip(channel);
		wire->inverted = *channel == '!';
		wire->wanted = g_strdup(channel + wire->inverted);
	}

	return 0;
}

/* Whether --map names the channel. */
bool capture_maps(const struct capture *capture, const char *channel)
{
	for_each_signal(signal)
		if (!strcasecmp(capture->wires[signal].wanted ?: "", channel))
			return true;

	return false;
}

/* Whether --map names the channel, or it is named after a signal. */
bool capture_wants(const struct capture *capture, const char *channel)
{
	return *channel && (capture_maps(capture, channel) || find_signal(channel) != NUM_SIGNALS);
}

/* Sets a bit in @signals for each signal that the channel carries. */
int capture_add_channel(struct capture *capture, const char *name, u8 *signals)
{
	GString *list = capture->channel_list;

	if (list->len < MAX_LIST)
		g_string_append_printf(list, "%s%.40s", list->len ? ", " : "", name);

	for_each_signal(signal) {
		struct wire *wire = &capture->wires[signal];

		if (strcasecmp(name, wire->wanted ?: signal_names[signal]) ||
		    (!wire->wanted && capture_maps(capture, name)) || *signals & BIT(signal))
			continue;
		if (wire->channel)
			return fail("two channels are called \"%s\"; rename one", name);

		wire->channel = printable(name);
		*signals |= BIT(signal);
	}

	return 0;
}

int capture_check_channels(const struct capture *capture)
{
	for_each_signal(signal) {
		const struct wire *wire = &capture->wires[signal];

		if (!wire->channel && (wire->wanted || signal == SIGNAL_VDD))
			return fail("no channel is called \"%s\"; give --map %s=CHANNEL with one of: %s",
				    wire->wanted ?: signal_names[signal], signal_names[signal],
				    capture->channel_list->str);
	}

	return 0;
}
