/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the driver's pure files need of the kernel. Every file is compiled with
 * this in front, and a kernel header that the C library lacks is left empty.
 */
#ifndef DOCTOR_SHIM_KERNEL_H
#define DOCTOR_SHIM_KERNEL_H

#include <assert.h>
#include <endian.h>
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <linux/media-bus-format.h>
#include <linux/types.h>

#include <drm_mode.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s32 s32;
typedef __s64 s64;

#define U32_MAX		0xffffffffU
#define S64_MAX		LLONG_MAX
#define S64_MIN		LLONG_MIN
#define NSEC_PER_MSEC	1000000LL
#define NSEC_PER_SEC	1000000000LL

#ifndef MEDIA_BUS_FMT_BGR666_1X18
#define MEDIA_BUS_FMT_RGB565_1X24_CPADHI	0x1022
#define MEDIA_BUS_FMT_BGR666_1X18		0x1023
#define MEDIA_BUS_FMT_BGR666_1X24_CPADHI	0x1024
#endif

/* This file stands in for the driver's compat header too. */
#define PANEL_LAPTOP_COMPAT_H
#define LINUX_SERIES	0

#define MODULE_DEVICE_TABLE(...)

#define ATTRIBUTE(...)		__attribute__((__VA_ARGS__))
#define __printf(text, first)	ATTRIBUTE(format(printf, text, first))
#define __packed		ATTRIBUTE(packed)

#define le16_to_cpu(value)	le16toh(value)
#define BIT(n)			(1UL << (n))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define container_of(pointer, type, member) \
	((type *)((char *)(pointer) - offsetof(type, member)))

#define min(a, b)	({ __auto_type min_a = (a); __auto_type min_b = (b); \
			   min_a < min_b ? min_a : min_b; })
#define max(a, b)	({ __auto_type max_a = (a); __auto_type max_b = (b); \
			   max_a > max_b ? max_a : max_b; })
#define min_not_zero(a, b) ({ __auto_type one = (a); __auto_type other = (b); \
			      one && other ? min(one, other) : one | other; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(value, least, most) min(max(value, least), most)
#define clamp_t(type, value, least, most) min_t(type, max_t(type, value, least), most)

#define DIV_ROUND_UP(n, d)	({ __auto_type up_d = (d); ((n) + up_d - 1) / up_d; })
#define DIV_ROUND_CLOSEST(n, d)	({ __auto_type near_d = (d); ((n) + near_d / 2) / near_d; })
#define rounddown(n, d)		({ __auto_type down_n = (n); down_n - down_n % (d); })

static inline u64 div_u64(u64 dividend, u32 divisor)
{
	return dividend / divisor;
}

static inline u64 div_u64_rem(u64 dividend, u32 divisor, u32 *remainder)
{
	*remainder = dividend % divisor;
	return dividend / divisor;
}

static inline const u8 *memchr_inv(const u8 *bytes, u8 value, size_t size)
{
	for (; size && *bytes == value; size--)
		bytes++;

	return size ? bytes : NULL;
}

__printf(3, 4) int scnprintf(char *buffer, size_t size, const char *format, ...);

#include "edid.h"
#include "of.h"
#include "video.h"

#endif /* DOCTOR_SHIM_KERNEL_H */
