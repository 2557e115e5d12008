/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel that a run's trees are judged by: mainline, or a maker's. */
#ifndef DOCTOR_KERNEL_H
#define DOCTOR_KERNEL_H

#include "plan/panel-laptop-host.h"
#include "tree/tree.h"

/* @key is the value of --kernel, or NULL to go by the tree. Returns 0, or -1 after fail(). */
int choose_kernel(const struct tree *tree, const char *key);
enum panel_laptop_kernel chosen_kernel(void);
/* The name of the tree's kernel if its drivers are not known, or else NULL. */
const char *unknown_kernel(void);
/* Why that kernel was chosen, as words that follow its name. */
const char *kernel_reason(void);

/* The word for --kernel and for JSON, and the name for a sentence. */
const char *kernel_key(enum panel_laptop_kernel kernel);
const char *kernel_name(enum panel_laptop_kernel kernel);

#endif /* DOCTOR_KERNEL_H */
