// SPDX-License-Identifier: GPL-2.0-only
/* Collects who takes which GPIO, pad and PWM channel, and finds those taken twice. */

#include "check/check.h"
#include "common/result.h"

#define MAX_CLAIMS	16384
#define PINS_PER_BANK	32

enum use {
	USE_GPIO,
	/* A pad set to its GPIO, which goes well with one USE_GPIO. */
	USE_PAD_AS_GPIO,
	USE_PAD,
	USE_PWM,
};

struct claim {
	const struct device_node *controller;
	u32 pin;
	enum use use;
	const struct device_node *owner;
	const char *property;
	/* The pin's name in a finding. */
	char name[32];
};

struct claims {
	GArray *list;
	/* The fields that the next claims share. */
	struct claim next;
};

__printf(4, 5)
static void claim(struct claims *claims, u32 pin, enum use use, const char *format, ...)
{
	va_list args;

	claims->next.pin = pin;
	claims->next.use = use;
	va_start(args, format);
	vsnprintf(claims->next.name, sizeof(claims->next.name), format, args);
	va_end(args);

	if (claims->list->len < MAX_CLAIMS)
		g_array_append_val(claims->list, claims->next);
}

static void claim_gpio(struct claims *claims, const struct device_node *controller,
		       const u32 *cells)
{
	const char *compatible = node_text(controller, "compatible");
	const struct device_node *pads = of_parse_phandle(controller, "gpio-ranges", 0);
	u32 first_pad;

	claims->next.controller = controller;
	if (node_u32(controller, "#gpio-cells", 0) == 3 &&
	    g_str_has_prefix(compatible, "allwinner,")) {
		/* The second controller's banks start at L. */
		u32 bank = cells[0] + (strstr(compatible, "-r-") ? 'L' - 'A' : 0);

		claim(claims, bank * PINS_PER_BANK + cells[1], USE_GPIO, "P%c%u", 'A' + bank % 26,
		      cells[1]);
	} else if (node_u32(controller, "#gpio-cells", 0) == 3) {
		claim(claims, cells[0] * PINS_PER_BANK + cells[1], USE_GPIO, "GPIO <%u %u>",
		      cells[0], cells[1]);
	} else if (g_str_has_prefix(compatible, "rockchip,") && pads &&
		   !of_property_read_u32_index(controller, "gpio-ranges", 2, &first_pad)) {
		claims->next.controller = pads;
		claim(claims, first_pad + cells[0], USE_GPIO, "pin %u of bank %u", cells[0],
		      first_pad / PINS_PER_BANK);
	} else {
		claim(claims, cells[0], USE_GPIO, "GPIO %u", cells[0]);
	}
}

/* "gpio18" on a Raspberry Pi 5, and "PH8" on Allwinner. */
static void claim_named_pads(struct claims *claims, const struct device_node *group)
{
	const char *function = node_text(group, "function");
	enum use use = !*function || g_str_has_prefix(function, "gpio") ? USE_PAD_AS_GPIO : USE_PAD;

	for_each_string(group, "pins", name) {
		if (g_str_has_prefix(name, "gpio") && g_ascii_isdigit(name[4]))
			claim(claims, strtoul(name + 4, NULL, 10), use, "%s", name);
		else if (name[0] == 'P' && g_ascii_isupper(name[1]) && g_ascii_isdigit(name[2]))
			claim(claims, (name[1] - 'A') * PINS_PER_BANK + strtoul(name + 2, NULL, 10),
			      use, "%s", name);
	}
}

static bool read_cell(const struct device_node *node, const char *name, u32 index, u32 *value)
{
	return !of_property_read_u32_index(node, name, index, value);
}

static void claim_pads(struct claims *claims, const struct device_node *group)
{
	u32 stride = 1 + clamp(node_u32(claims->next.controller, "#pinctrl-cells", 1), 1U, 2U);
	u32 i, pin, bank, function = 0;

	claim_named_pads(claims, group);

	/* One function may stand for all the pins. 0 and 1 are input and output. */
	for (i = 0; read_cell(group, "brcm,pins", i, &pin); i++) {
		read_cell(group, "brcm,function", i, &function);
		claim(claims, pin, function > 1 ? USE_PAD : USE_PAD_AS_GPIO, "GPIO %u", pin);
	}

	for (i = 0; read_cell(group, "rockchip,pins", i + 2, &function); i += 4) {
		read_cell(group, "rockchip,pins", i, &bank);
		read_cell(group, "rockchip,pins", i + 1, &pin);
		claim(claims, bank * PINS_PER_BANK + pin, function ? USE_PAD : USE_PAD_AS_GPIO,
		      "pin %u of bank %u", pin, bank);
	}

	/* TI and i.MX name a pad by its register, which says nothing of the GPIO behind it. */
	for (i = 0; read_cell(group, "pinctrl-single,pins", i, &pin); i += stride)
		claim(claims, pin, USE_PAD, "the pad at 0x%x", pin);
	if (of_property_count_u32_elems(group, "fsl,pins") % 6 == 0)
		for (i = 0; read_cell(group, "fsl,pins", i, &pin); i += 6)
			claim(claims, pin, USE_PAD, "the pad at 0x%x", pin);
}

/* The driver core selects only the states "default" and "init" by itself, and a PWM its own. */
static bool is_selected_state(const struct device_node *node, const char *property)
{
	unsigned int state;

	if (sscanf(property, "pinctrl-%2u", &state) != 1)
		return false;

	for_each_string(node, "pinctrl-names", name)
		if (!state--)
			return !strcmp(name, "default") || !strcmp(name, "init") ||
			       !g_strcmp0(name, wanted_pin_state(node));

	return false;
}

static void claim_pin_state(struct claims *claims, const struct device_node *node,
			    const char *state)
{
	const struct device_node *group;
	int i;

	for (i = 0; claims->list->len < MAX_CLAIMS && i < 64 &&
	     (group = of_parse_phandle(node, state, i)); i++) {
		claims->next.controller = group;
		while (claims->next.controller->parent &&
		       !of_property_present(claims->next.controller, "compatible"))
			claims->next.controller = claims->next.controller->parent;

		claim_pads(claims, group);
		for_each_child(group, part)
			claim_pads(claims, part);
	}
}

static void claim_property(struct claims *claims, const struct device_node *node, const char *name)
{
	struct of_phandle_args args;
	u32 cell = 0;

	claims->next.property = name;

	if (is_selected_state(node, name)) {
		claim_pin_state(claims, node, name);
	} else if (is_gpio_property(node, name)) {
		while (!tree_next_reference(node, name, "#gpio-cells", &cell, &args))
			if (args.args_count)
				claim_gpio(claims, args.np, args.args);
	} else if (!strcmp(name, "gpios") && node->parent) {
		if (!of_property_read_u32_array(node, name, args.args, 2))
			claim_gpio(claims, node->parent, args.args);
	} else if (!strcmp(name, "pwms") && pwms_is_sound(node) &&
		   !of_parse_phandle_with_args(node, name, "#pwm-cells", 0, &args)) {
		/* A single cell is the period, except on a ChromeOS controller. */
		if (args.args_count > 1 || node_matches(args.np, "google,cros-ec-pwm*"))
			cell = args.args[0];
		claims->next.controller = args.np;
		claim(claims, cell, USE_PWM, "PWM channel %u", cell);
	}
}

static bool clash(const struct claim *a, const struct claim *b)
{
	if (a->controller != b->controller || a->pin != b->pin)
		return false;
	if (a->use != b->use && (a->use == USE_PWM || b->use == USE_PWM))
		return false;
	if (a->use == USE_GPIO && b->use == USE_GPIO)
		return true;

	/* A bus may take its own pads back as GPIOs, to recover. */
	return a->owner != b->owner &&
	       !(min(a->use, b->use) == USE_GPIO && max(a->use, b->use) == USE_PAD_AS_GPIO);
}

static bool is_panel_supply(const struct check *check, const struct device_node *node)
{
	for_each_panel(check, panel)
		if (panel->vdd == node || of_parse_phandle(panel->node, "led-supply", 0) == node)
			return true;

	return false;
}

/* Regulators may share a pin, which is then active while any of them is on. */
static bool is_shared_enable(const struct claim *a, const struct claim *b)
{
	return a->use == USE_GPIO && b->use == USE_GPIO && a->owner != b->owner &&
	       of_device_is_compatible(a->owner, "regulator-fixed") &&
	       of_device_is_compatible(b->owner, "regulator-fixed");
}

/* Some stock trees rely on CONFIG_GPIO_SHARED to let a panel and its backlight have one pin. */
static bool may_be_shared(const struct check *check, const struct claim *a, const struct claim *b)
{
	return a->use == USE_GPIO && b->use == USE_GPIO && is_involved(check, b->owner) &&
	       !is_ours(&check->panels[0]);
}

static bool holds_display_part(const struct check *check, const struct device_node *node)
{
	for_each_panel(check, panel) {
		if (node_is_within(panel->node, node) || node_is_within(panel->backlight, node))
			return true;
		for_each_stage(&panel->found, stage)
			if (node_is_within(stage->node, node))
				return true;
	}

	return false;
}

/* A panel, backlight, bridge or host, a bus that one sits on, or a device that one names. */
bool serves_display_directly(const struct check *check, const struct device_node *node)
{
	size_t i;

	for (i = 0; i < check->num_needs; i++)
		if (check->needs[i].supplier == node &&
		    holds_display_part(check, check->needs[i].consumer))
			return true;

	return holds_display_part(check, node);
}

/* Any other device may be one that the board cannot run without, such as the CPU's supply. */
static bool is_safe_to_disable(const struct check *check, const struct device_node *node)
{
	return !is_involved(check, node) &&
	       (host_of(node) || node_matches(node, "*-backlight *panel*"));
}

static void report_clash(struct check *check, const struct claim *ours, const struct claim *other)
{
	const char *or_disable = "", *exception = "";

	if (is_safe_to_disable(check, other->owner))
		or_disable = tree_printf(check->tree, ", or " DISABLE_NODE,
					 node_reference(other->owner));

	if (is_shared_enable(ours, other))
		exception = ", or the pin stays active while either is on";
	else if (may_be_shared(check, ours, other))
		exception = ", unless the kernel has CONFIG_GPIO_SHARED";
	else if (!serves_display_directly(check, ours->owner) &&
		 !serves_display_directly(check, other->owner))
		exception = "; the display suffers only if the other device gets the pin first";

	json_array_append_new(check->contested_pins, text_json(ours->name));
	REPORT(check, *exception ? PANEL_LAPTOP_WARNING : PANEL_LAPTOP_ERROR, "pin", ours->owner,
	       "%s takes %s of %s, and so does %s of %s", "one user%s", "move one of the two%s",
	       ours->property, ours->name, ours->controller->path, other->property,
	       other->owner->path, exception, or_disable);
}

void check_pins(struct check *check)
{
	g_autoptr(GArray) list = g_array_new(false, false, sizeof(struct claim));
	const struct claim *ours, *other;
	struct claims claims = { list };
	size_t i, j;

	for_each_node(check->tree, node) {
		if (node_disabled_by(node) || g_str_has_prefix(node->path, "/__") ||
		    g_str_has_prefix(node->path, "/aliases"))
			continue;
		claims.next.owner = node;
		for_each_property(node, property)
			claim_property(&claims, node, property->name);
	}

	for (i = 0; i < list->len; i++) {
		ours = &g_array_index(list, struct claim, i);
		/* A GPIO controller may set up pads for any device of the board. */
		if (!is_involved(check, ours->owner) ||
		    (ours->use == USE_PAD && of_property_present(ours->owner, "gpio-controller") &&
		     !host_of(ours->owner)))
			continue;

		for (j = 0; j < list->len; j++) {
			other = &g_array_index(list, struct claim, j);
			if (j == i || !clash(ours, other) ||
			    (j > i && is_involved(check, other->owner)))
				continue;
			if (is_shared_enable(ours, other) && !is_panel_supply(check, ours->owner) &&
			    !is_panel_supply(check, other->owner))
				continue;
			report_clash(check, ours, other);
			break;
		}
	}
}
