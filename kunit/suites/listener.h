/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LISTENER_H
#define LISTENER_H

#include <kunit/test.h>

#include "plan/panel-laptop-plan.h"

/* What the planning code works on, and what it has said. It is too large for the stack. */
struct planning {
	struct panel_laptop_board board;
	struct panel_laptop_edid edid;
	struct panel_laptop_plan plan;
	struct panel_laptop_reporter reporter;
	unsigned int errors;
	unsigned int warnings;
	/* Some finding lacked its value, its limit or its fix. */
	bool garbled;
	char last[400];
};

struct planning *panel_laptop_test_planning(struct kunit *test,
					    const struct panel_laptop_desc *desc);
int panel_laptop_test_plan(struct planning *it);

static inline void expect_said(struct kunit *test, const struct planning *it, unsigned int errors,
			       unsigned int warnings, const char *text)
{
	KUNIT_EXPECT_EQ_MSG(test, it->errors, errors, "%s", it->last);
	KUNIT_EXPECT_EQ_MSG(test, it->warnings, warnings, "%s", it->last);
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(it->last, text), "%s", it->last);
	KUNIT_EXPECT_FALSE(test, it->garbled);
}

#endif /* LISTENER_H */
