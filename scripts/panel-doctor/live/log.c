// SPDX-License-Identifier: GPL-2.0-only
/* Reads the kernel's log, and names the faults that only the log shows. */

#include <fcntl.h>
#include <syslog.h>
#include <unistd.h>

#include "live/live.h"

/* The kernel gives one record for each read, and refuses a buffer that is too small for it. */
#define RECORD_BYTES	8192
#define MAX_RECORDS	200000

/* A record is "priority,number,microseconds,flags;message". Programs may write records too. */
static void add_record(GPtrArray *log, const char *record)
{
	const char *message = strchr(record, ';');
	unsigned long long us;
	unsigned int priority;

	if (message && sscanf(record, "%u,%*u,%llu,", &priority, &us) == 2 && !LOG_FAC(priority))
		g_ptr_array_add(log, g_strdup_printf("[%5llu.%06llu] %.*s", us / 1000000,
						     us % 1000000, (int)strcspn(message + 1, "\n"),
						     message + 1));
}

/* Returns the kernel's own lines as dmesg prints them, or NULL if the log cannot be read. */
GPtrArray *live_read_log(const struct live *live)
{
	g_autofree char *path = g_strconcat(live->root, "/dev/kmsg", NULL);
	int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char buffer[RECORD_BYTES + 1], *rest, *record;
	GPtrArray *log;
	int i;

	if (file < 0)
		return NULL;

	log = g_ptr_array_new_with_free_func(g_free);
	for (i = 0; i < MAX_RECORDS; i++) {
		ssize_t size = read(file, buffer, RECORD_BYTES);

		/* EPIPE says that the oldest records were overwritten meanwhile. */
		if (size < 0 && errno == EPIPE)
			continue;
		if (size <= 0)
			break;
		buffer[size] = '\0';
		for (rest = buffer; (record = strsep(&rest, "\n"));)
			add_record(log, record);
	}
	close(file);

	return log;
}

static unsigned int count_messages(GPtrArray *log, const struct live_device *device,
				   const char *message)
{
	g_autofree char *text = g_strdup_printf(" %s: %s", basename(device->folder), message);
	unsigned int count = 0, i;

	for (i = 0; i < log->len; i++)
		count += !!strstr(log->pdata[i], text);

	return count;
}

/* The SN65DSI83's driver binds without touching the chip, so only the log shows its faults. */
void live_check_log(struct live *live, const struct panel *panel)
{
	const struct device_node *bridge = panel->found.chain[0].device;
	const struct live_device *device = live_device_of(live, bridge);
	g_autoptr(GPtrArray) log = NULL;
	unsigned int resets;

	if (!device || !node_matches(bridge, "ti,sn65dsi8[34]"))
		return;

	log = live_read_log(live);
	if (!log) {
		check_skipped(live->check, "whether %s reports errors: reading /dev/kmsg needs root",
			      bridge->path);
		return;
	}

	/* A chip that answers but does not lock gives ETIMEDOUT. Any other error is the bus's. */
	if (count_messages(log, device, "failed to lock PLL") >
	    count_messages(log, device, "failed to lock PLL, ret=-" G_STRINGIFY(ETIMEDOUT))) {
		check_error(live->check, "no-answer", bridge,
			    "the log says \"failed to lock PLL\" with an I2C error: the bridge did not answer",
			    "it answers at the address in its reg",
			    "check the cable, the bridge's 1.8 V supply, its enable pin and its ADDR pin");
		live_suggest_jumpers(live, bridge);
	}

	/* sn65dsi83_handle_errors() switches the whole output off and on, up to once a second. */
	resets = count_messages(log, device, "reset the pipe");
	if (resets)
		check_warning(live->check, "resets", bridge,
			      "the log says \"reset the pipe\" %u time%s: the bridge saw an error, and the panel blinked",
			      "no error on its DSI input, and a locked PLL",
			      "check the DSI cable, data-lanes and the bridge's 1.8 V supply, and the other findings on clocks",
			      resets, resets > 1 ? "s" : "");
}
