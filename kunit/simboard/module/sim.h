/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_H
#define SIM_H

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/platform_device.h>

#include <drm/display/drm_dp_helper.h>

#include "panel-laptop-compat.h"

static inline void sim_take_us(unsigned long us)
{
	usleep_range(us, us + 1);
}

/* Each byte on an I2C bus has a ninth bit, its acknowledgment. */
static inline void sim_take_i2c_time(unsigned int bytes, u32 hz)
{
	sim_take_us(DIV_ROUND_UP(bytes * 9 * USEC_PER_SEC, hz));
}

/* sim-signals.c */
__printf(1, 2) void sim_info(const char *format, ...);
void sim_record_end(void);
void sim_reset(void);
bool sim_level(const char *name);
void sim_set_level(const char *name, bool high);
int sim_drive(const char *name, bool high);
bool sim_hpd(void);
void sim_set_hpd_delay(unsigned int us);
int sim_plant_fault(const char *point, unsigned int skip, unsigned int count);
bool sim_fails(const char *point);
unsigned int sim_fail_allocation(unsigned int nth);

/* sim-bugs.c */
int sim_provoke(const char *bug);
void sim_note_fault(void);

/* sim-eeprom.c */
int sim_set_edid(const char *hex);
int sim_eeprom_start(void);
int sim_eeprom_transfer(struct i2c_msg *message);

/* sim-sink.c */
void sim_sink_plug_in(unsigned int lanes, unsigned int mbps, bool has_backlight);
void sim_sink_lose_power(void);
ssize_t sim_sink_transfer(struct drm_dp_aux_msg *message);
bool sim_sink_train(unsigned int lanes, unsigned int mbps);

/* sim-i2c.c */
struct sim_bridge {
	void (*transfer)(struct i2c_msg *message);
	void (*reset)(void);
};

/* Registers of one byte, at an offset of one byte that advances by itself. */
struct sim_registers {
	u8 bytes[256];
	u8 offset;
};

void sim_registers_transfer(struct sim_registers *registers, struct i2c_msg *message,
			    void (*write)(u8 offset, u8 value));
void sim_reset_bridges(void);

extern const struct sim_bridge sim_sn65dsi83;
extern const struct sim_bridge sim_sn65dsi86;
extern const struct sim_bridge sim_tc358775;

/* sim-dp.c */
struct sim_dp {
	struct drm_dp_aux aux;
	const struct sim_dp_kind *kind;
	u8 sink_caps[DP_RECEIVER_CAP_SIZE];
	bool force_hpd;
};

int sim_dp_init(struct sim_dp *dp, struct device *dev);
bool sim_dp_start_link(struct sim_dp *dp, struct drm_connector *connector);
void sim_dp_rest_sink(struct sim_dp *dp);
void sim_dp_wait_after_video(struct sim_dp *dp);

/* sim-crtc.c */
struct sim_output {
	struct drm_crtc *crtc;
	struct drm_connector *connector;
};

struct sim_display {
	struct drm_device *drm;
	struct sim_output panel;
	struct sim_output hdmi;
	/* The signal that is high while the panel's encoder sends video. */
	const char *signal;
	/* Set if a second panel takes the place of HDMI. */
	const char *second_signal;
	/* Other than 0 to round the clock as a Raspberry Pi 4's DSI does. */
	unsigned int pi4_dsi_lanes;
	/* Set if the panel is on this host's own DisplayPort link. */
	struct sim_dp *dp;
};

void sim_record_mode(const char *event, const struct drm_display_mode *mode);
int sim_display_start(struct sim_display *display, struct device *dev);
void sim_display_stop(struct sim_display *display);
int sim_await_modeset(void);

/* sim-console.c */
int sim_console_command(struct sim_display *display, const char *command);

/* sim-host.c */
int sim_host_command(struct device *dev, const char *command);

extern struct platform_driver sim_gpio_driver;
extern struct platform_driver sim_pwm_driver;
extern struct platform_driver sim_i2c_driver;
extern struct platform_driver sim_regulator_driver;
extern struct platform_driver sim_host_driver;

#endif /* SIM_H */
