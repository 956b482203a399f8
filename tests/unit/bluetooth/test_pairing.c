/* The whole arcade and its Bluetooth, against a stand-in for BlueZ. */
#include <ctype.h>

#include "bluetooth/pairing.h"
#include "fake_bluez.h"
#include "hosted_arcade.h"

#define PAIRING_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
#define AUTO "bluetooth = { pairing = \"auto\"; };"
#define GAMEPAD "input-gaming"
#define HID "00001124-0000-1000-8000-00805f9b34fb"
#define assert_shows(text) assert_contains(shown(), text)

static sd_event *loop;
static struct pairing *pairing;
static const struct bluetooth_status *status;
static struct input_device *cable, *nodes[ARRAY_LENGTH(bluez.devices)];
static bool is_seen, makes_nodes, has_radio;

int __real_access(const char *path, int mode);
int __wrap_access(const char *path, int mode);

int __wrap_access(const char *path, int mode)
{
	return strstr(path, "/sys/class/bluetooth") ? has_radio - 1 : __real_access(path, mode);
}

/* The screen's text, with a space wherever a line breaks. */
static const char *shown(void)
{
	static char text[5 * SCENE_MAX_CHARACTERS];

	text_clean(text, sizeof text, screen_text(false));
	return text;
}

static struct input_device *plug(const char *name, const char *address)
{
	struct device_info info = { .id.bustype = address[0] ? BUS_BLUETOOTH : BUS_USB };

	text_clean_name(info.name, sizeof info.name, name);
	for (size_t i = 0; address[i]; i++)
		info.uniq[i] = (char)tolower((unsigned char)address[i]);
	for (uint32_t code = BTN_SOUTH; code <= BTN_THUMBR; code++)
		info.keys[code] = true;
	for (uint32_t code = BTN_DPAD_UP; code <= BTN_DPAD_RIGHT; code++)
		info.keys[code] = true;
	return input_add(host.input, &info);
}

static void unplug(struct input_device **device)
{
	input_remove(host.input, *device);
	*device = NULL;
}

static struct input_device **node_of(const struct fake_device *device)
{
	return &nodes[device - bluez.devices];
}

static void exchange_messages(void)
{
	fake_listen();
	while (sd_event_run(loop, 0) > 0)
		fake_listen();
	for (const struct fake_device *device = bluez.devices; device->name; device++) {
		if (!device->is_connected)
			unplug(node_of(device));
		else if (makes_nodes && !*node_of(device))
			*node_of(device) = plug(device->name, device->address);
	}
}

/* As the daemon has them. */
static void run(uint32_t frames)
{
	struct input_frame frame;

	for (; frames > 0; frames--) {
		exchange_messages();
		input_next_frame(host.input, &frame);
		ui_frame(host.ui, &frame);
		pairing_frame(pairing);
		ui_follow_bluetooth(host.ui, is_seen);
	}
	exchange_messages();
	settle();
}

static void tap(struct input_device *device, uint16_t code)
{
	input_event(host.input, device, EV_KEY, code, 1);
	input_event(host.input, device, EV_KEY, code, 0);
	run(4);
}

static void pick(const char *label)
{
	assert_true(ui_move_to(host.ui, label));
	tap(cable, BTN_SOUTH);
}

static void ask_bluetooth(void *context UNUSED, enum bluetooth_request request, const char *path)
{
	pairing_request(pairing, request, path);
}

static void examine(void *context UNUSED)
{
	host_examine(&host, "");
}

static void start(const char *config)
{
	put("arcade.conf", config);
	switch_on();
	pairing = pairing_new(loop, host.input);
	status = host.plan.outside.bluetooth = pairing_status(pairing);
	host.plan.outside.ask_bluetooth = ask_bluetooth;
	run(1);
}

static void reload(const char *config)
{
	put("arcade.conf", config);
	assert_true(host_reload(&host));
	run(2);
}

static void open_screen(const char *config)
{
	start(config);
	cable = plug("Cable", "");
	run(1);
	tap(cable, BTN_START);
	pick("Bluetooth pads");
	assert_int_equal(host.ui->screen, SCREEN_BLUETOOTH);
}

static void assert_closed(void)
{
	assert_false(bluez.is_discovering || bluez.is_pairable || bluez.has_agent);
	assert_false(ui_is_inviting(host.ui));
}

static struct fake_device *paired_pad(const char *name, const char *alias)
{
	struct fake_device *pad = fake_device(name, GAMEPAD);

	pad->is_listed = pad->is_paired = pad->is_bonded = pad->is_trusted = true;
	pad->is_in_pairing_mode = false;
	text_format(pad->alias, sizeof pad->alias, "%s", alias);
	return pad;
}

static int set_up(void **state)
{
	const int result = enter_scratch(state) || sd_event_new(&loop) < 0;

	fake_bluez_open(loop);
	is_seen = makes_nodes = has_radio = true;
	return result;
}

static void stop(void)
{
	pairing_free(pairing);
	host_close(&host);
	memset(nodes, 0, sizeof nodes);
	fake_bluez_close();
}

static void start_again(void)
{
	stop();
	fake_bluez_open(loop);
}

static int tear_down(void **state)
{
	stop();
	sd_event_unref(loop);
	return leave_scratch(state);
}

TEST(the_chosen_pad_is_paired_and_phones_and_speakers_are_passed_over)
{
	fake_device("Phone", "phone");
	fake_device("Speaker", "audio-card");
	fake_device("Mouse", "input-mouse");
	const struct fake_device *other = fake_device("Neighbour", GAMEPAD);
	const struct fake_device *pad = fake_device("Mine", "input-keyboard");

	open_screen(AUTO);
	run(SECONDS(5));
	assert_shows("Hold PS with Share");
	assert_false(strstr(shown(), "Phone") || strstr(shown(), "Speaker") ||
		     strstr(shown(), "Mouse"));
	assert_true(bluez.is_discovering && !bluez.was_pairable);
	pick("Mine");
	assert_shows("Mine is paired, as player 2.");
	assert_true(pad->is_bonded && pad->is_trusted && !other->is_paired);
	assert_false(ui_move_to(host.ui, "Neighbour"));
	assert_closed();
}

TEST(a_search_ends_with_its_time_its_screen_its_display_or_a_lock)
{
	open_screen("");
	run(SEARCH_FRAMES - SECONDS(1));
	assert_true(bluez.is_discovering);
	run(SECONDS(2));
	assert_shows("No pad was found.");
	assert_closed();

	fake_device("Slow", GAMEPAD)->never_answers = true;
	for (int way = 0; way < 4; way++) {
		pick(host.ui->screen == SCREEN_OPTIONS ? "Bluetooth pads" : "Search");
		pick("Slow");
		assert_true(bluez.is_pairable && bluez.has_agent);
		assert_shows("Pairing with Slow");
		is_seen = way != 0;
		if (way == 1)
			tap(cable, BTN_EAST);
		reload(way == 2	  ? "bluetooth = { pairing = \"off\"; };"
		       : way == 3 ? "kiosk = { locked = true; };"
				  : "");
		assert_closed();
		assert_int_equal(bluez.removals, way + 1);
		is_seen = true;
		reload("");
	}
}

TEST(each_failure_is_named_and_leaves_nothing_paired)
{
	static const struct {
		struct fake_device pad;
		const char *words;
	} cases[] = {
		{ { .pairing_error = "ConnectionAttemptFailed" },
		  "did not answer. Bring it closer" },
		{ { .pairing_error = "AuthenticationTimeout" }, "did not answer." },
		{ { .never_answers = true }, "did not answer." },
		{ { .pairing_error = "AuthenticationRejected" }, "refused to pair. Switch it off" },
		{ { .pairing_error = "AuthenticationFailed" }, "refused to pair." },
		{ { .makes_no_bond = true }, "no lasting pairing. Try again" },
		{ { .never_connects = true }, "did not stay connected. Charge it" },
		{ { 0 }, "buttons cannot be read. If it has" },
	};
	struct fake_device *pad = fake_device("Pad", GAMEPAD);

	open_screen("");
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		pad->pairing_error = cases[i].pad.pairing_error;
		pad->never_answers = cases[i].pad.never_answers;
		pad->makes_no_bond = cases[i].pad.makes_no_bond;
		pad->never_connects = cases[i].pad.never_connects;
		pad->is_in_pairing_mode = true;
		makes_nodes = i < ARRAY_LENGTH(cases) - 1;
		run(1);
		pick("Pad");
		run(SECONDS(41));
		assert_shows(cases[i].words);
		assert_false(pad->is_paired || bluez.is_pairable || bluez.has_agent);
		tap(cable, BTN_EAST);
		pick("Bluetooth pads");
	}
	assert_int_equal(status->successes, 0);
}

TEST(an_adapter_that_is_off_is_switched_on_and_one_that_will_not_work_is_named)
{
	bluez.is_off = bluez.is_blocked = bluez.hides_block = true;
	paired_pad("Old", "CHIP-8 pad 1");
	open_screen("");
	run(SECONDS(9));
	assert_shows("cannot be switched on. Run: sudo rfkill unblock");
	pick("Old");
	pick("Old");
	assert_shows("could not be forgotten.");

	bluez.is_blocked = false;
	bluez.refused_method = "StartDiscovery";
	bluez.refusal = "org.bluez.Error.InProgress";
	pick("Search");
	run(SECONDS(9));
	assert_shows("The adapter cannot search.");
	pick("Search");
	run(SECONDS(2));
	bluez.refusal = NULL;
	run(SECONDS(1));
	assert_true(bluez.is_discovering);
}

TEST(an_adapter_that_is_still_starting_is_waited_for)
{
	const struct fake_device *pad = fake_device("Mine", GAMEPAD);

	bluez.is_off = true;
	bluez.refused_method = "Set";
	bluez.refusal = "org.bluez.Error.Busy";
	start(AUTO);
	run(SECONDS(4));
	bluez.refusal = NULL;
	bluez.is_off = false;
	fake_change(FAKE_ADAPTER, ADAPTER_INTERFACE, "Powered", "b", true);
	run(SECONDS(2));
	assert_true(pad->is_bonded);
}

TEST(the_first_gamepad_pairs_by_itself_and_one_that_fails_leaves_it_a_turn)
{
	const struct fake_device *phone = fake_device("Phone", "phone");
	const struct fake_device *keyboard = fake_device("Keyboard", "input-keyboard");

	start(AUTO);
	run(SECONDS(30));
	assert_shows("Pair a Bluetooth pad");
	assert_true(bluez.is_discovering && !bluez.was_pairable);
	fake_device("Stubborn", GAMEPAD)->pairing_error = "AuthenticationFailed";
	run(SECONDS(5));
	assert_shows("The pad refused to pair.");
	assert_int_equal(bluez.removals, 1);
	const struct fake_device *pad = fake_device("Mine", GAMEPAD);
	const struct fake_device *late = fake_device("Late", GAMEPAD);

	run(SECONDS(1));
	assert_shows("Mine is paired, as player 1.");
	run(SECONDS(30));
	assert_true(pad->is_bonded && !phone->is_paired && !keyboard->is_paired &&
		    !late->is_paired);
	assert_closed();
}

TEST(the_invitation_comes_once_for_each_time_that_there_is_no_controller)
{
	is_seen = false;
	start(AUTO);
	run(SECONDS(5));
	assert_int_equal(bluez.searches, 0);
	is_seen = true;
	run(SEARCH_FRAMES - SECONDS(1));
	assert_true(bluez.is_discovering);
	run(SECONDS(2));
	fake_device("Late", GAMEPAD);
	run(SECONDS(10));
	assert_closed();
	assert_int_equal(bluez.searches, 1);

	bluez.devices[0].is_in_pairing_mode = false;
	for (int time = 0; time < 2; time++) {
		cable = plug("Cable", "");
		run(2);
		assert_closed();
		unplug(&cable);
		run(SECONDS(3));
		assert_true(bluez.is_discovering && ui_is_inviting(host.ui));
	}
}

TEST(nothing_is_invited_by_default_with_pairing_off_or_on_a_locked_kiosk)
{
	fake_device("Stranger", GAMEPAD);
	start("");
	run(SECONDS(5));
	reload(AUTO "kiosk = { locked = true; };");
	run(SECONDS(5));
	reload("bluetooth = { pairing = \"off\"; };");
	run(SECONDS(5));
	cable = plug("Cable", "");
	tap(cable, BTN_START);
	pick("Bluetooth pads");
	pick("Search");
	assert_shows("Pairing is off");
	assert_int_equal(bluez.searches, 0);
	assert_false(bluez.was_pairable);
}

TEST(an_open_adapter_is_closed_at_the_start_but_its_owner_may_open_it_later)
{
	bluez.is_pairable = bluez.is_discoverable = true;
	start("");
	assert_false(bluez.is_pairable || bluez.is_discoverable);
	fake_set(&bluez.is_pairable, FAKE_ADAPTER, "Pairable", true);
	run(2);
	assert_true(bluez.is_pairable);
}

static int note_answer(sd_bus_message *reply, void *answer, sd_bus_error *error UNUSED)
{
	*(int *)answer = !sd_bus_message_get_error(reply);
	return 0;
}

static bool agent_accepts(const char *sender, const char *method, const struct fake_device *device,
			  const char *service)
{
	scoped(sd_bus_message_unrefp) sd_bus_message *call = NULL;
	int answer = -1;

	sd_bus_message_new_method_call(bluez.clients[0], &call, ":1.1", bluez.agent,
				       "org.bluez.Agent1", method);
	sd_bus_message_append(call, service ? "os" : "o", device->path, service);
	sd_bus_message_set_sender(call, sender);
	sd_bus_call_async(bluez.clients[0], NULL, call, note_answer, &answer, 0);
	exchange_messages();
	assert_int_not_equal(answer, -1);
	return answer;
}

TEST(the_agent_lets_in_only_the_chosen_pad_and_only_as_a_pad)
{
	static const char *const methods[] = { "RequestPinCode", "RequestConfirmation",
					       "RequestAuthorization", "AuthorizeService" };
	struct fake_device *pad = fake_device("Mine", GAMEPAD);
	const struct fake_device *stranger = fake_device("Stranger", GAMEPAD);

	pad->never_answers = true;
	open_screen("");
	pick("Mine");
	for (size_t i = 0; i < ARRAY_LENGTH(methods); i++) {
		assert_true(agent_accepts(FAKE_NAME, methods[i], pad, HID));
		assert_false(agent_accepts(FAKE_NAME, methods[i], stranger, HID));
		assert_false(agent_accepts(":1.99", methods[i], pad, HID));
	}
	assert_false(agent_accepts(FAKE_NAME, "AuthorizeService", pad,
				   "00001116-0000-1000-8000-00805f9b34fb"));
	assert_false(agent_accepts(FAKE_NAME, "DisplayPasskey", pad, NULL));
	run(1);
	assert_shows("It asks for a code");
	assert_false(agent_accepts(FAKE_NAME, "RequestAuthorization", pad, NULL));
}

TEST(only_bluez_is_believed_and_a_name_stays_text)
{
	const struct fake_device *phone = fake_device("Phone", "phone");
	const struct fake_device *blank = fake_device("  ", GAMEPAD);

	fake_device("\033[2J%s%n\nSTATUS=x", GAMEPAD);
	open_screen("");
	fake_emit(":1.99", phone->path, PROPERTIES_INTERFACE, "PropertiesChanged", "sa{sv}as",
		  DEVICE_INTERFACE, 1, "Icon", "s", GAMEPAD, 0);
	run(1);
	assert_false(ui_move_to(host.ui, "Phone"));
	assert_true(ui_move_to(host.ui, blank->address));
	pick("?[2J%s%n STATUS=x");
	assert_shows("?[2J%s%n STATUS=x is paired");
}

TEST(a_crowd_moves_neither_the_cursor_nor_the_paired_pads)
{
	fake_device("Mine", GAMEPAD);
	for (int i = 0; i < 50; i++)
		fake_device("Crowd", GAMEPAD);
	paired_pad("Old", "");
	open_screen("");
	assert_true(ui_move_to(host.ui, "Old") && ui_move_to(host.ui, "Mine"));
	fake_set(&bluez.devices[1].is_paired, bluez.devices[1].path, "Paired", true);
	run(2);
	assert_string_equal(ui_row(host.ui), "Mine");
}

TEST(a_paired_pad_that_wakes_keeps_its_bond_and_one_without_its_key_gets_another)
{
	paired_pad("Other", "CHIP-8 pad 3");
	struct fake_device *pad = paired_pad("Mine", "CHIP-8 pad 2");

	pad->is_in_pairing_mode = true;
	start(AUTO);
	run(SECONDS(3));
	assert_true(pad->is_connected);

	/* It is heard once, and is gone before it can be reached. */
	pad->has_lost_key = true;
	fake_set(&pad->is_connected, pad->path, "Connected", false);
	run(SECONDS(3));
	pad->is_in_pairing_mode = false;
	run(SECONDS(41));
	assert_shows("The pad did not answer.");
	assert_int_equal(bluez.removals, 0);

	pad->is_in_pairing_mode = true;
	run(SECONDS(21));
	assert_true(pad->is_connected && pad->is_bonded && bluez.removals == 1);
	assert_string_equal(pad->alias, "CHIP-8 pad 2");
}

TEST(players_follow_the_order_of_pairing_and_a_forgotten_pad_frees_its_place)
{
	struct fake_device *first = paired_pad("First", "CHIP-8 pad 1");
	const struct fake_device *second = fake_device("Second", GAMEPAD);
	struct controller pad;

	first->is_connected = true;
	start("");
	cable = *node_of(first);
	tap(cable, BTN_START);
	pick("Bluetooth pads");
	pick("Second");
	tap(*node_of(second), BTN_WEST);
	assert_true(input_find_wireless(host.input, second->address, &pad) && pad.player == 1);
	assert_shows("Player 1 First Player 2 Second");

	cable = *node_of(second);
	pick("First");
	assert_true(first->is_paired);
	pick("First");
	assert_false(first->is_paired || ui_move_to(host.ui, "First"));
	const struct fake_device *third = fake_device("Third", GAMEPAD);

	pick("Search");
	pick("Third");
	assert_string_equal(third->alias, "CHIP-8 pad 1");
}

TEST(a_battery_is_shown_and_a_low_one_gets_a_notice_in_play_now_and_then)
{
	struct fake_device *pad = paired_pad("Mine", "CHIP-8 pad 1");

	pad->is_connected = true;
	put("Still.ch8", "\x61\x01\x12\x02");
	open_screen("playlists = ({ name = \"Here\"; roms = \".\"; }); kiosk = { abandon_after = "
		    "0; };");
	fake_emit(FAKE_NAME, "/", MANAGER_INTERFACE, "InterfacesAdded", "oa{sa{sv}}", pad->path, 1,
		  "org.bluez.Battery1", 1, "Percentage", "y", 16);
	run(1);
	assert_shows("Player 2 · 16%");
	tap(cable, BTN_EAST);
	tap(cable, BTN_EAST);
	pick("Still");
	run(SECONDS(5));
	assert_int_equal(host.ui->screen, SCREEN_GAME);
	assert_string_equal(arcade_current_notice(host.arcade), "");

	uint32_t notices = 0;

	fake_change(pad->path, "org.bluez.Battery1", "Percentage", "y", 15);
	for (bool had_one = false; ui_now(host.ui) < SECONDS(700); run(SECONDS(1))) {
		const bool has_one = strcmp(arcade_current_notice(host.arcade),
					    "The battery of Mine is low.") == 0;

		notices += has_one && !had_one;
		had_one = has_one;
	}
	assert_int_equal(notices, 2);
}

TEST(a_restart_of_bluez_ends_the_attempt_and_the_search_goes_on)
{
	struct fake_device *pad = fake_device("Mine", GAMEPAD);

	pad->never_answers = true;
	open_screen("");
	pick("Mine");
	fake_bluez_set_running(false);
	run(1);
	assert_shows("is not running.");
	fake_bluez_set_running(true);
	run(2);
	assert_shows("Bluetooth stopped during the pairing.");
	pad->never_answers = false;
	pick("Mine");
	assert_shows("Mine is paired");

	bluez.has_no_adapter = true;
	fake_emit(FAKE_NAME, "/", MANAGER_INTERFACE, "InterfacesRemoved", "oas", FAKE_ADAPTER, 1,
		  ADAPTER_INTERFACE);
	run(1);
	assert_shows("There is no Bluetooth adapter.");
	fake_bluez_close();
	run(1);
	assert_shows("needs D-Bus");
}

TEST(what_a_stalled_bluez_was_asked_is_undone_when_it_wakes)
{
	const struct fake_device *pad = fake_device("Mine", GAMEPAD);

	open_screen("");
	bluez.is_stalled = true;
	pick("Mine");
	tap(cable, BTN_EAST);
	assert_int_equal(host.ui->screen, SCREEN_OPTIONS);
	fake_bluez_resume();
	run(2);
	assert_true(bluez.was_pairable && !pad->is_paired);
	assert_closed();

	bluez.is_stalled = true;
	pick("Bluetooth pads");
	run(SECONDS(9));
	assert_shows("The adapter cannot search.");
	fake_bluez_resume();
	run(2);
	assert_closed();
}

static void read_cabinet_check(void)
{
	host.plan.outside.examine = examine;
	host.plan.outside.examined_parts = PART_BIT(PART_PADS);
	examine(NULL);
	for (int turns = 0; !host.ui->diagnosis; turns++) {
		assert_true(turns < 6000);
		sd_event_run(loop, 10000);
		host_collect(&host);
	}
}

static void assert_diagnosed(enum line_kind kind, const char *words)
{
	read_cabinet_check();
	for (size_t i = 0; i < host.ui->diagnosis->line_count; i++)
		if (host.ui->diagnosis->lines[i].kind == kind &&
		    strstr(host.ui->diagnosis->lines[i].text, words))
			return;
	fail_msg("the Cabinet check does not say \"%s\"", words);
}

TEST(the_screen_and_the_cabinet_check_say_why_there_is_no_bluetooth)
{
	static const char *const causes[] = { "no Bluetooth adapter", "no Bluetooth adapter",
					      "is not running",	      "blocked by rfkill",
					      "does not answer",      "may not use Bluetooth",
					      "needs D-Bus" };

	for (size_t i = 0; i < ARRAY_LENGTH(causes); i++) {
		has_radio = i != 0;
		bluez.is_absent = i == 0 || i == 2;
		bluez.has_no_adapter = i == 1;
		bluez.is_off = bluez.is_blocked = i == 3;
		bluez.is_stalled = i == 4;
		bluez.refused_method = "GetManagedObjects";
		bluez.refusal = i == 5 ? SD_BUS_ERROR_ACCESS_DENIED : NULL;
		if (i == 6)
			fake_bluez_close();
		open_screen(i % 2 ? AUTO : "");
		assert_shows(causes[i]);
		assert_int_equal(status->step, STEP_CLOSED);
		assert_diagnosed(i % 2 ? LINE_PROBLEM : LINE_NOTE, causes[i]);
		start_again();
	}
	paired_pad("Mine", "");
	start("");
	assert_diagnosed(LINE_NOTE, "\"Mine\", paired, not connected");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PAIRING_TEST(the_chosen_pad_is_paired_and_phones_and_speakers_are_passed_over),
		PAIRING_TEST(a_search_ends_with_its_time_its_screen_its_display_or_a_lock),
		PAIRING_TEST(each_failure_is_named_and_leaves_nothing_paired),
		PAIRING_TEST(
			an_adapter_that_is_off_is_switched_on_and_one_that_will_not_work_is_named),
		PAIRING_TEST(an_adapter_that_is_still_starting_is_waited_for),
		PAIRING_TEST(the_first_gamepad_pairs_by_itself_and_one_that_fails_leaves_it_a_turn),
		PAIRING_TEST(the_invitation_comes_once_for_each_time_that_there_is_no_controller),
		PAIRING_TEST(nothing_is_invited_by_default_with_pairing_off_or_on_a_locked_kiosk),
		PAIRING_TEST(
			an_open_adapter_is_closed_at_the_start_but_its_owner_may_open_it_later),
		PAIRING_TEST(the_agent_lets_in_only_the_chosen_pad_and_only_as_a_pad),
		PAIRING_TEST(only_bluez_is_believed_and_a_name_stays_text),
		PAIRING_TEST(a_crowd_moves_neither_the_cursor_nor_the_paired_pads),
		PAIRING_TEST(
			a_paired_pad_that_wakes_keeps_its_bond_and_one_without_its_key_gets_another),
		PAIRING_TEST(
			players_follow_the_order_of_pairing_and_a_forgotten_pad_frees_its_place),
		PAIRING_TEST(a_battery_is_shown_and_a_low_one_gets_a_notice_in_play_now_and_then),
		PAIRING_TEST(a_restart_of_bluez_ends_the_attempt_and_the_search_goes_on),
		PAIRING_TEST(what_a_stalled_bluez_was_asked_is_undone_when_it_wakes),
		PAIRING_TEST(the_screen_and_the_cabinet_check_say_why_there_is_no_bluetooth),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
