# SPDX-License-Identifier: GPL-2.0-only
# Turns usage.txt into the man page (form=man), or into the header usage.h (form=c).

function man(request, text) {
	gsub(/-/, "\\-", text)
	if (form == "man")
		print request text
}

# Takes the start of an option's line, as in "--dtb FILE, --root FOLDER".
function add_options(list,    count, each, i, word, id) {
	count = split(list, each, ", ")
	for (i = 1; i <= count; i++) {
		split(substr(each[i], 3), word, " ")
		id = "OPTION_" toupper(word[1])
		gsub(/-/, "_", id)
		if (!seen[id]++) {
			ids = ids id ", "
			rows = rows " { \"" word[1] "\", " (word[2] != "") ", NULL, " id " },"
		}
		takes[command] = takes[command] " | 1ULL << " id
	}
}

BEGIN { FS = "  +"; man(".TH PANEL\\-DOCTOR 1 \"\" panel\\-laptop \"User Commands\"\n.nh\n.ad l") }
/^#/ || !NF { next }
/^[A-Z]/ { command = ""; man(".SH ", $0); man($0 == "EXAMPLES" ? ".nf" : ".fi"); next }
/^[a-z]/ { command = toupper(substr($0, 1, index($0, " ") - 1)); man(".SS ", $0) }
/^    --/ { add_options($2); man(".TP\n.B ", $2) }
/^    [^ -]/ && NF > 2 { man(".TP\n.B ", $2) }
/^ / && (NF > 2 || !/^    --/) { man("", $NF) }
command { gsub(/"/, "\\\""); help[command] = help[command] $0 "\\n" }

END {
	if (form == "man")
		exit
	for (command in help)
		print "#define " command "_USAGE 0" takes[command] ", \"" help[command] "\""
	print "#define OPTION_ROWS" rows
	print "enum option_id { " ids "NUM_OPTIONS };"
}
