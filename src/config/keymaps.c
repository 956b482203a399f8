/* The `keyboard` and `gamepads` sections. */
#include <ctype.h>
#include <linux/input.h>
#include <string.h>

#include "base/memory.h"
#include "config/reader.h"

static void offer_sources(struct spelling *spelling, enum source_kind kind, uint32_t count)
{
	char name[SOURCE_NAME_SIZE];

	for (uint32_t code = 0; code < count; code++) {
		source_name((struct source){ kind, (uint16_t)code }, name);
		spelling_offer(spelling, name);
	}
}

static bool read_source(struct reader *reader, const config_setting_t *node, struct source *source)
{
	struct spelling spelling = { .typed = config_setting_name(node) };

	if (source_find(spelling.typed, source))
		return true;
	if (strncasecmp(spelling.typed, "CODE_", strlen("CODE_")) == 0)
		return refuse(reader, node, "CODE_ must be followed by a decimal number up to %d",
			      KEY_MAX);
	spelling.hint = "use an evdev name such as KEY_ENTER, BTN_SOUTH or ABS_X_MINUS";
	if (node_is(config_setting_parent(node), "keyboard"))
		spelling_offer(&spelling, "layout");
	offer_sources(&spelling, SOURCE_KEY, KEY_CNT);
	offer_sources(&spelling, SOURCE_AXIS_MINUS, ABS_CNT);
	offer_sources(&spelling, SOURCE_AXIS_PLUS, ABS_CNT);
	return refuse_unknown(reader, node, "key or button", &spelling);
}

static bool read_action(struct reader *reader, const config_setting_t *node, struct action *action)
{
	struct spelling spelling = { .typed = config_setting_get_string(node) };
	uint32_t player = 0, key = 0;
	enum control control = CONTROL_UP;

	if (config_setting_is_number(node) ||
	    (spelling.typed && isdigit((unsigned char)*spelling.typed))) {
		bool fine = read_number(reader, node, SETTING_KEY, &key);

		*action = (struct action){ .kind = ACTION_KEY, .value = (uint8_t)key };
		return fine;
	}
	if (!spelling.typed)
		return refuse_value(reader, node,
				    "a control such as \"up\", or a CHIP-8 key such as 0x5");
	/* "a" and "b" are controls, so no letter alone is taken for a key. */
	if (strlen(spelling.typed) == 1 && strchr("cdefCDEF", *spelling.typed))
		return refuse(reader, node, "write 0x%s for that CHIP-8 key", spelling.typed);
	if (strcasecmp(spelling.typed, "none") == 0)
		return true;
	if (control_find(spelling.typed, &player, &control)) {
		*action = (struct action){ ACTION_CONTROL, (uint8_t)player, (uint8_t)control };
		return true;
	}
	for (player = 0; player < PLAYERS; player++)
		for (control = 0; control < CONTROL_COUNT; control++)
			spelling_offer(&spelling, control_name(player, control));
	spelling_offer(&spelling, "none");
	spelling.hint = "use up, down, left, right, a, b, x, y, l, r, select, start, menu, rewind "
			"or none; for player 2, player2Up and so on";
	return refuse_unknown(reader, node, "control", &spelling);
}

bool read_key_binding(struct reader *reader, const config_setting_t *node, void *out)
{
	struct bindings *bindings = out;
	struct binding binding = { 0 };

	if (!read_source(reader, node, &binding.source) ||
	    !read_action(reader, node, &binding.action))
		return false;
	for (size_t i = 0; i < bindings->count; i++)
		if (source_equal(bindings->items[i].source, binding.source))
			return refuse(reader, node,
				      "%s is already set in this group, under another name",
				      config_setting_name(node));
	bindings->items = xgrow(bindings->items, bindings->count, sizeof *bindings->items);
	bindings->items[bindings->count++] = binding;
	return true;
}

static bool read_gamepad_member(struct reader *reader, const config_setting_t *node, void *out)
{
	struct pad_rule *pad = out;

	if (node_is(node, "name"))
		return read_text(reader, node, &pad->name);
	if (node_is(node, "buttons"))
		return read_members(reader, node, read_key_binding, &pad->buttons);
	return refuse_member(reader, node, "gamepads", (const char *[]){ "name", "buttons", NULL });
}

bool read_gamepad(struct reader *reader, const config_setting_t *node, void *out)
{
	struct input_settings *input = out;

	input->pads = xgrow(input->pads, input->pad_count, sizeof *input->pads);
	struct pad_rule *pad = &input->pads[input->pad_count++];

	pad->name = xstrdup("*");
	return read_members(reader, node, read_gamepad_member, pad);
}
