/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_FIND_H
#define DOCTOR_FIND_H

#include "edid/edid.h"

#define MAX_LABEL	200

#define GET_COLLECTION	"git clone --depth 1 https://github.com/linuxhw/EDID"

/* A label's text in capitals and without punctuation. */
struct label {
	char text[MAX_LABEL + 1];
	/* Whether a word ended before each character, or before the end. */
	bool starts_word[MAX_LABEL + 1];
	/* Where the model number starts, after any maker's name. */
	size_t model;
};

enum link { LINK_EITHER, LINK_LVDS, LINK_EDP };

/* What a model number shows on its own. */
struct naming {
	/* NULL if the number has only the usual form, or none that is known. */
	const char *maker;
	/* The diagonal in tenths of an inch, or 0. */
	unsigned int size;
	bool size_is_rounded;
	enum link link;
	bool link_is_sure;
	/* Why its backlight may not take a 12 V supply, or NULL. */
	const char *caution;
};

/* From worst to best. */
enum kinship { KIN_NONE, KIN_RELATIVE, KIN_WITHOUT_SUFFIX, KIN_SAME };

struct likeness {
	enum kinship kinship;
	/* The number of characters that agree. */
	size_t length;
};

/* The EDIDs that have one timing and one kind of link. */
struct timing {
	unsigned int count;
	/* Their different names. */
	GString *names;
	/* The first of the EDIDs. */
	char *path;
	struct edid_bytes raw;
	struct panel_laptop_edid edid;
};

/* The EDIDs whose names are most like the label, with the commonest timing first. */
struct matches {
	struct likeness likeness;
	struct timing *timings;
	size_t count;
};

/* label.c */
int label_read(struct label *label, const char *text);
struct likeness label_likeness(const struct label *label, const char *name);

/* naming.c */
struct naming read_naming(struct label *label);

/* collection.c */
char *collection_index(const char *top, struct findings *findings);
bool collection_read(const char *path, struct edid_bytes *edid);

/* matches.c */
int find_matches(const char *folder, const struct label *label, struct matches *matches,
		 struct findings *findings);
void matches_free(struct matches *matches);

#endif /* DOCTOR_FIND_H */
