// SPDX-License-Identifier: GPL-2.0-only
/* Matches a label to a panel. "make dtbs" compiles this too, so it uses only the C library. */

#include <ctype.h>

#include "common/label.h"

static const char *skip_punctuation(const char *text)
{
	while (*text && !isalnum((unsigned char)*text))
		text++;

	return text;
}

static bool begins_with_model(const char *text, const char *model)
{
	for (; *(model = skip_punctuation(model)); model++, text++) {
		text = skip_punctuation(text);
		if (tolower((unsigned char)*text) != *model)
			return false;
	}

	return true;
}

static bool has_model(const char *text, const char *compatible)
{
	const char *model = strchr(compatible, ',') ?: compatible;

	for (; *text; text++)
		if (isalnum((unsigned char)*text) && begins_with_model(text, model))
			return true;

	return false;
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
