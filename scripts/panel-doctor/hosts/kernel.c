// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the kernel that a tree is judged by, and tells those whose drivers are not known. */

#include "hosts/kernel.h"

static const struct {
	const char *key;
	const char *name;
} kernels[] = {
	[PANEL_LAPTOP_MAINLINE] = { "mainline", "mainline Linux" },
	[PANEL_LAPTOP_ROCKCHIP] = { "rockchip", "Rockchip's kernel" },
	[PANEL_LAPTOP_NXP] = { "nxp", "NXP's kernel" },
	[PANEL_LAPTOP_RASPBERRY_PI] = { "raspberrypi", "Raspberry Pi's kernel" },
};

/* Compatibles that only the trees of these kernels have. Their drivers are not in the table. */
static const struct {
	const char *name;
	const char *compatibles;
} unknown_kernels[] = {
	{ "Allwinner's own kernel", "allwinner,sunxi-lcd? allwinner,sun*-disp" },
	{ "Amlogic's own kernel", "amlogic,[[:blank:]]*" },
};

static const char *unknown;
static enum panel_laptop_kernel chosen = PANEL_LAPTOP_MAINLINE;
static char reason[160];

/*
 * Rockchip's 4.4 has its video codecs as "services", where later kernels have one mpp-service.
 * Its early versions also read the LVDS settings from the panel's node.
 */
static struct device_node *find_rockchip_4_4_sign(const struct tree *tree)
{
	if (next_matching(tree, NULL, "rockchip,mpp-service"))
		return NULL;

	for_each_matching(tree, node, "simple-panel")
		if (chosen == PANEL_LAPTOP_ROCKCHIP &&
		    of_property_present(node, "rockchip,output") &&
		    next_matching(tree, NULL, "rockchip,rk3288-lvds rockchip,rk33*-lvds"))
			return node;

	return next_matching(tree, NULL,
			     "rockchip,vpu_service rockchip,vpu_combo rockchip,hevc_service rockchip,rk-fb");
}

static struct device_node *find_unknown_sign(const struct tree *tree)
{
	struct device_node *sign = find_rockchip_4_4_sign(tree);
	size_t i;

	if (sign) {
		chosen = PANEL_LAPTOP_ROCKCHIP;
		unknown = "Rockchip's 4.4 kernel";
	}

	for (i = 0; !sign && i < ARRAY_SIZE(unknown_kernels); i++) {
		sign = next_matching(tree, NULL, unknown_kernels[i].compatibles);
		if (sign)
			unknown = unknown_kernels[i].name;
	}

	return sign;
}

int choose_kernel(const struct tree *tree, const char *key)
{
	struct device_node *sign;

	unknown = NULL;
	if (!key) {
		chosen = panel_laptop_tell_kernel(tree->nodes[0], &sign);
		sign = find_unknown_sign(tree) ?: sign;
		snprintf(reason, sizeof(reason), "assumed%s%.80s; --kernel overrules that",
			 sign ? " from " : "", sign ? sign->path : "");
		return 0;
	}

	snprintf(reason, sizeof(reason), "as --kernel says");
	for (chosen = PANEL_LAPTOP_MAINLINE; chosen < ARRAY_SIZE(kernels); chosen++)
		if (!strcasecmp(key, kernels[chosen].key))
			return 0;

	return fail("--kernel is \"%.80s\"; give mainline, rockchip, nxp or raspberrypi", key);
}

enum panel_laptop_kernel chosen_kernel(void)
{
	return chosen;
}

const char *unknown_kernel(void)
{
	return unknown;
}

const char *kernel_reason(void)
{
	return reason;
}

const char *kernel_key(enum panel_laptop_kernel kernel)
{
	return kernels[kernel].key;
}

const char *kernel_name(enum panel_laptop_kernel kernel)
{
	return kernels[kernel].name;
}
