// SPDX-License-Identifier: GPL-2.0-only
/* Whether the two ends of an LVDS link put the same bits in the same places. */

#include "check/check.h"

static const struct lvds_mapping mappings[] = {
	{ "jeida-18", "spwg", 18 },
	{ "jeida-24", "jeida", 24 },
	{ "vesa-24", "spwg", 24 },
};

const struct lvds_mapping *find_mapping(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(mappings); i++)
		if (!strcasecmp(name, mappings[i].name))
			return &mappings[i];

	return NULL;
}

const struct lvds_mapping *channel_mapping(const struct device_node *channel)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(mappings); i++)
		if (!strcasecmp(node_text(channel, "fsl,data-mapping"), mappings[i].fsl_family) &&
		    node_u32(channel, "fsl,data-width", 0) == mappings[i].fsl_width)
			return &mappings[i];

	return NULL;
}

/* The mapping that the panel takes, or "" if only its driver knows. */
const char *panel_mapping(const struct panel *panel)
{
	const struct panel_laptop_format *format = panel->board.data_mapping;

	if (panel->found.is_in_host)
		return "";
	if (!is_ours(panel) && of_property_present(panel->node, "data-mapping"))
		return node_text(panel->node, "data-mapping");
	if (!is_ours(panel) && unknown_kernel())
		return "";

	/* Rockchip's simple-panel reads bus-format. */
	if (!is_ours(panel))
		format = panel_laptop_find_format(node_u32(panel->node, "bus-format", 0));
	else if (!format || has_datasheet(panel))
		format = panel_laptop_default_mapping(panel->plan.desc, edid_for_driver(panel));

	return format && format->mapping ? format->mapping : "";
}

/* Whether nothing states the panel's mapping, so that it is only assumed. */
static bool takes_default(const struct panel *panel)
{
	return is_ours(panel) && !has_datasheet(panel) && !panel->board.data_mapping;
}

/* Whether the panel can take what is sent. jeida-18 is the first three lanes of jeida-24. */
static bool suits(const char *sent, const char *taken)
{
	return !strcmp(sent, taken) || (!strcmp(sent, "jeida-24") && !strcmp(taken, "jeida-18"));
}

/* @cure is a change that makes the source send what the panel takes. */
static void compare(struct check *check, const struct panel *panel, const char *sent,
		    const char *cure)
{
	const struct device_node *source = panel->found.chain[0].node;
	const char *taken = panel_mapping(panel);

	if (!*sent || !*taken || suits(sent, taken))
		return;

	if (takes_default(panel))
		check_warning(check, "mapping", source, "it is set to the mapping \"%s\"",
			      "%s has no data-mapping, so %s is assumed",
			      "add %s { data-mapping = \"%s\"; }; to the overlay, if the panel's datasheet agrees",
			      sent, panel->node->path, taken, node_reference(panel->node), sent);
	else if (has_datasheet(panel))
		check_error(check, "mapping", source, "it sends the mapping \"%s\"", "%s takes %s",
			    "%s", sent, panel->node->path, taken, cure);
	else
		check_error(check, "mapping", source, "it sends the mapping \"%s\"", "%s takes %s",
			    "%s, unless the colours are right: then the panel is mislabelled, and its data-mapping should be \"%s\"",
			    sent, panel->node->path, taken, cure, sent);
}

static bool check_fsl_properties(struct check *check, const struct panel *panel)
{
	const struct device_node *channel = panel->found.chain[0].node;
	const struct lvds_mapping *sent = channel_mapping(channel);
	const struct lvds_mapping *taken = find_mapping(panel_mapping(panel));
	const char *family = node_text(channel, "fsl,data-mapping");
	g_autofree char *cure = g_strdup_printf("set fsl,data-mapping = \"%s\"; fsl,data-width = <%u>",
						(taken ?: mappings)->fsl_family,
						(taken ?: mappings)->fsl_width);

	if (!*family && !panel->found.is_in_host)
		return false;

	if (sent)
		compare(check, panel, sent->name, cure);
	else
		check_error(check, "mapping", channel, "fsl,data-mapping is \"%s\" and fsl,data-width is %u",
			    "spwg with 18 or 24, or jeida with 24; otherwise the LDB fails to probe",
			    "%s%s", family, node_u32(channel, "fsl,data-width", 0), cure,
			    taken ? "" : ", or 24 if the panel takes that");

	return true;
}

/* A vendor's tree may state the mapping at the source's end. */
static bool check_stated(struct check *check, const struct panel *panel)
{
	const struct stage *source = &panel->found.chain[0];
	const struct device_node *holder = source->out;

	if (!of_property_present(holder, "data-mapping"))
		holder = source->node;
	if (!of_property_present(holder, "data-mapping"))
		return false;

	compare(check, panel, node_text(holder, "data-mapping"),
		tree_printf(check->tree, "add %s { data-mapping = \"%s\"; }; to the overlay, and wire or strap it so",
			    node_reference(holder), panel_mapping(panel)));
	return true;
}

static void check_reported(struct check *check, const struct panel *panel, enum mapping_rule rule)
{
	const struct panel_laptop_format *reported = panel->board.bus_format;
	g_autofree char *cure = g_strdup_printf("remove bus-format from %s",
						node_reference(panel->node));

	if (reported->mapping && takes_default(panel) &&
	    !suits(reported->mapping, panel_mapping(panel)))
		check_warning(check, "mapping", panel->node,
			      "only bus-format gives the mapping %s; without data-mapping, %s is the default",
			      "%s", "set data-mapping = \"%s\"", reported->mapping,
			      panel_mapping(panel),
			      rule == MAPPING_PANEL_PROPERTY ?
			      "this host reads data-mapping alone" : "the two agree",
			      reported->mapping);
	else if (rule == MAPPING_PANEL_PROPERTY)
		return;
	else if (reported->mapping)
		compare(check, panel, reported->mapping, cure);
	else if (rule == MAPPING_REPORTED_OR_VESA && strcmp(panel_mapping(panel), "vesa-24"))
		check_error(check, "mapping", panel->found.chain[0].node,
			    "it sends the mapping \"vesa-24\", since bus-format is a parallel format",
			    "%s takes %s", "%s", panel->node->path, panel_mapping(panel), cure);
	else if (rule != MAPPING_REPORTED_OR_VESA && rule != MAPPING_WIRED)
		check_error(check, "mapping", panel->node, "bus-format is the parallel format %s",
			    "%s knows only LVDS formats", "%s", reported->name,
			    panel->route.source->source, cure);
}

static void check_parallel_format(struct check *check, const struct panel *panel)
{
	const struct panel_laptop_format *reported = panel->board.bus_format;
	const struct stage *source = &panel->found.chain[0];
	bool is_pi = node_matches(source->node, "brcm,* raspberrypi,*");

	if (source->host->mapping == MAPPING_PARALLEL && (!reported || reported->mapping))
		check_error(check, "mapping", panel->node, "the panel reports %s to the parallel host %s",
			    "a parallel format", "set bus-format = <0x%04x>, if %s",
			    reported ? reported->mapping : panel_mapping(panel), source->node->path,
			    is_pi ? MEDIA_BUS_FMT_RGB666_1X24_CPADHI : MEDIA_BUS_FMT_RGB888_1X24,
			    is_pi ? "the pins are dpi_18bit_cpadhi_gpio0" :
				    "the encoder is wired to all 24 pins");
	else if (reported && reported->code == MEDIA_BUS_FMT_RGB666_1X18 &&
		 of_device_is_compatible(source->node, "raspberrypi,rp1dpi"))
		check_error(check, "mapping", panel->node,
			    "bus-format is the packed %s, of which the %s sends only 4 bits a colour",
			    "6 bits a colour", "set bus-format = <0x%04x>, and wire the padded layout",
			    reported->name, source->host->name, MEDIA_BUS_FMT_RGB666_1X24_CPADHI);
}

void check_mapping(struct check *check, const struct panel *panel)
{
	const struct host *source = panel->route.source;
	enum mapping_rule rule = source ? source->mapping : MAPPING_WIRED;

	if (panel->found.link != LINK_LVDS || !panel->found.chain_length)
		return;

	if (gets_parallel_video(panel)) {
		if (is_ours(panel))
			check_parallel_format(check, panel);
		return;
	}

	if (rule == MAPPING_FSL_PROPERTIES && check_fsl_properties(check, panel))
		return;
	if (rule == MAPPING_WIRED && check_stated(check, panel))
		return;

	if (rule == MAPPING_NO_JEIDA_24 && !strcmp(panel_mapping(panel), "jeida-24"))
		check_warning(check, "mapping", panel->found.chain[0].node,
			      "it sends \"vesa-24\" for either 24-bit mapping", "%s says jeida-24",
			      "if the colours are right, the panel's data-mapping should be \"vesa-24\"; if it really takes JEIDA, give it \"jeida-18\"",
			      panel->node->path);
	else if (panel->board.bus_format)
		check_reported(check, panel, rule);
	else if (rule == MAPPING_PANEL_PROPERTY && is_ours(panel) && !panel->board.data_mapping &&
		 strcmp(panel_mapping(panel), "jeida-18"))
		check_warning(check, "mapping", panel->node,
			      "the %s reads only data-mapping, and sends jeida-18 without it",
			      "the panel takes %s", "set data-mapping = \"%s\"", source->name,
			      panel_mapping(panel), panel_mapping(panel));
}
