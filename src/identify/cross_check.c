/* Takes the first listed platform that the ROM does not contradict, and mends its quirks. */
#include "identify/cross_check.h"

#include <string.h>

#include "core/machine.h"
#include "core/random.h"
#include "identify/detect_trial.h"

enum {
	/* In a program that is older than a thing, what looks like a sign of it is chance. */
	SCHIP_YEAR = 1991,
	OCTO_YEAR = 2013,
	CHECK_FRAMES = 1800, /* half a minute, which gets past most titles and menus */
	PRESS_FRAMES = 8,    /* a random key is down for so long, and then up for half as long */
	REASON_SIZE = 96,
};

struct checker {
	const struct metadata_entry *entry;
	const struct bytes *image;
	const struct detection *detection;
	struct code code;
	struct habits habits;
};

static void add_words(char words[CROSS_CHECK_WORDS_SIZE], const char *more)
{
	text_append(words, CROSS_CHECK_WORDS_SIZE, "%s%s", *words && *more ? "; " : "", more);
}

static uint32_t traits_of(const struct machine_setup *setup)
{
	return platform_get(setup->platform)->traits;
}

/* The x of "199x" sorts after every digit. */
static bool is_older_than(const struct checker *checker, int year)
{
	char text[8];

	text_format(text, sizeof text, "%d", year);
	return checker->entry->year[0] && strcmp(checker->entry->year, text) < 0;
}

static bool seems_from_octo(const struct machine_setup *setup)
{
	return setup->quirks & QUIRK_BIT(QUIRK_ZERO_ENDS) && !(traits_of(setup) & TRAIT_ETI);
}

static bool is_from_octo(const struct checker *checker)
{
	return seems_from_octo(&checker->detection->setup) && !is_older_than(checker, OCTO_YEAR);
}

static bool has_machine_code(const struct checker *checker)
{
	return checker->code.first_extension == DIALECT_MACHINE_CODE;
}

static struct machine_setup setup_of(const struct layer *layer)
{
	struct layer whole = { 0 };

	layer_set_machine(&whole, &platform_get(layer->values[SETTING_PLATFORM])->defaults);
	layer_overlay(&whole, layer);
	return layer_machine(&whole);
}

/* A quirk that the entry spells out was tested by someone, so it stays. */
static bool change_quirk(struct layer *layer, enum quirk quirk, bool on)
{
	bool changes = !layer->has[SETTING_QUIRK + quirk] &&
		       on != !!(setup_of(layer).quirks & QUIRK_BIT(quirk));

	if (changes)
		layer_set(layer, SETTING_QUIRK + quirk, on);
	return changes;
}

/* The database lists such a program by the instructions that it uses, but its author saw it run
 * in Octo, with none of that machine's quirks. */
static void take_octo_quirks(const struct checker *checker, struct cross_check *result)
{
	bool changed = false;

	for (enum quirk quirk = 0; quirk < QUIRK_COUNT; quirk++)
		changed |= change_quirk(&result->settings, quirk,
					checker->detection->setup.quirks & QUIRK_BIT(quirk));
	if (changed)
		add_words(result->words, "made with Octo, so Octo's quirks replace the database's");
}

static void follow_habit(struct cross_check *result, enum quirk quirk, int vote, const char *if_for,
			 const char *if_against)
{
	char words[REASON_SIZE];

	if (vote == 0 || !change_quirk(&result->settings, quirk, vote > 0))
		return;
	text_format(words, sizeof words, "it %s, unlike the database's platform",
		    vote > 0 ? if_for : if_against);
	add_words(result->words, words);
}

static void mend_quirks(const struct checker *checker, struct cross_check *result)
{
	const struct habits *habits = &checker->habits;
	struct machine_setup setup = setup_of(&result->settings);

	if (platform_load_address(&setup) != USUAL_LOAD_ADDRESS || has_machine_code(checker) ||
	    setup.platform == PLATFORM_XOCHIP)
		return;
	if (is_from_octo(checker)) {
		take_octo_quirks(checker, result);
		return;
	}
	follow_habit(result, QUIRK_SHIFT, habits->shift, "shifts in place", "shifts from VY");
	follow_habit(result, QUIRK_MEMORY_LEAVE_I, habits->leave_i, "expects I to stay",
		     "expects I to advance");
	if (habits->leave_i > 0)
		change_quirk(&result->settings, QUIRK_MEMORY_INCREMENT_BY_X, false);
}

static bool has_instruction(const struct machine_setup *setup, uint16_t opcode)
{
	enum operation operation = opcode_decode(opcode, traits_of(setup))->operation;

	return operation != OP_INVALID &&
	       (operation != OP_SYSTEM ||
		(traits_of(setup) & TRAIT_MACHINE_CODE && opcode >= USUAL_LOAD_ADDRESS));
}

/* Only what detection's platform can do counts, since reading may take data for code. */
static bool lacks_instruction(const struct checker *checker, const struct machine_setup *setup,
			      char reason[REASON_SIZE])
{
	const struct code *code = &checker->code;
	const struct machine_setup *detected = &checker->detection->setup;
	bool misses_large_sprites = traits_of(detected) & ~traits_of(setup) & TRAIT_SCHIP &&
				    !is_older_than(checker, SCHIP_YEAR);

	for (uint32_t at = code->start; at < code->end && !reason[0]; at++) {
		uint16_t opcode = code_opcode(code, at);

		if (!code->is_code[at])
			continue;
		if (has_instruction(detected, opcode) && !has_instruction(setup, opcode))
			text_format(reason, REASON_SIZE, "it lacks instruction %04X at %03X",
				    opcode, at);
		else if (misses_large_sprites && operation_of(opcode) == OP_DRAW && !(opcode & 0xF))
			text_format(reason, REASON_SIZE, "%04X at %03X would draw nothing", opcode,
				    at);
	}
	return reason[0];
}

static bool faults_in_trial(const struct bytes *image, struct machine_setup setup)
{
	autofree struct machine *machine = xalloc(1, sizeof *machine);
	uint32_t random = 1, keys = 0;

	setup.ipf = setup.ipf < TRIAL_MAX_IPF ? setup.ipf : TRIAL_MAX_IPF;
	bool fits = machine_reset(machine, &setup, image->data, image->size, 0);

	for (uint32_t frame = 0; fits && frame < CHECK_FRAMES && !machine_has_ended(machine);
	     frame++) {
		uint32_t phase = frame % (PRESS_FRAMES + PRESS_FRAMES / 2);

		if (phase == 0)
			keys = 1u << (random_next(&random) >> 16) % MACHINE_KEYS;
		machine_frame(machine, phase < PRESS_FRAMES ? keys : 0);
	}

	return !fits || machine->status == MACHINE_FAULTED;
}

static bool is_contradicted(const struct checker *checker, const struct layer *layer,
			    char reason[REASON_SIZE])
{
	const struct machine_setup *detected = &checker->detection->setup;
	struct machine_setup setup = setup_of(layer);

	reason[0] = '\0';
	if (setup.platform == detected->platform && setup.quirks == detected->quirks &&
	    setup.start_address == detected->start_address)
		return false;
	if (checker->image->size > platform_capacity(&setup))
		text_format(reason, REASON_SIZE, "the ROM does not fit");
	else if (platform_load_address(&setup) == USUAL_LOAD_ADDRESS &&
		 lacks_instruction(checker, &setup, reason))
		return true;
	else if (traits_of(&setup) & TRAIT_VIP && is_from_octo(checker))
		text_format(reason, REASON_SIZE, "the ROM has Octo's habits");
	else if (faults_in_trial(checker->image, setup))
		text_format(reason, REASON_SIZE, "the ROM faults in a trial");
	return reason[0];
}

static void leave_to_detection(const struct checker *checker, struct cross_check *result)
{
	result->settings = checker->entry->settings;
	layer_clear(&result->settings, SETTING_PLATFORM, 1);
	layer_clear(&result->settings, SETTING_START_ADDRESS, 1 + QUIRK_COUNT);
	add_words(result->words, checker->detection->evidence);
}

static void choose_machine(const struct checker *checker, struct cross_check *result)
{
	const struct metadata_entry *entry = checker->entry;
	char objection[CROSS_CHECK_WORDS_SIZE] = "", reason[REASON_SIZE];

	for (uint32_t i = 0; i < entry->listed_count; i++) {
		*result = (struct cross_check){ .settings = entry->settings };
		/* The quirks that an entry spells out are for its first platform. */
		if (i > 0)
			layer_clear(&result->settings, SETTING_QUIRK, QUIRK_COUNT);
		layer_set(&result->settings, SETTING_PLATFORM, entry->listed[i]);
		add_words(result->words, objection);
		mend_quirks(checker, result);
		if (!is_contradicted(checker, &result->settings, reason))
			return;
		if (i == 0)
			text_format(objection, sizeof objection, "not the database's %s, as %s",
				    platform_get(entry->listed[i])->id, reason);
	}
	*result = (struct cross_check){ .settings = entry->settings };
	if (!faults_in_trial(checker->image, checker->detection->setup)) {
		add_words(result->words, objection);
		leave_to_detection(checker, result);
	}
}

/* A platform's own speed is only a guess. Detection's is a better one for a program from Octo, for
 * machine code, and wherever it found a reason to go faster. */
static void choose_speed(const struct checker *checker, struct cross_check *result)
{
	const struct machine_setup *detected = &checker->detection->setup;
	struct machine_setup setup = setup_of(&result->settings);
	bool is_better = detected->ipf > setup.ipf;

	if (seems_from_octo(detected))
		is_better = is_from_octo(checker);
	else if (detected->ipf == IPF_VIP)
		is_better = traits_of(&setup) & TRAIT_VIP;
	if (!is_better || !checker->detection->evidence[0] || setup.ipf == IPF_VIP ||
	    setup.ipf == detected->ipf ||
	    platform_load_address(&setup) != platform_load_address(detected))
		return;
	layer_set(&result->settings, SETTING_IPF, detected->ipf);
	add_words(result->words, "no speed is listed, so detection's stands");
}

/* The database files these under the VIP. */
static bool has_no_id(enum platform_id platform)
{
	return platform == PLATFORM_HIRES || platform == PLATFORM_DREAM6800 ||
	       platform == PLATFORM_CHIP8E || platform == PLATFORM_CHIP10;
}

void cross_check(const struct metadata_entry *entry, const struct bytes *image,
		 const struct detection *detection, bool has_speed, struct cross_check *result)
{
	autofree struct checker *checker = xalloc(1, sizeof *checker);

	*checker = (struct checker){ .entry = entry, .image = image, .detection = detection };
	*result = (struct cross_check){ .settings = entry->settings };
	code_trace(&checker->code, image, USUAL_LOAD_ADDRESS, detection->seen);
	habits_find(&checker->code, &checker->habits);
	if (entry->listed_count > 0 && has_no_id(detection->setup.platform) &&
	    !memchr(entry->listed, (int)detection->setup.platform, entry->listed_count))
		leave_to_detection(checker, result);
	else if (entry->listed_count > 0)
		choose_machine(checker, result);
	if (result->settings.has[SETTING_PLATFORM] && !has_speed)
		choose_speed(checker, result);
}
