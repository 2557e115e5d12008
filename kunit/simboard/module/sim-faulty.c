// SPDX-License-Identifier: GPL-2.0-only
/* A regulator that reports a planted fault, which regulator-fixed would swallow. */

#include <linux/of.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "sim.h"

static int regulator_on(struct regulator_dev *regulator)
{
	return sim_drive(rdev_get_drvdata(regulator), true);
}

static int regulator_off(struct regulator_dev *regulator)
{
	return sim_drive(rdev_get_drvdata(regulator), false);
}

static int regulator_is_on(struct regulator_dev *regulator)
{
	return sim_level(rdev_get_drvdata(regulator));
}

static const struct regulator_desc regulator_desc = {
	.name = "sim-regulator",
	.type = REGULATOR_VOLTAGE,
	.ops = &(const struct regulator_ops) {
		.enable = regulator_on,
		.disable = regulator_off,
		.is_enabled = regulator_is_on,
	},
};

static int regulator_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node };
	const char *wire;

	if (of_property_read_string(dev->of_node, "regulator-name", &wire))
		return -EINVAL;

	config.driver_data = (void *)wire;
	config.init_data = of_get_regulator_init_data(dev, dev->of_node, &regulator_desc);

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &regulator_desc, &config));
}

struct platform_driver sim_regulator_driver = {
	.driver.name = "sim-regulator",
	.driver.of_match_table = (const struct of_device_id[]){
		{ .compatible = "sim,regulator" }, { }
	},
	.probe = regulator_probe,
};
