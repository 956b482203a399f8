/* Typed, checked values from libconfig's tree. Each function fails with "FILE:LINE: cause". */
#pragma once

#include "config/config.h"
#include "config/source.h"
#include "config/spelling.h"

struct reader {
	struct config *config;
	struct config_source source;
};

/* Reads `node` into `out`, whose type each reader states. */
typedef bool node_reader(struct reader *reader, const config_setting_t *node, void *out);

struct file_line node_place(const struct reader *reader, const config_setting_t *node);
/* In any letter case. */
bool node_is(const config_setting_t *node, const char *name);

/* These give false. */
#define refuse(reader, node, ...) fail_at(&(reader)->source, node_place(reader, node), __VA_ARGS__)
/* `wanted` completes "volume must be ...". */
bool refuse_value(struct reader *reader, const config_setting_t *node, const char *wanted);
/* For a name or a text that is not among those offered to `spelling`. */
bool refuse_unknown(struct reader *reader, const config_setting_t *node, const char *what,
		    const struct spelling *spelling);
/* For a member of a group that is neither a setting of `section` nor one of `others`. A NULL
 * section is the file itself, and NULL ends the others. */
bool refuse_member(struct reader *reader, const config_setting_t *node, const char *section,
		   const char *const *others);

/* For a group of settings, any number that a member may have. */
bool read_number(struct reader *reader, const config_setting_t *node, enum setting setting,
		 uint32_t *number);
/* Replaces the text, which the caller frees. */
bool read_text(struct reader *reader, const config_setting_t *node, char **text);
/* The same, and all but a bare file name is made absolute. */
bool read_rom(struct reader *reader, const config_setting_t *node, char **rom);
/* Makes the path absolute, from the folder of the file that it is in. Returns "FILE:LINE". */
char *anchor_path(const struct reader *reader, const config_setting_t *node, char **path);
bool read_setting(struct reader *reader, const config_setting_t *node, enum setting setting,
		  struct layer *layer);

/* These call `read` on each child, passing `out` on. */
bool read_members(struct reader *reader, const config_setting_t *group, node_reader *read,
		  void *out);
bool read_groups(struct reader *reader, const config_setting_t *list, node_reader *read, void *out);
/* One text stands for a list of one. */
bool read_texts(struct reader *reader, const config_setting_t *list, node_reader *read, void *out);

/* From keymaps.c. */
node_reader read_key_binding; /* struct bindings */
node_reader read_gamepad;     /* struct input_settings */
