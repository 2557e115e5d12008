/* SPDX-License-Identifier: GPL-2.0-only */
/* What the frame's own files share. A SoC's model needs only soc.h. */
#ifndef SOC_FRAME_H
#define SOC_FRAME_H

#include "soc.h"

/* soc-registers.c */
int soc_record_registers(void);
void soc_end_frame(void);

/* soc-interrupts.c */
int soc_start_frames(void);

/* soc-console.c */
void soc_add_console(void);

extern struct platform_driver soc_interrupts_driver;
extern struct platform_driver soc_ideal_driver;

#endif /* SOC_FRAME_H */
