// SPDX-License-Identifier: GPL-2.0-only
/* The RK3588's clock unit (CRU), the first video port of its VOP2, and eDP 0 with its PHY. */

#define EDP			0xfdec0000

#include "rockchip/analogix.h"
#include "rockchip/masked.h"

#define CRU			0xfd7c0000
#define CRU_SIZE		0x5c000
#define PLL_MODES		(CRU + 0x280)
#define GPLL_NORMAL		BIT(2)
#define CPLL_NORMAL		BIT(8)
#define PLL_LOCKED		BIT(15)

#define VOP			0xfdd90000
#define VOP_SPI			156
#define CFG_DONE		(VOP + 0x000)
#define VP0_PENDING		BIT(0)
#define VERSION_INFO		(VOP + 0x004)
#define DSP_IF_EN		(VOP + 0x028)
#define EDP0_EN			BIT(2)
#define EDP0_SOURCE		GENMASK(17, 16)
#define VP0_INT_EN		(VOP + 0x0a0)
#define VP0_INT_CLR		(VOP + 0x0a4)
#define VP0_INT_STATUS		(VOP + 0x0a8)
#define FRAME_START		BIT(5)
#define HOLDING			BIT(6)
#define VP0_DSP_CTRL		(VOP + 0xc00)
#define STANDBY			BIT(31)

#define VOP_GRF_CON2		0xfd5a4008
#define VO1_GRF_CON0		0xfd5a8000
#define PHY_GRF_CON0		0xfd5e0000
/* This bit gives the VOP's output, the controller and the PHY to eDP rather than to HDMI. */
#define EDP_CHOSEN		BIT(0)
#define PHY_GRF_STATUS		0xfd5e0080
#define PHY_READY		GENMASK(3, 0)
#define PHY_LINK_BW		(0xfed60000 + 4 * 0x95)

static void clear_interrupts(phys_addr_t address, u32 value)
{
	soc_set(VP0_INT_STATUS, soc_get(VP0_INT_STATUS) & ~masked_ones(value));
}

/* Each makes 24 MHz * m / p >> s once its mode is normal. */
static const struct pll {
	u32 offset, m, p, s;
} plls[] = {
	{ 0x00160, 198, 2, 1 },	/* V0PLL */
	{ 0x00180, 198, 2, 1 },	/* AUPLL */
	{ 0x001a0, 250, 2, 1 },	/* CPLL, 1500 MHz */
	{ 0x001c0, 198, 2, 1 },	/* GPLL, 1188 MHz */
	{ 0x001e0, 198, 2, 1 },	/* NPLL */
	{ 0x08200, 198, 2, 1 },	/* PPLL */
	{ 0x50000, 198, 2, 1 },	/* B0PLL */
	{ 0x52020, 198, 2, 1 },	/* B1PLL */
	{ 0x58040, 198, 2, 1 },	/* LPLL */
};

static const struct soc_register registers[] = {
	/* The boot loader is taken to leave only these two PLLs running. */
	{ PLL_MODES, .at_reset = GPLL_NORMAL | CPLL_NORMAL, .write = write_masked },
	{ CRU, CRU_SIZE, .write = write_masked },
	{ VERSION_INFO, .at_reset = 0x40176786 },
	{ VP0_INT_EN, .write = write_masked },
	{ VP0_INT_CLR, .write = clear_interrupts },
	{ VP0_DSP_CTRL, .at_reset = STANDBY },
	{ VOP_GRF_CON2, .write = write_masked },
	{ VO1_GRF_CON0, .write = write_masked },
	{ PHY_GRF_CON0, .write = write_masked },
	{ PHY_GRF_STATUS, .always_set = PHY_READY },
	{ EDP, EDP_SIZE, .write = write_edp, .read = read_edp },
};

static bool vop_feeds_edp(void)
{
	return !(soc_get(VP0_DSP_CTRL) & STANDBY) &&
	       (soc_get(DSP_IF_EN) & (EDP0_EN | EDP0_SOURCE)) == EDP0_EN &&
	       soc_get(VOP_GRF_CON2) & soc_get(VO1_GRF_CON0) & soc_get(PHY_GRF_CON0) & EDP_CHOSEN;
}

static unsigned int link_mbps(void)
{
	static const unsigned int rates[4] = { 1620, 2700, 5400 };

	return rates[soc_get(PHY_LINK_BW) % ARRAY_SIZE(rates)];
}

static void end_frame(void)
{
	u32 event = soc_get(VP0_DSP_CTRL) & STANDBY ? HOLDING : FRAME_START;

	soc_set(CFG_DONE, soc_get(CFG_DONE) & ~VP0_PENDING);
	if (soc_get(VP0_INT_EN) & event) {
		soc_set_bits(VP0_INT_STATUS, event);
		soc_interrupt(VOP_SPI);
	}
}

static void set_up_plls(void)
{
	const struct pll *pll;

	for (pll = plls; pll < plls + ARRAY_SIZE(plls); pll++) {
		soc_set(CRU + pll->offset, pll->m);
		soc_set(CRU + pll->offset + 0x04, pll->s << 6 | pll->p);
		soc_set(CRU + pll->offset + 0x18, PLL_LOCKED);
	}
}

static const struct soc rk3588 = {
	.registers = registers,
	.register_count = ARRAY_SIZE(registers),
	.set_up = set_up_plls,
	.sends_video = edp_sends_video,
	.end_frame = end_frame,
};
module_soc(rk3588);

MODULE_DESCRIPTION("A model of the RK3588's display registers");
MODULE_LICENSE("GPL");
