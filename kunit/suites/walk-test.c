// SPDX-License-Identifier: GPL-2.0-only
/*
 * Walks the power sequence from every state that it can reach, with every event,
 * and with each use of a line failing, once or for the rest of that event.
 *
 * The test compiles its own copy of the sequence, over pins and a clock of its own.
 * A state is what the sequence and the pins hold, with each moment reduced to whether
 * it is still recent. Every edge at a pin is judged against the panel's delays.
 */

#include <kunit/test.h>
#include <linux/device.h>
#include <linux/vmalloc.h>

#include "panel-laptop-compat.h"

static ktime_t walk_now(void);

#define ktime_get_boottime			walk_now
#define panel_laptop_power_handle		walk_handle
#define panel_laptop_power_wait_off_time	walk_wait_off_time
#define panel_laptop_switch			walk_switch
#define panel_laptop_sense			walk_sense
#define panel_laptop_report_hpd			walk_report_hpd
#define panel_laptop_sleep_until		walk_sleep_until
#undef dev_warn
#define dev_warn(...)				do { } while (0)
#undef dev_warn_ratelimited
#define dev_warn_ratelimited(...)		do { } while (0)

#include "panel-laptop-power.c"

#define MAX_STATES	4096
/* The video is a wire too, which the host drives. */
#define VIDEO		LINE_LINK
#define LIGHTS		(BIT(LINE_LED) | BIT(LINE_BACKLIGHT))
#define INPUTS		(BIT(LINE_ENABLE) | BIT(LINE_BIST) | BIT(LINE_DBC) | BIT(LINE_BACKLIGHT))
#define SLOW_MS		5000

/* What the world does between events. */
enum { WAIT_BRIEFLY = NUM_EVENTS, WAIT_LONG, DROP_HPD, NUM_MOVES };

/* No two delays are equal, so that a step which takes another's is caught. */
static const struct panel_laptop_delays lvds = {
	.vdd_to_video = { 3, 50 }, .video_to_backlight = 200, .vdd_to_backlight = 230,
	.led_to_pwm = 10, .pwm_off_to_led_off = 12, .backlight_off_to_video_off = 190,
	.video_off_to_vdd_off = { 2, 50 }, .vdd_off = 510,
};

static const struct panel_laptop_delays edp = {
	.hpd = 200, .hpd_to_video = 30, .video_to_backlight = 50, .led_to_pwm = 10,
	.pwm_off_to_led_off = 12, .backlight_off_to_video_off = 60,
	.video_off_to_vdd_off = { 100, 500 }, .vdd_off = 510,
};

#define BOOT_VIDEO	(BIT(LINE_VDD) | BIT(LINE_ENABLE))

static const struct board {
	const char *name;
	struct panel_laptop_power power;
} boards[] = {
	{ "LVDS", { .delays = &lvds, .has_led_supply = true, .has_edid_supply = true } },
	{ "LVDS with its EDID on VDD", { .delays = &lvds, .bridge_start_up_ms = 34 } },
	{ "LVDS on an early host", { .delays = &lvds, .streams_early = true } },
	{ "LVDS with fixed VDD", { .delays = &lvds, .vdd_fixed = true, .high = LIGHTS,
				   .has_led_supply = true } },
	{ "LVDS lit at boot", { .delays = &lvds, .high = BOOT_VIDEO | LIGHTS,
				.has_led_supply = true } },
	{ "eDP", { .delays = &edp, .has_led_supply = true } },
	{ "eDP lit at boot", { .delays = &edp, .high = BOOT_VIDEO | BIT(LINE_BACKLIGHT) } },
};

struct world {
	struct panel_laptop_power power;
	ktime_t now;
	/* The wires that are high, and when each last changed. */
	unsigned int wires;
	ktime_t changed[VIDEO + 1];
	/* The video or the self test last started and stopped, if that was since VDD came on. */
	ktime_t picture_on, picture_off;
	ktime_t dark_since;
	bool hpd_dropped, link_seen;
	/* The wires that have refused to fall, and are still high. */
	unsigned int stuck;
	/* No rule counts from VDD's rise; the video that runs is the boot loader's. */
	bool inherited, boot_video;
};

static struct world world;

/* The use of a line that fails, counted from 1 within a move, and whether it then stays dead. */
static struct {
	unsigned int uses, failing;
	bool lasts, struck;
	enum panel_laptop_line line;
	bool on;
} fault;

static const char *broken;

#define RULE(name, holds) (broken = broken ?: (holds) ? NULL : (name))

static ktime_t walk_now(void)
{
	return world.now += 1;
}

void walk_sleep_until(ktime_t end)
{
	world.now = max(world.now, end);
}

void walk_report_hpd(struct panel_laptop_power *power, int error)
{
}

static bool high(unsigned int wire)
{
	return world.wires & BIT(wire);
}

static bool has_picture(void)
{
	return high(VIDEO) || high(LINE_BIST);
}

/* A limit that is missed only by the nanoseconds of this clock's reads is kept. */
static bool is_past(ktime_t since, u32 ms)
{
	return world.now - since >= ms_to_ktime(ms) - NSEC_PER_USEC;
}

static bool is_within(ktime_t since, u32 ms)
{
	return !ms || world.now - since <= ms_to_ktime(ms) + NSEC_PER_USEC;
}

static void judge_picture(bool on)
{
	const struct panel_laptop_delays *delays = world.power.delays;

	if (!on) {
		RULE("backlight-off-to-video-off", !(world.wires & LIGHTS) &&
		     is_past(world.dark_since, delays->backlight_off_to_video_off));
		return;
	}

	RULE("video needs VDD", high(LINE_VDD) && high(LINE_ENABLE));
	RULE("video needs HPD", !delays->hpd || high(LINE_HPD));
	if (world.power.vdd_fixed)
		return;

	RULE("hpd-to-video", is_past(world.changed[LINE_HPD], delays->hpd_to_video));
	if (world.picture_off)
		RULE("video-gap", is_within(world.picture_off, delays->video_off_to_vdd_off.max));
	else if (!world.inherited)
		RULE("vdd-to-video", is_past(world.changed[LINE_VDD], delays->vdd_to_video.min) &&
		     is_within(world.changed[LINE_VDD], delays->vdd_to_video.max));
}

static void judge_line(enum panel_laptop_line line, bool on)
{
	const struct panel_laptop_delays *delays = world.power.delays;

	if (on && BIT(line) & INPUTS)
		RULE("inputs-low", high(LINE_VDD));

	if (line == LINE_VDD && on) {
		RULE("vdd-off-time", is_past(world.changed[LINE_VDD], delays->vdd_off));
	} else if (line == LINE_VDD) {
		RULE("inputs-low", !(world.wires & INPUTS) && !high(VIDEO));
		RULE("video-off-to-vdd-off", !world.picture_off ||
		     (is_past(world.picture_off, delays->video_off_to_vdd_off.min) &&
		      is_within(world.picture_off, delays->video_off_to_vdd_off.max)));
	} else if (BIT(line) & LIGHTS && on) {
		RULE("video-to-backlight", has_picture() &&
		     is_past(world.picture_on, delays->video_to_backlight));
		RULE("vdd-to-backlight",
		     is_past(world.changed[LINE_VDD], delays->vdd_to_backlight));
		RULE("light without a link",
		     !delays->hpd || world.power.owner != OWNER_DRM || world.link_seen);
	}

	if (line == LINE_BACKLIGHT && on && world.power.has_led_supply)
		RULE("led-to-pwm", high(LINE_LED) &&
		     is_past(world.changed[LINE_LED], delays->led_to_pwm));
	if (line == LINE_LED && !on)
		RULE("pwm-off-to-led-off", !high(LINE_BACKLIGHT) &&
		     is_past(world.changed[LINE_BACKLIGHT], delays->pwm_off_to_led_off));
}

/* A free plug has no rules, and none can be kept around a wire that will not fall. */
static void drive(unsigned int wire, bool on, bool is_judged)
{
	bool had_picture = has_picture();

	if (high(wire) == on)
		return;

	is_judged &= world.power.owner != OWNER_PLUG_TEST && !world.stuck;
	if (is_judged)
		judge_line(wire, on);

	world.wires ^= BIT(wire);
	world.changed[wire] = walk_now();
	if (BIT(wire) & LIGHTS && !on && is_judged)
		world.dark_since = world.now;
	world.stuck &= ~BIT(wire);

	if (has_picture() != had_picture) {
		if (is_judged)
			judge_picture(on);
		world.picture_on = on ? world.now : 0;
		world.picture_off = on || !is_judged ? 0 : world.now;
		world.link_seen = false;
		world.inherited |= !is_judged;
	}

	if (wire == LINE_VDD) {
		world.wires &= ~BIT(LINE_HPD);
		world.hpd_dropped = false;
		world.inherited = false;
		world.picture_off = 0;
	}
}

static bool fails(enum panel_laptop_line line, bool on)
{
	if (++fault.uses == fault.failing) {
		fault.struck = true;
		fault.line = line;
		fault.on = on;
		return true;
	}

	return fault.struck && fault.lasts && fault.line == line && fault.on == on;
}

int walk_switch(struct panel_laptop_power *power, enum panel_laptop_line line, bool on)
{
	if (!fails(line, on)) {
		drive(line, on, true);
		return 0;
	}

	if (!on && fault.lasts)
		world.stuck |= BIT(line);

	return -EIO;
}

int walk_sense(struct panel_laptop_power *power, enum panel_laptop_line line)
{
	if (!power->delays->hpd)
		return 0;
	if (line == LINE_LINK) {
		world.link_seen = !fails(line, true);
		return world.link_seen ? 0 : -ENOLINK;
	}

	if (!fails(line, true) && !world.hpd_dropped) {
		/* The datasheets count from the first rise after VDD. */
		if (world.changed[LINE_HPD] <= world.changed[LINE_VDD])
			world.changed[LINE_HPD] = walk_now();
		world.wires |= BIT(LINE_HPD);
		return 0;
	}

	/* A panel without HPD takes no video, so the boot loader's has gone with it. */
	if (world.boot_video && power->owner != OWNER_BOOT_LOADER) {
		drive(VIDEO, false, false);
		world.boot_video = false;
	}
	world.now += ms_to_ktime(power->delays->hpd);

	return -ETIMEDOUT;
}

static int send(enum panel_laptop_event event)
{
	return walk_handle(&world.power, event);
}

/* The timer's event comes on time. */
static void pass(u32 ms)
{
	ktime_t end = ktime_add_ms(world.now, ms);

	if (world.power.deadline && world.power.deadline <= end) {
		walk_sleep_until(world.power.deadline);
		send(EVENT_TIMEOUT);
	}
	walk_sleep_until(end);
}

static void stop_boot_video(void)
{
	send(EVENT_HOST_CAME);
	if (world.boot_video && world.power.owner != OWNER_STOPPED) {
		drive(VIDEO, false, true);
		world.picture_off = 0;
		world.boot_video = false;
	}
	send(EVENT_BOOT_VIDEO_STOPPED);
}

/* As DRM does it: an early host's video comes before prepare, and outlasts unprepare. */
static void blank(enum panel_laptop_event unprepare)
{
	send(EVENT_DISABLE);
	if (!world.power.streams_early || world.power.vdd_fixed)
		drive(VIDEO, false, true);
	send(unprepare);
	drive(VIDEO, false, true);
}

static int prepare_and_start_video(void)
{
	bool is_early = world.power.streams_early && world.power.level >= LEVEL_READY;
	int ret;

	if (is_early)
		drive(VIDEO, true, true);

	ret = send(EVENT_PREPARE);
	if (!ret) {
		drive(VIDEO, true, true);
		world.boot_video = false;
	} else if (world.boot_video) {
		stop_boot_video();
	}

	return ret;
}

/* Each event comes with what its sender does before and after. */
static void make_move(unsigned int move)
{
	bool has_video = world.power.owner == OWNER_DRM;

	switch (move) {
	case EVENT_TAKE_OVER:
		return;
	case EVENT_BOOT_VIDEO_STOPPED:
		return stop_boot_video();
	case EVENT_PREPARE:
		prepare_and_start_video();
		return;
	case EVENT_UNPREPARE:
	case EVENT_UNPREPARE_FOR_GOOD:
		if (has_video)
			return blank(move);
		break;
	case EVENT_READ:
	case EVENT_LOOK:
		send(move);
		send(world.power.delays->hpd && move == EVENT_READ ? EVENT_AWAIT_MODESET :
								     EVENT_REST);
		return;
	case EVENT_PLUG_START:
	case EVENT_STOP:
		if (has_video)
			blank(EVENT_UNPREPARE_FOR_GOOD);
		break;
	case WAIT_BRIEFLY:
		return pass(15);
	case WAIT_LONG:
		return pass(PLUG_SILENCE_MS + SLOW_MS);
	case DROP_HPD:
		world.hpd_dropped = high(LINE_HPD) && world.power.owner == OWNER_NONE;
		world.wires &= ~(world.hpd_dropped << LINE_HPD);
		return;
	}

	send(move);
}

static void judge_state(void)
{
	const struct panel_laptop_power *power = &world.power;
	unsigned int allowed = BIT(LINE_HPD) | world.stuck;

	if (power->vdd_fixed || world.boot_video)
		allowed |= BOOT_VIDEO | BIT(VIDEO);
	if (power->deadline)
		allowed |= BOOT_VIDEO;

	if (power->owner == OWNER_NONE || power->owner == OWNER_STOPPED)
		RULE("a rail is left on", !(world.wires & ~allowed));
	if (power->owner == OWNER_PLUG_TEST)
		RULE("a rail is left on", power->deadline || !(world.wires & ~allowed));
}

static void judge_move(unsigned int move)
{
	judge_state();
	if (move == EVENT_SUSPEND && world.power.owner != OWNER_DRM &&
	    world.power.owner != OWNER_BOOT_LOADER)
		RULE("on in suspend",
		     !world.power.deadline && !(world.wires & LIGHTS & ~world.stuck));
	if (move == EVENT_ENABLE && world.power.owner == OWNER_DRM &&
	    !(fault.struck && fault.lasts))
		RULE("dark after a passing fault", high(LINE_BACKLIGHT));
}

static void judge_next_modeset(void)
{
	fault.failing = 0;
	fault.struck = false;
	if (world.power.owner == OWNER_STOPPED) {
		RULE("lit after the stop", send(EVENT_PREPARE));
		return;
	}

	if (world.power.owner == OWNER_DRM)
		blank(EVENT_UNPREPARE);
	RULE("the next modeset stays dark",
	     !prepare_and_start_video() && !send(EVENT_ENABLE) && high(LINE_BACKLIGHT) &&
	     high(LINE_LED) == world.power.has_led_supply && !high(LINE_BIST));

	blank(EVENT_UNPREPARE);
	pass(SLOW_MS);
	RULE("a rail is left on",
	     !(world.wires & ~(BIT(LINE_HPD) | world.power.vdd_fixed * BOOT_VIDEO)));
}

/* Two worlds with the same key are one state. */
static u64 key_of(const struct world *it)
{
	const struct panel_laptop_power *power = &it->power;
	const u32 fields[][2] = {
		{ power->owner, 3 }, { power->level, 4 }, { power->floor, 2 }, { power->high, 8 },
		{ power->hpd_failed, 1 }, { !!power->deadline, 1 },
		{ power->deadline > ktime_add_ms(it->now, 15), 1 },
		{ at(power, EDGE_LIGHT) > at(power, EDGE_READY), 1 },
		{ it->wires, 10 }, { it->stuck, 8 }, { it->hpd_dropped, 1 }, { it->inherited, 1 },
		{ it->boot_video, 1 }, { !!it->picture_off, 1 },
		{ it->now - it->changed[LINE_VDD] > ms_to_ktime(power->delays->vdd_off), 1 },
		{ it->now - it->dark_since > ms_to_ktime(SLOW_MS), 1 },
	};
	unsigned int i;
	u64 key = 0;

	for (i = 0; i < ARRAY_SIZE(fields); i++)
		key = key << fields[i][1] | fields[i][0];

	return key;
}

struct state {
	struct world world;
	u64 key;
	/* How it was first reached, for the message. */
	unsigned int parent, move;
};

static void boot(const struct board *board)
{
	world = (struct world){ .power = board->power, .now = ms_to_ktime(SLOW_MS) };
	world.wires = board->power.high | (board->power.vdd_fixed ? BOOT_VIDEO : 0);
	world.inherited = high(LINE_VDD);
	world.boot_video = world.inherited;
	world.wires |= world.boot_video << VIDEO;
	world.changed[LINE_VDD] = world.inherited ? 0 : world.now;
	atomic64_set(&world.power.at[EDGE_VDD_OFF], world.now);

	memset(&fault, 0, sizeof(fault));
	send(EVENT_TAKE_OVER);
}

static void walk(struct kunit *test, const struct board *board, struct state *states)
{
	unsigned int count = 1, walks = 0, from, move, way, i;

	broken = NULL;
	boot(board);
	states[0] = (struct state){ world, key_of(&world) };

	for (from = 0; from < count && !broken; from++) {
		for (move = 0; move < NUM_MOVES && !broken; move++) {
			/* No fault, and then each use in turn failing once and for good. */
			for (way = 1; !broken; way++) {
				world = states[from].world;
				fault = (typeof(fault)){ .failing = way / 2, .lasts = way % 2 };
				make_move(move);
				if (fault.failing && !fault.struck)
					break;

				walks++;
				judge_move(move);
				states[count] = (struct state){ world, key_of(&world), from, move };
				for (i = 0; states[i].key != states[count].key; i++)
					;
				count += i == count;
				RULE("too many states", count < MAX_STATES);
				judge_next_modeset();
			}
		}
		cond_resched();
	}

	if (broken) {
		KUNIT_FAIL(test, "broken: %s, at move %u with fault %u", broken, move - 1, way - 1);
		for (i = from - 1; i; i = states[i].parent)
			kunit_info(test, "after move %u, to owner %u, level %u and wires %#x",
				   states[i].move, states[i].world.power.owner,
				   states[i].world.power.level, states[i].world.wires);
	}
	kunit_info(test, "%s: %u states, %u walks\n", board->name, count, walks);
}

static void no_walk_breaks_a_rule(struct kunit *test)
{
	struct state *states = vmalloc(array_size(MAX_STATES, sizeof(*states)));
	unsigned int i;

	KUNIT_ASSERT_NOT_NULL(test, states);
	for (i = 0; i < ARRAY_SIZE(boards); i++)
		walk(test, &boards[i], states);
	vfree(states);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(no_walk_breaks_a_rule),
	{ }
};

static struct kunit_suite suite = { .name = "panel-laptop-walk", .test_cases = cases };
kunit_test_suite(suite);
