# SPDX-License-Identifier: GPL-2.0-only
BEGIN { exit system("scripts/dt/list-boards --c") }
