/* A host hears once of each visit to a breakpoint, and the machine runs as it would unheard. */
#include "base/memory.h"
#include "machines.h"

/* Five laps, with instructions that the fast interpreter runs and ones that it hands back. */
static const char laps[] = "7101 A300 F133 D001 2214 3105 1200 4105 6200 1212 8320 00EE";
static const struct {
	uint16_t address;
	uint32_t visits;
} places[] = { { 0x200, 5 }, { 0x204, 5 }, { 0x206, 5 }, { 0x208, 5 }, { 0x20A, 5 },
	       { 0x20C, 4 }, { 0x210, 1 }, { 0x214, 5 }, { 0x216, 5 } };
static uint32_t heard[0x1000], v1_at_start;

static void hear(void *context UNUSED, const struct machine *machine, uint16_t address)
{
	heard[address]++;
	v1_at_start += address == 0x200 ? machine->v[1] : 0;
}

static void play(struct breakpoints *breakpoints, uint32_t frames, uint32_t steps)
{
	while (frames--) {
		machine_begin_frame(&m, 0);
		while (!machine_advance(&m, steps, breakpoints))
			continue;
	}
}

static void check_laps(enum platform_id id, uint32_t ipf, uint32_t steps)
{
	static struct machine unheard;
	struct breakpoints breakpoints = { .near = hear };

	load(id, laps);
	machine_set_speed(&m, ipf);
	machine_copy(&unheard, &m);
	memset(heard, 0, sizeof heard);
	v1_at_start = 0;
	for (size_t i = 0; i < ARRAY_LENGTH(places); i++)
		breakpoints_add(&breakpoints, &m, places[i].address);
	play(&breakpoints, 60, steps);
	for (int frame = 0; frame < 60; frame++)
		machine_frame(&unheard, 0);
	assert_same_machine(&m, &unheard);
	for (size_t i = 0; i < ARRAY_LENGTH(places); i++)
		if (heard[places[i].address] != places[i].visits)
			fail_msg("%s at speed %u in steps of %u: %X was heard %u times",
				 platform_get(id)->label, ipf, steps, places[i].address,
				 heard[places[i].address]);
	assert_int_equal(v1_at_start, 0 + 1 + 2 + 3 + 4);
}

TEST(each_visit_is_heard_before_its_instruction_however_frames_are_cut)
{
	static const uint32_t cuts[] = { 1, 2, 3, 1000 };

	for (size_t i = 0; i < ARRAY_LENGTH(cuts); i++) {
		FOR_PLATFORMS (id) {
			check_laps(id, 1, cuts[i]);
			check_laps(id, 100, cuts[i]);
		}
		check_laps(PLATFORM_VIP, IPF_VIP, cuts[i]);
	}
}

TEST(one_that_is_added_to_a_running_machine_is_heard)
{
	struct breakpoints breakpoints = { .near = hear };

	load(PLATFORM_XOCHIP, "7101 8214 1200");
	memset(heard, 0, sizeof heard);
	breakpoints_add(&breakpoints, &m, 0x200);
	play(&breakpoints, 3, 1000);
	breakpoints_add(&breakpoints, &m, 0x202);
	play(&breakpoints, 3, 1000);
	assert_int_equal(heard[0x200], 200);
	assert_int_equal(heard[0x202], 100);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_visit_is_heard_before_its_instruction_however_frames_are_cut),
		cmocka_unit_test(one_that_is_added_to_a_running_machine_is_heard),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
