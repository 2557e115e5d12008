# SPDX-License-Identifier: GPL-2.0-only
# Prints the one of the further arguments that the first is a misspelling of, if there is one.

function least(a, b) {
	return a < b ? a : b
}

# The letters to add, drop, change or swap.
function distance(a, b,    i, j, d) {
	for (i = 0; i <= length(a); i++)
		for (j = 0; j <= length(b); j++) {
			d[i, j] = i + j
			if (i && j)
				d[i, j] = least(least(d[i - 1, j], d[i, j - 1]) + 1,
						d[i - 1, j - 1] + (substr(a, i, 1) != substr(b, j, 1)))
			if (i > 1 && j > 1 && substr(a, i - 1, 2) == substr(b, j, 1) substr(b, j - 1, 1))
				d[i, j] = least(d[i, j], d[i - 2, j - 2] + 1)
		}
	return d[length(a), length(b)]
}

BEGIN {
	typed = toupper(substr(ARGV[1], 1, 40))
	for (n = 2; n < ARGC; n++) {
		away = distance(typed, ARGV[n])
		# A short name is near to many others. ROTATION is still meant for ROTATE.
		near = away <= (length(ARGV[n]) > 5 ? 2 : 1) ||
		       (away <= 3 && substr(typed, 1, 5) == substr(ARGV[n], 1, 5))
		if (near && (meant == "" || away < best)) {
			meant = ARGV[n]
			best = away
		}
	}
	print meant
}
