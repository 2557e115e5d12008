// SPDX-License-Identifier: GPL-2.0-only
/* The RK3399's clock unit (CRU), its two VOPs and its eDP. */

#define EDP			0xff970000

#include "rockchip/analogix.h"
#include "rockchip/masked.h"

#define CRU			0xff760000
#define CRU_SIZE		0x1000
#define PLLS_SIZE		0x100
#define PLL_SIZE		0x20
#define PLL_MULTIPLIER		0x0
#define PLL_DIVIDERS		0x4
#define DIVIDE_BY_2		(BIT(12) | 2 << 8 | 1)
#define PLL_FRACTION		0x8
#define PLL_LOCKED		BIT(31)
#define PLL_MODE		0xc
#define PLL_SLOW		0
#define PLL_NORMAL		BIT(8)
#define PLL_INTEGER		BIT(3)
#define FRACTIONS_START		0x280
#define FRACTIONS_END		0x2b0

#define VOP_BIG			0xff900000
#define VOP_BIG_SPI		118
#define VOP_LITTLE		0xff8f0000
#define VOP_LITTLE_SPI		119
#define SYS_CTRL		0x008
#define EDP_EN			BIT(14)
#define STANDBY			BIT(22)
#define INTR_EN			0x280
#define INTR_CLEAR		0x284
#define INTR_STATUS		0x288
#define FRAME_START		BIT(0)
#define HOLDING			BIT(13)

#define GRF_SOC_CON20		0xff776250
#define EDP_FROM_LITTLE		BIT(5)

#define LINK_BW_SET		(EDP + 0x680)
#define MBPS_PER_RATE_CODE	270

static void clear_interrupts(phys_addr_t address, u32 value)
{
	phys_addr_t status = address - INTR_CLEAR + INTR_STATUS;

	soc_set(status, soc_get(status) & ~masked_ones(value));
}

/* A PLL's fraction and the fractional dividers use all 32 bits, and so have no mask. */
static void write_cru(phys_addr_t address, u32 value)
{
	u32 offset = address - CRU;

	if ((offset < PLLS_SIZE && offset % PLL_SIZE == PLL_FRACTION) ||
	    (offset >= FRACTIONS_START && offset < FRACTIONS_END))
		soc_set(address, value);
	else
		write_masked(address, value);
}

/* Each starts at 600 MHz, or passes 24 MHz on if its mode is slow. The tree sets their rates. */
static const struct pll {
	u32 offset, mode;
} plls[] = {
	{ 0x00, PLL_NORMAL },	/* LPLL */
	{ 0x20, PLL_NORMAL },	/* BPLL */
	{ 0x40, PLL_NORMAL },	/* DPLL */
	{ 0x60, PLL_NORMAL },	/* CPLL */
	{ 0x80, PLL_NORMAL },	/* GPLL */
	{ 0xa0, PLL_NORMAL },	/* NPLL */
	{ 0xc0, PLL_SLOW },	/* VPLL, which nothing in the tree starts */
};

static const struct soc_register registers[] = {
	{ CRU, CRU_SIZE, .write = write_cru },
	{ VOP_BIG + SYS_CTRL, .at_reset = STANDBY },
	{ VOP_BIG + INTR_EN, .write = write_masked },
	{ VOP_BIG + INTR_CLEAR, .write = clear_interrupts },
	{ VOP_LITTLE + SYS_CTRL, .at_reset = STANDBY },
	{ VOP_LITTLE + INTR_EN, .write = write_masked },
	{ VOP_LITTLE + INTR_CLEAR, .write = clear_interrupts },
	{ GRF_SOC_CON20, .write = write_masked },
	{ EDP, EDP_SIZE, .write = write_edp, .read = read_edp },
};

static bool vop_feeds_edp(void)
{
	phys_addr_t vop = soc_get(GRF_SOC_CON20) & EDP_FROM_LITTLE ? VOP_LITTLE : VOP_BIG;

	return (soc_get(vop + SYS_CTRL) & (EDP_EN | STANDBY)) == EDP_EN;
}

static unsigned int link_mbps(void)
{
	return soc_get(LINK_BW_SET) * MBPS_PER_RATE_CODE;
}

static void end_vop_frame(phys_addr_t vop, unsigned int interrupt)
{
	u32 event = soc_get(vop + SYS_CTRL) & STANDBY ? HOLDING : FRAME_START;

	if (soc_get(vop + INTR_EN) & event) {
		soc_set_bits(vop + INTR_STATUS, event);
		soc_interrupt(interrupt);
	}
}

static void end_frame(void)
{
	end_vop_frame(VOP_BIG, VOP_BIG_SPI);
	end_vop_frame(VOP_LITTLE, VOP_LITTLE_SPI);
}

static void set_up_plls(void)
{
	const struct pll *pll;

	for (pll = plls; pll < plls + ARRAY_SIZE(plls); pll++) {
		soc_set(CRU + pll->offset + PLL_MULTIPLIER, 50);
		soc_set(CRU + pll->offset + PLL_DIVIDERS, DIVIDE_BY_2);
		soc_set(CRU + pll->offset + PLL_FRACTION, PLL_LOCKED);
		soc_set(CRU + pll->offset + PLL_MODE, PLL_INTEGER | pll->mode);
	}
}

static const struct soc rk3399 = {
	.registers = registers,
	.register_count = ARRAY_SIZE(registers),
	.set_up = set_up_plls,
	.sends_video = edp_sends_video,
	.end_frame = end_frame,
};
module_soc(rk3399);

MODULE_DESCRIPTION("A model of the RK3399's display registers");
MODULE_LICENSE("GPL");
