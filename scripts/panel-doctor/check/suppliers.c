// SPDX-License-Identifier: GPL-2.0-only
/* Follows every reference that a device needs to probe, and those of what it finds. */

#include "check/check.h"

bool is_involved(const struct check *check, const struct device_node *node)
{
	size_t i;

	for (i = 0; i < check->num_involved; i++)
		if (check->involved[i] == node)
			return true;

	return false;
}

/* A hog's gpios has no phandle, and nr-gpios is a count. */
bool is_gpio_property(const struct device_node *node, const char *name)
{
	return strstr(name, "gpio") && compatible_matches(name, "gpio gpios *-gpio *-gpios") &&
	       !g_str_has_suffix(name, "nr-gpios") && !of_property_present(node, "gpio-hog");
}

/* The kernel ignores cells past #pwm-cells, which does no harm if they are zero. */
bool pwms_is_sound(const struct device_node *node)
{
	u32 cells, surplus, i;

	if (of_property_read_u32(of_parse_phandle(node, "pwms", 0), "#pwm-cells", &cells) ||
	    of_property_count_u32_elems(node, "pwms") <= (s64)cells)
		return false;

	for (i = cells + 1; !of_property_read_u32_index(node, "pwms", i, &surplus); i++)
		if (surplus)
			return false;

	return true;
}

/* An enabled node of the same kind, which suggests that an overlay enabled the wrong one. */
static const struct device_node *enabled_twin(const struct device_node *node)
{
	const char *compatible = node_text(node, "compatible");

	for_each_node(node->tree, other)
		if (of_device_is_compatible(other, compatible) && !node_disabled_by(other))
			return other;

	return NULL;
}

void add_need(struct check *check, struct device_node *consumer, struct device_node *supplier)
{
	if (check->num_needs < MAX_NEEDS)
		check->needs[check->num_needs++] = (struct need){ consumer, supplier };
}

/* Returns false if @supplier is disabled. @role is how @consumer knows it. */
bool require(struct check *check, struct device_node *consumer, const char *role,
	     struct device_node *supplier)
{
	struct device_node *disabled = node_disabled_by(supplier);
	const struct device_node *twin;

	if (!disabled) {
		check_suppliers(check, supplier);
		return true;
	}

	twin = of_property_present(supplier, "#pwm-cells") ? enabled_twin(supplier) : NULL;
	check_error(check, "disabled", consumer, "%s is %s, which is disabled%s%s%s%s",
		    "status = \"okay\"", ENABLE_NODE, role, supplier->path,
		    disabled == supplier ? "" : " by ", disabled == supplier ? "" : disabled->path,
		    twin ? "; the one enabled is " : "", twin ? twin->path : "",
		    node_reference(disabled));
	return false;
}

static void report_cells(struct check *check, const struct device_node *node, const char *name,
			 const char *cells_name, const struct device_node *supplier)
{
	u32 cells;

	if (of_property_read_u32(supplier, cells_name, &cells))
		check_error(check, "missing", node, "%s names %s, which has no %s",
			    "a controller of that kind", "correct the label",
			    name, supplier->path, cells_name);
	else
		check_error(check, "cells", node, "%s has %d cells after its phandle",
			    "%s of %s is %u", "give exactly that many, as its binding describes",
			    name, of_property_count_u32_elems(node, name) - 1, cells_name,
			    supplier->path, cells);
}

/* What a node plainly is, or NULL. A chip on a bus may be several things at once. */
static const char *plain_kind(const struct device_node *node)
{
	if (of_device_is_compatible(node, "regulator-fixed"))
		return "a regulator";
	if (node_matches(node, "pwm-backlight gpio-backlight led-backlight"))
		return "a backlight";
	if (strstr(node->parent ? node->parent->full_name : "", "i2c") ||
	    of_property_present(node, "regulator-name"))
		return NULL;
	if (of_property_present(node, "#pwm-cells"))
		return "a PWM";

	return of_property_present(node, "gpio-controller") ? "a GPIO controller" : NULL;
}

static void check_kind(struct check *check, const struct device_node *node, const char *name,
		       const struct device_node *supplier)
{
	const char *kind = plain_kind(supplier), *wanted = "an I2C bus";

	if (g_str_has_suffix(name, "-supply"))
		wanted = "a regulator";
	else if (!strcmp(name, "backlight"))
		wanted = "a backlight";

	if (kind && strcmp(kind, wanted))
		check_error(check, "missing", node, "%s names %s, which is %s", "%s",
			    "correct the label", name, supplier->path, kind, wanted);
}

static void check_pin_number(struct check *check, const struct device_node *node, const char *name,
			     const struct of_phandle_args *args)
{
	u32 count = node_u32(args->np, "ngpios", U32_MAX);

	if (args->args_count == 2 && args->args[0] >= count)
		check_error(check, "missing", node, "%s names pin %u of %s", "it has %u pins",
			    "correct the number", name, args->args[0], args->np->path, count);
}

static void check_references(struct check *check, struct device_node *node, const char *name,
			     const char *cells_name)
{
	bool is_single = !strcmp(name, "pwms") && of_device_is_compatible(node, "pwm-backlight");
	struct of_phandle_args args;
	u32 cell = 0;
	int ret;

	do {
		bool is_first = !cell;

		ret = tree_next_reference(node, name, cells_name, &cell, &args);
		if (args.np && (ret || (is_single && !pwms_is_sound(node)))) {
			report_cells(check, node, name, cells_name, args.np);
			ret = -EINVAL;
		} else if (!args.np && (ret == -EINVAL || (is_first && (ret || !cells_name)))) {
			check_error(check, "missing", node, "%s names no node of the tree",
				    "a phandle", "write it as <&label ...> of an existing node",
				    name);
		}

		if (args.np && !cells_name)
			check_kind(check, node, name, args.np);
		else if (args.np && !ret && is_gpio_property(node, name))
			check_pin_number(check, node, name, &args);

		if (args.np && require(check, node, name, args.np))
			add_need(check, node, args.np);
	} while (!ret && cells_name);
}

void check_suppliers(struct check *check, struct device_node *node)
{
	if (!node || is_involved(check, node) || check->num_involved == MAX_INVOLVED)
		return;
	check->involved[check->num_involved++] = node;

	for_each_property(node, property) {
		const char *name = property->name;

		if (g_str_has_suffix(name, "-supply") || !strcmp(name, "backlight") ||
		    !strcmp(name, "ddc-i2c-bus") || !strcmp(name, "i2c-parent"))
			check_references(check, node, name, NULL);
		else if (is_gpio_property(node, name))
			check_references(check, node, name, "#gpio-cells");
		else if (!strcmp(name, "pwms"))
			check_references(check, node, name, "#pwm-cells");
		else if (!strcmp(name, "phys"))
			check_references(check, node, name, "#phy-cells");
	}

	/* The bus that it sits on has needs too. */
	if (node->parent && node->parent->parent)
		check_suppliers(check, node->parent);
}
