// SPDX-License-Identifier: GPL-2.0-only
/* Compares a model number as a label prints it with one as an EDID spells it. */

#include <ctype.h>

#include "common/util.h"
#include "find/find.h"

#define CAPITALS	"ABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* Relatives share their size and their series, as in 156WH4. */
#define LEAST_LIKENESS	6
/* Dell's EDIDs have its part number, a byte that is no letter, and a short model. */
#define DELL_PART	5

int label_read(struct label *label, const char *text)
{
	size_t length = 0;

	if (strlen(text) > MAX_LABEL)
		return fail("the model has over %d characters; give the model number alone",
			    MAX_LABEL);

	*label = (struct label){ .starts_word = { true } };
	for (; *text; text++) {
		if (isalnum((u8)*text))
			label->text[length++] = toupper((u8)*text);
		else
			label->starts_word[length] = true;
	}
	label->starts_word[length] = true;

	return length ? 0 : fail("find needs the model number on the panel's label, as in LP156WH4-TLN1");
}

/* A label's print does not tell the letter O from a zero. */
static bool is_same(char first, char second)
{
	return (first == 'O' ? '0' : first) == (second == 'O' ? '0' : second);
}

/* A revision follows the model on a label, and no EDID has it. */
static bool ends_model(const char *rest)
{
	return !*rest || g_str_has_prefix(rest, "REV") || g_str_has_prefix(rest, "HW") ||
	       g_str_has_prefix(rest, "FW");
}

/* Dell's labels give the part number with a zero in front, as in "DP/N 0CP7VM". */
static bool has_dell_part(const struct label *label, const char *name)
{
	const char *text = label->text;
	size_t i;

	for (i = 0; i + DELL_PART <= strlen(text); i++)
		if (!strncasecmp(text + i, name, DELL_PART) && label->starts_word[i + DELL_PART] &&
		    (label->starts_word[i] || (text[i - 1] == '0' && label->starts_word[i - 1])))
			return true;

	return false;
}

/* Either may leave out the maker's letters, as 156AT02 does for LTN156AT02. */
static bool skip_makers(const char **ours, const char **theirs)
{
	size_t our_length = strspn(*ours, CAPITALS), their_length = strspn(*theirs, CAPITALS);
	bool agree = !our_length || !their_length ||
		     (our_length == their_length && !strncmp(*ours, *theirs, our_length));

	*ours += our_length;
	*theirs += their_length;
	return agree;
}

struct likeness label_likeness(const struct label *label, const char *name)
{
	bool is_dell = strlen(name) > DELL_PART && name[DELL_PART] == '?';
	g_autofree char *squashed = letters_and_digits(is_dell ? name + DELL_PART : name);
	const char *ours = label->text + label->model, *theirs = squashed;
	size_t length = 0;

	if (is_dell && has_dell_part(label, name))
		return (struct likeness){ KIN_SAME, MAX_LABEL };
	if (!skip_makers(&ours, &theirs))
		return (struct likeness){};

	for (; *ours && *theirs; ours++, theirs++, length++) {
		/* Dell shortens B156XW02 to B156XW2. */
		if (is_dell && *ours == '0' && !is_same(*ours, *theirs) &&
		    is_same(ours[1], *theirs))
			ours++;
		if (!is_same(*ours, *theirs))
			break;
	}

	if (!is_dell && !*theirs && length && ends_model(ours))
		return (struct likeness){ KIN_SAME, length };
	if (length < LEAST_LIKENESS)
		return (struct likeness){};
	if (!is_dell && !*theirs && label->starts_word[ours - label->text])
		return (struct likeness){ KIN_WITHOUT_SUFFIX, length };

	return (struct likeness){ KIN_RELATIVE, length };
}
