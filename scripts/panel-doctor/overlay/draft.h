/* SPDX-License-Identifier: GPL-2.0-only */
/* An overlay that is being written. It can be printed as source, or merged into its tree. */
#ifndef DOCTOR_DRAFT_H
#define DOCTOR_DRAFT_H

#include "tree/tree.h"

/* A property, both as its bytes and as the words of its source. */
struct setting {
	const char *name;
	GByteArray *value;
	GPtrArray *words;
	bool has_strings;
	/* The path of a node that it names by number, or NULL. */
	const char *numbered;
};

/* A node of the overlay. */
struct patch {
	struct draft *draft;
	/* The tree's node that it changes, or NULL for a new one. */
	const struct device_node *target;
	const char *path;
	/* Only a node that is referred to has a label and a phandle. */
	const char *label;
	u32 phandle;

	GPtrArray *settings;
	GPtrArray *children;
};

/* The owner releases @fragments, and the texts are freed with the tree. */
struct draft {
	const struct tree *tree;
	GPtrArray *fragments;
	u32 num_labels;
	/* The draft holds phandles as numbers, so it fits only this tree. */
	bool has_numbers;
};

/* draft.c */
void draft_start(struct draft *draft, const struct tree *tree);
struct patch *patch_node(struct draft *draft, const struct device_node *node);
struct patch *patch_child(struct patch *parent, const char *name);
struct patch *patch_for_reference(struct draft *draft, const struct device_node *node);
struct patch *patch_new_child(struct patch *parent, const char *name);
struct patch *add_numbered(struct patch *parent, const char *kind, unsigned int id);
struct setting *find_setting(const struct patch *patch, const char *name);

/* set_flag() starts a property without a value, and the add_ functions append to it. */
struct setting *set_flag(struct patch *patch, const char *name);
void add_number(struct setting *setting, u32 number);
void add_hex(struct setting *setting, u32 number);
void add_string(struct setting *setting, const char *text);
void add_entry(struct setting *setting, struct draft *draft, const struct of_phandle_args *entry);
void add_patch_reference(struct setting *setting, struct patch *patch, const char *label);

void set_number(struct patch *patch, const char *name, u32 number);
void set_string(struct patch *patch, const char *name, const char *text);
void set_reference(struct patch *patch, const char *name, const struct device_node *node);
void set_timing(struct patch *panel, const struct videomode *mode);

/* merge.c. Returns NULL after fail(). */
struct tree *draft_merge(const struct draft *draft);

/* print.c */
__printf(2, 3) void add_note(json_t *notes, const char *format, ...);
void print_comment_text(GString *to, const char *first_prefix, const char *prefix,
			const char *text);
void patch_print(GString *to, const struct patch *patch, unsigned int depth);
void draft_print(const struct draft *draft, GString *to);

#endif /* DOCTOR_DRAFT_H */
