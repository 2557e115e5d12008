# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Runs cpp and dtc on an overlay's source, with the choices and the driver's tables as macros.

# The macros of dts/common/power.dtsi that depend on the panel, and the cells that they fill.
PANEL_SETTINGS=(PWM_PERIOD_NS LEAST_DUTY_PERMILLE PWM_TO_ENABLE_MS ENABLE_TO_PWM_OFF_MS VDD_OFF_US)
SETTING_CELLS=(pwms:8 brightness-levels:0 post-pwm-on-delay-ms:0 pwm-off-delay-ms:0 off-on-delay-us:0)

# The frequencies that the Raspberry Pi's parameter pwm-hz takes. Its firmware cannot divide.
LISTED_PWM_HZ=(100 120 150 200 250 300 400 500 1000 2000 5000 10000 20000 25000)
NS_PER_S=1000000000

# What the overlay's source defines, and the arguments for cpp that make it so.
declare -A MACRO=()
DEFINES=() DEFAULTS=()

preprocess() {
	cpp -nostdinc -undef -x assembler-with-cpp -I "$TOP/dts/common" "${HOST_DEFINES[@]}" "${DEFINES[@]}" "$@"
}

# define NAME VALUE: #ifdef can test a word by NAME_IS_WORD.
define() {
	local word=${2^^}

	DEFINES+=("-D$1=$2" "-D$1_IS_${word//[^A-Z0-9]/_}")
	MACRO[$1]=$2
}

# read_macros SOURCE: DEFAULTS names the choices that its *_DEFAULTS macros fill in.
read_macros() {
	local definitions name value

	read_panels
	definitions=$(preprocess -w -dM "$1") || exit
	MACRO=() DEFAULTS=()
	while read -r _ name value; do
		MACRO[$name]=$value
	done <<<"$definitions"
	for name in "${!MACRO[@]}"; do
		[[ $name == *_DEFAULTS ]] || continue
		for value in ${MACRO[$name]}; do
			[ -v "MACRO[${value%=*}]" ] || MACRO[${value%=*}]=${value#*=} DEFAULTS+=("${value%=*}")
		done
	done
}

# Prints the source for each choice that has a PROPERTY. The last part is only for a Raspberry Pi.
print_choice_source() {
	local name target node property cell steps overrides=''

	for name in "${CHOICES[@]}"; do
		[ -n "${PROPERTY_OF[$name]}" ] || continue
		[ "${KIND_OF[$name]}" = flag ] && echo "#if $name" || echo "#ifdef $name"
		steps=
		for target in ${PROPERTY_OF[$name]}; do
			node=\&laptop_${target%/*} property=${target#*/}
			case $property in
			*\?) echo "$node { ${property%\?}; };" && cell=$property ;;
			*=*) echo "$node { ${property%=*} = <${property#*=}>; };" && cell=${property/=/:0=} ;;
			*) echo "$node { $property = <$name>; };" && cell=$property:0 ;;
			esac
			steps+=", <$node>, \"$cell\""
			[[ $target != timing/+([a-z-]) ]] || steps+=", WAKE_TIMING"
		done
		echo '#endif'
		name=${PARAMETER_OF[$name]#*:}
		overrides+="${name%=} = ${steps#, };"$'\n'
	done
	printf '#ifdef HAS_PARAMETERS\n/ { __overrides__ {\n%s}; };\n#endif\n' "$overrides"
}

# Defines the tables of the Raspberry Pi's parameters "panel" and "pwm-hz".
define_lookups() {
	local compatibles='' periods='' tables=() name settings i hz

	for name in "${PANELS[@]}"; do
		carries "${LINK_OF[$name]}" "${LINKS_OF[$name]}" || continue
		compatibles+=",${name#*,}='$name'"
		read -ra settings <<<"${SETTINGS_OF[$name]}"
		for i in "${!PANEL_SETTINGS[@]}"; do
			tables[i]+=",${name#*,}=${settings[i]}"
		done
	done
	DEFINES+=("-DCOMPATIBLE_LOOKUP=\"compatible{${compatibles#,}}\"")
	for i in "${!tables[@]}"; do
		DEFINES+=("-D${PANEL_SETTINGS[i]}_LOOKUP=\"${SETTING_CELLS[i]}{${tables[i]#,}}\"")
	done

	for hz in "${LISTED_PWM_HZ[@]}"; do
		periods+=",$hz=$((NS_PER_S / hz))"
	done
	DEFINES+=("-DPWM_HZ_LOOKUP=\"${SETTING_CELLS[0]}{${periods#,}}\"")
}

# Defines the backlight, the off time and the clock of MACRO's panel.
define_panel_settings() {
	local panel=${MACRO[PANEL]:-laptop-lvds-panel} settings i clock

	require_one_of PANEL "$panel" "${PANELS[@]}"
	read -ra settings <<<"${SETTINGS_OF[$panel]}"
	[ ! -v 'MACRO[PWM_HZ]' ] || settings[0]=$((NS_PER_S / MACRO[PWM_HZ]))
	for i in "${!PANEL_SETTINGS[@]}"; do
		DEFINES+=("-D${PANEL_SETTINGS[i]}=${settings[i]}")
	done
	clock=${MACRO[CLOCK_FREQUENCY]:-${CLOCK_OF[$panel]}}
	[ "$clock" = 0 ] || DEFINES+=("-DPANEL_CLOCK_HZ=$clock")
}

# compile SOURCE OUTPUT: after read_macros.
compile() (
	set -o pipefail
	for name in "${DEFAULTS[@]}"; do
		define "$name" "${MACRO[$name]}"
	done
	define_panel_settings
	define_lookups
	[ ! -v 'MACRO[BRIDGE_ADDR]' ] || DEFINES+=("-DBRIDGE_UNIT=${MACRO[BRIDGE_ADDR]#0x}")
	# Alone, a fragment lacks the parents that these checks look for.
	print_choice_source | preprocess -include "$1" - |
		dtc -I dts -O dtb -o "$2" -Wno-graph_port -Wno-graph_child_address \
			-Wno-graph_endpoint -Wno-unit_address_vs_reg -Wno-gpios_property
)

# build_overlay FILE [TREE-KERNEL]: after check_choices. Another kernel's form is checked again.
build_overlay() (
	[ -z "${2:-}" ] || NO_CAUTIONS=yes check_choices "$2"
	compile "$SOURCE_FILE" "$1"
)
