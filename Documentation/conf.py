# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx's settings for the manual."""

project = "panel-laptop"
highlight_language = "none"
html_show_copyright = False
nitpicky = True
