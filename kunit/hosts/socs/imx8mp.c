// SPDX-License-Identifier: GPL-2.0-only
/* The i.MX8MP's PLLs, its second LCDIF and its LVDS bridge (LDB). */

#include "soc.h"

#define ANATOP			0x30360000
#define PLL_LOCKED		BIT(31)
#define PLL_RUNS		BIT(9)

#define GIC_CLOCK_ROOT		0x3038b200
#define FROM_500_MHZ		(BIT(28) | 5 << 24)

#define LCDIF			0x32e90000
#define LCDIF_SPI		6
#define DISP_PARA		(LCDIF + 0x10)
#define DISP_ON			BIT(31)
#define INT_STATUS_D0		(LCDIF + 0x24)
#define INT_ENABLE_D0		(LCDIF + 0x28)
#define VS_BLANK		BIT(2)
#define CTRLDESCL0_5		(LCDIF + 0x214)
#define SHADOW_LOAD		BIT(30)

#define MEDIA_BLK_CTRL		0x32ec0000
#define LDB_CTRL		(MEDIA_BLK_CTRL + 0x5c)
#define LVDS_CTRL		(MEDIA_BLK_CTRL + 0x128)
#define CHANNEL_0		BIT(0)

/* Each makes 24 MHz * m / p >> s, and starts at a rate of clk-pll14xx.c's tables. */
static const struct pll {
	u32 offset, m, p, s;
} plls[] = {
	{ 0x000, 325, 3, 2 },	/* audio 1 */
	{ 0x014, 325, 3, 2 },	/* audio 2 */
	{ 0x028, 325, 3, 2 },	/* video, whose rate the tree sets */
	{ 0x050, 250, 3, 1 },	/* DRAM */
	{ 0x064, 200, 3, 1 },	/* GPU */
	{ 0x074, 300, 3, 2 },	/* VPU */
	{ 0x084, 300, 3, 1 },	/* CPU */
	{ 0x094, 200, 3, 1 },	/* system 1 */
	{ 0x104, 250, 3, 1 },	/* system 2 */
	{ 0x114, 300, 3, 2 },	/* system 3 */
};

static const struct soc_register registers[] = {
	/* Linux cannot move this clock, which is in use, to the parent that the tree asks for. */
	{ GIC_CLOCK_ROOT, .at_reset = FROM_500_MHZ },
	{ INT_STATUS_D0, .cleared_by_one = U32_MAX },
};

/* The LCDIF starts before the panel is prepared, but the LDB keeps that off the pins. */
static bool sends_video(void)
{
	return soc_get(DISP_PARA) & DISP_ON && soc_get(LDB_CTRL) & soc_get(LVDS_CTRL) & CHANNEL_0;
}

static void end_frame(void)
{
	if (!(soc_get(DISP_PARA) & DISP_ON))
		return;

	soc_set(CTRLDESCL0_5, soc_get(CTRLDESCL0_5) & ~SHADOW_LOAD);
	soc_set_bits(INT_STATUS_D0, VS_BLANK);
	if (soc_get(INT_ENABLE_D0) & VS_BLANK)
		soc_interrupt(LCDIF_SPI);
}

static void set_up_plls(void)
{
	const struct pll *pll;

	for (pll = plls; pll < plls + ARRAY_SIZE(plls); pll++) {
		soc_set(ANATOP + pll->offset, PLL_LOCKED | PLL_RUNS);
		soc_set(ANATOP + pll->offset + 4, pll->m << 12 | pll->p << 4 | pll->s);
	}
}

static const struct soc imx8mp = {
	.registers = registers,
	.register_count = ARRAY_SIZE(registers),
	.set_up = set_up_plls,
	.sends_video = sends_video,
	.end_frame = end_frame,
};
module_soc(imx8mp);

MODULE_DESCRIPTION("A model of the i.MX8MP's display registers");
MODULE_LICENSE("GPL");
