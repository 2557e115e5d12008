// SPDX-License-Identifier: GPL-2.0-only
/* Balanced use of a regulator, with the cause of each failure in the log. */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include "panel-laptop-supply.h"

static void warn_stuck(struct panel_laptop_supply *supply, const char *how)
{
	if (supply->warn_if_stuck)
		dev_warn(supply->dev,
			 "%s-supply is %s, so the power sequence cannot be kept; limit: off while the panel is off; fix: give the panel a switched regulator of its own\n",
			 supply->name, how);
	supply->warn_if_stuck = false;
}

int panel_laptop_supply_get(struct panel_laptop_supply *supply, struct device *dev,
			    const char *name, bool sequenced)
{
	struct regulator *regulator;
	struct device_node *node;
	char property[16];

	supply->dev = dev;
	supply->name = name;
	supply->warn_if_stuck = sequenced;

	snprintf(property, sizeof(property), "%s-supply", name);
	if (!of_property_present(dev->of_node, property))
		return 0;

	regulator = devm_regulator_get_optional(dev, name);
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator),
				     "cannot get %s; check that it names an enabled regulator\n",
				     property);
	supply->regulator = regulator;

	node = of_parse_phandle(dev->of_node, property, 0);
	if (of_property_present(node, "regulator-always-on"))
		warn_stuck(supply, "always on");
	of_node_put(node);

	return 0;
}

bool panel_laptop_supply_is_on(struct panel_laptop_supply *supply)
{
	return supply->regulator && regulator_is_enabled(supply->regulator) > 0;
}

int panel_laptop_supply_on(struct panel_laptop_supply *supply)
{
	int ret;

	if (!supply->regulator || supply->held)
		return 0;

	ret = regulator_enable(supply->regulator);
	if (ret)
		dev_err(supply->dev, "cannot turn on %s-supply: %pe\n", supply->name, ERR_PTR(ret));
	supply->held = !ret;

	return ret;
}

/* A supply that will not go off stays held, and is tried again next time. */
void panel_laptop_supply_off(struct panel_laptop_supply *supply)
{
	int tries, ret;

	for (tries = 0; supply->held && tries < PANEL_LAPTOP_OFF_TRIES; tries++) {
		ret = regulator_disable(supply->regulator);
		supply->held = ret;
		if (ret)
			dev_err(supply->dev, "cannot turn off %s-supply: %pe\n",
				supply->name, ERR_PTR(ret));
		else if (supply->warn_if_stuck && panel_laptop_supply_is_on(supply))
			warn_stuck(supply, "shared or has no switch");
	}
}
