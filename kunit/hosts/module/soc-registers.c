// SPDX-License-Identifier: GPL-2.0-only
/* A SoC's address space: sparse memory, with the exceptions that its model lists. */

#include <linux/io.h>
#include <linux/ioport.h>
#include <linux/logic_iomem.h>
#include <linux/sizes.h>
#include <linux/xarray.h>

#include "soc-frame.h"

#define WORD_SIZE	sizeof(u32)
/* Marks the words that the log does not have yet. */
#define CHANGED		XA_MARK_0

static DEFINE_XARRAY_FLAGS(words, XA_FLAGS_LOCK_IRQ);
static const struct soc *model;

u32 soc_get(phys_addr_t address)
{
	return xa_to_value(xa_load(&words, address / WORD_SIZE));
}
EXPORT_SYMBOL_GPL(soc_get);

void soc_set(phys_addr_t address, u32 value)
{
	unsigned long flags, index = address / WORD_SIZE;

	if (value == soc_get(address))
		return;

	xa_lock_irqsave(&words, flags);
	WARN_ON(xa_is_err(__xa_store(&words, index, xa_mk_value(value), GFP_ATOMIC)));
	__xa_set_mark(&words, index, CHANGED);
	xa_unlock_irqrestore(&words, flags);
}
EXPORT_SYMBOL_GPL(soc_set);

int soc_record_registers(void)
{
	unsigned long index;
	void *word;

	xa_for_each_marked(&words, index, word, CHANGED) {
		sim_info("word %lx %lx", index * WORD_SIZE, xa_to_value(word));
		xa_lock_irq(&words);
		__xa_clear_mark(&words, index, CHANGED);
		xa_unlock_irq(&words);
	}

	sim_info("snapshot");
	return 0;
}

static bool covers(const struct soc_register *row, phys_addr_t address)
{
	return address >= row->address && address < row->address + (row->size ?: WORD_SIZE);
}

static const struct soc_register *find_row(phys_addr_t address)
{
	static const struct soc_register plain_memory;
	unsigned int i;

	for (i = 0; i < model->register_count; i++)
		if (covers(&model->registers[i], address))
			return &model->registers[i];

	return &plain_memory;
}

static u32 read_word(phys_addr_t address)
{
	const struct soc_register *row = find_row(address);

	return row->read ? row->read(address) : soc_get(address) | row->always_set;
}

static void follow_video(void)
{
	sim_set_level("stream", model->sends_video());
}

void soc_end_frame(void)
{
	model->end_frame();
	follow_video();
}

static void write_word(phys_addr_t address, u32 value)
{
	const struct soc_register *row = find_row(address);
	u32 still_pending = soc_get(address) & row->cleared_by_one & ~value;

	if (row->write)
		row->write(address, value);
	else
		soc_set(address,
			(value & ~(row->self_clearing | row->cleared_by_one)) | still_pending);

	follow_video();
}

/* @base is the physical address of a mapping. */
static unsigned long bus_read(void *base, unsigned int offset, int size)
{
	phys_addr_t address = (uintptr_t)base + offset;
	unsigned int shift = address % WORD_SIZE * BITS_PER_BYTE;

	if (size > WORD_SIZE)
		return read_word(address) | (u64)read_word(address + WORD_SIZE) << 32;

	return read_word(round_down(address, WORD_SIZE)) >> shift &
	       GENMASK(size * BITS_PER_BYTE - 1, 0);
}

static void bus_write(void *base, unsigned int offset, int size, unsigned long value)
{
	phys_addr_t address = (uintptr_t)base + offset, word = round_down(address, WORD_SIZE);
	unsigned int shift = address % WORD_SIZE * BITS_PER_BYTE;
	u32 lanes = GENMASK(size * BITS_PER_BYTE - 1, 0) << shift;

	write_word(word, (soc_get(word) & ~lanes) | value << shift);
	if (size > WORD_SIZE)
		write_word(word + WORD_SIZE, upper_32_bits(value));
}

static long bus_map(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
		    void **base)
{
	static const struct logic_iomem_ops bus_ops = { .read = bus_read, .write = bus_write };

	*ops = &bus_ops;
	*base = (void *)offset;

	return 0;
}

/*
 * The kernel has a virtual PCI bus only because DRM needs DMA. Its windows lie where SoCs have
 * registers, and ioremap() keeps a pointer to each, so they are emptied as well as released.
 */
static int claim_address_space(void)
{
	static const struct logic_iomem_region_ops ops = { .map = bus_map };
	static struct resource space = { .name = "SoC", .end = SZ_4G - 1, .flags = IORESOURCE_MEM };

	while (iomem_resource.child) {
		struct resource *window = iomem_resource.child;

		release_resource(window);
		window->end = window->start;
	}

	return logic_iomem_add_region(&space, &ops);
}

int soc_start(const struct soc *soc)
{
	static struct platform_driver *const drivers[] = {
		&soc_interrupts_driver, &soc_ideal_driver,
	};
	const struct soc_register *row;
	phys_addr_t address;
	int ret;

	model = soc;
	for (row = soc->registers; row < soc->registers + soc->register_count; row++)
		for (address = row->address; covers(row, address); address += WORD_SIZE)
			soc_set(address, find_row(address)->at_reset);
	if (soc->set_up)
		soc->set_up();

	ret = claim_address_space();
	if (ret)
		return ret;

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		return ret;

	soc_add_console();

	return soc_start_frames();
}
EXPORT_SYMBOL_GPL(soc_start);

MODULE_DESCRIPTION("What the models of real display controllers share");
MODULE_LICENSE("GPL");
