// SPDX-License-Identifier: GPL-2.0-only
/* Runs the planning code as the driver does, and counts its findings. */

#include "listener.h"

/* As a module, the suites have their own copy of that code, so the driver need not export it. */
#ifdef MODULE
#include <linux/module.h>

#undef MODULE_DEVICE_TABLE
#define MODULE_DEVICE_TABLE(...)

#include "panel-laptop-panels.c"
#include "plan/panel-laptop-backlight.c"
#include "plan/panel-laptop-blanking.c"
#include "plan/panel-laptop-board.c"
#include "plan/panel-laptop-delays.c"
#include "plan/panel-laptop-edid-timings.c"
#include "plan/panel-laptop-edid.c"
#include "plan/panel-laptop-fit.c"
#include "plan/panel-laptop-format.c"
#include "plan/panel-laptop-host.c"
#include "plan/panel-laptop-link.c"
#include "plan/panel-laptop-mode-list.c"
#include "plan/panel-laptop-mode.c"
#include "plan/panel-laptop-panel-timing.c"
#include "plan/panel-laptop-plan.c"
#include "plan/panel-laptop-pwm.c"
#include "plan/panel-laptop-report.c"
#include "plan/panel-laptop-switches.c"
#endif

static void count_finding(struct panel_laptop_reporter *reporter, enum panel_laptop_level level,
			  const char *value, const char *limit, const char *fix)
{
	struct planning *it = container_of(reporter, struct planning, reporter);

	if (level == PANEL_LAPTOP_ERROR)
		it->errors++;
	if (level == PANEL_LAPTOP_WARNING)
		it->warnings++;
	if (!*value || !*limit || !*fix || strchr(fix, '\n'))
		it->garbled = true;

	scnprintf(it->last, sizeof(it->last), "%s; %s; %s", value, limit, fix);
}

/* Returns a board with that compatible and one link, and no EDID. */
struct planning *panel_laptop_test_planning(struct kunit *test,
					    const struct panel_laptop_desc *desc)
{
	struct planning *it = kunit_kzalloc(test, sizeof(*it), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, it);
	it->reporter.emit = count_finding;
	it->board.desc = desc;
	it->board.links = 1;

	return it;
}

int panel_laptop_test_plan(struct planning *it)
{
	it->errors = 0;
	it->warnings = 0;
	it->last[0] = '\0';
	panel_laptop_start_plan(&it->board, &it->plan, &it->reporter);

	return panel_laptop_make_plan(&it->board, &it->edid, &it->plan, &it->reporter);
}
