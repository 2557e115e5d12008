// SPDX-License-Identifier: GPL-2.0-only
/* Reads the EDID, with the panel powered only for as long as that takes. */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/of.h>

#include <drm/drm_edid.h>

#include "panel-laptop.h"

#define READ_TRIES	3
/* The longest supply ramp that the datasheets allow. Also the pause between tries. */
#define SETTLE_US	10000

struct reader {
	struct panel_laptop *panel;
	bool awake;
	bool turned_vdd_on;
	/* Why the EEPROM has no power. */
	int error;
	/* What was wrong with its last answer. */
	const char *fault;
};

static void settle(void)
{
	usleep_range(SETTLE_US, SETTLE_US + 100);
}

static int wake_eeprom(struct reader *reader)
{
	struct panel_laptop_power *power = &reader->panel->power;

	if (reader->awake)
		return reader->error;
	reader->awake = true;

	if (power->edid.regulator) {
		reader->error = panel_laptop_supply_on(&power->edid);
	} else if (power->state == PANEL_LAPTOP_OFF) {
		reader->error = panel_laptop_power_on(power);
		reader->turned_vdd_on = true;
	}
	settle();

	return reader->error;
}

static bool transfer(struct i2c_adapter *ddc, u8 *buffer, u8 offset, size_t length)
{
	struct i2c_msg messages[] = {
		{ .addr = DDC_ADDR, .len = 1, .buf = &offset },
		{ .addr = DDC_ADDR, .flags = I2C_M_RD, .len = length, .buf = buffer },
	};

	return i2c_transfer(ddc, messages, ARRAY_SIZE(messages)) == ARRAY_SIZE(messages);
}

/* DRM calls this only if there is no override, which therefore needs no power. */
static int read_block(void *context, u8 *buffer, unsigned int block, size_t length)
{
	struct reader *reader = context;
	struct i2c_adapter *ddc = reader->panel->ddc;

	if (!ddc) {
		reader->fault = "has no ddc-i2c-bus";
		return -ENODEV;
	}

	if (wake_eeprom(reader))
		return reader->error;

	/* These EEPROMs hold 256 bytes at most. DRM drops a blank extension. */
	if (block) {
		if (block > 1 || !transfer(ddc, buffer, EDID_LENGTH, length))
			memset(buffer, 0, length);
		return 0;
	}

	if (!transfer(ddc, buffer, 0, length)) {
		reader->fault = "does not answer";
		return -EIO;
	}

	reader->fault = panel_laptop_edid_fault(buffer);
	return 0;
}

static void report_fault(struct panel_laptop *panel, const char *fault)
{
	bool named = panel->board.desc != &panel_laptop_generic;
	bool needed = !named && !panel->board.has_timing;

	panel_laptop_report(&panel->reporter, needed ? PANEL_LAPTOP_ERROR : PANEL_LAPTOP_WARNING,
			    "the EDID %s after %d tries, so %s",
			    "a valid block at address 0x50 of ddc-i2c-bus",
			    "check the cable, the EDID supply (pin 4), and SCL and SDA with their pull-ups%s",
			    fault, READ_TRIES,
			    needed ? "there is no mode" :
			    named ? "the compatible is trusted" : "panel-timing is used",
			    needed ? ", or give a panel-timing or drm.edid_firmware" : "");
}

/**
 * panel_laptop_read_edid - Read the EDID, or take the kernel's override
 * @panel: The panel, locked
 * @connector: Its connector, which selects the override
 *
 * Return: 0 with @panel's edid set, -ENODATA if the panel gave none, or another
 * error if the fault lies with the board or the kernel.
 */
int panel_laptop_read_edid(struct panel_laptop *panel, struct drm_connector *connector)
{
	struct reader reader = { .panel = panel };
	int tries;

	for (tries = 0; tries < READ_TRIES && !panel->edid && !reader.error; tries++) {
		if (tries && reader.awake)
			settle();
		panel->edid = drm_edid_read_custom(connector, read_block, &reader);
	}

	panel_laptop_supply_off(&panel->power.edid);
	if (reader.turned_vdd_on)
		panel_laptop_power_off(&panel->power);

	if (panel->edid) {
		panel->edid_outcome = reader.awake ? "was read" : "is overridden";
		return 0;
	}

	if (reader.error || !reader.fault) {
		panel->edid_outcome = "could not be read";
		dev_err(panel->base.dev, "cannot read the EDID: %pe\n",
			ERR_PTR(reader.error ?: -ENOMEM));
		return reader.error ?: -ENOMEM;
	}

	panel->edid_outcome = reader.fault;
	if (panel->ddc)
		report_fault(panel, reader.fault);

	return -ENODATA;
}

static void put_ddc(void *ddc)
{
	i2c_put_adapter(ddc);
}

int panel_laptop_get_ddc(struct panel_laptop *panel)
{
	struct device *dev = panel->base.dev;
	struct device_node *bus;

	panel->edid_outcome = "has not been read";
	if (!of_property_present(dev->of_node, "ddc-i2c-bus"))
		return 0;

	bus = of_parse_phandle(dev->of_node, "ddc-i2c-bus", 0);
	if (!bus)
		return dev_err_probe(dev, -EINVAL,
				     "ddc-i2c-bus names no node; limit: one phandle; fix: write it as <&label> of an I2C bus\n");

	panel->ddc = of_get_i2c_adapter_by_node(bus);
	of_node_put(bus);
	if (!panel->ddc)
		return dev_err_probe(dev, -EPROBE_DEFER,
				     "cannot get ddc-i2c-bus; check that it names an enabled I2C bus\n");

	return devm_add_action_or_reset(dev, put_ddc, panel->ddc);
}
