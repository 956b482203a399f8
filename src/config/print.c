/* The settings in effect, written so that reading them back gives the same. */
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "config/config.h"

/* Whatever is not printable UTF-8 is escaped: nothing is lost, and a terminal sees only text. */
static void print_text(FILE *out, const char *before, const char *text, const char *after)
{
	fprintf(out, "%s\"", before);
	while (*text) {
		const char *start = text;
		uint32_t character = text_next(&text);
		bool control = character < ' ' || (character >= 0x7F && character < 0xA0);
		bool stray_byte = character == 0xFFFD;

		if (character == '"' || character == '\\')
			fputc('\\', out);
		for (; start < text; start++) {
			if (control || stray_byte)
				fprintf(out, "\\x%02X", (unsigned char)*start);
			else
				fputc(*start, out);
		}
	}
	fprintf(out, "\"%s", after);
}

/* For a group, `setting` is its first member, and `member` the one to print. */
static void print_value(const struct layer *layer, enum setting setting, uint32_t member, FILE *out)
{
	enum setting_type type = setting_row(setting)->type;
	uint32_t value = layer->values[setting + member];

	if (type == TYPE_CONTROLS) {
		fputs("[ \"", out);
		for (const char *at = layer_text(layer, setting); *at; at++)
			fprintf(out, *at == ' ' ? "\",%c\"" : "%c", *at);
		fputs("\" ]", out);
	} else if (type == TYPE_NAMES) {
		autofree char *names = xstrdup(layer_text(layer, setting));

		fputs("[ ", out);
		for (char *rest = names; *rest;) {
			const char *name = strsep(&rest, "\n");

			print_text(out, "", name, *rest ? ", " : " ");
		}
		fputs("]", out);
	} else if (type >= TYPE_DEVICE) {
		print_text(out, "", layer_text(layer, setting), "");
	} else if (type == TYPE_CHOICE || (type == TYPE_SPEED && value == IPF_VIP)) {
		print_text(out, "", type == TYPE_CHOICE ? setting_name(setting, value) : "vip", "");
	} else if (type == TYPE_SWITCH) {
		fputs(value ? "true" : "false", out);
	} else {
		fprintf(out, type == TYPE_KEY ? "0x%X" : "%u", value);
	}
}

/* Those of a section that the layer has. */
static void print_settings(const struct layer *layer, const char *section, int indent, FILE *out)
{
	for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
		const struct setting_row *row = setting_row(setting);

		if (!row->key || strcmp(row->section, section) != 0 ||
		    !memchr(&layer->has[setting], true, row->count ? row->count : 1))
			continue;
		fprintf(out, "%*s%s = %s", indent, "", row->key, row->count ? "{" : "");
		if (!row->count)
			print_value(layer, setting, 0, out);
		for (uint32_t i = 0; i < row->count; i++) {
			if (!layer->has[setting + i])
				continue;
			fprintf(out, " %s = ", setting_name(setting, i));
			print_value(layer, setting, i, out);
			fputc(';', out);
		}
		fputs(row->count ? " };\n" : ";\n", out);
	}
}

static void print_bindings(const struct bindings *bindings, int indent, FILE *out)
{
	for (size_t i = 0; i < bindings->count; i++) {
		char text[2 * SOURCE_NAME_SIZE];

		binding_describe(&bindings->items[i], text, sizeof text);
		fprintf(out, "%*s%s\n", indent, "", text);
	}
}

static void open_entry(size_t index, FILE *out)
{
	fputs(index ? ",\n  {\n" : "\n  {\n", out);
}

static void close_list(size_t count, FILE *out)
{
	fputs(count ? "\n);\n" : " );\n", out);
}

static void print_gamepads(const struct input_settings *input, FILE *out)
{
	fputs("gamepads = (", out);
	for (size_t i = 0; i < input->pad_count; i++) {
		open_entry(i, out);
		print_text(out, "    name = ", input->pads[i].name, ";\n    buttons = {\n");
		print_bindings(&input->pads[i].buttons, 6, out);
		fputs("    };\n  }", out);
	}
	close_list(input->pad_count, out);
}

/* A name stays a name unless it is that of a file or folder beside the config. */
static const char *entry_text(const struct playlist_entry *entry)
{
	return entry->name && access(entry->path, F_OK) != 0 ? entry->name : entry->path;
}

static void print_playlists(const struct config *config, FILE *out)
{
	fputs("playlists = (", out);
	for (size_t i = 0; i < config->playlist_count; i++) {
		const struct config_playlist *playlist = &config->playlists[i];

		open_entry(i, out);
		print_text(out, "    name = ", playlist->name, ";\n    roms = [\n");
		for (size_t j = 0; j < playlist->rom_count; j++)
			print_text(out, "      ", entry_text(&playlist->roms[j]),
				   j + 1 < playlist->rom_count ? ",\n" : "\n");
		fputs("    ];\n  }", out);
	}
	close_list(config->playlist_count, out);
}

static void print_games(const struct config *config, FILE *out)
{
	fputs("games = (", out);
	for (size_t i = 0; i < config->game_count; i++) {
		open_entry(i, out);
		print_text(out, "    rom = ", config->games[i].rom, ";\n");
		print_settings(&config->games[i].settings, "games", 4, out);
		fputs("  }", out);
	}
	close_list(config->game_count, out);
}

void config_print(const struct config *config, FILE *out)
{
	for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
		const char *section = setting_row(setting)->section;

		if (setting_row(setting)->scope == SCOPE_GAME ||
		    setting != setting_with_key(section, NULL))
			continue;
		fprintf(out, "%s = {\n", section);
		print_settings(&config->settings, section, 2, out);
		if (setting == SETTING_KEYBOARD_LAYOUT)
			print_bindings(&config->input.keyboard, 2, out);
		fputs("};\n", out);
		if (setting != SETTING_KEYBOARD_LAYOUT)
			continue;
		print_gamepads(&config->input, out);
		print_playlists(config, out);
		print_games(config, out);
	}
}
