/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SOC_H
#define SOC_H

#include <linux/bits.h>
#include <linux/module.h>
#include <linux/types.h>

#include "sim.h"

/*
 * Every address is memory that starts as 0. A register that does more has a row, and the
 * first row that covers it counts. The hooks may run in atomic context, and get whole words.
 */
struct soc_register {
	phys_addr_t address;
	/* The bytes that the row covers, if more than one word. */
	unsigned int size;
	u32 at_reset;
	/* Bits that always read as 1, such as a PLL's lock. */
	u32 always_set;
	/* Bits that start something, and read as 0 again at once. */
	u32 self_clearing;
	/* Bits that only the hardware sets, and that a written 1 clears. */
	u32 cleared_by_one;
	/* Replaces the store, so it calls soc_set() for what is to be kept. */
	void (*write)(phys_addr_t address, u32 value);
	/* Replaces the load. */
	u32 (*read)(phys_addr_t address);
};

struct soc {
	const struct soc_register *registers;
	unsigned int register_count;
	/* Optional. Sets what the boot loader would have, after the rows' values at reset. */
	void (*set_up)(void);
	/* Whether video leaves the SoC, by its registers. Asked after each write and frame. */
	bool (*sends_video)(void);
	/* Called 60 times a second, to raise the interrupts of a frame's end. */
	void (*end_frame)(void);
};

/* These go round the rows above, as the hardware itself does. */
u32 soc_get(phys_addr_t address);
void soc_set(phys_addr_t address, u32 value);

static inline void soc_set_bits(phys_addr_t address, u32 bits)
{
	soc_set(address, soc_get(address) | bits);
}

/* @number is the second cell of "interrupts". The handler runs soon after, not in this call. */
void soc_interrupt(unsigned int number);

int soc_start(const struct soc *soc);

/* A model cannot be unloaded, since the address space cannot be given back. */
#define module_soc(soc) builtin_driver(soc, soc_start)

#endif /* SOC_H */
