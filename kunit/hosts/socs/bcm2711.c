// SPDX-License-Identifier: GPL-2.0-only
/* The Raspberry Pi 4's BCM2711. */

#define PERIPHERALS	0xfe000000
#define DPI_INTERRUPT	109
#define DSI_INTERRUPT	110

/*
 * This times 54 MHz is 2,999,999,988 Hz, as in a clock summary from a real board. It is
 * just short of 3 GHz, which matters to a driver that rounds.
 */
#define PLLD_WHOLE	55
#define PLLD_FRACTION	0x8e38e

#include "broadcom/vc4.h"

module_soc(vc4);

MODULE_DESCRIPTION("A model of the BCM2711's display registers");
MODULE_LICENSE("GPL");
