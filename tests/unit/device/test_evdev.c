/* Input devices coming, going and failing, on nodes that are faked. */
#include "fake_evdev.h"

#include <stdio.h>
#include <sys/file.h>

#include "device/evdev.h"
#include "device/event_node.h"

#define EVDEV_TEST(name) cmocka_unit_test_setup_teardown(name, start, stop)
/* The limit is only ever reached by a test that fails. */
#define run_until(condition)                                                                       \
	for (int turns = 0; !(condition); turns++) {                                               \
		assert_true(turns < 3000);                                                         \
		assert_true(sd_event_run(loop, 10000) >= 0);                                       \
	}

static char parent[32], folder[64];
static sd_event *loop;
static struct evdev *evdev;
static int calls;

int32_t __wrap_battery_read(const char *class_folder, uint32_t number);

int32_t __wrap_battery_read(const char *class_folder UNUSED, uint32_t number)
{
	return 40 + (int32_t)number;
}

static void count_call(void *context)
{
	++*(int *)context;
}

static int start(void **state)
{
	memset(fake_nodes, 0, sizeof fake_nodes);
	text_format(parent, sizeof parent, "evdev-XXXXXX");
	assert_non_null(mkdtemp(parent));
	text_format(folder, sizeof folder, "%s/input", parent);
	assert_int_equal(sd_event_new(&loop), 0);
	make_input(state);
	evdev = evdev_new_in(folder, loop, input, count_call, &calls);
	return mkdir(folder, 0700);
}

static int stop(void **state)
{
	evdev_free(evdev);
	sd_event_unref(loop);
	for (size_t i = 0; i < FAKE_NODES; i++)
		fake_unplug(&fake_nodes[i]);
	return free_input(state) | rmdir(folder) | rmdir(parent);
}

static struct fake_node *connect_device(int number, struct device_info info)
{
	uint32_t before = evdev_status(evdev).open;
	struct fake_node *node = fake_plug(folder, number, info, 0);

	run_until(evdev_status(evdev).open > before);
	return node;
}

static struct input_frame settle(void)
{
	while (sd_event_run(loop, 0) > 0)
		continue;
	return next_frame();
}

/* Takes the test's own end away, and so finds whether anybody else has the FIFO open. */
static bool is_being_read(struct fake_node *node)
{
	int fd;

	if (node->writer > 0)
		close(node->writer);
	node->writer = -1;
	fd = __real_open64(node->path, O_WRONLY | O_NONBLOCK);
	return fd >= 0 && close(fd) == 0;
}

TEST(devices_there_at_the_start_are_used_and_not_grabbed)
{
	struct fake_node *keys = fake_plug(folder, 0, keyboard(1), 0);

	evdev_free(evdev);
	evdev = evdev_new_in(folder, loop, input, count_call, &calls);
	run_until(evdev_status(evdev).has_keyboard);
	calls = 0;
	fake_send(keys, EV_KEY, KEY_UP, 1);
	assert_held(settle(), BIT(UP), 0);
	assert_int_equal(calls, 1);
	assert_false(keys->grabbed);
}

TEST(whatever_could_drive_the_console_is_grabbed_but_a_power_button)
{
	struct device_info board = gpio_button(KEY_LEFTALT);

	board.keys[KEY_POWER] = true;
	struct fake_node *keys = connect_device(0, keyboard(1));

	assert_true(connect_device(1, keyboard(VENDOR_ULTIMARC))->grabbed);
	assert_true(connect_device(2, keyboard(VENDOR_ULTIMARC_BEFORE_2015))->grabbed);
	assert_true(connect_device(3, gpio_button(KEY_ENTER))->grabbed);
	evdev_grab_keyboards(evdev, true);
	assert_true(keys->grabbed);
	assert_true(connect_device(4, keyboard(2))->grabbed);
	assert_false(connect_device(5, board)->grabbed);
	assert_false(connect_device(6, snes_clone())->grabbed);

	evdev_grab_keyboards(evdev, false);
	assert_false(keys->grabbed);
	assert_true(fake_nodes[1].grabbed);
}

static struct device_info wireless(struct device_info info, const char *address)
{
	info.id.bustype = BUS_BLUETOOTH;
	text_format(info.uniq, sizeof info.uniq, "%s", address);
	return info;
}

static uint32_t console_asked_for(struct fake_node *keys)
{
	for (int32_t down = 1; down >= 0; down--)
		for (const uint16_t *key = (uint16_t[]){ KEY_LEFTCTRL, KEY_LEFTALT, KEY_F2, 0 };
		     *key; key++)
			fake_send(keys, EV_KEY, *key, down);
	return settle().console;
}

TEST(a_bluetooth_device_reaches_the_console_only_if_its_owner_paired_it_by_other_means)
{
	const struct paired_device paired[] = { { "AA:01", 1, 0 }, { "AA:02", 0, 0 } };
	struct device_info disguised = { .keys = { [KEY_SYSRQ] = true, [BTN_TOUCH] = true } };
	struct fake_node *posing = connect_device(0, wireless(keyboard(1), "aa:01"));
	struct fake_node *owners = connect_device(1, wireless(keyboard(1), "aa:02"));
	struct fake_node *other = fake_plug(folder, 2, wireless(disguised, "aa:01"), 0);

	run_until(other->grabbed);
	assert_true(posing->grabbed && owners->grabbed);
	assert_int_equal(console_asked_for(owners), 0);

	input_set_paired(input, paired, ARRAY_LENGTH(paired));
	evdev_grab_keyboards(evdev, false);
	assert_true(posing->grabbed && other->grabbed && !owners->grabbed);
	assert_int_equal(console_asked_for(posing), 0);
	assert_int_equal(console_asked_for(owners), 2);
}

TEST(a_wireless_pads_battery_is_asked_of_its_driver)
{
	struct controller pad;

	connect_device(3, wireless(snes_clone(), "aa:01"));
	run_until(input_find_wireless(input, "AA:01", &pad) && pad.battery == 43);
}

TEST(a_pad_that_another_arcade_has_is_waited_for)
{
	assert_false(event_node_any_claimed(folder));
	struct fake_node *pad = fake_plug(folder, 0, snes_clone(), 0);

	assert_int_equal(flock(pad->writer, LOCK_EX), 0);
	/* The first retry comes with the report. The next shows that they go on. */
	run_until(evdev_status(evdev).busy == 1 && pad->opens > 1 &&
		  sd_event_run(loop, 200000) == 0);
	assert_int_equal(evdev_status(evdev).open, 0);
	assert_int_equal(evdev_status(evdev).refused, 0);
	assert_int_equal(flock(pad->writer, LOCK_UN), 0);
	run_until(evdev_status(evdev).open == 1);
	assert_int_equal(evdev_status(evdev).busy, 0);
	assert_true(event_node_any_claimed(folder));
}

TEST(a_late_pad_is_refused_then_allowed_and_returns_on_another_node)
{
	struct fake_node *pad = fake_plug(folder, 3, sn30_pro(), EACCES);

	run_until(pad->opens > 0);
	assert_int_equal(evdev_status(evdev).open, 0);
	pad->refusal = 0;
	chmod(pad->path, 0660);
	run_until(evdev_status(evdev).open == 1);
	fake_unplug(pad);
	run_until(evdev_status(evdev).open == 0);
	settle();
	assert_int_equal(rmdir(folder), 0);
	settle();
	assert_int_equal(mkdir(folder, 0700), 0);
	fake_send(connect_device(5, sn30_pro()), EV_KEY, BTN_START, 1);
	assert_held(settle(), BIT(START), 0);
}

TEST(a_lasting_refusal_is_reported_and_can_be_mended)
{
	struct fake_node *keys = fake_plug(folder, 0, keyboard(1), EACCES);

	run_until(evdev_status(evdev).refused == 1);
	assert_false(evdev_status(evdev).has_keyboard);
	assert_in_range(keys->opens, 1, 3);
	keys->refusal = 0;
	chmod(keys->path, 0660);
	run_until(evdev_status(evdev).has_keyboard);
	assert_int_equal(evdev_status(evdev).refused, 0);
}

TEST(a_slow_open_holds_up_nothing_even_if_the_node_is_replaced)
{
	struct fake_node *keys = connect_device(0, keyboard(1)), *slow = &fake_nodes[1];

	slow->stalled = true;
	fake_plug(folder, 1, snes_clone(), 0);
	run_until(slow->opens == 1);
	fake_unplug(slow);
	fake_plug(folder, 1, snes_clone(), 0);
	fake_send(keys, EV_KEY, KEY_UP, 1);
	struct input_frame frame = settle();

	slow->stalled = false;
	assert_held(frame, BIT(UP), 0);
	run_until(evdev_status(evdev).open == 2);
	assert_int_equal(slow->opens, 2);
}

TEST(a_pad_that_dies_while_held_lets_go)
{
	struct fake_node *pad = connect_device(0, snes_clone());

	fake_send(pad, EV_ABS, ABS_X, 255);
	fake_send(pad, EV_KEY, 289, 1);
	assert_held(settle(), BIT(RIGHT) | BIT(B), 0);
	close(pad->writer);
	pad->writer = -1;
	assert_held(settle(), 0, 0);
	assert_int_equal(evdev_status(evdev).open, 0);
}

TEST(lost_events_are_made_good_and_a_flood_is_read_at_once)
{
	struct fake_node *pad = connect_device(0, dualshock_4());

	fake_send(pad, EV_KEY, BTN_SOUTH, 1);
	assert_held(settle(), BIT(A), 0);
	pad->down[BTN_SOUTH] = false;
	pad->down[BTN_EAST] = true;
	fake_write(pad, EV_SYN, SYN_DROPPED, 0);
	assert_held(settle(), BIT(B), 0);
	for (int i = 1; i <= 1000; i++)
		fake_send(pad, EV_ABS, ABS_X, i < 1000 ? i : 32767);
	assert_int_equal(sd_event_run(loop, 0), 1);
	assert_held(next_frame(), BIT(B) | BIT(RIGHT), 0);
}

TEST(sensors_are_closed_and_noise_wakes_nobody)
{
	struct fake_node *sensors = fake_plug(folder, 0, ps3_sensors(), 0);
	struct fake_node *pad = connect_device(1, zero_delay(2));

	run_until(!is_being_read(sensors));
	assert_int_equal(evdev_status(evdev).open, 1);
	settle();
	calls = 0;
	fake_send(pad, EV_ABS, ABS_Z, 3);
	settle();
	assert_int_equal(calls, 0);
	assert_int_equal(pad->axis_mask,
			 1u << ABS_X | 1u << ABS_Y | 1u << ABS_HAT0X | 1u << ABS_HAT0Y);
}

TEST(set_up_hears_every_axis_and_knows_where_it_rests)
{
	struct fake_node *pad = connect_device(0, zero_delay(2));

	fake_send(pad, EV_ABS, ABS_Z, 0);
	fake_send(pad, EV_KEY, 288, 1);
	settle();
	input_learning_begin(input);
	fake_send(pad, EV_KEY, 288, 0);
	fake_send(pad, EV_ABS, ABS_Z, 1);
	settle();
	wait_frames(20);
	assert_int_equal(input_learning_status(input).asking, CONTROL_UP);
	fake_send(pad, EV_ABS, ABS_RZ, 0);
	settle();
	wait_frames(20);
	assert_int_equal(input_learning_status(input).asking, CONTROL_DOWN);
}

TEST(a_loose_cable_does_not_flood_the_journal)
{
	FILE *journal = tmpfile();
	int real_stderr = dup(STDERR_FILENO), lines = 0;

	dup2(fileno(journal), STDERR_FILENO);
	for (int i = 0; i < 100; i++) {
		fake_unplug(connect_device(0, snes_clone()));
		run_until(evdev_status(evdev).open == 0);
	}
	dup2(real_stderr, STDERR_FILENO);
	close(real_stderr);
	rewind(journal);
	for (int character; (character = getc(journal)) != EOF;)
		lines += character == '\n';
	fclose(journal);
	assert_in_range(lines, 2, 34);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		EVDEV_TEST(devices_there_at_the_start_are_used_and_not_grabbed),
		EVDEV_TEST(whatever_could_drive_the_console_is_grabbed_but_a_power_button),
		EVDEV_TEST(
			a_bluetooth_device_reaches_the_console_only_if_its_owner_paired_it_by_other_means),
		EVDEV_TEST(a_wireless_pads_battery_is_asked_of_its_driver),
		EVDEV_TEST(a_pad_that_another_arcade_has_is_waited_for),
		EVDEV_TEST(a_late_pad_is_refused_then_allowed_and_returns_on_another_node),
		EVDEV_TEST(a_lasting_refusal_is_reported_and_can_be_mended),
		EVDEV_TEST(a_slow_open_holds_up_nothing_even_if_the_node_is_replaced),
		EVDEV_TEST(a_pad_that_dies_while_held_lets_go),
		EVDEV_TEST(lost_events_are_made_good_and_a_flood_is_read_at_once),
		EVDEV_TEST(sensors_are_closed_and_noise_wakes_nobody),
		EVDEV_TEST(set_up_hears_every_axis_and_knows_where_it_rests),
		EVDEV_TEST(a_loose_cable_does_not_flood_the_journal),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
