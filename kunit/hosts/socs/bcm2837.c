// SPDX-License-Identifier: GPL-2.0-only
/* The BCM2837 of the Raspberry Pi 3 and Zero 2 W. */

#define PERIPHERALS	0x3f000000
#define DPI_INTERRUPT	13
#define DSI_INTERRUPT	14

/* This times 19.2 MHz is the nearest rate below 2 GHz. No real board's was read. */
#define PLLD_WHOLE	104
#define PLLD_FRACTION	0x2aaaa

#include "broadcom/vc4.h"

module_soc(vc4);

MODULE_DESCRIPTION("A model of the BCM2837's display registers");
MODULE_LICENSE("GPL");
