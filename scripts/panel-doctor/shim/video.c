// SPDX-License-Identifier: GPL-2.0-only
/* Reads a timing node, as the kernel does. */

/* An entry is one value, or the least, the typical and the most. */
static bool read_entry(const struct device_node *node, const char *name, struct timing_entry *entry)
{
	int count = of_property_count_u32_elems(node, name);
	u32 cells[3];

	if (count != 1 && count != 3)
		return false;

	of_property_read_u32_array(node, name, cells, count);
	if (count == 1)
		*entry = (struct timing_entry){ cells[0], cells[0], cells[0] };
	else
		*entry = (struct timing_entry){ cells[0], cells[1], cells[2] };

	return true;
}

static u32 read_flags(const struct device_node *node)
{
	/* A polarity has a flag for 0 and one for any other value. The rest have no value. */
	static const struct {
		const char *name;
		u32 flag, high;
	} properties[] = {
		{ "hsync-active", DISPLAY_FLAGS_HSYNC_LOW, DISPLAY_FLAGS_HSYNC_HIGH },
		{ "vsync-active", DISPLAY_FLAGS_VSYNC_LOW, DISPLAY_FLAGS_VSYNC_HIGH },
		{ "de-active", DISPLAY_FLAGS_DE_LOW, DISPLAY_FLAGS_DE_HIGH },
		{ "pixelclk-active", DISPLAY_FLAGS_PIXDATA_NEGEDGE, DISPLAY_FLAGS_PIXDATA_POSEDGE },
		{ "interlaced", DISPLAY_FLAGS_INTERLACED },
		{ "doublescan", DISPLAY_FLAGS_DOUBLESCAN },
		{ "doubleclk", DISPLAY_FLAGS_DOUBLECLK },
	}, *it;
	u32 flags = 0, value;

	for (it = properties; it < properties + ARRAY_SIZE(properties); it++)
		if (it->high && !of_property_read_u32(node, it->name, &value))
			flags |= value ? it->high : it->flag;
		else if (!it->high && of_property_present(node, it->name))
			flags |= it->flag;

	return flags;
}

int of_get_display_timing(const struct device_node *parent, const char *name,
			  struct display_timing *timing)
{
	const struct device_node *node = of_get_child_by_name(parent, name);

	if (!read_entry(node, "clock-frequency", &timing->pixelclock) ||
	    !read_entry(node, "hactive", &timing->hactive) ||
	    !read_entry(node, "hfront-porch", &timing->hfront_porch) ||
	    !read_entry(node, "hsync-len", &timing->hsync_len) ||
	    !read_entry(node, "hback-porch", &timing->hback_porch) ||
	    !read_entry(node, "vactive", &timing->vactive) ||
	    !read_entry(node, "vfront-porch", &timing->vfront_porch) ||
	    !read_entry(node, "vsync-len", &timing->vsync_len) ||
	    !read_entry(node, "vback-porch", &timing->vback_porch))
		return -EINVAL;

	timing->flags = read_flags(node);
	return 0;
}

void videomode_from_timing(const struct display_timing *timing, struct videomode *mode)
{
	*mode = (struct videomode) {
		.pixelclock = timing->pixelclock.typ,
		.hactive = timing->hactive.typ,
		.hfront_porch = timing->hfront_porch.typ,
		.hsync_len = timing->hsync_len.typ,
		.hback_porch = timing->hback_porch.typ,
		.vactive = timing->vactive.typ,
		.vfront_porch = timing->vfront_porch.typ,
		.vsync_len = timing->vsync_len.typ,
		.vback_porch = timing->vback_porch.typ,
		.flags = timing->flags,
	};
}
