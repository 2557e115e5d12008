// SPDX-License-Identifier: GPL-2.0-only
/* A host's own DisplayPort link. Its kinds use AUX and HPD as the drivers they are named after. */

#include <linux/iopoll.h>
#include <linux/of.h>

#include "sim.h"

#define HPD_POLL_US		500
#define MTK_SINK_POWER_US	2000
#define KHZ_PER_MBPS		100

struct sim_dp_kind {
	const char *name;
	/* The host reads the sink's capabilities only in wait_hpd_asserted(). */
	bool reads_caps_in_hpd_wait;
	/* The host waits this long for HPD before each transfer. */
	unsigned int hpd_before_transfer_ms;
	/* The host reads the EDID before each training, and gives it to the connector. */
	bool reads_edid;
	/* The host puts the sink to sleep, stops the video, and then waits this long. */
	unsigned int mute_ms;
};

static const struct sim_dp_kind kinds[] = {
	{ .name = "plain" },
	/* mtk_dp_wait_hpd_asserted() and mtk_dp_bridge_atomic_disable() */
	{ .name = "mtk", .reads_caps_in_hpd_wait = true, .mute_ms = 20 },
	/* analogix_dpaux_transfer() */
	{ .name = "analogix", .hpd_before_transfer_ms = 100 },
	/* msm_dp_display_process_hpd_high() */
	{ .name = "msm", .reads_edid = true },
};

static struct sim_dp *to_dp(struct drm_dp_aux *aux)
{
	return container_of(aux, struct sim_dp, aux);
}

static int poll_hpd(unsigned long limit_us)
{
	bool high;

	return read_poll_timeout(sim_hpd, high, high, HPD_POLL_US, limit_us, false);
}

static int wait_hpd_asserted(struct drm_dp_aux *aux, unsigned long limit_us)
{
	struct sim_dp *dp = to_dp(aux);
	int ret;

	if (dp->force_hpd)
		return 0;

	ret = poll_hpd(limit_us);
	if (ret)
		return ret;

	if (dp->kind->reads_caps_in_hpd_wait && !dp->sink_caps[DP_MAX_LINK_RATE])
		return drm_dp_read_dpcd_caps(aux, dp->sink_caps);

	return 0;
}

static ssize_t transfer(struct drm_dp_aux *aux, struct drm_dp_aux_msg *message)
{
	struct sim_dp *dp = to_dp(aux);
	unsigned long limit_us = dp->kind->hpd_before_transfer_ms * USEC_PER_MSEC;

	/* The analogix_dp of Rockchip's own kernel turns its PHY off between uses. */
	if (sim_level("aux-phy-off"))
		return -ETIMEDOUT;

	if (limit_us && poll_hpd(limit_us) && !dp->force_hpd)
		return -ETIMEDOUT;

	return sim_sink_transfer(message);
}

int sim_dp_init(struct sim_dp *dp, struct device *dev)
{
	const char *name = "plain";
	unsigned int i;

	of_property_read_string(dev->of_node, "sim,dp-kind", &name);
	for (i = 0; i < ARRAY_SIZE(kinds); i++)
		if (!strcmp(kinds[i].name, name))
			dp->kind = &kinds[i];
	if (!dp->kind)
		return -EINVAL;

	dp->force_hpd = of_property_present(dev->of_node, "force-hpd");
	dp->aux.name = "sim-aux";
	dp->aux.dev = dev;
	dp->aux.transfer = transfer;
	dp->aux.wait_hpd_asserted = wait_hpd_asserted;
	drm_dp_aux_init(&dp->aux);

	return 0;
}

static void update_edid(struct sim_dp *dp, struct drm_connector *connector)
{
	const struct drm_edid *edid = drm_edid_read_ddc(connector, &dp->aux.ddc);

	drm_edid_connector_update(connector, edid);
	drm_edid_free(edid);
}

/* Returns whether there is a link to send video on. */
bool sim_dp_start_link(struct sim_dp *dp, struct drm_connector *connector)
{
	int ret = 0;

	if (!dp->kind->reads_caps_in_hpd_wait)
		ret = drm_dp_read_dpcd_caps(&dp->aux, dp->sink_caps);
	if (!ret && dp->kind->reads_edid)
		update_edid(dp, connector);
	if (!ret)
		ret = drm_dp_dpcd_writeb(&dp->aux, DP_SET_POWER, DP_SET_POWER_D0);
	if (ret < 0) {
		sim_info("untrained error=%d", ret);
		return false;
	}

	return sim_sink_train(drm_dp_max_lane_count(dp->sink_caps),
			      drm_dp_max_link_rate(dp->sink_caps) / KHZ_PER_MBPS);
}

/* Call it before the video stops. */
void sim_dp_rest_sink(struct sim_dp *dp)
{
	if (!dp->kind->mute_ms)
		return;

	drm_dp_dpcd_writeb(&dp->aux, DP_SET_POWER, DP_SET_POWER_D3);
	sim_take_us(MTK_SINK_POWER_US);
}

void sim_dp_wait_after_video(struct sim_dp *dp)
{
	if (dp->kind->mute_ms)
		msleep(dp->kind->mute_ms);
}
