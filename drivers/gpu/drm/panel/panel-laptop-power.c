// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence: a table of steps, go() to climb or descend it, and
 * panel_laptop_power_handle() to say where each event leads.
 *
 * There is no runtime PM, because VDD must fall within 50 ms of an LVDS panel's video.
 */

#include <linux/device.h>
#include <linux/minmax.h>

#include "panel-laptop-power.h"

/* For each switching of a line, and for the power cycles that some panels need to raise HPD. */
#define TRIES		3
/* How often a delay is waited for, when another user of VDD keeps restarting it. */
#define WAIT_TRIES	2
/* Shares of the time that VDD may outlast the video. Lingering delays a later power cycle. */
#define LINGER_PERCENT	40
/* The whole gap in the video, with the bridge's stop and start. The rest is for a busy CPU. */
#define GAP_PERCENT	80
/* A frame, in which a host that streams early can stop its video. */
#define EARLY_LINGER_MS	20
/* An eDP panel that was woken for a read waits this long for a modeset. */
#define AWAKE_MS	2000
/* The boot loader's picture returns if no DRM device has come this long after the host's probe. */
#define HOST_MS		1000
#define PLUG_SILENCE_MS	180000

/* One direction of a step: it waits for @delay after @since, switches, and that is @edge. */
struct move {
	u8 since;
	u8 delay;
	u8 edge;
};

#define AFTER(_since, _delay) \
	.since = (_since), .delay = offsetof(struct panel_laptop_delays, _delay)

static const struct step {
	u8 line;
	struct move up;
	struct move down;
} steps[] = {
	[LEVEL_SUPPLIED] = { LINE_VDD,
		.up = { AFTER(EDGE_VDD_OFF, vdd_off) },
		.down = { .edge = EDGE_VDD_OFF } },
	[LEVEL_POWERED] = { LINE_ENABLE,
		.up = { .edge = EDGE_VDD_ON },
		.down = { AFTER(EDGE_VIDEO_OFF, video_off_to_vdd_off.min) } },
	[LEVEL_AWAKE] = { LINE_HPD,
		.up = { .edge = EDGE_HPD } },
	[LEVEL_SETTLED] = {
		.up = { AFTER(EDGE_HPD, hpd_to_video) } },
	[LEVEL_READY] = {
		.up = { AFTER(EDGE_VDD_ON, vdd_to_video.min), EDGE_READY } },
	[LEVEL_VIDEO] = { LINE_BIST,
		.up = { .edge = EDGE_VIDEO_ON },
		.down = { AFTER(EDGE_BACKLIGHT_OFF, backlight_off_to_video_off),
			  EDGE_VIDEO_MAY_STOP } },
	[LEVEL_LINKED] = { LINE_LINK },
	[LEVEL_WARM] = {
		.up = { AFTER(EDGE_VDD_ON, vdd_to_backlight) } },
	[LEVEL_DBC] = { LINE_DBC,
		.up = { AFTER(EDGE_VIDEO_ON, video_to_backlight), EDGE_BACKLIGHT_ON },
		.down = { .edge = EDGE_BACKLIGHT_OFF } },
	[LEVEL_LED] = { LINE_LED,
		.up = { .edge = EDGE_LED_ON },
		.down = { AFTER(EDGE_PWM_OFF, pwm_off_to_led_off) } },
	[LEVEL_LIT] = { LINE_BACKLIGHT,
		.up = { AFTER(EDGE_LED_ON, led_to_pwm), EDGE_LIGHT },
		.down = { .edge = EDGE_PWM_OFF } },
};

/* What debugfs shows. note_video() measures the two intervals that end with the video. */
static const struct {
	u8 from;
	u8 to;
} intervals[NUM_INTERVALS] = {
	[INTERVAL_VDD_OFF_TIME] = { EDGE_VDD_OFF, EDGE_VDD_ON },
	[INTERVAL_VDD_TO_HPD] = { EDGE_VDD_ON, EDGE_HPD },
	[INTERVAL_VIDEO_TO_BACKLIGHT] = { EDGE_VIDEO_ON, EDGE_BACKLIGHT_ON },
	[INTERVAL_VDD_TO_LIGHT] = { EDGE_VDD_ON, EDGE_LIGHT },
	[INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF] = { EDGE_BACKLIGHT_OFF, EDGE_VIDEO_OFF },
	[INTERVAL_VIDEO_OFF_TO_VDD_OFF] = { EDGE_VIDEO_OFF, EDGE_VDD_OFF },
};

#define at(power, edge) atomic64_read(&(power)->at[edge])

static ktime_t from_now(u32 ms)
{
	return ktime_add_ms(ktime_get_boottime(), ms);
}

static void stamp(struct panel_laptop_power *power, enum panel_laptop_edge edge)
{
	ktime_t now = ktime_get_boottime();
	unsigned int i;

	/* HPD is looked at for each modeset, but rises once in a power cycle. */
	if (edge == EDGE_NONE || (edge == EDGE_HPD && at(power, edge) > at(power, EDGE_VDD_ON)))
		return;

	atomic64_set(&power->at[edge], now);
	for (i = 0; i < NUM_INTERVALS; i++) {
		if (intervals[i].from == edge) {
			power->begun |= BIT(i);
		} else if (intervals[i].to == edge && power->begun & BIT(i)) {
			power->begun &= ~BIT(i);
			power->measured[i] = now - at(power, intervals[i].from);
		}
	}
}

static void wait_for(struct panel_laptop_power *power, const struct move *move)
{
	u32 ms = *(const u32 *)((const u8 *)power->delays + move->delay);
	int tries;

	for (tries = 0; tries < WAIT_TRIES; tries++) {
		ktime_t since = at(power, move->since);

		if (since && ms)
			panel_laptop_sleep_until(ktime_add_ms(since, ms));
		if (since == at(power, move->since))
			return;
	}

	dev_warn(power->dev,
		 "another device keeps switching power-supply; limit: off for %u ms at a time; fix: give the panel a switched regulator of its own\n",
		 ms);
}

void panel_laptop_power_wait_off_time(struct panel_laptop_power *power)
{
	wait_for(power, &steps[LEVEL_SUPPLIED].up);
}

/* Switches a line, or makes sure that a sensed one is high. A wait that timed out is not redone. */
static int set(struct panel_laptop_power *power, enum panel_laptop_line line, bool on)
{
	int tries = TRIES, ret;

	if (line == LINE_NONE || on == !!(power->high & BIT(line)))
		return 0;

	do {
		ret = line >= LINE_HPD ? panel_laptop_sense(power, line) :
					 panel_laptop_switch(power, line, on);
	} while (ret && !(line == LINE_HPD && ret == -ETIMEDOUT) && --tries);

	if (!ret && line < LINE_HPD)
		power->high ^= BIT(line);

	return ret;
}

static int take_step(struct panel_laptop_power *power, const struct step *step, bool up)
{
	const struct move *move = up ? &step->up : &step->down;
	enum panel_laptop_line line = step->line;
	int ret;

	if (line == LINE_LED && !power->has_led_supply)
		return 0;

	/* In the self test, the panel's own picture stands in for the host's video. */
	if (up && ((line == LINE_BIST && power->owner != OWNER_SELF_TEST) ||
		   (line == LINE_LINK && power->owner != OWNER_DRM)))
		line = LINE_NONE;

	wait_for(power, move);
	ret = set(power, line, up);
	if (!ret || !up)
		stamp(power, move->edge);

	return ret;
}

/*
 * Takes the panel to @target, and stops short only at a step that fails on the way
 * up. A line that is on out of turn goes off first: one that refused to fall before,
 * or one that the boot loader or a test has switched.
 */
static int go(struct panel_laptop_power *power, enum panel_laptop_step target)
{
	enum panel_laptop_step level;
	int ret;

	for (level = LEVEL_LIT; level > min(target, power->level); level--) {
		if (level <= power->level || power->high & BIT(steps[level].line))
			take_step(power, &steps[level], false);
	}

	for (power->level = level; power->level < target; power->level++) {
		ret = take_step(power, &steps[power->level + 1], true);
		if (ret)
			return ret;
	}

	return 0;
}

static void descend(struct panel_laptop_power *power, enum panel_laptop_step target)
{
	go(power, clamp(target, power->floor, power->level));
}

static void give(struct panel_laptop_power *power, enum panel_laptop_owner owner)
{
	power->owner = owner;
	power->deadline = 0;
}

/* Ends a picture that is not the boot loader's, and leaves VDD on. */
static void end_picture(struct panel_laptop_power *power)
{
	descend(power, LEVEL_READY);
	if (power->owner == OWNER_DRM || power->owner == OWNER_SELF_TEST)
		stamp(power, EDGE_VIDEO_OFF);
}

static void power_off(struct panel_laptop_power *power)
{
	end_picture(power);
	descend(power, LEVEL_OFF);
	set(power, LINE_EDID, false);
	power->deadline = 0;
}

/* Climbs to @target, or else powers off. */
static int power_on(struct panel_laptop_power *power, enum panel_laptop_step target)
{
	/* The host's other outputs wait for this, so a panel that was dead gets one try. */
	int tries = power->hpd_failed ? 1 : TRIES, ret;
	bool no_hpd;

	do {
		ret = go(power, target);
		no_hpd = ret && power->level == LEVEL_POWERED;

		/* A panel without HPD shows no picture, whatever the boot loader sends. */
		if (no_hpd && ret == -ETIMEDOUT && !power->vdd_fixed)
			power->floor = LEVEL_OFF;
		if (ret)
			power_off(power);
	} while (no_hpd && ret == -ETIMEDOUT && --tries);

	if (no_hpd && !power->hpd_failed)
		panel_laptop_report_hpd(power, ret);
	if (target >= LEVEL_AWAKE)
		power->hpd_failed = no_hpd;

	return ret;
}

/* Returns when the picture of @owner may start. */
static int prepare(struct panel_laptop_power *power, enum panel_laptop_owner owner)
{
	bool in_time = power->owner == OWNER_NONE && ktime_get_boottime() < power->deadline;
	int ret;

	/* The video of a host that streams early is back already, so VDD must stay. */
	if (power->owner == OWNER_PLUG_TEST ||
	    (power->level >= LEVEL_READY && !in_time && !power->streams_early))
		power_off(power);
	else
		end_picture(power);

	/* A panel that has kept its VDD may have dropped HPD. */
	descend(power, LEVEL_POWERED);
	give(power, OWNER_NONE);
	ret = power_on(power, LEVEL_READY);
	if (!ret)
		give(power, owner);

	return ret;
}

/* Measures the host's way to its first video since prepare, and warns if that was too long. */
static void note_video(struct panel_laptop_power *power)
{
	bool resumed = at(power, EDGE_VIDEO_OFF) > at(power, EDGE_VDD_ON);
	const struct panel_laptop_delays *delays = power->delays;
	u32 limit_ms = resumed ? delays->video_off_to_vdd_off.max : delays->vdd_to_video.max;
	ktime_t now = ktime_get_boottime();
	ktime_t taken = now - at(power, resumed ? EDGE_VIDEO_MAY_STOP : EDGE_VDD_ON);

	if (at(power, EDGE_VIDEO_ON) > at(power, EDGE_READY))
		return;

	power->start_up = now - at(power, EDGE_READY);
	if (power->vdd_fixed || power->streams_early || (!resumed && !at(power, EDGE_VDD_OFF)))
		return;

	power->measured[resumed ? INTERVAL_VIDEO_GAP : INTERVAL_VDD_TO_VIDEO] = taken;
	if (limit_ms && taken > ms_to_ktime(limit_ms))
		dev_warn_ratelimited(power->dev,
				     "the host took %lld us from %s to video; limit: %u ms; fix: shorten prepare-delay-ms or the bridge's start-up\n",
				     ktime_to_us(taken), resumed ? "video off" : "VDD", limit_ms);
}

/* Climbs to the light, or else returns to where the video may stop. */
static int light(struct panel_laptop_power *power)
{
	int ret = go(power, LEVEL_LIT);

	if (ret)
		descend(power, LEVEL_READY);

	return ret;
}

/*
 * A power cycle costs the whole off time, so VDD lingers while a modeset could still
 * bring the video back in time. The datasheets let VDD outlast the video; that the
 * video may also return in that time is an inference.
 */
static void unprepare(struct panel_laptop_power *power, bool may_return)
{
	u32 limit_ms = power->delays->video_off_to_vdd_off.max;
	ktime_t start_up = max(power->start_up, ms_to_ktime(power->bridge_start_up_ms));
	ktime_t until, gap_end;

	/* Only after light and then disable is it known since when the video has been off. */
	if (power->level != LEVEL_READY || at(power, EDGE_LIGHT) < at(power, EDGE_READY))
		may_return = false;

	/* With the video gone, there is no time to wait after the backlight. */
	descend(power, LEVEL_VIDEO);
	stamp(power, EDGE_VIDEO_OFF);
	atomic64_set(&power->at[EDGE_BACKLIGHT_OFF], 0);
	descend(power, LEVEL_READY);
	give(power, OWNER_NONE);

	until = from_now(limit_ms * LINGER_PERCENT / 100);
	gap_end = ktime_add_ms(at(power, EDGE_VIDEO_MAY_STOP), limit_ms * GAP_PERCENT / 100);

	/* The video of a host that streams early still runs, so VDD must outlast it in any case. */
	if (power->streams_early)
		until = from_now(EARLY_LINGER_MS);
	else
		until = may_return ? min(until, gap_end - start_up) : 0;

	if (!power->vdd_fixed && until > ktime_get_boottime())
		power->deadline = until;
	else
		power_off(power);
}

static int wake_for_read(struct panel_laptop_power *power, enum panel_laptop_step target)
{
	/* A read may take longer than VDD may linger. */
	if (power->owner == OWNER_NONE && power->level == LEVEL_READY)
		power_off(power);

	if (power->has_edid_supply) {
		int ret = set(power, LINE_EDID, true);

		/* A look at an eDP plug needs VDD all the same, for HPD. */
		if (ret || target == LEVEL_AWAKE || !power->delays->hpd)
			return ret;
	}

	return power->level < target ? power_on(power, target) : 0;
}

static int run_self_test(struct panel_laptop_power *power)
{
	int ret = prepare(power, OWNER_SELF_TEST) ?: light(power);

	if (ret) {
		power_off(power);
		give(power, OWNER_NONE);
	}

	return ret;
}

static int test_plug(struct panel_laptop_power *power, enum panel_laptop_event event)
{
	power_off(power);
	power->deadline = from_now(PLUG_SILENCE_MS);

	if (event == EVENT_PLUG_LED && !power->has_led_supply)
		return -ENODEV;
	if (event == EVENT_PLUG_VDD)
		return power_on(power, LEVEL_POWERED);

	return set(power, event == EVENT_PLUG_LED ? LINE_LED : LINE_BACKLIGHT, true);
}

#define NONE	BIT(OWNER_NONE)
#define BOOT	BIT(OWNER_BOOT_LOADER)
#define DRM	BIT(OWNER_DRM)
#define SELF	BIT(OWNER_SELF_TEST)
#define PLUG	BIT(OWNER_PLUG_TEST)

/* The owners under which each event is heeded. */
static const u8 heeded_under[NUM_EVENTS] = {
	[EVENT_TAKE_OVER] = NONE,
	[EVENT_HOST_PROBES ... EVENT_HOST_CAME] = BOOT,
	[EVENT_BOOT_VIDEO_STOPPED] = NONE | SELF,
	[EVENT_PREPARE] = NONE | BOOT | DRM | SELF | PLUG,
	[EVENT_ENABLE ... EVENT_UNPREPARE_FOR_GOOD] = DRM,
	[EVENT_READ ... EVENT_REST] = NONE | DRM | SELF,
	[EVENT_BIST_ON ... EVENT_BIST_OFF] = NONE | BOOT | DRM | SELF,
	/* Rockchip's own kernel prepares a panel to detect it, and leaves it so without video. */
	[EVENT_PLUG_START] = NONE | DRM,
	[EVENT_PLUG_OFF ... EVENT_PLUG_END] = PLUG,
	[EVENT_TIMEOUT ... EVENT_STOP] = NONE | BOOT | DRM | SELF | PLUG,
};

/**
 * panel_laptop_power_handle - Take the panel to where an event leads
 * @power: The panel. Afterwards the caller sees to EVENT_TIMEOUT at its @deadline.
 * @event: What has happened, or is wanted
 *
 * Return: 0, -EBUSY if the panel's owner rules the event out, or a failed step's error.
 */
int panel_laptop_power_handle(struct panel_laptop_power *power, enum panel_laptop_event event)
{
	const unsigned int powered = BIT(LINE_VDD) | BIT(LINE_ENABLE);
	enum panel_laptop_owner owner = power->owner;
	int ret;

	if (!(heeded_under[event] & BIT(owner)))
		return -EBUSY;

	switch (event) {
	case EVENT_TAKE_OVER:
		if (power->vdd_fixed || (power->high & powered) == powered) {
			power->floor = LEVEL_POWERED;
			power->level = LEVEL_POWERED;
			atomic64_set(&power->at[EDGE_VDD_ON], ktime_get_boottime());
			atomic64_set(&power->at[EDGE_VDD_OFF], 0);
		}
		if (power->floor && power->high & BIT(LINE_BACKLIGHT)) {
			power->level = LEVEL_LIT;
			give(power, OWNER_BOOT_LOADER);
		} else {
			power_off(power);
		}
		return 0;

	case EVENT_HOST_PROBES:
		power_off(power);
		return 0;

	case EVENT_HOST_PROBED:
		power->deadline = from_now(HOST_MS);
		return 0;

	case EVENT_BOOT_VIDEO_STOPPED:
		if (panel_laptop_has_boot_video(power)) {
			power->floor = LEVEL_OFF;
			if (owner == OWNER_NONE)
				power_off(power);
		}
		return 0;

	case EVENT_PREPARE:
		ret = owner == OWNER_DRM ? 0 : prepare(power, OWNER_DRM);
		/* Whatever video runs from here on is DRM's, which will say when it has stopped. */
		if (!ret && !power->vdd_fixed)
			power->floor = LEVEL_OFF;
		return ret;

	case EVENT_ENABLE:
		note_video(power);
		return light(power);

	case EVENT_DISABLE:
		descend(power, LEVEL_READY);
		return 0;

	case EVENT_UNPREPARE:
	case EVENT_UNPREPARE_FOR_GOOD:
		unprepare(power, event == EVENT_UNPREPARE);
		return 0;

	case EVENT_READ:
	case EVENT_LOOK:
		return wake_for_read(power, event == EVENT_READ ? LEVEL_AWAKE : LEVEL_POWERED);

	case EVENT_AWAIT_MODESET:
	case EVENT_REST:
		set(power, LINE_EDID, false);
		if (power->level >= LEVEL_READY)
			return 0;
		if (event == EVENT_AWAIT_MODESET && power->level == LEVEL_AWAKE)
			power->deadline = from_now(AWAKE_MS);
		else
			power_off(power);
		return 0;

	case EVENT_BIST_ON:
		if (owner == OWNER_DRM || power->level == LEVEL_LIT)
			return set(power, LINE_BIST, true);
		return run_self_test(power);

	case EVENT_BIST_OFF:
		if (owner != OWNER_SELF_TEST)
			return set(power, LINE_BIST, false);
		fallthrough;
	case EVENT_HOST_CAME:
	case EVENT_PLUG_END:
		power_off(power);
		give(power, OWNER_NONE);
		return 0;

	case EVENT_PLUG_START:
		if (panel_laptop_has_boot_video(power) || power->level > LEVEL_READY)
			return -EBUSY;
		power_off(power);
		give(power, OWNER_PLUG_TEST);
		return 0;

	case EVENT_PLUG_OFF:
		power_off(power);
		return 0;

	case EVENT_PLUG_VDD ... EVENT_PLUG_BACKLIGHT:
		return test_plug(power, event);

	case EVENT_TIMEOUT:
		if (!power->deadline || ktime_get_boottime() < power->deadline)
			return 0;
		power->deadline = 0;
		if (owner == OWNER_BOOT_LOADER)
			return light(power);
		power_off(power);
		return 0;

	case EVENT_SUSPEND:
		/* The host turns off a panel that it has prepared. */
		if (owner == OWNER_DRM || (owner == OWNER_BOOT_LOADER && power->level == LEVEL_LIT))
			return set(power, LINE_BIST, false);
		power_off(power);
		give(power, owner == OWNER_PLUG_TEST ? owner : OWNER_NONE);
		return 0;

	case EVENT_REBOOT:
		/* While the video runs, VDD stays on until the host has had its turn. */
		if (owner == OWNER_DRM) {
			descend(power, LEVEL_READY);
			return 0;
		}
		fallthrough;
	default:
		if (owner == OWNER_DRM)
			dev_warn(power->dev, "cutting VDD, though the host has not stopped its video\n");
		power_off(power);
		give(power, OWNER_STOPPED);
		return 0;
	}
}
