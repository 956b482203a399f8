/* Every screen at every size: no text leaves the screen, covers other text, or lacks a glyph. */
#include "base/text.h"
#include "daemon/host.h"
#include "render/renderer.h"
#include "scratch.h"

#define LONG "A Name Of Really Quite Unreasonable Length That Goes On And On, And On And On"

enum {
	MOST_ROWS = 24
};

static const char config[] =
	"playlists = ({ name = \"" LONG "\"; roms = [ \".\" ]; }, { name = \"Empty\"; });"
	"kiosk = { attract_after = 1; abandon_after = 0; blank_after = 3; };";

static bool at_once(void *context)
{
	(void)context;
	return true;
}

static void examine_nothing(void *context)
{
	(void)context;
}

static void check_scene(const struct scene *scene, const char *where)
{
	const struct box whole = { 0, 0, scene->canvas.width, scene->canvas.height };

	assert_true(scene->item_count < SCENE_MAX_ITEMS);
	for (uint32_t i = 0; i < scene->character_count; i++)
		assert_false(font_glyph(11, STYLE_BODY, scene->characters[i])->is_missing);
	for (uint32_t i = 0; i < scene->item_count; i++) {
		const struct scene_item *item = &scene->items[i];
		struct box visible = box_intersect(item->box, whole);
		/* What scrolls is cut short of the edge. */
		bool scrolls = memcmp(&visible, &item->clip, sizeof visible) != 0;

		if (item->kind != ITEM_PANEL && !scrolls &&
		    memcmp(&visible, &item->box, sizeof visible) != 0)
			fail_msg("%s: an item spills at %dx%d", where, whole.width, whole.height);
		/* A panel that comes later may cover it, text and all. */
		for (const struct scene_item *next = item + 1;
		     item->kind == ITEM_TEXT && next < scene->items + scene->item_count; next++) {
			if (box_is_empty(box_intersect(item->clip, next->clip)))
				continue;
			if (next->kind != ITEM_PANEL)
				fail_msg("%s: text is overdrawn at %dx%d", where, whole.width,
					 whole.height);
			break;
		}
	}
}

static void check_every_size(const struct ui *ui, const char *where)
{
	static const uint32_t sizes[][2] = { { 1920, 1080 }, { 1280, 720 }, { 800, 480 },
					     { 640, 480 },   { 320, 240 },  { 1080, 1920 },
					     { 240, 320 },   { 240, 240 },  { 160, 128 } };
	static const struct canvas terminals[] = { { 80, 24, 1, 1, 0, 0 },
						   { 200, 60, 1, 1, 0, 0 } };
	static struct scene scene;

	for (size_t i = 0; i < 2 * ARRAY_LENGTH(sizes); i++) {
		struct mounting mounting = { .overscan = i % 2 ? 10 : 0 };
		struct canvas canvas =
			canvas_for_display(sizes[i / 2][0], sizes[i / 2][1], mounting);

		ui_draw(ui, &canvas, &scene);
		check_scene(&scene, where);
	}
	for (size_t i = 0; i < ARRAY_LENGTH(terminals); i++) {
		ui_draw(ui, &terminals[i], &scene);
		check_scene(&scene, where);
	}
}

static void run_frames(struct host *host, uint32_t held, uint32_t count)
{
	const struct input_frame frame = { .held = { held },
					   .active = held != 0,
					   .available = UINT32_MAX };

	while (count-- > 0) {
		ui_frame(host->ui, &frame);
		host_settle(host);
	}
}

/* Each step is a control to press, "rest" for a second of nothing, or a label to move to. Commas
 * stand between them. Every screen on the way is checked. */
static void visit(struct host *host, const char *steps, const char *screen)
{
	char *copy = xstrdup(steps), *rest = copy, where[TITLE_SIZE + 16] = "";
	enum control control;
	uint32_t player;

	for (const char *step; (step = strsep(&rest, ","));) {
		if (strcmp(step, "rest") == 0)
			run_frames(host, 0, FRAME_RATE);
		else if (step[0] >= 'a' && control_find(step, &player, &control))
			run_frames(host, CONTROL_BIT(control), 1);
		else if (!ui_move_to(host->ui, step))
			fail_msg("there is no %s", step);
		run_frames(host, 0, 1);
		ui_where(host->ui, where, sizeof where);
		check_every_size(host->ui, where);
	}
	free(copy);
	if (strncmp(where, screen, strlen(screen)) != 0)
		fail_msg("on \"%s\", not on %s", where, screen);
}

/* Goes once round a form or a list, whatever rows it has. */
static void visit_every_row(struct host *host, const char *screen)
{
	for (uint32_t row = 0; row < MOST_ROWS; row++)
		visit(host, "down", screen);
}

TEST(nothing_spills)
{
	const struct host_plan plan = { .options.config = "arcade.conf",
					.outside.launch_mode = LAUNCH_CONSOLE,
					.deadline.has_passed = at_once };
	struct device_info pad = { .name = LONG };
	struct host host;

	put("arcade.conf", config);
	put(LONG " [" LONG ", 1990].ch8", "\x61\x01\xFF\xFF");
	put(LONG " [" LONG ", 1990].txt", LONG LONG "\n\n" LONG);
	put("programs.json", "{\"" LONG " [" LONG ", 1990]\": {\"howToPlay\": \"{1} " LONG LONG LONG
			     "\", \"keyLabels\": {\"1\": \"" LONG
			     "\"}, \"keys\": {\"up\": 1, \"down\": 1, \"left\": 1, \"right\": 1, "
			     "\"a\": 1, \"b\": 1, \"x\": 1, \"y\": 1, \"l\": 1, \"r\": 1}}}");
	put("Broken " LONG ".8o", "nonsense");
	put("Still.ch8", "\x61\x01\x12\x02\xF0\x0A");
	host_open(&host, &plan);
	for (uint32_t code = BTN_SOUTH; code <= BTN_MODE; code++)
		pad.keys[code] = true;
	input_event(host.input, input_add(host.input, &pad), EV_KEY, BTN_SOUTH, 1);
	check_every_size(host.ui, "before the scan");
	visit(&host, "b", "menu");
	visit_every_row(&host, "menu");
	assert_true(ui_move_to(host.ui, LONG));
	visit(&host, "y,select,right,right", "help");
	visit(&host, "a,rest", "game");
	visit(&host, "start,select", "help");
	visit(&host, "b,b", "game");
	visit(&host, "start", "pause");
	visit_every_row(&host, "pause");
	visit(&host, "Controls,a", "controls");
	visit_every_row(&host, "controls");
	visit(&host, "b,Debugger,a,View,a,down,a,down,a,r,start", "debugger");
	visit(&host, "b,Controls,a", "controls");
	arcade_set_trouble(host.arcade, TROUBLE_CONFIG, LONG LONG LONG LONG);
	visit(&host, "b,b,menu,Empty,All games", "menu");
	visit_every_row(&host, "menu");
	visit(&host, "Still,a,select,right", "keypad");
	arcade_notice(host.arcade, LONG LONG);
	visit(&host, "menu,rest,rest", "attract");
	visit(&host, "rest,rest", "blank");
	visit(&host, "b,start", "options");
	visit_every_row(&host, "options");
	visit(&host, "Set up this pad,a", "setup");
	host_close(&host);
}

TEST(nothing_spills_on_the_wall)
{
	const struct host_plan plan = { .options.config = "arcade.conf",
					.deadline.has_passed = at_once };
	const struct canvas canvas = canvas_for_display(1280, 720, (struct mounting){ 0 });
	struct device_info pad = { .name = LONG };
	struct host host;

	put("arcade.conf", config);
	for (uint32_t i = 0; i < 30; i++) {
		autofree char *name =
			xformat("%c" LONG " [" LONG ", 1990].ch8", 'A' + i % 26 + i / 26 * 32);

		put(name, (char[]){ 0x61, (char)(i + 1), (char)0xF1, 0x0A, 0x12, 0x02, 0 });
	}
	put("programs.json",
	    "{\"A" LONG " [" LONG ", 1990]\": {\"howToPlay\": \"" LONG LONG LONG LONG
	    "\", \"similarTo\": \"" LONG "\", \"players\": 2, \"keyLabels\": {\"1\": \"" LONG
	    "\"}, \"keys\": {\"up\": 1, \"down\": 1, \"left\": 1, \"right\": 1, "
	    "\"a\": 1, \"b\": 1, \"x\": 1, \"y\": 1, \"l\": 1, \"r\": 1}}}");
	put("Broken " LONG ".8o", "nonsense");
	host_open(&host, &plan);
	for (uint32_t code = BTN_SOUTH; code <= BTN_MODE; code++)
		pad.keys[code] = true;
	input_event(host.input, input_add(host.input, &pad), EV_KEY, BTN_SOUTH, 1);
	ui_resize(host.ui, &canvas);
	check_every_size(host.ui, "before the scan");
	visit(&host, "right,y,r,r,right,right,a,right,a,b,b,up,left,left,left,left,down", "wall");
	assert_true(ui_move_to(host.ui, LONG));
	visit(&host, "a,b,down,down,down,down,down,down,down,down,a", "page");
	arcade_set_trouble(host.arcade, TROUBLE_CONFIG, LONG LONG LONG LONG);
	visit(&host, "b,up,b,a,up,left,b,right,a,down,right,a", "page");
	host_close(&host);
}

TEST(nothing_spills_around_scores_and_visitors)
{
	const struct host_plan plan = { .options.config = "arcade.conf",
					.deadline.has_passed = at_once };
	struct host host;

	put("arcade.conf", "playlists = ({ name = \"Here\"; roms = [ \".\" ]; });"
			   "menu = { title = \"" LONG "\"; playlists = [ \"Here\" ]; };"
			   "kiosk = { attract_after = 6; };");
	put(LONG ".ch8", "\x61\x01\xF1\x0A\x12\x04");
	put("programs.json",
	    "{\"" LONG "\": {\"rating\": 90, \"keys\": {\"a\": 1}, \"round\": {\"unit\":"
	    "\"kilometres\", \"score\": {\"frame\": \"999999999\"}}}}");
	host_open(&host, &plan);
	visit(&host, "b,a,a,rest,rest,rest,rest", "result");
	visit(&host, "a,a,a,a,a,rest,rest,rest,rest", "result");
	visit(&host, "start,High scores,a,down,a", "scores");
	visit(&host, "b,Take turns,a,left,a,a,a,rest,rest,rest,rest,b,a", "turns");
	visit(&host, "menu,rest,rest,rest,rest,rest,rest,rest", "attract");
	visit(&host, "b,start,Credits,a,up", "credits");
	visit(&host, "b,Visitors,a,Lock with a code,a,l,r", "code");
	visit(&host, "start,Hide this game,a,start,Visitors,a,Hidden games,a", "hidden");
	host_close(&host);
}

TEST(nothing_spills_in_the_cabinet_check)
{
	const struct host_plan plan = { .deadline.has_passed = at_once,
					.outside = { .examine = examine_nothing,
						     .examined_parts = ALL_PARTS } };
	struct diagnosis *diagnosis = xalloc(1, sizeof *diagnosis);
	struct device_info pad = { .name = LONG };
	struct host host;

	diagnosis->parts = diagnosis->parts_done = ALL_PARTS;
	for (uint32_t i = 0; i < 24; i++)
		diagnosis_add(diagnosis,
			      (struct diagnosis_line){ .part = i % PART_COUNT, .kind = i % 5 % 4 },
			      i % 2 ? LONG LONG LONG : "Short", LONG);
	diagnosis_add_card(diagnosis, "sysdefault:CARD=Long", LONG);
	host_open(&host, &plan);
	for (uint32_t code = BTN_SOUTH; code <= BTN_MODE; code++)
		pad.keys[code] = true;
	pad.axes[ABS_HAT0X] = pad.axes[ABS_HAT0Y] = true;
	for (pad.number = 0; pad.number < 9; pad.number++)
		input_event(host.input, input_add(host.input, &pad), EV_KEY, BTN_SOUTH, 1);
	visit(&host, "b,start,Cabinet check,a", "check");
	ui_take_diagnosis(host.ui, diagnosis);
	visit_every_row(&host, "check");
	visit(&host, "Everything,a,down,down,down,b,Sound output,right,Saves,a,down,b", "check");
	arcade_set_trouble(host.arcade, TROUBLE_CONFIG, LONG LONG LONG LONG);
	visit(&host, "Test the pads,a,b,b", "check");
	host_close(&host);
}

static void ask_nothing(void *context UNUSED, enum bluetooth_request request UNUSED,
			const char *path UNUSED)
{
}

/* Every step, state and failure, on the screen and in the invitation. */
static void check_every_status(struct host *host, struct bluetooth_status *status,
			       const char *screen)
{
	const struct bluetooth_status usual = *status;

	for (status->step = STEP_CLOSED; status->step <= STEP_CONNECTING; status->step++)
		visit(host, "down", screen);
	*status = usual;
	for (; status->failure <= FAILURE_NOT_FORGOTTEN; status->failure++)
		visit(host, "down", screen);
	*status = usual;
	for (status->state = 0; status->state < BLUETOOTH_READY; status->state++)
		visit(host, "down", screen);
}

TEST(nothing_spills_around_bluetooth)
{
	struct bluetooth_device devices[12];
	struct bluetooth_status status = { BLUETOOTH_READY, devices, ARRAY_LENGTH(devices),
					   STEP_SEARCHING, .frames_left = SEARCH_FRAMES };
	const struct host_plan plan = { .deadline.has_passed = at_once,
					.outside = { .bluetooth = &status,
						     .ask_bluetooth = ask_nothing } };
	struct device_info pad = { .uniq = "1",
				   .id.bustype = BUS_BLUETOOTH,
				   .keys[BTN_SOUTH] = true };
	struct host host;

	for (uint32_t i = 0; i < ARRAY_LENGTH(devices); i++) {
		devices[i] = (struct bluetooth_device){ .path = { (char)('0' + i) },
							.address = { (char)('0' + i) },
							.kind = BLUETOOTH_GAMEPAD,
							.is_heard = i > 2,
							.is_paired = i < 4,
							.is_connected = i < 2 };
		text_format(devices[i].name, sizeof devices[i].name, LONG);
	}
	status.pad = devices[5];
	host_open(&host, &plan);
	input_set_battery(input_add(host.input, &pad), 100);
	visit(&host, "b,start,Bluetooth pads,a,down,a", "bluetooth");
	check_every_status(&host, &status, "bluetooth");
	arcade_set_trouble(host.arcade, TROUBLE_CONFIG, LONG LONG LONG LONG);
	visit_every_row(&host, "bluetooth");
	visit(&host, "b,b", "menu");
	status.is_invitation = true;
	check_every_status(&host, &status, "menu");
	host_close(&host);
}

int main(void)
{
	const struct CMUnitTest tests[] = { SCRATCH_TEST(nothing_spills),
					    SCRATCH_TEST(nothing_spills_on_the_wall),
					    SCRATCH_TEST(nothing_spills_around_scores_and_visitors),
					    SCRATCH_TEST(nothing_spills_in_the_cabinet_check),
					    SCRATCH_TEST(nothing_spills_around_bluetooth) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
