// SPDX-License-Identifier: GPL-2.0-only
/*
 * An eDP panel's receiver: its DPCD, its backlight, and the way to its EEPROM.
 * It answers only while it has VDD and has raised HPD, and forgets all when VDD falls.
 */

#include <linux/export.h>
#include <linux/string.h>

#include "sim.h"

#define DPCD_SIZE		0x800
/* AUX carries 1 Mbit/s. The overhead is the preambles, the header and the turnaround. */
#define AUX_BYTE_US		8
#define AUX_OVERHEAD_US		120
#define AUX_TIMEOUT_US		400
#define TRAINING_US		1000
#define MBPS_PER_RATE_CODE	270
#define TABLE_STEPS_PER_MBPS	5
#define BRIGHTNESS_BITS		10

static struct {
	unsigned int lanes;
	unsigned int mbps;
	bool has_backlight;
} model = { .lanes = 4, .mbps = 5400 };

/* Only what a source has written, and how its training went. The rest is in read_register(). */
static u8 dpcd[DPCD_SIZE];
static bool i2c_bus_held;
static bool i2c_failed;

void sim_sink_lose_power(void)
{
	memset(dpcd, 0, sizeof(dpcd));
	i2c_bus_held = false;

	if (model.has_backlight) {
		sim_set_level("enable", false);
		sim_set_level("pwm", false);
	}
}

void sim_sink_plug_in(unsigned int lanes, unsigned int mbps, bool has_backlight)
{
	model.lanes = lanes;
	model.mbps = mbps;
	model.has_backlight = has_backlight;
	sim_sink_lose_power();
}

static u8 read_backlight_register(unsigned int address)
{
	switch (address) {
	case DP_EDP_GENERAL_CAP_1:
		return DP_EDP_TCON_BACKLIGHT_ADJUSTMENT_CAP | DP_EDP_BACKLIGHT_AUX_ENABLE_CAP;
	case DP_EDP_BACKLIGHT_ADJUSTMENT_CAP:
		return DP_EDP_BACKLIGHT_BRIGHTNESS_AUX_SET_CAP |
		       DP_EDP_BACKLIGHT_BRIGHTNESS_BYTE_COUNT;
	case DP_EDP_PWMGEN_BIT_COUNT:
	case DP_EDP_PWMGEN_BIT_COUNT_CAP_MIN:
	case DP_EDP_PWMGEN_BIT_COUNT_CAP_MAX:
		return BRIGHTNESS_BITS;
	case DP_EDP_DISPLAY_CONTROL_REGISTER:
		/* From the wire, since the boot loader may have set it. */
		return sim_level("enable") ? DP_EDP_BACKLIGHT_ENABLE : 0;
	default:
		return dpcd[address];
	}
}

/* The rates between those of DisplayPort exist only in the table of eDP 1.4. */
static bool has_rate_table(void)
{
	return model.mbps != 1620 && model.mbps % 2700;
}

static u8 read_register(unsigned int address)
{
	unsigned int listed_rate = has_rate_table() ? model.mbps * TABLE_STEPS_PER_MBPS : 0;

	switch (address) {
	case DP_DPCD_REV:
		return DP_DPCD_REV_12;
	case DP_MAX_LINK_RATE:
		return has_rate_table() ? 0 : model.mbps / MBPS_PER_RATE_CODE;
	case DP_SUPPORTED_LINK_RATES:
		return listed_rate;
	case DP_SUPPORTED_LINK_RATES + 1:
		return listed_rate >> 8;
	case DP_MAX_LANE_COUNT:
		return model.lanes | DP_ENHANCED_FRAME_CAP;
	case DP_MAX_DOWNSPREAD:
		return DP_MAX_DOWNSPREAD_0_5;
	case DP_EDP_CONFIGURATION_CAP:
		return DP_ALTERNATE_SCRAMBLER_RESET_CAP | DP_DPCD_DISPLAY_CONTROL_CAPABLE;
	case DP_SINK_COUNT:
		return 1;
	case DP_EDP_DPCD_REV:
		return has_rate_table() ? DP_EDP_14 : DP_EDP_13;
	}

	if (address >= DPCD_SIZE)
		return 0;

	return model.has_backlight ? read_backlight_register(address) : dpcd[address];
}

/* The backlight shows on the wires that a board's own backlight would use. */
static void update_backlight(bool enabled)
{
	unsigned int level = dpcd[DP_EDP_BACKLIGHT_BRIGHTNESS_MSB] << 8 |
			     dpcd[DP_EDP_BACKLIGHT_BRIGHTNESS_LSB];
	u8 mode = dpcd[DP_EDP_BACKLIGHT_MODE_SET_REGISTER] & DP_EDP_BACKLIGHT_CONTROL_MODE_MASK;
	bool shines = enabled && level && mode == DP_EDP_BACKLIGHT_CONTROL_MODE_DPCD;

	sim_set_level("pwm", shines);
	sim_set_level("enable", enabled);
	if (shines)
		sim_info("level %u", level);
}

static int write_register(unsigned int address, u8 value)
{
	bool enable = value & DP_EDP_BACKLIGHT_ENABLE;

	if (address >= DPCD_SIZE)
		return -EIO;

	dpcd[address] = value;
	if (!model.has_backlight)
		return 0;

	if (address == DP_EDP_DISPLAY_CONTROL_REGISTER) {
		if (sim_fails(enable ? "dpcd-backlight+" : "dpcd-backlight-"))
			return -EIO;
		update_backlight(enable);
	} else if (address == DP_EDP_BACKLIGHT_BRIGHTNESS_LSB) {
		update_backlight(sim_level("enable"));
	}

	return 0;
}

static u8 native_transfer(struct drm_dp_aux_msg *message)
{
	u8 *buffer = message->buffer;
	unsigned int i;

	for (i = 0; i < message->size; i++) {
		if (message->request == DP_AUX_NATIVE_READ)
			buffer[i] = read_register(message->address + i);
		else if (write_register(message->address + i, buffer[i]))
			return DP_AUX_NATIVE_REPLY_NACK;
	}

	return DP_AUX_NATIVE_REPLY_ACK;
}

static u8 i2c_over_aux(struct drm_dp_aux_msg *message)
{
	bool keeps_bus = message->request & DP_AUX_I2C_MOT;
	struct i2c_msg i2c = {
		.addr = message->address,
		.flags = message->request & DP_AUX_I2C_READ ? I2C_M_RD : 0,
		.len = message->size,
		.buf = message->buffer,
	};

	if (!i2c_bus_held)
		i2c_failed = sim_eeprom_start();
	i2c_bus_held = keeps_bus;

	if (i2c_failed || sim_eeprom_transfer(&i2c))
		return DP_AUX_I2C_REPLY_NACK;

	if (message->size)
		sim_take_i2c_time(message->size, I2C_MAX_STANDARD_MODE_FREQ);

	return DP_AUX_I2C_REPLY_ACK;
}

/* As the transfer() of a struct drm_dp_aux. */
ssize_t sim_sink_transfer(struct drm_dp_aux_msg *message)
{
	if (message->size > DP_AUX_MAX_PAYLOAD_BYTES)
		return -E2BIG;

	sim_take_us(AUX_OVERHEAD_US + message->size * AUX_BYTE_US);
	if (!sim_hpd() || sim_fails("aux")) {
		sim_info("aux-unanswered");
		i2c_bus_held = false;
		sim_take_us(AUX_TIMEOUT_US);
		return -ETIMEDOUT;
	}

	if (sim_fails("aux-nack") || (message->request == DP_AUX_NATIVE_READ && sim_fails("dpcd")))
		message->reply = DP_AUX_NATIVE_REPLY_NACK;
	else if (sim_fails("aux-defer"))
		message->reply = DP_AUX_NATIVE_REPLY_DEFER;
	else if (message->request & DP_AUX_NATIVE_WRITE)
		message->reply = native_transfer(message);
	else
		message->reply = i2c_over_aux(message);

	return message->reply ? 0 : message->size;
}
EXPORT_SYMBOL_GPL(sim_sink_transfer);

/* The training patterns are not simulated, only whether the receiver would lock to them. */
bool sim_sink_train(unsigned int lanes, unsigned int mbps)
{
	bool awake = (dpcd[DP_SET_POWER] & DP_SET_POWER_MASK) != DP_SET_POWER_D3;
	bool in_range = lanes && lanes <= model.lanes && mbps && mbps <= model.mbps;
	bool trained;

	sim_take_us(TRAINING_US);
	trained = sim_hpd() && awake && in_range && !sim_fails("training");
	dpcd[DP_LANE_COUNT_SET] = lanes;
	memset(&dpcd[DP_LANE0_1_STATUS], trained ? DP_CHANNEL_EQ_BITS * 0x11 : 0, 2);
	dpcd[DP_LANE_ALIGN_STATUS_UPDATED] = trained ? DP_INTERLANE_ALIGN_DONE : 0;
	sim_info("%s lanes=%u mbps=%u", trained ? "trained" : "untrained", lanes, mbps);

	return trained;
}
EXPORT_SYMBOL_GPL(sim_sink_train);
