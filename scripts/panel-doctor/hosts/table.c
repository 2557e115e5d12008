// SPDX-License-Identifier: GPL-2.0-only
/* Compiles the module's table of hosts whole, and defines the terms that only these rows use. */

#include "hosts/hosts.h"

#define PORT(id)		BIT(id)
#define PORTS(input, output)	.input_ports = PORT(input), .output_port = output
#define DRIVER(file, symbol)	.source = file, .option = symbol

#define IMX8MP_VIDEO_PLL1	20
#define IMX93_CLK_VIDEO_PLL	10

#define VC4_CONTROLLER		"brcm,bcm2835-vc4 brcm,bcm2711-vc5"
#define ROCKCHIP_CONTROLLER	"rockchip,display-subsystem"

/* What the rows of one driver share. */

#define VC4_DPI						\
	DRIVER("vc4/vc4_dpi.c", "CONFIG_DRM_VC4"),	\
	.sends = LINK_PARALLEL,				\
	.controller = VC4_CONTROLLER,			\
	.mapping = MAPPING_PARALLEL

#define IMX_LDB							\
	.child = "lvds-channel",				\
	DRIVER("imx/ipuv3/imx-ldb.c", "CONFIG_DRM_IMX_LDB"),	\
	.sends = LINK_LVDS,					\
	.controller = "fsl,imx-display-subsystem",		\
	.two_links = TWO_LINKS_BY_PROPERTY,			\
	.mapping = MAPPING_FSL_PROPERTIES

#define NXP_LDB						\
	.child = "lvds-channel",			\
	.sends = LINK_LVDS,				\
	PORTS(0, 1),					\
	.controller = "fsl,imx-display-subsystem"

#define ROCKCHIP_LVDS							\
	DRIVER("rockchip/rockchip_lvds.c", "CONFIG_ROCKCHIP_LVDS"),	\
	.sends = LINK_LVDS,						\
	PORTS(0, 1),							\
	.controller = ROCKCHIP_CONTROLLER,				\
	.mapping = MAPPING_REPORTED_OR_VESA

#define ROCKCHIP_EDP									\
	DRIVER("bridge/analogix/analogix_dp_core.c", "CONFIG_ROCKCHIP_ANALOGIX_DP"),	\
	.sends = LINK_EDP,								\
	PORTS(0, 1),									\
	.controller = ROCKCHIP_CONTROLLER,						\
	.lanes = 4

#define FSL_LDB							\
	DRIVER("bridge/fsl-ldb.c", "CONFIG_DRM_FSL_LDB"),	\
	.driver = "fsl-ldb",					\
	.sends = LINK_LVDS,					\
	PORTS(0, 1)

#define SN65DSI83							\
	DRIVER("bridge/ti-sn65dsi83.c", "CONFIG_DRM_TI_SN65DSI83"),	\
	.driver = "sn65dsi83",						\
	.sends = LINK_LVDS,						\
	.takes_dsi = true,						\
	PORTS(0, 2),							\
	.needs_input = true,						\
	.mapping = MAPPING_REPORTED_OR_VESA,				\
	.divides_dsi_clock = true,					\
	.rounding = ROUNDING_PASSED_ON,					\
	.vcc_mv = { 1650, 1950 }

#define VC4_DSI						\
	DRIVER("vc4/vc4_dsi.c", "CONFIG_DRM_VC4"),	\
	.sends = LINK_DSI,				\
	.controller = VC4_CONTROLLER,			\
	.rounding = ROUNDING_LANE_UP

#define NEEDS_GPIO(_name) {						\
	.property = _name "-gpios",					\
	.otherwise = "its driver fails to probe",			\
	.fix = "add that property, for the chip's pin of that name",	\
}

#define NEEDS_ROCKCHIP_OUTPUT {						\
	.property = "rockchip,output",					\
	.string = "lvds",						\
	.otherwise = "its driver sends parallel RGB and no LVDS",	\
	.fix = "set rockchip,output = \"lvds\"",			\
}

#define NEEDS_LVDS_RESET {							\
	.property = "reset-names",						\
	.string = "lvds",							\
	.otherwise = "its driver disables LVDS",				\
	.fix = "add the SoC's LVDS reset to resets, and \"lvds\" to reset-names", \
}

#define NEEDS_REFCLK {								\
	.property = "clock-names",						\
	.string = "refclk",							\
	.otherwise =								\
		"it lacks a reference clock: no EDID can be read, and only five DSI rates work", \
	.fix = "name its oscillator in clocks, with clock-names = \"refclk\"",	\
	.spared_khz = { 128000, 138666, 153600, 156000, 162000 },		\
	.is_optional = true,							\
}

static const struct kernel_fault rockchip_forgets_panel = {
	.last_good = PANEL_LAPTOP_SERIES(6, 12),
	.seen_in = "7.3.4",
	.what = "clears its pointer to the panel, and so never turns any panel on",
};

#define HOST_ROW host
#define HOST(_name, _compatibles, ...) \
	{ .name = _name, .compatibles = _compatibles, .limits.name = _name, __VA_ARGS__ },
#define MODULE_HOST(_name, _compatibles, _limits, ...) \
	{ .name = _name, .compatibles = _compatibles, .limits = { .name = _name, _limits }, \
	  __VA_ARGS__ },

#include "plan/panel-laptop-host-table.h"

const struct host *host_entry(unsigned int index)
{
	return index < ARRAY_SIZE(hosts) ? &hosts[index] : NULL;
}
