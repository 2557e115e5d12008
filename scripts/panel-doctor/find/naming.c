// SPDX-License-Identifier: GPL-2.0-only
/*
 * The makers' ways of naming panels. They were counted in the Linux Hardware
 * Project's EDIDs, and tests/check_labels.py holds the rows against those.
 */

#include <regex.h>

#include "common/util.h"
#include "find/find.h"

#define LEAST_SIZE	70
#define MOST_SIZE	215

/* How the first group of a pattern gives the diagonal. */
enum size_form {
	/* 156 is 15.6 inches. */
	TENTHS,
	/* 15 is about 15. */
	INCHES,
	/* 56 is 15.6. */
	TENTHS_OVER_TEN,
	/* F6 is 15.6, as A would be 10. */
	LETTER_AND_TENTH,
};

#define SIZE	"([0-9]{3})"

/* At least 19 in 20 of the models of a sure row have its link, and 3 in 4 of a likely one. */
enum sureness { UNSURE, LIKELY, SURE };

/* The first row that matches the start of a word counts. */
static const struct scheme {
	const char *pattern;
	const char *maker;
	enum link link;
	enum sureness sureness;
	enum size_form size_form;
} schemes[] = {
	{ "LP" SIZE "[A-Z][A-Z0-9]{2}(TL|SL)", "LG Display", LINK_LVDS, SURE },
	{ "LP" SIZE "[A-Z][A-Z0-9]{2}(TP|SP)", "LG Display", LINK_EDP, SURE },
	{ "LP" SIZE "[A-Z]", "LG Display" },
	{ "B" SIZE "([A-Z]W|XG)[0-9O]", "AUO", LINK_LVDS, SURE },
	{ "B" SIZE "[HQUZ]A[A-Z]", "AUO", LINK_EDP, SURE },
	{ "B" SIZE "[HR]TN", "AUO", LINK_EDP, LIKELY },
	{ "B" SIZE "[A-Z]", "AUO" },
	{ "N" SIZE "([A-Z]{3}|[A-Z][0-9])L", "Innolux", LINK_LVDS, SURE },
	{ "N" SIZE "[A-Z]{3}[EG]", "Innolux", LINK_EDP, SURE },
	{ "N" SIZE "[A-Z]", "Innolux" },
	{ "BT" SIZE "[A-Z]W", "Innolux", LINK_LVDS, LIKELY },
	{ "LTN" SIZE "([ABCKMN]T|[PUWX][0-9])", "Samsung", LINK_LVDS, SURE },
	{ SIZE "[ABCKMN]T[0-9O]", "Samsung", LINK_LVDS, SURE },
	{ "LTN" SIZE "HL", "Samsung", LINK_EDP, LIKELY },
	{ "L[ST][LN]" SIZE "[A-Z]", "Samsung" },
	{ "ATNA([0-9]{2})[A-Z]", "Samsung", LINK_EDP, SURE, TENTHS_OVER_TEN },
	{ "N[EV]" SIZE "[A-Z]", "BOE", LINK_EDP, SURE },
	{ "NT" SIZE "[A-Z]", "BOE", LINK_EDP, LIKELY },
	{ "H[TVX]" SIZE "[A-Z]", "BOE or Hydis", LINK_LVDS, LIKELY },
	{ "H[BN]" SIZE "[A-Z]", "BOE" },
	{ "LQ" SIZE "[DMNPRTZ]1J", "Sharp", LINK_EDP, SURE },
	{ "L[CM]" SIZE "LF", "Panda", LINK_EDP, LIKELY },
	{ "CLAA" SIZE "[A-Z]", "Chunghwa", LINK_LVDS, LIKELY },
	{ "HSD" SIZE "[A-Z]", "HannStar", LINK_LVDS, LIKELY },
	{ "LTD?" SIZE "[A-Z]", "Toshiba", LINK_LVDS, LIKELY },
	{ "[RX]" SIZE "N[VW]", "IVO", LINK_EDP, SURE },
	{ "M" SIZE "N[VW]", "IVO" },
	{ "TL" SIZE "[A-Z]D", "Tianma", LINK_EDP, LIKELY },
	{ "[MS]N([B-H][0-9])[0-9]{2}[A-Z]", "CSOT", LINK_EDP, SURE, LETTER_AND_TENTH },
	{ "VVX([0-9]{2})[A-Z]", "Panasonic", LINK_EDP, LIKELY, INCHES },
	{ "QD([0-9]{2})[A-Z]L", "Quanta", LINK_LVDS, SURE, INCHES },
	{ "[A-Z]{0,4}" SIZE "[A-Z][A-Z0-9]" },
};

#define CCFL	"a CCFL tube, which needs an inverter"
#define STRINGS	"bare LED strings, which need a constant current"

/* The patterns are matched from the size on, for a panel that may be LVDS. */
static const struct {
	const char *pattern;
	const char *caution;
} cautions[] = {
	{ "156(WH1|AT01|XW01|B3|WA01)|160AT0[12]", "this series mostly has " CCFL },
	{ "097", "a tablet's panel of this size mostly has " STRINGS },
	{
		"(121|141|15[024]|17[01])[A-Z]|133(W[XP]|EW|I[0-9])|140(EW|W[0-9])|[0-9]{2}[A-Z]L",
		"many panels of this shape and age have " CCFL ", or " STRINGS,
	},
};

/* Returns the first group of the match at the start of @text, or NULL. */
static const char *match(const char *pattern, const char *text)
{
	g_autofree char *anchored = g_strdup_printf("^(%s)", pattern);
	regmatch_t groups[3];
	regex_t regex;
	bool found;

	if (regcomp(&regex, anchored, REG_EXTENDED))
		return NULL;
	found = !regexec(&regex, text, ARRAY_SIZE(groups), groups, 0);
	regfree(&regex);

	return found ? text + max(groups[2].rm_so, 0) : NULL;
}

static unsigned int size_of(const char *digits, enum size_form form)
{
	switch (form) {
	case INCHES:
		return 10 * atoi(digits);
	case TENTHS_OVER_TEN:
		return 100 + atoi(digits);
	case LETTER_AND_TENTH:
		return 100 + 10 * (digits[0] - 'A') + digits[1] - '0';
	default:
		return atoi(digits);
	}
}

static const char *find_caution(const char *from_size)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cautions); i++)
		if (match(cautions[i].pattern, from_size))
			return cautions[i].caution;

	return NULL;
}

static bool follows(const struct scheme *scheme, const char *model, struct naming *naming)
{
	const char *digits = match(scheme->pattern, model);
	unsigned int size = digits ? size_of(digits, scheme->size_form) : 0;

	if (size < LEAST_SIZE || size > MOST_SIZE)
		return false;

	*naming = (struct naming){
		scheme->maker, size, scheme->size_form == INCHES, scheme->link,
		scheme->sureness == SURE,
	};
	if (scheme->link != LINK_EDP)
		naming->caution = find_caution(digits);
	return true;
}

/* Also finds where the model number starts in @label. */
struct naming read_naming(struct label *label)
{
	struct naming naming = {};
	size_t i, start;

	for (i = 0; i < ARRAY_SIZE(schemes); i++) {
		for (start = 0; label->text[start]; start++) {
			if (label->starts_word[start] &&
			    follows(&schemes[i], label->text + start, &naming)) {
				label->model = start;
				return naming;
			}
		}
	}

	return naming;
}
