// SPDX-License-Identifier: GPL-2.0-only
/* Compiles device tree source with cpp and dtc, as the kernel's build does. */

#include <sys/utsname.h>

#include "common/program.h"
#include "posted/posted.h"

static bool has_bindings(const char *folder)
{
	g_autofree char *path = g_strdup_printf("%s/include/dt-bindings", folder);

	return g_file_test(path, G_FILE_TEST_IS_DIR);
}

/* The kernel source that @folder is in, or else the running kernel's headers. */
static char *find_kernel(const char *folder)
{
	char *above = realpath(folder, NULL), *slash;
	struct utsname system = {};

	for (; above && (slash = strrchr(above, '/')); *slash = '\0')
		if (has_bindings(above))
			return above;
	g_free(above);

	uname(&system);
	above = g_strdup_printf("/lib/modules/%s/source", system.release);
	if (has_bindings(above))
		return above;
	g_free(above);

	return g_strdup_printf("/lib/modules/%s/build", system.release);
}

/* A decompiled tree has no directive, so it can be read on a board without a compiler. */
static bool has_directives(const char *text)
{
	return strstr(text, "#include") || strstr(text, "#define") || strstr(text, "#if");
}

static char *preprocess(const char *text, const char *folder)
{
	g_autofree char *kernel = find_kernel(folder);
	g_autofree char *headers = g_strdup_printf("%s/include", kernel);
	g_autofree char *prefixes = g_strdup_printf("%s/scripts/dtc/include-prefixes", kernel);
	/* -idirafter lets the user's CPATH come first. */
	const char *const argv[] = {
		"cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
		"-iquote", folder, "-idirafter", prefixes, "-idirafter", headers,
		"/dev/stdin", NULL
	};
	size_t size;
	char *output = program_filter(argv, text, TREE_MAX_MEGABYTES, &size);

	if (!output && strstr(failure(), "No such file"))
		fail("%s; keep it in its kernel's source, or set CPATH to the folder that has that file",
		     failure());

	return output;
}

/* The marker makes both programs name the user's file, and count its lines. */
static char *with_marker(const char *text, const char *path, bool is_fragment)
{
	g_autofree char *name = printable(path);

	g_strdelimit(name, "\"\\", '_');
	return g_strdup_printf("%s#line 1 \"%s\"\n%s", is_fragment ? "/dts-v1/;\n/plugin/;\n" : "",
			       name, text);
}

/* A fragment becomes an overlay. */
struct tree *compile_source(const char *text, const char *path, bool is_fragment)
{
	/* With a leading slash, no folder's name can be taken for an option. */
	g_autofree char *whole = g_canonicalize_filename(path, NULL);
	g_autofree char *folder = g_path_get_dirname(whole);
	g_autofree char *marked = with_marker(text, path, is_fragment);
	g_autofree char *source = has_directives(text) ? preprocess(marked, folder) :
							 g_strdup(marked);
	const char *const argv[] = {
		"dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-i", folder, "-", NULL
	};
	size_t size;
	g_autofree void *blob = source ? program_filter(argv, source, TREE_MAX_MEGABYTES, &size) :
					 NULL;

	return blob ? tree_from_blob(blob, size) : NULL;
}
