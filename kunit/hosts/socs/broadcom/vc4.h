/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the Pi's SoCs share: the scaler (HVS), two pixel valves, DPI, DSI 1 and the clocks.
 * The file that includes this defines PERIPHERALS, their address; DPI_INTERRUPT and
 * DSI_INTERRUPT; and PLLD_WHOLE and PLLD_FRACTION, the multiplier that the firmware sets.
 */

#include <linux/sizes.h>

#include "soc.h"

#define CLOCKS		(PERIPHERALS + 0x101000)
#define CM_DPICTL	(CLOCKS + 0x068)
#define CLOCK_ENABLE	BIT(4)
#define CM_LOCK		(CLOCKS + 0x114)
#define ALL_LOCKED	GENMASK(12, 8)
#define PLLD_CTRL	(CLOCKS + 0x1140)
#define PLLD_FRAC	(CLOCKS + 0x1240)
#define PLLD_PER	(CLOCKS + 0x1540)
#define PLLD_DSI1	(CLOCKS + 0x1640)
#define PLL_RUNNING	BIT(17)
#define PLL_PREDIVIDER	BIT(12)
#define CHANNEL_OFF	BIT(8)
#define PASSWORD	GENMASK(31, 24)

#define HVS		(PERIPHERALS + 0x400000)
#define HVS_CHANNELS	3
#define DISPLIST(n)	(HVS + 0x20 + 4 * (n))
#define DISPLACT(n)	(HVS + 0x30 + 4 * (n))
#define DISPSTAT(n)	(HVS + 0x48 + 16 * (n))
#define FIFO_EMPTY	BIT(28)

#define DPI_VALVE	(PERIPHERALS + 0x206000)
#define DSI_VALVE	(PERIPHERALS + 0x207000)
#define PV_CONTROL	0x00
#define PV_V_CONTROL	0x04
#define PV_INTEN	0x24
#define PV_INTSTAT	0x28
#define ENABLE		BIT(0)
#define FRONT_PORCH	BIT(7)

#define DPI_C		(PERIPHERALS + 0x208000)
#define DPI_ID		(PERIPHERALS + 0x208004)
#define DSI1_DISP0_CTRL	(PERIPHERALS + 0x700028)
#define DSI1_STAT	(PERIPHERALS + 0x700038)
#define DSI1_ID		(PERIPHERALS + 0x70008c)

static u32 read_without_password(phys_addr_t address)
{
	return soc_get(address) & ~PASSWORD;
}

static const struct soc_register registers[] = {
	{ CM_LOCK, .always_set = ALL_LOCKED },
	{ PLLD_CTRL, .at_reset = PLL_RUNNING | PLL_PREDIVIDER | PLLD_WHOLE },
	{ PLLD_FRAC, .at_reset = PLLD_FRACTION },
	{ PLLD_PER, .at_reset = 4 },
	{ PLLD_DSI1, .at_reset = CHANNEL_OFF },
	{ CLOCKS, SZ_8K, .read = read_without_password },
	{ DISPSTAT(0), .always_set = FIFO_EMPTY },
	{ DISPSTAT(1), .always_set = FIFO_EMPTY },
	{ DISPSTAT(2), .always_set = FIFO_EMPTY },
	{ DPI_VALVE + PV_INTSTAT, .cleared_by_one = U32_MAX },
	{ DSI_VALVE + PV_INTSTAT, .cleared_by_one = U32_MAX },
	{ DPI_ID, .at_reset = 0x00647069 },
	{ DSI1_ID, .at_reset = 0x00647369 },
	/* The lanes reach every state at once. */
	{ DSI1_STAT, .always_set = U32_MAX },
};

static bool valve_is_open(phys_addr_t valve)
{
	return soc_get(valve + PV_CONTROL) & soc_get(valve + PV_V_CONTROL) & ENABLE;
}

static bool dpi_sends(void)
{
	return valve_is_open(DPI_VALVE) && soc_get(DPI_C) & ENABLE &&
	       soc_get(CM_DPICTL) & CLOCK_ENABLE;
}

static bool dsi_sends(void)
{
	return valve_is_open(DSI_VALVE) && soc_get(DSI1_DISP0_CTRL) & ENABLE &&
	       !(soc_get(PLLD_DSI1) & CHANNEL_OFF);
}

static bool sends_video(void)
{
	return dpi_sends() || dsi_sends();
}

static void end_valve_frame(phys_addr_t valve, unsigned int interrupt)
{
	unsigned int channel;

	for (channel = 0; channel < HVS_CHANNELS; channel++)
		soc_set(DISPLACT(channel), soc_get(DISPLIST(channel)));

	if (soc_get(valve + PV_INTEN) & FRONT_PORCH) {
		soc_set_bits(valve + PV_INTSTAT, FRONT_PORCH);
		soc_interrupt(interrupt);
	}
}

static void end_frame(void)
{
	if (dpi_sends())
		end_valve_frame(DPI_VALVE, DPI_INTERRUPT);
	if (dsi_sends())
		end_valve_frame(DSI_VALVE, DSI_INTERRUPT);
}

static const struct soc vc4 = {
	.registers = registers,
	.register_count = ARRAY_SIZE(registers),
	.sends_video = sends_video,
	.end_frame = end_frame,
};
