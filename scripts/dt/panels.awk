# SPDX-License-Identifier: GPL-2.0-only
# Reads the driver's table, and prints for each panel its compatible, lvds or edp,
# its LVDS links, and four backlight settings: the PWM's period in ns, the least
# duty in thousandths, and the gaps in ms from PWM to enable and back.
# Each setting is the one in the variable "usual", or the nearest that the panel takes.

function nearest(value, least, most) {
	return value < least + 0 ? least + 0 : most + 0 && value > most + 0 ? most + 0 : value
}

# Takes both "{ 1, 2 }" and "{ .min = 1 }".
function read_range(field, text, numbers) {
	text = $0
	sub(/^[^=]*=/, "", text)
	if (text ~ /\.max/ && text !~ /\.min/)
		text = "0," text
	gsub(/[^0-9,]/, "", text)
	split(text, numbers, ",")
	least[field] = numbers[1]
	most[field] = numbers[2]
}

function print_panel(shortest, longest) {
	shortest = most["pwm_hz"] + 0 ? int((1e9 - 1) / most["pwm_hz"]) + 1 : 0
	longest = least["pwm_hz"] + 0 ? int(1e9 / least["pwm_hz"]) : 0
	printf "%s %s %d %d %d %d %d\n", name, link,
		link == "lvds" ? nearest(1, least["links"]) : 1,
		nearest(setting[1], shortest, longest),
		nearest(setting[2], 10 * least["least_duty_percent"]),
		nearest(setting[3], least["pwm_to_enable"], most["pwm_to_enable"]),
		nearest(setting[4], least["enable_off_to_pwm_off"], most["enable_off_to_pwm_off"])
}

BEGIN { split(usual, setting, " ") }

{ sub(/\r$/, ""); sub(/\/\*.*\*\//, "") }

/panel_laptop_generic = / { name = generic }
/^[\t ]*PANEL\("/ { split($0, quoted, "\""); name = quoted[2] }

!name { next }

/\.connector_type =/ { link = /eDP/ ? "edp" : "lvds" }
match($1, /^\.[a-z_]+$/) { read_range(substr($1, 2)) }

/^};|^[\t ]*}\)/ {
	print_panel()
	name = ""
	split("", least)
	split("", most)
}
