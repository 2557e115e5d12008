// SPDX-License-Identifier: GPL-2.0-only
/* Stands in for a provider whose driver cannot run: clocks of any rate, and idle resets. */

#include <linux/clk-provider.h>
#include <linux/of.h>
#include <linux/reset-controller.h>

#include "soc-frame.h"

#define FIRST_HZ	24000000

struct ideal_clock {
	struct clk_hw hw;
	/* The provider's label and the specifier's cells, with spaces between. */
	const char *name;
	unsigned long hz;
};

struct ideal_provider {
	struct reset_controller_dev resets;
	const char *label;
	unsigned int count;
	struct ideal_clock clocks[];
};

static unsigned long get_rate(struct clk_hw *hw, unsigned long parent_hz)
{
	return container_of(hw, struct ideal_clock, hw)->hz;
}

static int accept_rate(struct clk_hw *hw, struct clk_rate_request *request)
{
	return 0;
}

static int set_rate(struct clk_hw *hw, unsigned long hz, unsigned long parent_hz)
{
	struct ideal_clock *clock = container_of(hw, struct ideal_clock, hw);

	clock->hz = hz;
	sim_info("clock %lu %s", hz, clock->name);

	return 0;
}

static struct clk_hw *find_clock(struct of_phandle_args *specifier, void *data)
{
	struct ideal_provider *provider = data;
	char name[128];
	int i, length = scnprintf(name, sizeof(name), "%s", provider->label);

	for (i = 0; i < specifier->args_count; i++)
		length += scnprintf(name + length, sizeof(name) - length, " %u",
				    specifier->args[i]);

	for (i = 0; i < provider->count; i++)
		if (!strcmp(provider->clocks[i].name, name))
			return &provider->clocks[i].hw;

	return ERR_PTR(-ENOENT);
}

static int add_clocks(struct device *dev, struct ideal_provider *provider)
{
	static const struct clk_ops ops = {
		.recalc_rate = get_rate, .determine_rate = accept_rate, .set_rate = set_rate,
	};
	u32 hz = FIRST_HZ;
	int i, ret;

	of_property_read_u32(dev->of_node, "clock-frequency", &hz);

	for (i = 0; i < provider->count; i++) {
		struct ideal_clock *clock = &provider->clocks[i];
		struct clk_init_data init = { .ops = &ops };

		of_property_read_string_index(dev->of_node, "sim,clocks", i, &clock->name);
		init.name = clock->name;
		clock->hw.init = &init;
		set_rate(&clock->hw, hz, 0);

		ret = devm_clk_hw_register(dev, &clock->hw);
		if (ret)
			return ret;
	}

	return provider->count ? devm_of_clk_add_hw_provider(dev, find_clock, provider) : 0;
}

static int ignore_reset(struct reset_controller_dev *resets, unsigned long id)
{
	return 0;
}

static int find_reset(struct reset_controller_dev *resets, const struct of_phandle_args *specifier)
{
	return specifier->args_count ? specifier->args[0] : 0;
}

static int add_resets(struct device *dev, struct reset_controller_dev *resets)
{
	static const struct reset_control_ops ops = {
		.reset = ignore_reset, .assert = ignore_reset, .deassert = ignore_reset,
	};

	if (of_property_read_u32(dev->of_node, "#reset-cells", &resets->of_reset_n_cells))
		return 0;

	resets->ops = &ops;
	resets->of_node = dev->of_node;
	resets->of_xlate = find_reset;

	return devm_reset_controller_register(dev, resets);
}

static int ideal_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	int count = max(of_property_count_strings(dev->of_node, "sim,clocks"), 0);
	struct ideal_provider *provider;

	provider = devm_kzalloc(dev, struct_size(provider, clocks, count), GFP_KERNEL);
	if (!provider)
		return -ENOMEM;

	provider->count = count;
	of_property_read_string(dev->of_node, "label", &provider->label);

	return add_clocks(dev, provider) ?: add_resets(dev, &provider->resets);
}

struct platform_driver soc_ideal_driver = {
	.driver.name = "soc-ideal",
	.driver.of_match_table =
		(const struct of_device_id[]){ { .compatible = "sim,ideal" }, { } },
	.probe = ideal_probe,
};
