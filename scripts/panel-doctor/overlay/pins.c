// SPDX-License-Identifier: GPL-2.0-only
/* Reads the options that name nodes and pins. */

#include "overlay/swap.h"

#define PINS_PER_BANK	32
#define MAX_PIN_NUMBER	9999

/* @name is a path, a label with or without its ampersand, or an alias. */
struct device_node *find_node(const struct tree *tree, const char *option, const char *name)
{
	const struct device_node *symbols = root_child(tree, "__symbols__");
	const char *path = *name == '/' ? name : node_text(symbols, name + (*name == '&'));
	struct device_node *node;

	if (!symbols && !*path)
		path = node_text(root_child(tree, "aliases"), name);

	node = tree_by_path(tree, path);
	if (!node)
		fail("--%s is \"%.200s\", which the tree does not have; give a node's whole path%s",
		     option, name, symbols ? " or its label" : "");

	return node;
}

/* Rewrites the names that Rockchip and Allwinner give their pins as CONTROLLER:NUMBER. */
static char *plain_pin(const struct tree *tree, const char *text)
{
	unsigned int bank, number;
	int end = 0;
	char letter;

	if (sscanf(text, "%*1[Gg]%*1[Pp]%*1[Ii]%*1[Oo]%1u_%c%1u%n", &bank, &letter, &number,
		   &end) == 3 && number < 8 && g_ascii_isalpha(letter) &&
	    !g_ascii_isdigit(text[end]))
		return g_strdup_printf("gpio%u:%u%s", bank,
				       (g_ascii_toupper(letter) - 'A') * 8 + number, text + end);

	if (sscanf(text, "%*1[Pp]%c%2u%n", &letter, &number, &end) != 2 ||
	    !g_ascii_isalpha(letter) || g_ascii_isdigit(text[end]))
		return g_strdup(text);

	/* Banks from L on belong to a second controller. */
	bank = g_ascii_toupper(letter) - 'A';
	for_each_matching(tree, node, "allwinner,*-pinctrl")
		if (node_matches(node, "*-r-pinctrl") == (bank >= 'L' - 'A'))
			return g_strdup_printf("%s:%u:%u%s", node->path, bank % ('L' - 'A'), number,
					       text + end);

	return g_strdup(text);
}

/* Reads what follows the controller: numbers, and then perhaps the word @inverted. */
static bool read_numbers(char *rest, const char *inverted, struct pin *pin)
{
	char *word, *end;

	while ((word = strsep(&rest, ":"))) {
		unsigned long number = strtoul(word, &end, 10);

		if (!rest && !strcasecmp(word, inverted))
			pin->is_inverted = true;
		else if (g_ascii_isdigit(*word) && !*end && number <= MAX_PIN_NUMBER &&
			 pin->count < ARRAY_SIZE(pin->numbers))
			pin->numbers[pin->count++] = number;
		else
			return false;
	}

	return true;
}

int read_gpio(const struct tree *tree, const char *option, const char *text, struct pin *pin)
{
	g_autofree char *copy = NULL;
	char *rest;

	if (!text || !strcasecmp(text, "none"))
		return 0;

	copy = plain_pin(tree, text);
	rest = strchr(copy, ':');
	if (!rest || !read_numbers(rest + 1, "low", pin) || !pin->count)
		return fail("--%s is \"%.80s\"; give a controller and a number, as in gpio3:6 or gpio3:6:low, a name such as GPIO3_A6 or PH12, or none",
			    option, text);

	*rest = '\0';
	pin->controller = find_node(tree, option, copy);
	if (!pin->controller)
		return -1;
	if (!pin->controller->parent || !of_property_present(pin->controller, "gpio-controller"))
		return fail("--%s names %s, which is no GPIO controller; give a node that has gpio-controller",
			    option, pin->controller->path);
	if (node_u32(pin->controller, "#gpio-cells", 0) != pin->count + 1)
		return fail("--%s is \"%.80s\", but #gpio-cells of %s is %u; give one number fewer than that",
			    option, text, pin->controller->path,
			    node_u32(pin->controller, "#gpio-cells", 0));
	if (node_matches(pin->controller, "rockchip,* allwinner,* fsl,imx*") &&
	    pin->numbers[pin->count - 1] >= PINS_PER_BANK)
		return fail("--%s is \"%.80s\", but a bank has pins 0-%u; give the pin's own bank",
			    option, text, PINS_PER_BANK - 1);

	return 0;
}

int read_pwm(const struct tree *tree, const char *text, struct pin *pin)
{
	g_autofree char *copy = NULL;
	char *rest;
	u32 cells;

	if (!text || !strcasecmp(text, "none"))
		return 0;

	copy = g_strdup(text);
	rest = copy;
	pin->controller = find_node(tree, "pwm", strsep(&rest, ":"));
	if (!pin->controller)
		return -1;
	if (!read_numbers(rest, "inverted", pin) || pin->count > 1)
		return fail("--pwm is \"%.80s\"; give a controller, then perhaps a channel and inverted, as in pwm8 or pwm:1:inverted, or none",
			    text);

	cells = node_u32(pin->controller, "#pwm-cells", 0);
	if (!pin->controller->parent || cells < 2 || cells > 3)
		return fail("--pwm names %s, which is no PWM that takes a channel and a period; give a node whose #pwm-cells is 2 or 3",
			    pin->controller->path);
	if (pin->is_inverted && cells < 3)
		return fail("--pwm is \"%.80s\", but %s cannot be inverted; leave that word out",
			    text, pin->controller->path);

	return 0;
}

/* Starts the property with the pin's controller, which need not have a phandle yet. */
static struct setting *set_controller(struct patch *patch, const char *name, const struct pin *pin)
{
	struct setting *setting = set_flag(patch, name);
	g_autofree char *label = g_strdup_printf("laptop_controller_%u", patch->draft->num_labels);

	add_patch_reference(setting, patch_for_reference(patch->draft, pin->controller), label);
	return setting;
}

void set_gpio(struct patch *patch, const char *name, const struct pin *pin)
{
	struct setting *setting = set_controller(patch, name, pin);
	unsigned int i;

	for (i = 0; i < pin->count; i++)
		add_number(setting, pin->numbers[i]);
	add_number(setting, pin->is_inverted);
}

void set_pwm(struct patch *patch, const struct pin *pin, u32 period_ns)
{
	struct setting *setting = set_controller(patch, "pwms", pin);

	add_number(setting, pin->numbers[0]);
	add_number(setting, period_ns);
	if (node_u32(pin->controller, "#pwm-cells", 0) > 2)
		add_number(setting, pin->is_inverted);
}
