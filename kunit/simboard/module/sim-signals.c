// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's wires, by name, and the faults planted on them.
 *
 * Events go to the kernel's log as "sim: NANOSECONDS WORD...", because the log
 * is the one thing that can still be written during shutdown.
 */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/ktime.h>
#include <linux/printk.h>
#include <linux/sched.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "sim.h"

#define NAME_SIZE 24

struct wire {
	char name[NAME_SIZE];
	bool high;
	ktime_t changed_at;
};

/* Not a mutex, since some bridge drivers set their pins as if from atomic context. */
static DEFINE_SPINLOCK(lock);
static struct wire wires[48];
static unsigned int hpd_delay_us = UINT_MAX;

static struct {
	char point[NAME_SIZE];
	unsigned int skip;
	unsigned int count;
} fault;

void sim_info(const char *format, ...)
{
	struct va_format text = { .fmt = format };
	va_list args;

	va_start(args, format);
	text.va = &args;
	pr_info("sim: %lld %pV\n", ktime_get_boottime(), &text);
	va_end(args);
}
EXPORT_SYMBOL_GPL(sim_info);

static struct wire *find_wire(const char *name)
{
	struct wire *wire = wires;

	while (*wire->name && strcmp(wire->name, name) &&
	       !WARN_ON(wire == &wires[ARRAY_SIZE(wires) - 1]))
		wire++;
	strscpy(wire->name, name);

	return wire;
}

static void change(struct wire *wire, bool high, ktime_t when)
{
	if (wire->high == high)
		return;

	wire->high = high;
	wire->changed_at = when;
	pr_info("sim: %lld edge %s %d\n", when, wire->name, high);
}

/*
 * The panel raises HPD by itself. The edge is written when somebody next looks.
 * A panel that has "crashed" keeps HPD low until its next power cycle.
 */
static void update_hpd(void)
{
	struct wire *vdd = find_wire("vdd"), *crashed = find_wire("crashed");
	ktime_t due = ktime_add_us(vdd->changed_at, hpd_delay_us);

	if (!vdd->high)
		change(crashed, false, vdd->changed_at);

	if (!vdd->high || crashed->high)
		change(find_wire("hpd"), false, ktime_get_boottime());
	else if (hpd_delay_us != UINT_MAX && ktime_get_boottime() >= due)
		change(find_wire("hpd"), true, due);
}

bool sim_level(const char *name)
{
	guard(spinlock)(&lock);

	return find_wire(name)->high;
}
EXPORT_SYMBOL_GPL(sim_level);

void sim_set_level(const char *name, bool high)
{
	scoped_guard(spinlock, &lock) {
		update_hpd();
		change(find_wire(name), high, ktime_get_boottime());
		update_hpd();
	}

	if (!high && !strcmp(name, "bridge-enable"))
		sim_reset_bridges();
	if (!high && !strcmp(name, "vdd"))
		sim_sink_lose_power();
}
EXPORT_SYMBOL_GPL(sim_set_level);

/* As sim_set_level(), but a change can fail at the point "NAME+" or "NAME-". */
int sim_drive(const char *name, bool high)
{
	char point[NAME_SIZE];

	snprintf(point, sizeof(point), "%s%c", name, high ? '+' : '-');
	if (sim_level(name) != high && sim_fails(point))
		return -EIO;

	sim_set_level(name, high);
	return 0;
}

bool sim_hpd(void)
{
	guard(spinlock)(&lock);

	update_hpd();
	return find_wire("hpd")->high;
}
EXPORT_SYMBOL_GPL(sim_hpd);

/* UINT_MAX is never. */
void sim_set_hpd_delay(unsigned int us)
{
	hpd_delay_us = us;
}

void sim_reset(void)
{
	guard(spinlock)(&lock);

	memset(wires, 0, sizeof(wires));
	fault.count = 0;
}

void sim_record_end(void)
{
	update_hpd();
	sim_info("end");
}

/* After @skip passes, @point fails @count times. This replaces any earlier fault. */
int sim_plant_fault(const char *point, unsigned int skip, unsigned int count)
{
	guard(spinlock)(&lock);

	fault.skip = skip;
	fault.count = count;
	return strscpy(fault.point, point) < 0 ? -EINVAL : 0;
}

bool sim_fails(const char *point)
{
	guard(spinlock)(&lock);

	if (!fault.count || strcmp(fault.point, point))
		return false;

	if (fault.skip) {
		fault.skip--;
		return false;
	}

	fault.count--;
	sim_info("fault %s", point);
	sim_note_fault();

	return true;
}

/* Makes this task's @nth allocation from now fail. Returns what was left of the last count. */
unsigned int sim_fail_allocation(unsigned int nth)
{
#ifdef CONFIG_FAULT_INJECTION
	swap(current->fail_nth, nth);
#endif
	return nth;
}
