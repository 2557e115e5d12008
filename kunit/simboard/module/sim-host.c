// SPDX-License-Identifier: GPL-2.0-only
/* The display controller as a device: with a plain output, as a DSI host, or with an aux-bus. */

#include <linux/of.h>

#include <drm/display/drm_dp_aux_bus.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_mipi_dsi.h>
#include <drm/drm_modeset_helper.h>

#include "sim.h"

struct host {
	struct sim_display display;
	struct mipi_dsi_host dsi;
	struct sim_dp dp;
	bool holds_aux_panel;
	/* Keeps the display from stopping in the middle of a command. */
	struct mutex lock;
};

static void stop(struct host *host)
{
	guard(mutex)(&host->lock);

	sim_display_stop(&host->display);
}

/* As on a Raspberry Pi, the DRM device comes and goes with the DSI bridge. */
static int dsi_attach(struct mipi_dsi_host *dsi, struct mipi_dsi_device *device)
{
	struct host *host = container_of(dsi, struct host, dsi);

	if (!of_property_present(dsi->dev->of_node, "sim,exact-clock"))
		host->display.pi4_dsi_lanes = device->lanes;

	return sim_display_start(&host->display, dsi->dev);
}

static int dsi_detach(struct mipi_dsi_host *dsi, struct mipi_dsi_device *device)
{
	stop(container_of(dsi, struct host, dsi));
	return 0;
}

static int aux_panel_probed(struct drm_dp_aux *aux)
{
	struct host *host = container_of(aux, struct host, dp.aux);
	int ret;

	if (host->display.drm)
		return -EBUSY;

	/* The group lets host_remove() drop the panel's bridge while the panel still exists. */
	if (!devres_open_group(aux->dev, aux, GFP_KERNEL))
		return -ENOMEM;

	ret = sim_display_start(&host->display, aux->dev);
	devres_close_group(aux->dev, aux);
	host->holds_aux_panel = true;

	return ret;
}

/* As analogix_dp in Linux 6.12, it waits for the panel and only then registers its AUX channel. */
static int start_without_aux_bus(struct host *host, struct device *dev)
{
	int ret = sim_display_start(&host->display, dev);

	if (ret)
		return ret;

	host->dp.aux.drm_dev = host->display.drm;
	ret = drm_dp_aux_register(&host->dp.aux);
	if (ret)
		stop(host);

	return ret;
}

static int host_probe(struct platform_device *pdev)
{
	static const struct mipi_dsi_host_ops dsi_ops = {
		.attach = dsi_attach,
		.detach = dsi_detach,
	};
	struct device *dev = &pdev->dev;
	struct host *host = devm_kzalloc(dev, sizeof(*host), GFP_KERNEL);
	int ret;

	if (!host || sim_fails("host-probe"))
		return -ENOMEM;

	mutex_init(&host->lock);
	dev_set_drvdata(dev, host);
	if (of_property_read_string(dev->of_node, "sim,wire", &host->display.signal))
		return -EINVAL;

	if (of_property_present(dev->of_node, "sim,dsi")) {
		host->dsi.dev = dev;
		host->dsi.ops = &dsi_ops;
		return mipi_dsi_host_register(&host->dsi);
	}

	if (of_property_present(dev->of_node, "sim,aux")) {
		ret = sim_dp_init(&host->dp, dev);
		if (ret)
			return ret;

		host->display.dp = &host->dp;
		if (of_property_present(dev->of_node, "sim,no-aux-bus"))
			return start_without_aux_bus(host, dev);

		return devm_of_dp_aux_populate_bus(&host->dp.aux, aux_panel_probed);
	}

	return sim_display_start(&host->display, dev);
}

static void host_remove(struct platform_device *pdev)
{
	struct host *host = platform_get_drvdata(pdev);

	stop(host);
	if (host->dp.aux.drm_dev)
		drm_dp_aux_unregister(&host->dp.aux);
	if (host->holds_aux_panel)
		devres_release_group(&pdev->dev, &host->dp.aux);
	if (host->dsi.dev)
		mipi_dsi_host_unregister(&host->dsi);
}

static struct drm_device *host_drm(struct device *dev)
{
	return ((struct host *)dev_get_drvdata(dev))->display.drm;
}

/* The Raspberry Pi 5's rp1dsi_platform_shutdown() stops the video, and calls no DRM hook. */
static void host_shutdown(struct platform_device *pdev)
{
	struct host *host = platform_get_drvdata(pdev);

	if (of_property_present(pdev->dev.of_node, "sim,shutdown-kills-video"))
		sim_set_level(host->display.signal, false);
	else if (!of_property_present(pdev->dev.of_node, "sim,no-shutdown"))
		drm_atomic_helper_shutdown(host->display.drm);
}

static int host_suspend(struct device *dev)
{
	return drm_mode_config_helper_suspend(host_drm(dev));
}

static int host_resume(struct device *dev)
{
	return drm_mode_config_helper_resume(host_drm(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(host_pm, host_suspend, host_resume);

struct platform_driver sim_host_driver = {
	.driver.name = "sim-host",
	.driver.of_match_table = (const struct of_device_id[]){ { .compatible = "sim,host" }, { } },
	.driver.pm = &host_pm,
	.probe = host_probe,
	.PLATFORM_REMOVE = host_remove,
	.shutdown = host_shutdown,
};

static int run_command(struct host *host, const char *command)
{
	guard(mutex)(&host->lock);

	return host->display.drm ? sim_console_command(&host->display, command) : -ENODEV;
}

/* The device's lock keeps an unbind from freeing the host under the command. */
int sim_host_command(struct device *dev, const char *command)
{
	guard(device)(dev);

	if (dev->driver != &sim_host_driver.driver)
		return -ENODEV;

	return run_command(dev_get_drvdata(dev), command);
}
