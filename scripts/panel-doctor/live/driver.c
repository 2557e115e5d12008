// SPDX-License-Identifier: GPL-2.0-only
/* Which driver has a panel, and what follows when one of ours has gone to the kernel's. */

#include "live/live.h"

#define OUR_DRIVER	"panel-laptop"

/* None of panel-simple, panel-edp and panel-lvds reads these. */
static const struct ignored_property {
	const char *name;
	const char *result;
} ignored_properties[] = {
	{ "edid-supply", "the EDID may not answer" },
	{ "pixel-clocks-hz", "the host may drive the panel outside its limits" },
	{ "bus-format", "the host gets the panel's own format" },
	{ "bist-gpios", "that pin is left undriven" },
	{ "dbc-gpios", "that pin is left undriven" },
	{ "prepare-delay-ms", "that delay is not kept" },
	{ "enable-delay-ms", "that delay is not kept" },
	{ "disable-delay-ms", "that delay is not kept" },
	{ "unprepare-delay-ms", "that delay is not kept" },
};

void live_read_driver(const struct live *live, struct panel *panel)
{
	const struct live_device *device = live_device_of(live, device_of(panel->node));
	g_autofree char *target = device ? live_link(live, device->folder, "driver") : NULL;

	if (target)
		snprintf(panel->driver, sizeof(panel->driver), "%s", basename(target));
}

bool has_other_driver(const struct panel *panel)
{
	return *panel->driver && strcmp(panel->driver, OUR_DRIVER);
}

/* panel-edp has another name on the AUX bus. */
static const char *module_of(const struct panel *panel)
{
	return strcmp(panel->driver, "panel-simple-dp-aux") ? panel->driver : "panel-edp";
}

static char *how_to_get_ours(const struct panel *panel)
{
	const struct panel_laptop_desc *generic = panel_laptop_generic_like(panel->found.desc);

	if (panel->found.desc == generic)
		return g_strdup_printf("have panel-laptop load before %s, as panel-laptop-setup does, or blacklist that module",
				 module_of(panel));

	return g_strdup_printf("have panel-laptop load before %s, as panel-laptop-setup does; if that driver is built in, use the compatible \"%s\", which only panel-laptop claims",
			 module_of(panel), panel_laptop_compatible(generic));
}

static void check_led_supply(struct check *check, const struct panel *panel, const char *fix)
{
	const struct device_node *backlight = of_parse_phandle(panel->node, "backlight", 0);
	const struct device_node *supply = of_parse_phandle(panel->node, "led-supply", 0);

	if (!supply || of_property_present(supply, "regulator-always-on"))
		return;

	if (of_parse_phandle(backlight, "power-supply", 0) == supply)
		check_warning(check, "other-driver", panel->node,
			      "%s ignores led-supply, so the backlight's driver switches it, out of order",
			      "the LED supply rises before the PWM, and falls after it", "%s",
			      module_of(panel), fix);
	else
		check_error(check, "other-driver", panel->node,
			    "%s ignores led-supply, so the backlight stays dark",
			    "something turns %s on",
			    "name that regulator as the backlight's power-supply too, or %s",
			    module_of(panel), supply->path, fix);
}

void live_check_driver(struct live *live, const struct panel *panel)
{
	struct check *check = live->check;
	g_autofree char *fix = NULL;
	size_t i;

	if (!is_ours(panel) || !has_other_driver(panel))
		return;

	fix = how_to_get_ours(panel);
	check_note(check, "other-driver", panel->node, "%s has the panel, and not panel-laptop",
		   "only panel-laptop keeps the whole power sequence, and gives the mode shown above",
		   "%s", module_of(panel), fix);

	check_led_supply(check, panel, fix);
	for (i = 0; i < ARRAY_SIZE(ignored_properties); i++)
		if (of_property_present(panel->node, ignored_properties[i].name))
			check_warning(check, "other-driver", panel->node, "%s ignores %s, so %s",
				      "only panel-laptop reads it", "%s", module_of(panel),
				      ignored_properties[i].name, ignored_properties[i].result,
				      fix);
}
