// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence.
 *
 * A step that fails on the way up is undone in order. One that fails on the way
 * down is retried, and the sequence goes on regardless. There is no runtime PM,
 * because VDD must fall within 50 ms of the video.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/iopoll.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include <drm/display/drm_dp_helper.h>

#include "panel-laptop-power.h"

#define SLEEP_SLACK_US	100
#define HPD_POLL_US	500

/* msleep() would add up to two ticks to each delay: 20 ms at HZ=100. */
static void wait_since(ktime_t event, u32 ms)
{
	s64 us = ktime_us_delta(ktime_add_ms(event, ms), ktime_get_boottime());

	if (ms && us >= 0)
		usleep_range(us + 1, us + SLEEP_SLACK_US);
}

static s64 measure(struct panel_laptop_power *power, enum panel_laptop_interval interval,
		   ktime_t since)
{
	power->measured_us[interval] = ktime_us_delta(ktime_get_boottime(), since);

	return power->measured_us[interval];
}

/* Unlike gpiod_set_value_cansleep(), this returns errors on every kernel. */
static int set_pin(struct panel_laptop_power *power, struct panel_laptop_pin *pin, bool high)
{
	int tries = high ? 1 : PANEL_LAPTOP_OFF_TRIES, ret;

	do {
		ret = gpiod_direction_output(pin->gpio, high);
		if (ret)
			dev_err(power->dev, "cannot %s %s-gpios: %pe\n",
				high ? "raise" : "lower", pin->name, ERR_PTR(ret));
	} while (ret && --tries);

	return ret;
}

static int wait_for_hpd(struct panel_laptop_power *power)
{
	u32 limit_ms = power->delays->hpd;
	unsigned long limit_us = limit_ms * USEC_PER_MSEC;
	int level = 0, ret;

	if (!limit_ms)
		return 0;

	if (power->hpd.gpio) {
		ret = readx_poll_timeout(gpiod_get_value_cansleep, power->hpd.gpio, level, level,
					 HPD_POLL_US, limit_us);
	} else if (power->hpd_aux) {
		ret = power->hpd_aux->wait_hpd_asserted(power->hpd_aux, limit_us);
	} else {
		wait_since(power->vdd_on_at, limit_ms);
		return 0;
	}

	if (level < 0)
		ret = level;

	if (ret == -ETIMEDOUT)
		dev_err(power->dev,
			"HPD stayed low after VDD came on; limit: high within %u ms; fix: check the cable, VDD and the HPD line, or set no-hpd if it is not wired\n",
			limit_ms);
	else if (ret)
		dev_err(power->dev, "cannot read HPD: %pe\n", ERR_PTR(ret));
	else
		measure(power, PANEL_LAPTOP_VDD_TO_HPD, power->vdd_on_at);

	return ret;
}

/* Success is no reason to stop trying: pwm-backlight hides the failures of its PWM. */
static void disable_backlight(struct panel_laptop_power *power)
{
	int tries, ret;

	for (tries = 0; tries < PANEL_LAPTOP_OFF_TRIES; tries++) {
		ret = backlight_disable(power->backlight);
		if (ret)
			dev_err(power->dev, "cannot turn off the backlight: %pe\n", ERR_PTR(ret));
	}
}

static void backlight_off(struct panel_laptop_power *power)
{
	disable_backlight(power);
	set_pin(power, &power->dbc, false);

	if (power->led.held) {
		wait_since(ktime_get_boottime(), power->delays->pwm_off_to_led_off);
		panel_laptop_supply_off(&power->led);
	}

	power->backlight_off_at = ktime_get_boottime();
	power->state = PANEL_LAPTOP_POWERED;
}

static int backlight_on(struct panel_laptop_power *power)
{
	int ret;

	ret = set_pin(power, &power->dbc, true) ?: panel_laptop_supply_on(&power->led);
	if (ret)
		return ret;

	if (power->led.held)
		wait_since(ktime_get_boottime(), power->delays->led_to_pwm);

	ret = backlight_enable(power->backlight);
	if (ret)
		dev_err(power->dev, "cannot turn on the backlight: %pe\n", ERR_PTR(ret));

	return ret;
}

void panel_laptop_power_wait_off_time(struct panel_laptop_power *power)
{
	ktime_t off_at;

	do {
		off_at = atomic64_read(&power->vdd_off_at);
		wait_since(off_at, power->delays->vdd_off);
	} while (off_at != atomic64_read(&power->vdd_off_at));
}

/* From any state: whatever had the panel on before gets a whole power cycle. */
int panel_laptop_power_on(struct panel_laptop_power *power)
{
	int ret;

	panel_laptop_power_darken(power);
	panel_laptop_power_off(power);
	panel_laptop_power_wait_off_time(power);
	measure(power, PANEL_LAPTOP_VDD_OFF_TIME, atomic64_read(&power->vdd_off_at));

	power->state = PANEL_LAPTOP_POWERED;
	power->backlight_off_at = 0;
	ret = panel_laptop_supply_on(&power->vdd) ?: set_pin(power, &power->enable, true);
	power->vdd_on_at = ktime_get_boottime();
	ret = ret ?: wait_for_hpd(power);
	if (ret) {
		panel_laptop_power_off(power);
		return ret;
	}

	wait_since(power->vdd_on_at, power->delays->vdd_to_video.min);

	return 0;
}

/* Call it when the video has started. */
int panel_laptop_power_light(struct panel_laptop_power *power)
{
	u32 limit_ms = power->delays->vdd_to_video.max;
	ktime_t video_at = ktime_get_boottime();
	int ret;

	if (power->state == PANEL_LAPTOP_LIT)
		return 0;

	if (!power->backlight_off_at) {
		s64 us = measure(power, PANEL_LAPTOP_VDD_TO_VIDEO, power->vdd_on_at);

		if (limit_ms && us > limit_ms * USEC_PER_MSEC)
			dev_warn_ratelimited(power->dev,
					     "the host took %lld us from VDD to video; limit: %u ms; fix: shorten prepare-delay-ms or the bridge's start-up\n",
					     us, limit_ms);
	}

	wait_since(video_at, power->delays->video_to_backlight);
	measure(power, PANEL_LAPTOP_VIDEO_TO_BACKLIGHT, video_at);

	power->state = PANEL_LAPTOP_LIT;
	ret = backlight_on(power);
	if (ret)
		panel_laptop_power_darken(power);
	else
		measure(power, PANEL_LAPTOP_VDD_TO_LIGHT, power->vdd_on_at);

	return ret;
}

/* Returns when the video may stop. */
void panel_laptop_power_darken(struct panel_laptop_power *power)
{
	if (power->state != PANEL_LAPTOP_LIT)
		return;

	backlight_off(power);
	wait_since(power->backlight_off_at, power->delays->backlight_off_to_video_off);
}

/* Call it when the video has stopped. */
void panel_laptop_power_off(struct panel_laptop_power *power)
{
	ktime_t video_off_at = ktime_get_boottime();
	bool was_on = power->state != PANEL_LAPTOP_OFF || power->vdd.held;

	/* Nobody darkened it, and with the video gone there is no time to wait. */
	if (power->state == PANEL_LAPTOP_LIT)
		backlight_off(power);

	/* These are held only if they refused to go off before. */
	panel_laptop_supply_off(&power->led);
	panel_laptop_supply_off(&power->edid);

	if (!was_on)
		return;

	if (power->bist_high)
		panel_laptop_power_set_bist(power, false);
	wait_since(video_off_at, power->delays->video_off_to_vdd_off.min);
	set_pin(power, &power->enable, false);
	panel_laptop_supply_off(&power->vdd);
	atomic64_set(&power->vdd_off_at, ktime_get_boottime());

	if (power->state != PANEL_LAPTOP_INHERITED && power->backlight_off_at) {
		power->measured_us[PANEL_LAPTOP_BACKLIGHT_OFF_TO_VIDEO_OFF] =
			ktime_us_delta(video_off_at, power->backlight_off_at);
		measure(power, PANEL_LAPTOP_VIDEO_OFF_TO_VDD_OFF, video_off_at);
	}
	power->state = PANEL_LAPTOP_OFF;
}

/* VDD must be on. */
int panel_laptop_power_set_bist(struct panel_laptop_power *power, bool high)
{
	int ret = set_pin(power, &power->bist, high);

	if (!ret)
		power->bist_high = high;

	return ret;
}

/*
 * Darkens the panel, however the boot loader left it. VDD stays as it is, since
 * only the host can stop the video, and it must do that first.
 */
void panel_laptop_power_take_over(struct panel_laptop_power *power)
{
	bool was_lit = power->backlight && backlight_get_brightness(power->backlight);
	bool was_powered = panel_laptop_supply_is_on(&power->vdd);

	/* A regulator can only be turned off by one who has turned it on. */
	if (was_powered)
		panel_laptop_supply_on(&power->vdd);
	if (panel_laptop_supply_is_on(&power->led))
		panel_laptop_supply_on(&power->led);

	backlight_off(power);
	if (was_lit && was_powered)
		wait_since(power->backlight_off_at, power->delays->backlight_off_to_video_off);

	power->state = was_powered ? PANEL_LAPTOP_INHERITED : PANEL_LAPTOP_OFF;
}

static int vdd_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct panel_laptop_power *power = container_of(notifier, struct panel_laptop_power,
							vdd_notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&power->vdd_off_at, ktime_get_boottime());

	return NOTIFY_OK;
}

static int get_pin(struct panel_laptop_power *power, struct panel_laptop_pin *pin,
		   const char *name, enum gpiod_flags flags)
{
	pin->name = name;
	pin->gpio = devm_gpiod_get_optional(power->dev, name, flags);
	if (IS_ERR(pin->gpio))
		return dev_err_probe(power->dev, PTR_ERR(pin->gpio),
				     "cannot get %s-gpios; check that it names a free pin of an enabled controller\n",
				     name);

	return 0;
}

static int get_supplies(struct panel_laptop_power *power)
{
	struct device *dev = power->dev;
	int ret;

	ret = panel_laptop_supply_get(&power->vdd, dev, "power", true) ?:
	      panel_laptop_supply_get(&power->led, dev, "led", true) ?:
	      panel_laptop_supply_get(&power->edid, dev, "edid", false);
	if (ret)
		return ret;

	if (!power->vdd.regulator)
		return dev_err_probe(dev, -EINVAL,
				     "power-supply is missing; limit: it is required; fix: name the regulator that switches the panel's VDD\n");

	/* Then reading the EDID is a power cycle, and owes the off time. */
	if (power->edid.regulator &&
	    regulator_is_equal(power->edid.regulator, power->vdd.regulator))
		power->edid.regulator = NULL;

	power->vdd_notifier.notifier_call = vdd_event;
	return devm_regulator_register_notifier(power->vdd.regulator, &power->vdd_notifier);
}

static int get_backlight(struct panel_laptop_power *power)
{
	struct device *dev = power->dev;

	power->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(power->backlight))
		return dev_err_probe(dev, PTR_ERR(power->backlight),
				     "cannot get the backlight; check its PWM and its driver\n");

	if (!power->backlight && of_property_present(dev->of_node, "backlight"))
		return dev_err_probe(dev, -EINVAL,
				     "backlight names no backlight device; limit: one phandle; fix: write it as <&label>, on a kernel with CONFIG_BACKLIGHT_CLASS_DEVICE\n");

	return 0;
}

int panel_laptop_power_get(struct panel_laptop_power *power, struct device *dev,
			   struct drm_dp_aux *aux, bool use_hpd)
{
	int i, ret;

	power->dev = dev;
	for (i = 0; i < PANEL_LAPTOP_NUM_INTERVALS; i++)
		power->measured_us[i] = -1;

	ret = get_supplies(power) ?: get_backlight(power);
	if (ret)
		return ret;

	ret = get_pin(power, &power->enable, "enable",
		      panel_laptop_supply_is_on(&power->vdd) ? GPIOD_ASIS : GPIOD_OUT_LOW) ?:
	      get_pin(power, &power->bist, "bist", GPIOD_OUT_LOW) ?:
	      get_pin(power, &power->dbc, "dbc", GPIOD_OUT_LOW);

	/* For all we know, VDD fell just now. */
	atomic64_set(&power->vdd_off_at, ktime_get_boottime());

	if (ret || !use_hpd)
		return ret;

	if (aux && aux->wait_hpd_asserted)
		power->hpd_aux = aux;

	return get_pin(power, &power->hpd, "hpd", GPIOD_IN);
}
