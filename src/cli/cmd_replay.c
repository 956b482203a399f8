/* chip8-arcade replay: drives the whole arcade from a script. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/log.h"
#include "cli/rom_options.h"
#include "library/watch.h"
#include "render/png.h"

enum {
	PRESS_FRAMES = 3,
	/* In place of a clock: room for a million instructions a frame. */
	SLICES_PER_FRAME = 1000,
	SCRIPT_MAX_SIZE = 64 << 20,
	LINE_SIZE = PATH_MAX + 16,
	SIDE_MIN = 64,
	SIDE_MAX = 8192,
};

static uint64_t width = 1280, height = 720;
static enum menu_request menu = MENU_LIST_UNLESS_SET;

#define BLANKS " \t\r\n"

/* The ideal pad. The config may remap it, as it may any other, by its name: "Replay". */
static const uint16_t pad_codes[CONTROL_COUNT] = {
	[CONTROL_UP] = BTN_DPAD_UP,	[CONTROL_DOWN] = BTN_DPAD_DOWN,
	[CONTROL_LEFT] = BTN_DPAD_LEFT, [CONTROL_RIGHT] = BTN_DPAD_RIGHT,
	[CONTROL_A] = BTN_SOUTH,	[CONTROL_B] = BTN_EAST,
	[CONTROL_X] = BTN_WEST,		[CONTROL_Y] = BTN_NORTH,
	[CONTROL_L] = BTN_TL,		[CONTROL_R] = BTN_TR,
	[CONTROL_SELECT] = BTN_SELECT,	[CONTROL_START] = BTN_START,
	[CONTROL_MENU] = BTN_MODE,
};

struct replay_driver {
	struct host host;
	struct input_device *pad;
	uint32_t held_off_pad[PLAYERS]; /* controls that the pad does not have */
	uint32_t slices;
	struct canvas canvas;
	struct scene scene;
};

static bool slices_are_spent(void *context)
{
	return ++((struct replay_driver *)context)->slices >= SLICES_PER_FRAME;
}

static void leave(void *context UNUSED, enum exit_action action)
{
	log_info("replay: the arcade would %s here",
		 action == EXIT_AND_REBOOT ? "reboot" : "power off");
}

static void examine(void *context)
{
	host_examine(&((struct replay_driver *)context)->host, "");
}

static void ask_bluetooth(void *context UNUSED, enum bluetooth_request request UNUSED,
			  const char *path UNUSED)
{
}

static void run_frames(struct replay_driver *driver, uint32_t count)
{
	struct host *host = &driver->host;
	struct input_frame frame;

	for (; count > 0; count--) {
		input_next_frame(host->input, &frame);
		for (uint32_t player = 0; player < PLAYERS; player++) {
			frame.held[player] |= driver->held_off_pad[player];
			frame.active |= driver->held_off_pad[player] != 0;
		}
		driver->slices = 0;
		ui_frame(host->ui, &frame);
		host_settle(host);
	}
}

static void set_control(struct replay_driver *driver, uint32_t player, enum control control,
			bool held)
{
	uint16_t code = player == 0 ? pad_codes[control] : 0;

	if (code)
		input_event(driver->host.input, driver->pad, EV_KEY, code, held);
	else if (held)
		driver->held_off_pad[player] |= CONTROL_BIT(control);
	else
		driver->held_off_pad[player] &= ~CONTROL_BIT(control);
}

static void fit_display(struct replay_driver *driver)
{
	driver->canvas = canvas_for_display((uint32_t)width, (uint32_t)height,
					    config_mounting(driver->host.config));
	ui_resize(driver->host.ui, &driver->canvas);
}

static const struct scene *draw(struct replay_driver *driver)
{
	ui_draw(driver->host.ui, &driver->canvas, &driver->scene);
	return &driver->scene;
}

static bool write_png(struct replay_driver *driver, const char *path, struct error *error)
{
	autofree struct bytes png = png_of_scene(draw(driver), (uint32_t)width, (uint32_t)height,
						 config_mounting(driver->host.config));

	return file_write_output(path, png.data, png.size, error);
}

static void print_text(const struct scene *scene)
{
	for (uint32_t i = 0; i < scene->item_count; i++) {
		const struct scene_item *item = &scene->items[i];
		char bytes[4];

		if (item->kind != ITEM_TEXT)
			continue;
		for (uint32_t at = item->first; at < item->first + item->count; at++)
			fwrite(bytes, 1, text_encode(bytes, scene->characters[at]), stdout);
		putchar('\t');
	}
	putchar('\n');
}

/* Each of these carries out a command that takes one kind of operand, or with no driver checks it.
 */

static bool take_control(struct replay_driver *driver, const char *verb, const char *operand,
			 struct error *error)
{
	enum control control;
	uint32_t player;

	if (!control_find(operand, &player, &control))
		return fail(error,
			    "%s takes up, down, left, right, a, b, x, y, l, r, select, start, "
			    "menu or rewind, not '%s'",
			    verb, operand);
	if (driver)
		set_control(driver, player, control, strcmp(verb, "release") != 0);
	if (driver && strcmp(verb, "press") == 0) {
		run_frames(driver, PRESS_FRAMES);
		set_control(driver, player, control, false);
		run_frames(driver, 1);
	}
	return true;
}

static bool take_frames(struct replay_driver *driver, const char *verb, const char *operand,
			struct error *error)
{
	uint64_t frames;

	if (!text_to_number(operand, 10, UINT32_MAX, &frames))
		return fail(error, "%s takes a number of frames, not '%s'", verb, operand);
	if (driver)
		run_frames(driver, (uint32_t)frames);
	return true;
}

static bool take_file(struct replay_driver *driver, const char *verb, const char *operand,
		      struct error *error)
{
	return operand[0] ? !driver || write_png(driver, operand, error)
			  : fail(error, "%s takes a file name", verb);
}

static bool take_label(struct replay_driver *driver, const char *verb, const char *operand,
		       struct error *error)
{
	if (!operand[0])
		return fail(error, "%s takes a label", verb);
	if (driver && !ui_move_to(driver->host.ui, operand))
		return fail(error, "there is no '%s' to choose on this screen", operand);
	if (driver)
		host_settle(&driver->host);
	return true;
}

static bool take_nothing(struct replay_driver *driver, const char *verb, const char *operand,
			 struct error *error)
{
	char where[TITLE_SIZE + 16];

	if (operand[0] || !driver)
		return !operand[0] || fail(error, "%s takes nothing, not '%s'", verb, operand);
	if (strcmp(verb, "where") == 0) {
		ui_where(driver->host.ui, where, sizeof where);
		puts(where);
	} else if (strcmp(verb, "text") == 0) {
		print_text(draw(driver));
	} else {
		host_reload(&driver->host);
		fit_display(driver);
		host_settle(&driver->host);
	}
	return true;
}

/* Cuts one line of a script up, and carries it out. With no driver, it only looks for errors. The
 * error is the cause alone. */
static bool take_line(struct replay_driver *driver, char *line, struct error *error)
{
	static const struct {
		const char *verb;
		__typeof__(take_nothing) *take;
	} verbs[] = { { "wait", take_frames },	 { "press", take_control },
		      { "hold", take_control },	 { "release", take_control },
		      { "choose", take_label },	 { "png", take_file },
		      { "where", take_nothing }, { "text", take_nothing },
		      { "reload", take_nothing } };
	char *operand = text_trim(line, BLANKS);
	const char *word = strsep(&operand, BLANKS);

	if (driver && watch_saw_change(driver->host.watch)) {
		host_rescan(&driver->host);
		host_settle(&driver->host);
	}
	for (size_t i = 0; i < ARRAY_LENGTH(verbs); i++)
		if (strcasecmp(word, verbs[i].verb) == 0)
			return verbs[i].take(driver, verbs[i].verb,
					     operand ? text_trim(operand, BLANKS) : "", error);
	return !word[0] || word[0] == '#' ||
	       fail(error,
		    "unknown command '%s'; there are wait, press, hold, release, choose, png, "
		    "where, text and reload",
		    word);
}

static void take_size(const char *text)
{
	autofree char *copy = xstrdup(text);
	char *second = copy;
	const char *first = strsep(&second, "xX");
	bool good = second && text_to_number(first, 10, SIDE_MAX, &width) &&
		    text_to_number(second, 10, SIDE_MAX, &height);

	if (!good || width < SIDE_MIN || height < SIDE_MIN)
		usage_error("--size takes WIDTHxHEIGHT, each from %d to %d, not '%s'", SIDE_MIN,
			    SIDE_MAX, text);
}

static void take_menu(const char *text)
{
	uint32_t view;

	if (!setting_find_name(SETTING_MENU_VIEW, text, &view))
		usage_error("--menu takes wall or list, not '%s'", text);
	menu = view == MENU_WALL ? MENU_WALL_ASKED : MENU_LIST_ASKED;
}

/* With no driver, it only looks for errors. */
static bool follow(FILE *script, const char *name, struct replay_driver *driver)
{
	char line[LINE_SIZE];
	struct error error;

	for (size_t number = 1; fgets(line, sizeof line, script); number++) {
		bool is_whole =
			strlen(line) < sizeof line - 1 || fail(&error, "the line is too long");

		if (!is_whole || !take_line(driver, line, &error)) {
			log_error("%s:%zu: %s", name, number, error.text);
			return false;
		}
		fflush(stdout);
	}
	return true;
}

static bool perform(FILE *script, const char *name)
{
	static const struct bluetooth_status no_adapter = { .state = BLUETOOTH_NO_ADAPTER };
	autofree struct replay_driver *driver = xalloc(1, sizeof *driver);
	const struct host_plan plan = { .options = launch,
					.deadline = { slices_are_spent, driver },
					.menu = menu,
					.outside = { driver, LAUNCH_SERVICE, leave, examine,
						     FILE_PARTS, &no_adapter, ask_bluetooth } };
	struct device_info pad = { .name = "Replay", .id.bustype = BUS_VIRTUAL };

	for (uint32_t control = 0; control < CONTROL_COUNT; control++)
		pad.keys[pad_codes[control]] = pad_codes[control] != 0;
	host_open(&driver->host, &plan);
	driver->pad = input_add(driver->host.input, &pad);
	fit_display(driver);
	host_settle(&driver->host);
	bool fine = follow(script, name, driver);

	host_close(&driver->host);
	return fine;
}

/* A file is checked to its end first, so that an error in it changes nothing. */
static bool perform_file(const char *path)
{
	struct error error;
	autofree char *text = file_read_script(path, SCRIPT_MAX_SIZE, &error);

	if (!text)
		return conclude(false, &error) == EXIT_FINE;
	FILE *script = fmemopen(text, strlen(text), "r");
	bool fine = script && follow(script, path, NULL) && fseek(script, 0, SEEK_SET) == 0 &&
		    perform(script, path);

	if (script)
		fclose(script);
	return fine;
}

static enum exit_status replay(const char *path)
{
	bool is_stdin = strcmp(path, "-") == 0 || strcmp(path, "/dev/stdin") == 0;

	return (is_stdin ? perform(stdin, "standard input") : perform_file(path)) ? EXIT_FINE
										  : EXIT_BAD_INPUT;
}

static const struct command_option options[] = {
	{ "size", "WxH", "of the screen", .take = take_size },
	{ "menu", "wall|list", "the menu to drive; without this or menu.view, the list",
	  .take = take_menu },
	{ 0 },
};

const struct command cmd_replay = {
	"replay",
	"SCRIPT [OPTIONS]",
	"drive the whole arcade from a script",
	"Drives the whole arcade with no devices and no clock, so the result is repeatable. It\n"
	"uses the state directory as the arcade does. The screen is 1280x720 unless --size says\n"
	"otherwise. SCRIPT may be - for standard input. It has one command a line:\n\n"
	"  wait FRAMES      there are 60 in a second\n"
	"  press CONTROL    holds it for three frames and releases it for one\n"
	"  hold CONTROL\n"
	"  release CONTROL\n"
	"  choose LABEL     moves to the row, button, key, game or playlist with that label\n"
	"  png FILE         writes the screen as a picture\n"
	"  where            prints the screen's name, and the title of the game on it\n"
	"  text             prints the text on the screen as one line, with a tab after each "
	"piece\n"
	"  reload           reads the config again\n\n"
	"The controls are up, down, left, right, a, b, x, y, l, r, select, start, menu and\n"
	"rewind, and player2Up and so on. A line that starts with # is a comment.",
	"script",
	.options = options,
	.shared_options = DATA_OPTIONS,
	.run = replay
};
