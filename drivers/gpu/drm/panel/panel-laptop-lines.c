// SPDX-License-Identifier: GPL-2.0-only
/*
 * The supplies, pins and backlight that the panel's node names: getting and switching them.
 *
 * Most hosts keep all their outputs dark until the panel has bound. So probe is
 * deferred only for a supplier that may still come. Any other fault is logged,
 * and the panel binds without that supplier.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/iopoll.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include <drm/display/drm_dp_helper.h>

#include "panel-laptop.h"

#define SLEEP_SLACK_US	100
#define HPD_POLL_US	500
#define NAME_SHOWN	48

/* The DDC bus is no line, but is got as they are. It takes the row that no line has. */
#define ROW_DDC		LINE_NONE

static const char a_supply[] = "an enabled regulator";
static const char a_pin[] = "a free pin of an enabled GPIO controller";

static const struct supplier {
	const char *property;
	/* What the property must name. */
	const char *kind;
	/* What is lost without it, or NULL if the panel must then stay off. */
	const char *loss;
} suppliers[] = {
	[ROW_DDC] = { "ddc-i2c-bus", "an enabled I2C bus", "it is ignored" },
	[LINE_VDD] = { "power-supply", a_supply },
	[LINE_LED] = { "led-supply", a_supply },
	[LINE_EDID] = { "edid-supply", a_supply, "the EDID is read with VDD" },
	[LINE_BACKLIGHT] = { "backlight", "an enabled backlight with its PWM" },
	[LINE_ENABLE] = { "enable-gpios", a_pin },
	[LINE_BIST] = { "bist-gpios", a_pin },
	[LINE_DBC] = { "dbc-gpios", a_pin },
	[LINE_HPD] = { "hpd-gpios", a_pin, "it is ignored" },
};

static bool supply_is_on(struct panel_laptop *panel, enum panel_laptop_line line)
{
	return panel->lines[line].supply && regulator_is_enabled(panel->lines[line].supply) > 0;
}

/* msleep() would add up to two ticks to each delay: 20 ms at HZ=100. */
void panel_laptop_sleep_until(ktime_t end)
{
	s64 us = ktime_us_delta(end, ktime_get_boottime());

	if (us >= 0)
		usleep_range(us + 1, us + SLEEP_SLACK_US);
}

static int switch_supply(struct panel_laptop *panel, enum panel_laptop_line line, bool on)
{
	struct regulator *supply = panel->lines[line].supply;
	int ret;

	if (!supply)
		return 0;
	if (on)
		return regulator_enable(supply);

	ret = regulator_disable(supply);
	if (!ret && panel->watched_supplies & BIT(line) && supply_is_on(panel, line)) {
		panel->watched_supplies &= ~BIT(line);
		dev_warn(panel->base.dev,
			 "%s is shared or has no switch, so the power sequence cannot be kept; limit: off while the panel is off; fix: give the panel a switched regulator of its own\n",
			 suppliers[line].property);
	}

	return ret;
}

/* An OLED panel may have both: it dims by its DPCD, and takes its enable from the board. */
static int switch_backlight(struct panel_laptop *panel, bool on)
{
	struct backlight_device *board = panel->lines[LINE_BACKLIGHT].backlight;
	int ret = 0;

	/* pwm-backlight hides a failure of its PWM, so it is told twice. */
	if (on) {
		ret = backlight_enable(panel->dpcd_backlight) ?: backlight_enable(board) ?:
		      backlight_enable(board);
		if (!ret)
			return 0;
	}

	backlight_disable(board);
	return backlight_disable(board) ?: backlight_disable(panel->dpcd_backlight) ?: ret;
}

int panel_laptop_switch(struct panel_laptop_power *power, enum panel_laptop_line line, bool on)
{
	struct panel_laptop *panel = container_of(power, struct panel_laptop, power);
	int ret;

	/* While the panel is off, this makes transfers by others fail at once and not time out. */
	if (HAVE_DP_HELPERS && panel->aux && line == LINE_VDD)
		drm_dp_dpcd_set_powered(panel->aux, on);

	/* Unlike gpiod_set_value_cansleep(), this call for a pin returns errors on every kernel. */
	if (suppliers[line].kind == a_pin)
		ret = gpiod_direction_output(panel->lines[line].pin, on);
	else if (suppliers[line].kind == a_supply)
		ret = switch_supply(panel, line, on);
	else
		ret = switch_backlight(panel, on);

	if (ret)
		dev_err(power->dev, "cannot turn %s %s: %pe\n", on ? "on" : "off",
			suppliers[line].property, ERR_PTR(ret));

	return ret;
}

/* With force-hpd analogix_dp's wait returns at once, and the SN65DSI86's only ever sleeps. */
bool panel_laptop_can_sense_hpd(struct panel_laptop *panel)
{
	if (!panel->plan.delays.hpd || panel->board.no_hpd)
		return false;

	return panel->lines[LINE_HPD].pin ||
	       (panel->aux && panel->aux->wait_hpd_asserted &&
		!of_property_present(panel->source, "force-hpd") &&
		!of_device_is_compatible(panel->source, "ti,sn65dsi86"));
}

static int wait_for_hpd(struct panel_laptop *panel)
{
	const struct panel_laptop_delays *delays = &panel->plan.delays;
	ktime_t vdd_on_at = atomic64_read(&panel->power.at[EDGE_VDD_ON]);
	unsigned long limit_us = delays->hpd * USEC_PER_MSEC;
	struct gpio_desc *pin = panel->lines[LINE_HPD].pin;
	int level, ret;

	if (!panel_laptop_can_sense_hpd(panel)) {
		/* With no-hpd, the plan has made the delay before the video long enough for HPD. */
		u32 ms = panel->board.no_hpd ? delays->vdd_to_video.min : delays->hpd;

		if (delays->hpd)
			panel_laptop_sleep_until(ktime_add_ms(vdd_on_at, ms));
		return 0;
	}

	if (!pin)
		return panel->aux->wait_hpd_asserted(panel->aux, limit_us);

	ret = readx_poll_timeout(gpiod_get_value_cansleep, pin, level, level, HPD_POLL_US,
				 limit_us);

	return level < 0 ? level : ret;
}

/* Returns 0 once the line is high, or if the board cannot tell. */
int panel_laptop_sense(struct panel_laptop_power *power, enum panel_laptop_line line)
{
	struct panel_laptop *panel = container_of(power, struct panel_laptop, power);

	return line == LINE_HPD ? wait_for_hpd(panel) : panel_laptop_check_link(panel);
}

/* mtk_dp also reads from AUX in its wait, so a host's error may come from either line. */
void panel_laptop_report_hpd(struct panel_laptop_power *power, int error)
{
	struct panel_laptop *panel = container_of(power, struct panel_laptop, power);
	bool by_pin = panel->lines[LINE_HPD].pin;

	panel_laptop_error(&panel->reporter, "%s after VDD came on (%pe)", "HPD high within %u ms",
			   "check the cable, VDD%s and the HPD line, or set no-hpd if that is not wired",
			   !by_pin ? "the host saw no HPD or no answer on AUX" :
			   error == -ETIMEDOUT ? "HPD stayed low" : "HPD could not be read",
			   ERR_PTR(error), power->delays->hpd, by_pin ? "" : ", the AUX pair");
}

static void put_ddc(void *ddc)
{
	i2c_put_adapter(ddc);
}

/* Returns -EPROBE_DEFER while @node provides no such thing. */
static int get_line(struct panel_laptop *panel, enum panel_laptop_line line,
		    struct device_node *node)
{
	struct device *dev = panel->base.dev;
	const char *property = suppliers[line].property;
	enum gpiod_flags flags = GPIOD_OUT_LOW;
	char name[sizeof("backlight")];
	void *got;

	if (line == ROW_DDC) {
		panel->ddc = of_get_i2c_adapter_by_node(node);
		if (!panel->ddc)
			return -EPROBE_DEFER;
		return devm_add_action_or_reset(dev, put_ddc, panel->ddc);
	}

	/* While VDD is on, the boot loader's picture may depend on the enable pin. */
	if (line == LINE_ENABLE && supply_is_on(panel, LINE_VDD))
		flags = GPIOD_ASIS;
	if (line == LINE_HPD)
		flags = GPIOD_IN;

	strscpy(name, property, strcspn(property, "-") + 1);
	if (suppliers[line].kind == a_pin)
		got = devm_gpiod_get_optional(dev, name, flags);
	else if (suppliers[line].kind == a_supply)
		got = devm_regulator_get_optional(dev, name);
	else
		/* Without CONFIG_BACKLIGHT_CLASS_DEVICE, there is no backlight and no error. */
		got = devm_of_find_backlight(dev) ?: ERR_PTR(-EOPNOTSUPP);
	if (IS_ERR(got))
		return PTR_ERR(got);

	panel->lines[line].supply = got;

	/* The plan reports a supply that the tree declares always on. */
	if ((line == LINE_VDD || line == LINE_LED) &&
	    !of_property_present(node, "regulator-always-on"))
		panel->watched_supplies |= BIT(line);

	return 0;
}

static int get_or_refuse_line(struct panel_laptop *panel, enum panel_laptop_line line)
{
	const char *property = suppliers[line].property, *kind = suppliers[line].kind, *never;
	const char *loss = suppliers[line].loss;
	struct device *dev = panel->base.dev;
	struct device_node *node;
	int ret;

	/* The GPIO core knows other spellings, and takes <0> for no pin. */
	if (kind != a_pin && !of_property_present(dev->of_node, property))
		return 0;

	/* The supplier is judged before it is asked for, in case it binds in between. */
	node = of_parse_phandle(dev->of_node, property, 0);
	never = node ? panel_laptop_why_never(dev->of_node, property, node, kind == a_pin) : NULL;
	ret = node || kind == a_pin ? get_line(panel, line, node) : -EINVAL;

	if (ret == -ENOMEM || (ret == -EPROBE_DEFER && !never)) {
		dev_err_probe(dev, ret, "cannot get %s; check that it names %s\n", property, kind);
	} else if (ret) {
		const char *name = node ? kbasename(node->full_name) : "no node";

		if (!node)
			never = "as its phandle is missing or unknown";
		else if (ret != -EPROBE_DEFER)
			never = ret == -EBUSY ? "but another device has taken it" : "which refuses";

		panel_laptop_error(&panel->reporter, "%s names %*pE, %s (%pe), so %s",
				   "the phandle of %s",
				   "correct the <&label> and its numbers, or enable that node",
				   property, min_t(int, strlen(name), NAME_SHOWN), name, never,
				   ERR_PTR(ret), loss ?: "the panel stays off", kind);
		panel->miswired |= !loss;
		ret = 0;
	}
	of_node_put(node);

	return ret;
}

/* Another user of a shared supply may be the one to cut it. */
static int vdd_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct panel_laptop *panel = container_of(notifier, struct panel_laptop, vdd_notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&panel->power.at[EDGE_VDD_OFF], ktime_get_boottime());

	return NOTIFY_OK;
}

static void put_node(void *node)
{
	of_node_put(node);
}

/* Return: 0, -EPROBE_DEFER or -ENOMEM. Any other fault is logged, and may set @miswired. */
int panel_laptop_get_lines(struct panel_laptop *panel)
{
	struct device *dev = panel->base.dev;
	bool has_hpd = panel->board.desc->delays.hpd &&
		       !of_property_present(dev->of_node, "no-hpd");
	struct panel_laptop_power *power = &panel->power;
	struct regulator *vdd, *edid;
	enum panel_laptop_line line;
	int ret;

	panel->source = panel->aux ? of_node_get(panel->aux->dev->of_node) :
				     panel_laptop_get_source(dev->of_node);
	ret = devm_add_action_or_reset(dev, put_node, panel->source);

	for (line = ROW_DDC; !ret && line < LINE_HPD + has_hpd; line++)
		ret = get_or_refuse_line(panel, line);
	if (ret)
		return ret;

	vdd = panel->lines[LINE_VDD].supply;
	edid = panel->lines[LINE_EDID].supply;
	power->has_led_supply = panel->lines[LINE_LED].supply;
	/* An EEPROM that is behind AUX, or on VDD's regulator, is read with VDD. */
	power->has_edid_supply = edid && vdd && !regulator_is_equal(edid, vdd) && panel->ddc &&
				 !panel_laptop_get_aux(panel, panel->ddc);

	if (panel->aux && !panel->ddc && !panel_laptop_aux_needs_video(panel))
		panel->ddc = &panel->aux->ddc;

	if (!of_property_present(dev->of_node, "power-supply")) {
		panel_laptop_error(&panel->reporter,
				   "power-supply is missing, so the panel stays off",
				   "it is required",
				   "name the regulator that switches the panel's VDD");
		panel->miswired = true;
	}
	if (!vdd)
		return 0;

	panel_laptop_read_off_time(panel);
	panel->vdd_notifier.notifier_call = vdd_event;

	return devm_regulator_register_notifier(vdd, &panel->vdd_notifier);
}

/* Notes which lines the boot loader, or an earlier load of the module, has left on. */
void panel_laptop_take_lines(struct panel_laptop *panel)
{
	struct backlight_device *backlight = panel->lines[LINE_BACKLIGHT].backlight;
	struct gpio_desc *enable = panel->lines[LINE_ENABLE].pin;
	struct panel_laptop_power *power = &panel->power;
	bool powered = supply_is_on(panel, LINE_VDD);
	bool always_on = powered && !(panel->watched_supplies & BIT(LINE_VDD));
	unsigned int high = 0;

	power->vdd_fixed = always_on && !enable;
	/* An enable pin that is not VDD's switch gates the video, which so follows VDD. */
	power->streams_early = panel->board.source.streams_early && (always_on || !enable);
	power->bridge_start_up_ms = panel_laptop_source_start_up_ms(&panel->board.source);

	/* A regulator can only be turned off by one who has turned it on. */
	if (powered && !power->vdd_fixed && !panel_laptop_switch(power, LINE_VDD, true))
		high |= BIT(LINE_VDD);
	if (supply_is_on(panel, LINE_LED) && !panel_laptop_switch(power, LINE_LED, true))
		high |= BIT(LINE_LED);

	/* The enable pin was taken as it was, which may be as an input. */
	if (high & BIT(LINE_VDD)) {
		powered = !enable || gpiod_get_value_cansleep(enable);
		if (!panel_laptop_switch(power, LINE_ENABLE, powered) && powered)
			high |= BIT(LINE_ENABLE);
	}

	if (backlight ? backlight_get_brightness(backlight) :
			powered && panel_laptop_darken_dpcd_backlight(panel))
		high |= BIT(LINE_BACKLIGHT);
	else
		panel_laptop_switch(power, LINE_BACKLIGHT, false);

	power->high = high;
}
