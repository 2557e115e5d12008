// SPDX-License-Identifier: GPL-2.0-only
/* Matches a label to a panel. "make dtbs" compiles this too, so it uses only the C library. */

#include <ctype.h>

#include "common/label.h"

/* Only letters and digits count. The table has its models in lower case. */
static bool begins_with_model(const char *text, const char *model)
{
	while (*model) {
		if (!isalnum(*model))
			model++;
		else if (*text && !isalnum((unsigned char)*text))
			text++;
		else if (tolower((unsigned char)*text++) != *model++)
			return false;
	}

	return true;
}

static bool has_model(const char *text, const char *compatible)
{
	const char *model = strchr(compatible, ',') ?: compatible;

	while (*text && !(isalnum((unsigned char)*text) && begins_with_model(text, model)))
		text++;

	return *text;
}

const struct panel_laptop_desc *panel_of_label(const char *label)
{
	const struct of_device_id *id, *found = NULL;

	for (id = panel_laptop_of_match; id->data; id++) {
		if (!has_model(label, id->compatible))
			continue;
		/* Where one model's name contains another's, the label means the longer one. */
		if (!found || has_model(id->compatible, found->compatible))
			found = id;
		else if (!has_model(found->compatible, id->compatible))
			return NULL;
	}

	return found ? found->data : NULL;
}
