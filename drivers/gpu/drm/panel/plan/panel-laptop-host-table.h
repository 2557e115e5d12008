/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The table of hosts and bridges. A row holds all that is known of one, and names
 * the driver that it was read from, in Linux 7.3 or in the maker's kernel. The
 * first row that matches holds, so a row for a maker's kernel comes before mainline's.
 *
 * The file that includes this defines the tag of the rows' structure, HOST_ROW, and
 * the two kinds of row:
 *
 *   HOST(name, compatibles, ...)
 *   MODULE_HOST(name, compatibles, LIMITS(...), ...)
 *
 * The module keeps only each MODULE_HOST's name, compatibles and LIMITS, which are
 * fields of struct panel_laptop_source_desc. It matches no patterns. panel-doctor and
 * the overlays get every row, as a struct host of scripts/panel-doctor/hosts/hosts.h.
 * table.c, beside that, defines the other macros in the rows.
 */

#define MHZ		1000000U
#define LIMITS(...)	__VA_ARGS__

/* A Pi's PLL cannot quite make 3 or 2 GHz. These are its nearest rates below. */
#define BCM2711_PLLD_HZ	2999999988U
#define BCM2837_PLLD_HZ	1999999987U

#define FSL_LDB_LIMITS	.max_link_hz = 80 * MHZ
#define FSL_DUAL_CHANNEL .dual_property = "fsl,dual-channel", .dual_setting = "fsl,dual-channel"
#define TIDSS_LIMITS	\
	.max_porch = 4095, .max_sync = 256, .width_step = 2, .stops_boot_video = true

/* imx-ldb.c ignores rotation in 6.12, and 7.3 is the first that was read and does not. */
#define IMX_LDB_LIMITS					\
	.max_link_hz = 85 * MHZ,			\
	.rotates_since = PANEL_LAPTOP_SERIES(7, 3),	\
	FSL_DUAL_CHANNEL

#define VOP2_WIDTH	.width_step = 4, .pads_width = true
#define ROCKCHIP_KERNEL	.kernel = PANEL_LAPTOP_ROCKCHIP, .ignores_rotation = true
#define ROCKCHIP_DUAL_CHANNEL			\
	.dual_property = "dual-channel",	\
	.dual_alias = "rockchip,dual-channel",	\
	.dual_setting = "dual-channel"

/*
 * ti-sn65dsi83.c cuts a porch to 8 bits and clamps the DSI clock to 500 MHz, or
 * 41.67 MHz of 24-bit pixels a lane, without a word. Older kernels do not halve a
 * porch for two links. It starts its video in pre_enable, so prepare_prev_first
 * would put that before VDD.
 */
#define SN65DSI83_LIMITS			\
	.clock_hz = { 25 * MHZ, 154 * MHZ },	\
	.max_dsi_lane_hz = 41666667,		\
	.max_porch = 255,			\
	.max_sync = 1023,			\
	.start_up_ms = 27,			\
	.start_up_i2c_bits = 700

static const struct HOST_ROW hosts[] = {
	/* Raspberry Pi */

	/*
	 * vc4 rounds a clock up to the next that it makes. The PLL falls just short of
	 * 3 GHz, so asking for 62,500 kHz gives 83,333, and asking for 62,499 does not.
	 */
	HOST("Raspberry Pi 4's DSI1", "brcm,bcm2711-dsi1",
	     VC4_DSI,
	     .lanes = 4,
	     .pll_hz = BCM2711_PLLD_HZ,
	     .clocks = { "BCM2711_DSI", CLOCKS_LANE_FRACTIONS })

	HOST("Raspberry Pi's DSI1", "brcm,bcm2835-dsi1",
	     VC4_DSI,
	     .lanes = 4,
	     .pll_hz = 2000 * MHZ)

	HOST("Raspberry Pi's DSI0", "brcm,bcm2835-dsi0",
	     VC4_DSI,
	     .lanes = 2,
	     .pll_hz = 2000 * MHZ)

	/*
	 * A fractional divider's jitter upsets the encoder's PLL, and an integer one ends
	 * at 15. The second source is the crystal.
	 */
	HOST("Raspberry Pi 4's DPI", "brcm,bcm2835-dpi",
	     VC4_DPI,
	     .soc = "brcm,bcm2711",
	     .clocks = { "BCM2711_DPI", CLOCKS_FRACTIONS, BCM2711_PLLD_HZ / 4,
			 .second_hz = 54 * MHZ, .most_divider = 15, .range = { 0, 95 * MHZ } })

	/* No tree has the second compatible. It lets dts/boards.list name this row. */
	HOST("Raspberry Pi's DPI", "brcm,bcm2835-dpi brcm,bcm2837-dpi",
	     VC4_DPI,
	     .clocks = { "BCM2837_DPI", CLOCKS_FRACTIONS, BCM2837_PLLD_HZ / 4,
			 .most_divider = 15, .range = { 0, 101 * MHZ } })

	/*
	 * The driver cuts a faster clock without a word. It takes the nearest rate of its PLL,
	 * and fails if that is 1.6 % off.
	 */
	MODULE_HOST("RP1's DSI", "raspberrypi,rp1dsi",
		    LIMITS(.clock_hz = { 0, 200 * MHZ }, .dsi_pll_step_hz = 100 * MHZ),
		    DRIVER("rp1/rp1-dsi/rp1_dsi.c", "CONFIG_DRM_RP1_DSI"),
		    .sends = LINK_DSI,
		    .lanes = 4,
		    .rounding = ROUNDING_NONE)

	MODULE_HOST("RP1's DPI", "raspberrypi,rp1dpi",
		    LIMITS(.clock_hz = { 1 * MHZ, 200 * MHZ }, .streams_early = true),
		    DRIVER("rp1/rp1-dpi/rp1_dpi.c", "CONFIG_DRM_RP1_DPI"),
		    .sends = LINK_PARALLEL,
		    .mapping = MAPPING_PARALLEL,
		    .rounding = ROUNDING_NONE)

	/* NXP */

	MODULE_HOST("i.MX6's LDB", "fsl,imx6q-ldb",
		    LIMITS(IMX_LDB_LIMITS),
		    IMX_LDB,
		    .input_ports = PORT(0) | PORT(1) | PORT(2) | PORT(3),
		    .output_port = 4)

	MODULE_HOST("i.MX53's LDB", "fsl,imx53-ldb",
		    LIMITS(IMX_LDB_LIMITS),
		    IMX_LDB,
		    .input_ports = PORT(0) | PORT(1),
		    .output_port = 2)

	/* NXP's driver replaces the mode's clock with 74.25 MHz, or twice that on two links. */
	MODULE_HOST("i.MX8MP's LDB", "fsl,imx8mp-ldb fsl,imx8mp-ldb-nxp",
		    LIMITS(.kernel = PANEL_LAPTOP_NXP, FSL_LDB_LIMITS, FSL_DUAL_CHANNEL),
		    NXP_LDB,
		    DRIVER("imx/imx8mp-ldb.c", "CONFIG_DRM_IMX8MP_LDB"),
		    .two_links = TWO_LINKS_BY_PROPERTY,
		    .mapping = MAPPING_FSL_PROPERTIES,
		    .rounding = ROUNDING_FIXED,
		    .pll_hz = 74250000)

	/* NXP's driver replaces the channel's own mapping with the panel's. */
	MODULE_HOST("i.MX93's LDB", "fsl,imx93-ldb",
		    LIMITS(.kernel = PANEL_LAPTOP_NXP, FSL_LDB_LIMITS),
		    NXP_LDB,
		    DRIVER("imx/imx93-ldb.c", "CONFIG_DRM_IMX93_LDB"))

	MODULE_HOST("i.MX8QM's or i.MX8QXP's LDB", "fsl,imx8qm-ldb fsl,imx8qxp-ldb",
		    LIMITS(.kernel = PANEL_LAPTOP_NXP, .max_link_hz = 150 * MHZ, FSL_DUAL_CHANNEL),
		    NXP_LDB,
		    DRIVER("imx/imx8qm-ldb.c", "CONFIG_DRM_IMX8QM_LDB or CONFIG_DRM_IMX8QXP_LDB"),
		    .two_links = TWO_LINKS_BY_PROPERTY,
		    .mapping = MAPPING_FSL_PROPERTIES)

	HOST("i.MX8's display controller", "fsl,imx8mp-lcdif[123] fsl,imx8q*-dpu",
	     .limits.kernel = PANEL_LAPTOP_NXP,
	     DRIVER("imx/imx-drm-core.c", "CONFIG_DRM_IMX"),
	     .sends = LINK_PARALLEL)

	/*
	 * The pixel clock and the serial clock, 7 times a link's, must both divide the video
	 * PLL. An overlay may retune that PLL, which makes multiples of 7 * 375 kHz exactly.
	 */
	MODULE_HOST("i.MX8MP's LDB", "fsl,imx8mp-ldb",
		    LIMITS(FSL_LDB_LIMITS),
		    FSL_LDB,
		    .two_links = TWO_LINKS_BY_MARKED_PORTS,
		    .sends_odd_first = true,
		    .mapping = MAPPING_REPORTED_OR_VESA,
		    .rounding = ROUNDING_SERIAL_NEAREST,
		    .pll_clock_id = IMX8MP_VIDEO_PLL1,
		    .clocks = { "IMX8MP", CLOCKS_FRACTIONS, 1039500000 / 7,
				.tuning_step_hz = 375000 })

	MODULE_HOST("i.MX93's LDB", "fsl,imx93-ldb",
		    LIMITS(FSL_LDB_LIMITS),
		    FSL_LDB,
		    .mapping = MAPPING_REPORTED_OR_VESA,
		    .rounding = ROUNDING_SERIAL_NEAREST,
		    .pll_clock_id = IMX93_CLK_VIDEO_PLL)

	MODULE_HOST("i.MX6SX's LDB", "fsl,imx6sx-ldb",
		    LIMITS(FSL_LDB_LIMITS),
		    FSL_LDB,
		    .mapping = MAPPING_REPORTED_OR_VESA)

	HOST("i.MX IPU", "fsl,imx5?-ipu fsl,imx6q*-ipu",
	     DRIVER("imx/ipuv3/ipuv3-crtc.c", "CONFIG_DRM_IMX"),
	     .sends = LINK_PARALLEL)

	/* An LCDIF starts early, but an LDB after it keeps the pins quiet until its own enable. */
	MODULE_HOST("i.MX8MP's or i.MX93's LCDIF", "fsl,imx8mp-lcdif fsl,imx93-lcdif",
		    LIMITS(.streams_early = true),
		    DRIVER("mxsfb/lcdif_drv.c", "CONFIG_DRM_IMX_LCDIF"),
		    .sends = LINK_PARALLEL)

	MODULE_HOST("i.MX LCDIF", "fsl,imx23-lcdif fsl,imx28-lcdif fsl,imx6sx-lcdif",
		    LIMITS(.streams_early = true),
		    DRIVER("mxsfb/mxsfb_drv.c", "CONFIG_DRM_MXSFB"),
		    .sends = LINK_PARALLEL,
		    .mapping = MAPPING_PARALLEL)

	HOST("i.MX8MQ's DSI", "fsl,imx8mq-nwl-dsi",
	     DRIVER("bridge/nwl-dsi.c", "CONFIG_DRM_NWL_MIPI_DSI"),
	     .sends = LINK_DSI,
	     .input_ports = PORT(0))

	HOST("Samsung DSIM", "fsl,imx8m?-mipi-dsim samsung,exynos*-mipi-dsi",
	     DRIVER("bridge/samsung-dsim.c", "CONFIG_DRM_SAMSUNG_DSIM"),
	     .sends = LINK_DSI,
	     .input_ports = PORT(0),
	     .lanes = 4,
	     .rounding = ROUNDING_NONE,
	     .lane_rate_property = "samsung,burst-clock-frequency")

	/* Allwinner */

	/* The A20's serial clock is a multiple of 6 MHz, and its PLL's driver rounds down. */
	MODULE_HOST("Allwinner TCON",
		    "allwinner,sun7i-a20-tcon0 allwinner,sun8i-a23-tcon allwinner,sun8i-a33-tcon allwinner,sun8i-a83t-tcon-lcd",
		    LIMITS(.streams_early = true,
			   .ignores_rotation = true),
		    DRIVER("sun4i/sun4i_tcon.c", "CONFIG_DRM_SUN4I"),
		    .sends = LINK_LVDS | LINK_PARALLEL,
		    .output_port = 1,
		    .controller = "allwinner,*-display-engine",
		    .mapping = MAPPING_NO_JEIDA_24,
		    .panel_compatible = "panel-lvds",
		    .needs = { NEEDS_LVDS_RESET },
		    .clocks = { "A20", CLOCKS_MULTIPLES, 6 * MHZ, .over = 7,
				.range = { 34 * MHZ, 85 * MHZ }, .rounds_khz_up = true })

	HOST("Allwinner TCON without LVDS", "allwinner,*-tcon*",
	     DRIVER("sun4i/sun4i_tcon.c", "CONFIG_DRM_SUN4I"),
	     .sends = LINK_PARALLEL,
	     .controller = "allwinner,*-display-engine",
	     .panel_compatible = "panel-lvds")

	/* Rockchip's own kernel, 6.1. Its VOP2 rounds a width up on the RK356x and RK3588. */

	MODULE_HOST("RK3568's LVDS", "rockchip,rk3568-lvds",
		    LIMITS(ROCKCHIP_KERNEL, ROCKCHIP_DUAL_CHANNEL, VOP2_WIDTH),
		    ROCKCHIP_LVDS,
		    .two_links = TWO_LINKS_BY_TWIN)

	MODULE_HOST("RK3288's LVDS", "rockchip,rk3288-lvds",
		    LIMITS(ROCKCHIP_KERNEL, ROCKCHIP_DUAL_CHANNEL),
		    ROCKCHIP_LVDS,
		    .two_links = TWO_LINKS_BY_PROPERTY)

	MODULE_HOST("Rockchip's LVDS",
		    "rockchip,px30-lvds rockchip,rk3126-lvds rockchip,rk3368-lvds rockchip,rk3562-lvds",
		    LIMITS(ROCKCHIP_KERNEL),
		    ROCKCHIP_LVDS)

	MODULE_HOST("RK3288's eDP", "rockchip,rk3288-dp",
		    LIMITS(ROCKCHIP_KERNEL,
			   .edp_lane_mbps = 2700),
		    ROCKCHIP_EDP,
		    .lacks_aux_bus = true)

	MODULE_HOST("RK3399's or RK3576's eDP", "rockchip,rk3399-edp rockchip,rk3576-edp",
		    LIMITS(ROCKCHIP_KERNEL,
			   .edp_lane_mbps = 5400),
		    ROCKCHIP_EDP,
		    .lacks_aux_bus = true)

	MODULE_HOST("RK3568's eDP", "rockchip,rk3568-edp",
		    LIMITS(ROCKCHIP_KERNEL, VOP2_WIDTH,
			   .edp_lane_mbps = 2700),
		    ROCKCHIP_EDP,
		    .lacks_aux_bus = true)

	MODULE_HOST("RK3588's eDP", "rockchip,rk3588-edp",
		    LIMITS(ROCKCHIP_KERNEL, VOP2_WIDTH,
			   .edp_lane_mbps = 5400),
		    ROCKCHIP_EDP,
		    .lacks_aux_bus = true)

	HOST("Rockchip's DSI", "rockchip,*-mipi-dsi rockchip,*-mipi-dsi2 rockchip,rk3399-dsi",
	     .limits.kernel = PANEL_LAPTOP_ROCKCHIP,
	     DRIVER("rockchip/dw-mipi-dsi-rockchip.c", "CONFIG_ROCKCHIP_DW_MIPI_DSI"),
	     .sends = LINK_DSI,
	     .input_ports = PORT(0),
	     .controller = ROCKCHIP_CONTROLLER,
	     .lanes = 4)

	/* Rockchip, in mainline */

	MODULE_HOST("RK3288's LVDS", "rockchip,rk3288-lvds",
		    LIMITS(.dual_property = "rockchip,output",
			   .dual_value = "duallvds",
			   .dual_setting = "rockchip,output = \"duallvds\"",
			   .ignores_rotation = true),
		    DRIVER("rockchip/rockchip_lvds.c", "CONFIG_ROCKCHIP_LVDS"),
		    .sends = LINK_LVDS | LINK_PARALLEL,
		    PORTS(0, 1),
		    .controller = ROCKCHIP_CONTROLLER,
		    .two_links = TWO_LINKS_BY_PROPERTY,
		    .mapping = MAPPING_PANEL_PROPERTY,
		    .needs = { NEEDS_ROCKCHIP_OUTPUT },
		    .kernel_fault = &rockchip_forgets_panel)

	MODULE_HOST("PX30's LVDS", "rockchip,px30-lvds",
		    LIMITS(.ignores_rotation = true),
		    DRIVER("rockchip/rockchip_lvds.c", "CONFIG_ROCKCHIP_LVDS"),
		    .sends = LINK_LVDS,
		    PORTS(0, 1),
		    .controller = ROCKCHIP_CONTROLLER,
		    .mapping = MAPPING_PANEL_PROPERTY,
		    .needs = { NEEDS_ROCKCHIP_OUTPUT },
		    .kernel_fault = &rockchip_forgets_panel)

	/* analogix_dp ignores rotation in 6.12, and 7.3 is the first that was read and does not. */
	MODULE_HOST("RK3288's eDP", "rockchip,rk3288-dp",
		    LIMITS(.rotates_since = PANEL_LAPTOP_SERIES(7, 3),
			   .edp_lane_mbps = 2700),
		    ROCKCHIP_EDP,
		    .lacks_aux_bus = true)

	/*
	 * The RK3399's VOP retunes no PLL, and rounds down to a fraction of the GPLL, the CPLL
	 * or the VPLL. HDMI retunes the last for each of its modes. There is a fractional
	 * divider too, but whether that gives a clock depends on the mode that was set before.
	 */
	MODULE_HOST("RK3399's eDP", "rockchip,rk3399-edp",
		    LIMITS(.rotates_since = PANEL_LAPTOP_SERIES(7, 3),
			   .edp_lane_mbps = 2700),
		    ROCKCHIP_EDP,
		    .lacks_aux_bus = true,
		    .clocks = { "RK3399", CLOCKS_FRACTIONS, 594 * MHZ, .second_hz = 800 * MHZ,
				.spare_pll_hz = 1104 * MHZ, .spare_is_hdmis = true,
				.range = { 45 * MHZ, 400 * MHZ } })

	/* The RK3588's video port does the same with the GPLL, the CPLL and the idle V0PLL. */
	MODULE_HOST("RK3576's or RK3588's eDP", "rockchip,rk3576-edp rockchip,rk3588-edp",
		    LIMITS(.edp_lane_mbps = 5400),
		    ROCKCHIP_EDP,
		    .clocks = { "RK3588", CLOCKS_FRACTIONS, 1188 * MHZ, .second_hz = 1500 * MHZ,
				.spare_pll_hz = 1100 * MHZ, .range = { 57 * MHZ, 600 * MHZ },
				.rounds_khz_up = true })

	HOST("Rockchip VOP", "rockchip,*-vop rockchip,*-vop-big rockchip,*-vop-lit",
	     DRIVER("rockchip/rockchip_drm_drv.c", "CONFIG_DRM_ROCKCHIP"),
	     .sends = LINK_PARALLEL,
	     .controller = ROCKCHIP_CONTROLLER)

	/* Texas Instruments */

	MODULE_HOST("AM62's OLDI", "ti,am625-dss",
		    LIMITS(TIDSS_LIMITS),
		    .child = "oldi",
		    DRIVER("tidss/tidss_oldi.c", "CONFIG_DRM_TIDSS"),
		    .waits_for_outputs = true,
		    .sends = LINK_LVDS,
		    PORTS(0, 1),
		    .two_links = TWO_LINKS_BY_MARKED_PORTS,
		    .sends_odd_first = true)

	MODULE_HOST("AM65's DSS", "ti,am65x-dss",
		    LIMITS(TIDSS_LIMITS),
		    DRIVER("tidss/tidss_dispc.c", "CONFIG_DRM_TIDSS"),
		    .waits_for_outputs = true,
		    .sends = LINK_LVDS | LINK_PARALLEL,
		    .lvds_ports = PORT(0))

	MODULE_HOST("TI DSS", "ti,am625-dss ti,am62a7-dss ti,am62l-dss ti,j721e-dss ti,k2g-dss",
		    LIMITS(TIDSS_LIMITS),
		    DRIVER("tidss/tidss_dispc.c", "CONFIG_DRM_TIDSS"),
		    .waits_for_outputs = true,
		    .sends = LINK_PARALLEL)

	/* Renesas */

	HOST("R-Car's LVDS", "renesas,r8a*-lvds",
	     DRIVER("renesas/rcar-du/rcar_lvds.c", "CONFIG_DRM_RCAR_LVDS"),
	     .sends = LINK_LVDS,
	     PORTS(0, 1),
	     .two_links = TWO_LINKS_BY_MARKED_PORTS,
	     .limits.clock_hz = { 5 * MHZ, 148500000 })

	HOST("R-Car DU", "renesas,du-r8a*",
	     DRIVER("renesas/rcar-du/rcar_du_drv.c", "CONFIG_DRM_RCAR_DU"),
	     .sends = LINK_PARALLEL)

	/* Qualcomm */

	HOST("Qualcomm's eDP", "qcom,*-dp qcom,*-edp",
	     DRIVER("msm/dp/dp_drm.c", "CONFIG_DRM_MSM_DP"),
	     .sends = LINK_EDP,
	     .input_ports = PORT(0),
	     .lanes = 4,
	     .limits.clock_hz = { 0, 675 * MHZ })

	HOST("Qualcomm DPU", "qcom,*-dpu",
	     DRIVER("msm/disp/dpu1/dpu_kms.c", "CONFIG_DRM_MSM_DPU"),
	     .sends = LINK_PARALLEL)

	HOST("Qualcomm's DSI", "qcom,mdss-dsi-ctrl",
	     DRIVER("msm/dsi/dsi.c", "CONFIG_DRM_MSM_DSI"),
	     .sends = LINK_DSI,
	     .input_ports = PORT(0))

	/* Other SoCs */

	HOST("MediaTek's eDP", "mediatek,mt*-edp-tx",
	     DRIVER("mediatek/mtk_dp.c", "CONFIG_DRM_MEDIATEK_DP"),
	     .sends = LINK_EDP,
	     PORTS(0, 1),
	     .lanes = 4)

	HOST("MediaTek's DPI", "mediatek,mt*-dpi mediatek,mt*-dp-intf",
	     DRIVER("mediatek/mtk_dpi.c", "CONFIG_DRM_MEDIATEK"),
	     .sends = LINK_PARALLEL)

	HOST("MediaTek's DSI", "mediatek,mt*-dsi",
	     DRIVER("mediatek/mtk_dsi.c", "CONFIG_DRM_MEDIATEK"),
	     .sends = LINK_DSI)

	HOST("Tegra's parallel output", "nvidia,tegra*-dc",
	     .child = "rgb",
	     DRIVER("tegra/rgb.c", "CONFIG_DRM_TEGRA"),
	     .sends = LINK_PARALLEL)

	HOST("Tegra's eDP", "nvidia,tegra*-dpaux nvidia,tegra*-sor",
	     DRIVER("tegra/sor.c", "CONFIG_DRM_TEGRA"),
	     .sends = LINK_EDP)

	HOST("Exynos's eDP", "samsung,exynos5-dp",
	     DRIVER("exynos/exynos_dp.c", "CONFIG_DRM_EXYNOS_DP"),
	     .sends = LINK_EDP,
	     .lanes = 4)

	HOST("STM32 LTDC", "st,stm32*-ltdc",
	     DRIVER("stm/ltdc.c", "CONFIG_DRM_STM"),
	     .sends = LINK_PARALLEL)

	HOST("STM32's DSI", "st,stm32-dsi",
	     DRIVER("stm/dw_mipi_dsi-stm.c", "CONFIG_DRM_STM_DSI"),
	     .sends = LINK_DSI,
	     .input_ports = PORT(0))

	HOST("STM32MP25's LVDS", "st,stm32mp25-lvds",
	     DRIVER("stm/lvds.c", "CONFIG_DRM_STM_LVDS"),
	     .sends = LINK_LVDS,
	     PORTS(0, 1),
	     .two_links = TWO_LINKS_BY_MARKED_PORTS)

	/* Bridge chips to LVDS */

	MODULE_HOST("SN65DSI83", "ti,sn65dsi83",
		    LIMITS(SN65DSI83_LIMITS),
		    SN65DSI83)

	MODULE_HOST("SN65DSI84", "ti,sn65dsi84",
		    LIMITS(SN65DSI83_LIMITS),
		    SN65DSI83,
		    .two_links = TWO_LINKS_BY_MARKED_PORTS)

	/* The driver sleeps up to 33 ms in pre_enable and 40 ms in enable. */
	MODULE_HOST("TC358775", "toshiba,tc358775 toshiba,tc358765",
		    LIMITS(.max_link_hz = 135 * MHZ,
			   .start_up_ms = 73,
			   .prev_first_start_up_ms = 40,
			   .start_up_i2c_bits = 1800),
		    DRIVER("bridge/tc358775.c", "CONFIG_DRM_TOSHIBA_TC358775"),
		    .driver = "tc358775",
		    .sends = LINK_LVDS,
		    .takes_dsi = true,
		    PORTS(0, 1),
		    .needs_input = true,
		    .two_links = TWO_LINKS_BY_PORT,
		    .rounding = ROUNDING_PASSED_ON,
		    .needs = { NEEDS_GPIO("reset") })

	HOST("TC358764", "toshiba,tc358764",
	     DRIVER("bridge/tc358764.c", "CONFIG_DRM_TOSHIBA_TC358764"),
	     .sends = LINK_LVDS,
	     .driver = "tc358764",
	     PORTS(0, 1),
	     .rounding = ROUNDING_PASSED_ON,
	     .needs = { NEEDS_GPIO("reset") })

	HOST("PS8622 or PS8625", "parade,ps862[25]",
	     DRIVER("bridge/parade-ps8622.c", "CONFIG_DRM_PARADE_PS8622"),
	     .sends = LINK_LVDS,
	     .takes_edp = true,
	     .input_ports = PORT(0) | PORT(1),
	     .two_links = TWO_LINKS_BY_WIRING,
	     .rounding = ROUNDING_PASSED_ON,
	     .needs = { NEEDS_GPIO("sleep"), NEEDS_GPIO("reset") })

	HOST("PTN3460", "nxp,ptn3460",
	     DRIVER("bridge/nxp-ptn3460.c", "CONFIG_DRM_NXP_PTN3460"),
	     .sends = LINK_LVDS,
	     .takes_edp = true,
	     .input_ports = PORT(0) | PORT(1),
	     .two_links = TWO_LINKS_BY_WIRING,
	     .rounding = ROUNDING_PASSED_ON,
	     .needs = { NEEDS_GPIO("powerdown"), NEEDS_GPIO("reset") })

	HOST("LVDS encoder", "lvds-encoder thine,thc63lvdm83d",
	     DRIVER("bridge/lvds-codec.c", "CONFIG_DRM_LVDS_CODEC"),
	     .driver = "lvds-codec",
	     .sends = LINK_LVDS,
	     PORTS(0, 1),
	     .needs_input = true,
	     .two_links = TWO_LINKS_BY_WIRING,
	     .mapping = MAPPING_WIRED,
	     .rounding = ROUNDING_PASSED_ON)

	/* Bridge chips to eDP */

	/* The chip takes 24 bits on four DSI lanes of 1.5 Gbit/s. */
	MODULE_HOST("SN65DSI86", "ti,sn65dsi86",
		    LIMITS(.clock_hz = { 0, 250 * MHZ },
			   .max_porch = 255,
			   .max_sync = 32767,
			   .edp_lane_mbps = 5400),
		    DRIVER("bridge/ti-sn65dsi86.c", "CONFIG_DRM_TI_SN65DSI86"),
		    .driver = "ti_sn65dsi86",
		    .sends = LINK_EDP,
		    .takes_dsi = true,
		    PORTS(0, 1),
		    .needs_input = true,
		    .lanes = 4,
		    .fixed_dsi_lanes = 4,
		    .rounding = ROUNDING_PASSED_ON,
		    .needs = { NEEDS_REFCLK })

	HOST("PS8640", "parade,ps8640",
	     DRIVER("bridge/parade-ps8640.c", "CONFIG_DRM_PARADE_PS8640"),
	     .sends = LINK_EDP,
	     .driver = "ps8640",
	     .takes_dsi = true,
	     PORTS(0, 1),
	     .fixed_dsi_lanes = 4,
	     .rounding = ROUNDING_PASSED_ON,
	     .needs = { NEEDS_GPIO("powerdown"), NEEDS_GPIO("reset") })

	HOST("ANX7625", "analogix,anx7625",
	     DRIVER("bridge/analogix/anx7625.c", "CONFIG_DRM_ANALOGIX_ANX7625"),
	     .sends = LINK_EDP,
	     .driver = "anx7625",
	     .input_ports = PORT(0),
	     .limits.clock_hz = { 0, 300 * MHZ },
	     .rounding = ROUNDING_PASSED_ON)

	HOST("ANX6345", "analogix,anx6345",
	     DRIVER("bridge/analogix/analogix-anx6345.c", "CONFIG_DRM_ANALOGIX_ANX6345"),
	     .driver = "anx6345",
	     .sends = LINK_EDP,
	     .input_ports = PORT(0),
	     .limits.edp_lane_mbps = 2700,
	     .limits.clock_hz = { 0, 154 * MHZ },
	     .rounding = ROUNDING_PASSED_ON,
	     .needs = { NEEDS_GPIO("reset") })
};
