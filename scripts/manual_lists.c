/* Copies a man page's source from standard input, and fills in its lists from the tables of
 * settings, platforms and quirks. A line "@NAME@" stands for the settings of that section of the
 * config, or for the platforms, quirks or fonts. It runs on the computer that builds. */
#include <stdio.h>
#include <string.h>

#include "settings/setting.h"

/* To scdoc, these characters are markup. */
static void print_plain(const char *before, const char *text, const char *after)
{
	fputs(before, stdout);
	for (; *text; text++)
		printf(strchr("\\*_", *text) ? "\\%c" : "%c", *text);
	fputs(after, stdout);
}

static void print_default(enum setting setting)
{
	const struct setting_row *row = setting_row(setting);

	if (row->type == TYPE_CONTROLS) {
		fputs(" = [ \"", stdout);
		for (const char *at = row->default_text; *at; at++)
			printf(*at == ' ' ? "\",%c\"" : "%c", *at);
		fputs("\" ]", stdout);
	} else if (row->type == TYPE_NAMES) {
		fputs(" = [ ]", stdout);
	} else if (row->default_text || row->type == TYPE_CHOICE) {
		print_plain(" = \"",
			    row->default_text ? row->default_text
					      : setting_name(setting, row->default_value),
			    "\"");
	} else if (row->type == TYPE_SWITCH) {
		fputs(row->default_value ? " = true" : " = false", stdout);
	} else {
		printf(" = %u", row->default_value);
	}
}

static void print_setting(enum setting setting)
{
	const struct setting_row *row = setting_row(setting);
	char words[SETTING_VALUES_SIZE];

	print_plain("*", row->key, "*");
	if (row->scope != SCOPE_GAME)
		print_default(setting);
	print_plain("\n\t", row->help, "");
	if (row->count) {
		setting_list_names(setting, "", words);
		print_plain(" It is a group, with any of these members: ", words, ".");
	}
	setting_describe_values(setting, words);
	if (row->count || (row->type != TYPE_SWITCH && row->type != TYPE_DEVICE &&
			   row->type != TYPE_ROM && row->type != TYPE_TEXT))
		print_plain(row->count ? " Each is " : " The value is ", words, ".");
	puts("\n");
}

static bool print_list(const char *name)
{
	char fonts[SETTING_VALUES_SIZE];

	if (strcmp(name, "platforms") == 0) {
		for (enum platform_id id = PLATFORM_COUNT;
		     (id = platform_neighbour(id, true)) < PLATFORM_COUNT;)
			printf("\t- *%s*: %s\n", platform_name(id), platform_get(id)->help);
	} else if (strcmp(name, "quirks") == 0) {
		for (enum quirk quirk = 0; quirk < QUIRK_COUNT; quirk++)
			printf("\t- *%s*: %s\n", quirk_name(quirk), quirk_help(quirk));
	} else if (strcmp(name, "fonts") == 0) {
		setting_list_names(SETTING_FONT, "", fonts);
		print_plain("\t", fonts, ".\n");
	} else {
		for (enum setting setting = 0; setting < SETTING_COUNT; setting++)
			if (setting_row(setting)->key &&
			    strcmp(setting_row(setting)->section, name) == 0)
				print_setting(setting);
		return setting_with_key(name, NULL) < SETTING_COUNT;
	}
	return true;
}

int main(void)
{
	char line[1024], name[32];

	while (fgets(line, sizeof line, stdin)) {
		if (sscanf(line, "@%31[a-z]@", name) != 1) {
			fputs(line, stdout);
		} else if (!print_list(name)) {
			fprintf(stderr, "there is no list of %s\n", name);
			return 1;
		}
	}
	return 0;
}
