// SPDX-License-Identifier: GPL-2.0-only
/* Reads the EDID over I2C or AUX. Each block that was read well is kept, and not read again. */

#include <linux/delay.h>
#include <linux/i2c.h>

#include <drm/drm_edid.h>

#include "panel-laptop.h"

#define READ_TRIES	3
/* The longest supply ramp that the datasheets allow. Also the pause between tries. */
#define SETTLE_US	10000
/* E-DDC reaches each further pair of blocks through the segment pointer at this address. */
#define SEGMENT_ADDR	0x30
/* DRM mends a header that has this many of its eight bytes right. */
#define HEADER_MENDABLE	6

struct reader {
	struct panel_laptop *panel;
	struct i2c_adapter *ddc;
	/* DRM has asked for a block, so there is no override. */
	bool asked;
	/* Why the EEPROM has no power. */
	int error;
};

static void settle(void)
{
	usleep_range(SETTLE_US, SETTLE_US + 100);
}

static bool transfer_block(struct i2c_adapter *ddc, u8 *buffer, unsigned int block)
{
	u8 segment = block / 2;
	u8 offset = block % 2 * EDID_LENGTH;
	struct i2c_msg messages[] = {
		{ .addr = SEGMENT_ADDR, .len = 1, .buf = &segment },
		{ .addr = DDC_ADDR, .len = 1, .buf = &offset },
		{ .addr = DDC_ADDR, .flags = I2C_M_RD, .len = EDID_LENGTH, .buf = buffer },
	};
	/* A plain EEPROM has no segment pointer, and would fail the whole transfer. */
	int first = segment ? 0 : 1;
	int count = ARRAY_SIZE(messages) - first;

	return i2c_transfer(ddc, &messages[first], count) == count;
}

/* Any answer counts, and one lost transfer is not taken for a free plug. */
bool panel_laptop_edid_answers(struct i2c_adapter *ddc)
{
	u8 block[EDID_LENGTH];
	int tries;

	for (tries = 0; tries < 2 * READ_TRIES; tries++) {
		settle();
		if (transfer_block(ddc, block, 0))
			return true;
	}

	return false;
}

/* Returns what is wrong with the block, as words that follow "the EDID", or NULL. */
static const char *fetch_block(struct i2c_adapter *ddc, u8 *buffer, unsigned int block)
{
	if (!transfer_block(ddc, buffer, block))
		return "does not answer";
	if (block)
		return panel_laptop_edid_extension_fault(buffer);

	if (drm_edid_header_is_valid(buffer) >= HEADER_MENDABLE && memchr_inv(buffer, 0xff, 8))
		memcpy(buffer, "\0\xff\xff\xff\xff\xff\xff", 8);

	return panel_laptop_edid_fault(buffer);
}

static bool has_block(struct panel_laptop *panel, unsigned int block)
{
	return block < PANEL_LAPTOP_EDID_BLOCKS && panel->edid_blocks_read & BIT(block);
}

/* Reads the blocks that are missing from a panel that is awake. Returns false without a base. */
bool panel_laptop_fetch_edid(struct panel_laptop *panel, struct i2c_adapter *ddc)
{
	const struct edid *base = (const struct edid *)panel->edid_blocks[0];
	unsigned int block = 0;
	int tries;

	do {
		const char **fault = &panel->edid_faults[block];

		for (tries = 0; tries < READ_TRIES && !has_block(panel, block); tries++) {
			if (tries && !block)
				settle();

			*fault = fetch_block(ddc, panel->edid_blocks[block], block);
			if (!*fault)
				panel->edid_blocks_read |= BIT(block);
		}
	} while (panel->edid_blocks_read && block++ < base->extensions &&
		 block < PANEL_LAPTOP_EDID_BLOCKS);

	return panel->edid_blocks_read;
}

/* Returns the number of a missing extension, or 0. An LVDS panel's timing needs none. */
unsigned int panel_laptop_lost_extension(struct panel_laptop *panel)
{
	unsigned int block;

	for (block = 1; block < PANEL_LAPTOP_EDID_BLOCKS; block++)
		if (panel->edid_faults[block] && panel_laptop_is_edp(panel->board.desc))
			return block;

	return 0;
}

/* DRM calls this only if there is no override, which therefore needs no power. */
static int give_block(void *context, u8 *buffer, unsigned int block, size_t length)
{
	struct reader *reader = context;
	struct panel_laptop *panel = reader->panel;

	if (!reader->asked && reader->ddc) {
		reader->error = panel_laptop_send(panel, EVENT_READ);

		/* HPD shows that an eDP panel is ready. An EEPROM with its own supply is quick. */
		if (!panel->plan.delays.hpd && !panel->power.has_edid_supply)
			settle();
		if (!reader->error)
			panel_laptop_fetch_edid(panel, reader->ddc);
	}
	reader->asked = true;

	if (!panel->edid_blocks_read || length != EDID_LENGTH)
		return -EIO;

	/* DRM goes on without an extension that is all ones. An error would lose the base too. */
	if (has_block(panel, block))
		memcpy(buffer, panel->edid_blocks[block], EDID_LENGTH);
	else
		memset(buffer, 0xff, EDID_LENGTH);

	return 0;
}

static void report_fault(struct panel_laptop *panel, unsigned int block)
{
	const char *wires = panel_laptop_is_edp(panel->board.desc) ?
			    "VDD, and the AUX pair and its polarity" :
			    "the EDID supply (pin 4), and SCL and SDA with their pull-ups";
	bool is_named = !panel_laptop_is_generic(panel->board.desc);
	bool has_mode = is_named || panel->board.has_timing;

	if (block)
		panel_laptop_warning(&panel->reporter,
				     "the EDID's extension %u %s, so its timings are left out",
				     "a valid block",
				     "check the cable, %s, or give drm.edid_firmware",
				     block, panel->edid_faults[block], wires);
	else
		panel_laptop_report(&panel->reporter,
				    has_mode ? PANEL_LAPTOP_WARNING : PANEL_LAPTOP_ERROR,
				    "the EDID %s after %d tries, so %s",
				    "a valid block at address 0x50 of %s", "check the cable, %s%s",
				    panel->edid_faults[0], READ_TRIES,
				    is_named ? "the compatible is trusted" :
				    has_mode ? "panel-timing is used" : "there is no mode",
				    panel->aux || !panel->ddc ? "the AUX channel" : "ddc-i2c-bus",
				    wires,
				    has_mode ? "" : ", or give panel-timing or drm.edid_firmware");
}

/**
 * panel_laptop_read_edid - Set the panel's EDID from its EEPROM, or from the kernel's override
 * @panel: The panel, locked. It may be left awake.
 * @connector: Its connector, which selects the override
 * @ddc: The bus that the EEPROM is on, or NULL
 *
 * Return: 0, -ENODATA if the panel gave none or there is no bus, or another error
 * if the panel could not be woken or memory ran out. Each has been logged.
 */
int panel_laptop_read_edid(struct panel_laptop *panel, struct drm_connector *connector,
			   struct i2c_adapter *ddc)
{
	struct reader reader = { .panel = panel, .ddc = ddc };
	const struct drm_edid *edid = drm_edid_read_custom(connector, give_block, &reader);
	const char *before = panel->edid_outcome;
	unsigned int lost = panel_laptop_lost_extension(panel);

	if (edid) {
		/* Each probe of the connector may come here, so only a new fault is reported. */
		if (lost && !panel->edid)
			report_fault(panel, lost);

		drm_edid_free(panel->edid);
		panel->edid = edid;
		panel->edid_outcome = reader.asked ? "was read" : "is overridden";
		return 0;
	}

	if (panel->edid_blocks_read || !reader.asked) {
		dev_err(panel->base.dev, "cannot read the EDID: %pe\n", ERR_PTR(-ENOMEM));
		return -ENOMEM;
	}

	if (reader.error) {
		panel->edid_outcome = "could not be read";
		return reader.error;
	}

	panel->edid_outcome = ddc ? panel->edid_faults[0] : "has no ddc-i2c-bus";
	if (ddc && panel->edid_outcome != before)
		report_fault(panel, 0);

	return -ENODATA;
}
