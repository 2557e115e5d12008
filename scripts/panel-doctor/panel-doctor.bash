# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion. The commands, options and panels come from the program itself.

_panel_doctor() {
	# shellcheck disable=SC2034 # _init_completion sets all of these
	local cur prev words cword split choices commands command word

	_init_completion -s || return

	commands=$("$1" --help | sed -n 's/^\([a-z]\+\) .*/\1/p')
	for word in "${words[@]:1:cword-1}"; do
		[[ -n ${command:-} || $'\n'$commands$'\n' != *$'\n'"$word"$'\n'* ]] || command=$word
	done

	case ${command:-}:$prev in
	*:--collection | *:--root) _filedir -d ;;
	*:--kernel) choices="mainline rockchip nxp raspberrypi" ;;
	*:--links) choices="1 2" ;;
	*:--mapping) choices="jeida-18 jeida-24 vesa-24" ;;
	*:--rotate) choices="0 90 180 270" ;;
	*:--panel | list:list) choices=$("$1" list | sed -n 's/^\([^ :]\+\):.*/\1/p') ;;
	wiring:--connector) choices="lvds-40 lvds-30 lvds-30-reversed edp-30 edp-40" ;;
	pattern:pattern) choices="ramps lanes links frame" ;;
	:*) choices=$commands ;;
	*) _filedir ;;
	esac

	[[ $cur != -* ]] ||
		choices="--help $("$1" "${command:-help}" --help | grep -o -- '--[a-z][a-z-]*' | sort -u)"
	[ -z "${choices:-}" ] || mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$cur")
}

complete -F _panel_doctor panel-doctor
