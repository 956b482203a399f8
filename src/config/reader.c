/* Reads typed values from libconfig's tree, and says what is wrong with them. */
#include "config/reader.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/text.h"

enum {
	CONTROLS_TEXT_SIZE = UNLOCK_CODE_MAX * sizeof "select"
};

struct file_line node_place(const struct reader *reader, const config_setting_t *node)
{
	return reader->source.lines[config_setting_source_line(node) - 1];
}

bool node_is(const config_setting_t *node, const char *name)
{
	return strcasecmp(config_setting_name(node), name) == 0;
}

bool refuse_value(struct reader *reader, const config_setting_t *node, const char *wanted)
{
	const config_setting_t *named = node;
	int type = config_setting_type(node);
	char found[96];

	while (!config_setting_name(named))
		named = config_setting_parent(named);
	if (type == CONFIG_TYPE_STRING)
		text_format(found, sizeof found, "the text \"%.80s\"",
			    config_setting_get_string(node));
	else if (type == CONFIG_TYPE_INT64)
		text_format(found, sizeof found, "%lld", config_setting_get_int64(node));
	else if (type == CONFIG_TYPE_FLOAT)
		text_format(found, sizeof found, "%#.3g", config_setting_get_float(node));
	else
		text_format(found, sizeof found, "%s",
			    type == CONFIG_TYPE_GROUP	    ? "a group"
			    : type == CONFIG_TYPE_LIST	    ? "a list"
			    : config_setting_get_bool(node) ? "true"
							    : "false");
	return refuse(reader, node, "%s%.80s must be %s, not %s",
		      named == node ? "" : "each item of ", config_setting_name(named), wanted,
		      found);
}

bool refuse_unknown(struct reader *reader, const config_setting_t *node, const char *what,
		    const struct spelling *spelling)
{
	char advice[SPELLING_ADVICE_SIZE];

	spelling_advise(spelling, advice);
	return refuse(reader, node, "unknown %s %.80s; %s", what, spelling->typed, advice);
}

bool refuse_member(struct reader *reader, const config_setting_t *node, const char *section,
		   const char *const *others)
{
	struct spelling spelling = { .typed = config_setting_name(node) };

	for (; *others; others++)
		spelling_offer(&spelling, *others);
	for (enum setting setting = 0; setting < SETTING_COUNT; setting++) {
		const struct setting_row *row = setting_row(setting);

		if (row->key && setting == setting_with_key(section ? section : row->section,
							    section ? row->key : NULL))
			spelling_offer(&spelling, section ? row->key : row->section);
	}
	return refuse_unknown(reader, node, "setting", &spelling);
}

static bool refuse_for(struct reader *reader, const config_setting_t *node, enum setting setting)
{
	char wanted[SETTING_VALUES_SIZE];

	setting_describe_values(setting, wanted);
	return refuse_value(reader, node, wanted);
}

/* Finds one of a setting's choices, or a member of its group. */
static bool find_name(struct reader *reader, const config_setting_t *node, enum setting setting,
		      const char *name, uint32_t *index)
{
	const struct setting_row *row = setting_row(setting);
	struct spelling spelling = { .typed = name };

	if (setting_find_name(setting, name, index))
		return true;
	for (uint32_t i = 0; setting_name(setting, i); i++)
		spelling_offer(&spelling, setting_name(setting, i));
	return refuse_unknown(reader, node, row->count ? row->label : row->key, &spelling);
}

/* "5", "12", "0xC" or "C". */
static bool text_to_key(const char *text, uint32_t *key)
{
	bool has_prefix = strncasecmp(text, "0x", 2) == 0;
	uint64_t number = 0;
	bool is_key = text_to_number(text + (has_prefix ? 2 : 0),
				     has_prefix || strlen(text) == 1 ? 16 : 10, 0xF, &number);

	*key = (uint32_t)number;
	return is_key;
}

bool read_number(struct reader *reader, const config_setting_t *node, enum setting setting,
		 uint32_t *number)
{
	enum setting_type type = setting_row(setting)->type;
	const char *text = config_setting_get_string(node);
	long long given = config_setting_get_int64(node);
	bool fine = config_setting_type(node) == CONFIG_TYPE_INT64 && given == (uint32_t)given &&
		    type != TYPE_CHOICE && setting_takes(setting, (uint32_t)given) &&
		    (type != TYPE_SPEED || given != IPF_VIP);

	*number = type == TYPE_SWITCH ? (uint32_t)config_setting_get_bool(node) : (uint32_t)given;
	if (type == TYPE_SWITCH)
		fine = config_setting_type(node) == CONFIG_TYPE_BOOL;
	else if (text && type == TYPE_CHOICE)
		return find_name(reader, node, setting, text, number);
	else if (text)
		fine = type == TYPE_KEY ? text_to_key(text, number)
					: type == TYPE_SPEED && strcasecmp(text, "vip") == 0;
	return fine || refuse_for(reader, node, setting);
}

bool read_text(struct reader *reader, const config_setting_t *node, char **text)
{
	const char *given = config_setting_get_string(node);

	if (config_setting_type(node) != CONFIG_TYPE_STRING)
		refuse_value(reader, node, "text in double quotes"); /* the first cause stays */
	if (!given || !*given)
		return refuse(reader, node, "this text cannot be empty");
	free(*text);
	*text = xstrdup(given);
	return true;
}

char *anchor_path(const struct reader *reader, const config_setting_t *node, char **path)
{
	struct file_line at = node_place(reader, node);
	autofree char *folder = path_folder(at.path);
	autofree char *joined = xformat("%s/%s", **path == '/' ? "" : folder, *path);

	free(*path);
	*path = path_absolute(joined);
	return xformat("%s:%u", at.path, at.line);
}

bool read_rom(struct reader *reader, const config_setting_t *node, char **rom)
{
	if (!read_text(reader, node, rom) ||
	    !config_source_check_path(&reader->source, node_place(reader, node), *rom))
		return false;
	/* As in "roms\new.ch8". */
	if (strpbrk(*rom, "\f\n\r\t"))
		return refuse(reader, node, "a backslash in a path: write / between folders");
	if (strchr(*rom, '/')) {
		autofree char *place = anchor_path(reader, node, rom);

		path_refs_add(&reader->config->path_refs, place, *rom);
	}
	return true;
}

/* Adds it to the words in `out`. */
static bool read_control(struct reader *reader, const config_setting_t *node, void *out)
{
	struct spelling spelling = { .typed = config_setting_get_string(node) };

	if (!spelling.typed)
		return refuse_value(reader, node, "a control such as \"up\"");
	for (enum control control = 0; control <= CONTROL_START; control++) {
		if (strcasecmp(spelling.typed, control_name(0, control)) == 0) {
			text_append(out, CONTROLS_TEXT_SIZE, "%s%s", *(char *)out ? " " : "",
				    control_name(0, control));
			return true;
		}
		spelling_offer(&spelling, control_name(0, control));
	}
	return refuse_unknown(reader, node, "control", &spelling);
}

/* Adds it to the lines in `*out`. */
static bool read_name(struct reader *reader, const config_setting_t *node, void *out)
{
	char **names = out, clean[NAME_MAX];
	autofree char *before = *names;
	autofree char *name = NULL;
	const bool fine = read_text(reader, node, &name);

	text_clean_name(clean, sizeof clean, fine ? name : "");
	*names = xformat("%s%s\n", before ? before : "", clean);
	return fine;
}

/* The caller frees `*text`, which may stay NULL for an empty one. */
static bool read_words(struct reader *reader, const config_setting_t *node, enum setting setting,
		       char **text)
{
	const struct setting_row *row = setting_row(setting);
	const char *given = config_setting_get_string(node);
	uint32_t length = (uint32_t)config_setting_length(node);

	if (row->type == TYPE_ROM)
		return (given && !*given) || read_rom(reader, node, text);
	/* A device's own name keeps its letter case; the keywords lose theirs. */
	if (row->type == TYPE_DEVICE && given &&
	    (!strcasecmp(given, "auto") || !strcasecmp(given, "none")))
		return (*text = text_fold(given));
	if (row->type == TYPE_DEVICE || row->type == TYPE_TEXT)
		return read_text(reader, node, text);
	if (row->type == TYPE_NAMES)
		return read_texts(reader, node, read_name, text);
	if (config_setting_is_list(node) && (length == 0 || length > row->max))
		return refuse(reader, node, "%s must have 1 to %u controls, not %u", row->key,
			      row->max, length);
	*text = xalloc(CONTROLS_TEXT_SIZE, 1);
	return read_texts(reader, node, read_control, *text);
}

struct group_reading {
	enum setting first;
	struct layer *layer;
};

static bool read_group_member(struct reader *reader, const config_setting_t *node, void *out)
{
	const struct group_reading *group = out;
	uint32_t index = 0, value = 0;

	if (!find_name(reader, node, group->first, config_setting_name(node), &index) ||
	    !read_number(reader, node, group->first, &value))
		return false;
	layer_set(group->layer, group->first + index, value);
	return true;
}

bool read_setting(struct reader *reader, const config_setting_t *node, enum setting setting,
		  struct layer *layer)
{
	autofree char *text = NULL;

	if (setting_row(setting)->count)
		return read_members(reader, node, read_group_member,
				    &(struct group_reading){ setting, layer });
	layer->has[setting] = true;
	if (setting_row(setting)->type < TYPE_DEVICE)
		return read_number(reader, node, setting, &layer->values[setting]);
	bool fine = read_words(reader, node, setting, &text);

	layer->values[setting] = fine && text ? text_value(text) : 0;
	return fine;
}

static bool read_children(struct reader *reader, const config_setting_t *parent, node_reader *read,
			  void *out)
{
	for (int i = 0; i < config_setting_length(parent); i++) {
		const config_setting_t *child = config_setting_get_elem(parent, i);

		/* To libconfig, names that differ in letter case are different. */
		for (int before = 0; config_setting_name(child) && before < i; before++)
			if (node_is(config_setting_get_elem(parent, before),
				    config_setting_name(child)))
				return refuse(reader, child, "duplicate setting name: %.80s",
					      config_setting_name(child));
		if (!read(reader, child, out))
			return false;
	}
	return true;
}

bool read_members(struct reader *reader, const config_setting_t *group, node_reader *read,
		  void *out)
{
	return config_setting_is_group(group) ? read_children(reader, group, read, out)
					      : refuse_value(reader, group, "a group, in { }");
}

bool read_groups(struct reader *reader, const config_setting_t *list, node_reader *read, void *out)
{
	return config_setting_is_list(list)
		       ? read_children(reader, list, read, out)
		       : refuse_value(reader, list, "a list of groups, in ( { } )");
}

bool read_texts(struct reader *reader, const config_setting_t *list, node_reader *read, void *out)
{
	return config_setting_is_list(list) ? read_children(reader, list, read, out)
					    : read(reader, list, out);
}
