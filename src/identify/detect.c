/* Chooses a platform, quirks and a speed from what reading and trying a ROM show. */
#include "identify/detect.h"

#include <string.h>

#include "base/text.h"
#include "identify/detect_trial.h"

enum {
	SHIFT = QUIRK_BIT(QUIRK_SHIFT),
	BY_X = QUIRK_BIT(QUIRK_MEMORY_INCREMENT_BY_X),
	LEAVE_I = QUIRK_BIT(QUIRK_MEMORY_LEAVE_I),
	JUMP = QUIRK_BIT(QUIRK_JUMP),
	OCTO_IPF = 20,	      /* Octo's default */
	LARGE_IPF = 1000,     /* the least for a game that needs more than 4 KiB */
	OLD_TRIAL_IPF = 100,  /* enough to get past the title of a game from before Octo */
	BETTER_FIT_RATIO = 2, /* tells the right load address from one that fits by chance */
	TELLING_LENGTH = 16,  /* instructions; in fewer, the lack of a sign says nothing */
};

/* What is known of the ROM so far. */
struct analysis {
	const char *name;
	const struct bytes *image;
	struct code code;
	struct trial trial;
};

static void note(struct detection *detection, const char *fact)
{
	text_append(detection->evidence, sizeof detection->evidence, "%s%s",
		    detection->evidence[0] ? "; " : "", fact);
}

static void choose(struct detection *detection, enum platform_id platform, const char *fact)
{
	detection->setup = platform_get(platform)->defaults;
	note(detection, fact);
}

static void choose_by_instruction(struct detection *detection, enum platform_id platform,
				  const struct code *code, uint32_t address)
{
	char fact[32];

	text_format(fact, sizeof fact, "instruction %04X at %03X", code_opcode(code, address),
		    address);
	choose(detection, platform, fact);
}

/* Returns whether the file's name claims this platform. */
static bool choose_by_name(struct detection *detection, enum platform_id platform, const char *name)
{
	char fact[32];

	if (platform == PLATFORM_COUNT || platform_of_file(name) != platform)
		return false;
	text_format(fact, sizeof fact, "named %s", platform_get(platform)->extension);
	choose(detection, platform, fact);
	return true;
}

static bool is_hires(const struct bytes *image)
{
	return image->size >= 8 && memcmp(image->data, "\x12\x60\x01\x7A\x42\x70\x22\x78", 8) == 0;
}

static bool is_large(const struct bytes *image)
{
	return image->size > CODE_SPACE - USUAL_LOAD_ADDRESS;
}

static bool has_machine_code(const struct code *code)
{
	/* Only if it comes first: the arguments after a call can pass for any instruction. */
	return code->first_extension == DIALECT_MACHINE_CODE;
}

/* Whether `other` reaches far more instructions for each stray. */
static bool fits_better(const struct code *other, const struct code *code)
{
	return other->reached > 0 && other->reached * (code->strays + 1) >=
					     BETTER_FIT_RATIO * code->reached * (other->strays + 1);
}

/* Nothing in a file says where it loads, but in the wrong place its jumps go astray. */
static void find_load_address(struct analysis *analysis)
{
	static const uint32_t addresses[] = { ETI_LOAD_ADDRESS, ETI_HIRES_LOAD_ADDRESS,
					      CHIP8X_LOAD_ADDRESS };
	struct code *code = &analysis->code;
	autofree struct code *other = xalloc(1, sizeof *other);

	code_trace(code, analysis->image, USUAL_LOAD_ADDRESS, NULL);
	for (size_t i = 0; i < ARRAY_LENGTH(addresses) && code->strays > 0; i++) {
		if (analysis->image->size > CODE_SPACE - addresses[i])
			continue;
		code_trace(other, analysis->image, addresses[i], NULL);
		if (fits_better(other, code) &&
		    (addresses[i] != CHIP8X_LOAD_ADDRESS || other->example[DIALECT_OWN]))
			*code = *other;
	}
}

/* MEGA-CHIP's name is weaker than the others, as plain programs have it too. */
static bool choose_by_signature(const struct analysis *analysis, struct detection *detection)
{
	const enum platform_id claimed = platform_of_file(analysis->name);
	const struct bytes *image = analysis->image;

	if (claimed != PLATFORM_DREAM6800 && is_hires(image))
		choose(detection, PLATFORM_HIRES, "the two-page hires patch");
	else if (claimed == PLATFORM_CHIP8X || claimed == PLATFORM_DREAM6800 ||
		 claimed == PLATFORM_CHIP8E || claimed == PLATFORM_CHIP10 ||
		 (claimed == PLATFORM_MEGACHIP && memmem(image->data, image->size, "\x00\x11", 2)))
		choose_by_name(detection, claimed, analysis->name);
	else if (image->size > platform_capacity(&platform_get(PLATFORM_XOCHIP)->defaults))
		choose(detection, PLATFORM_MEGACHIP, "needs more than 64 KiB");
	return detection->evidence[0];
}

static bool choose_rare_machine(const struct analysis *analysis, struct detection *detection)
{
	autofree struct code *code = xalloc(1, sizeof *code);
	enum platform_id platform;
	const uint32_t sign = rare_machine_sign(&analysis->code, analysis->image, code, &platform);

	/* From the wrong address, a few words may pass for anything. */
	if (sign && (analysis->code.start == code->start || fits_better(code, &analysis->code)))
		choose_by_instruction(detection, platform, code, sign);
	return detection->evidence[0];
}

/* The machines of the CDP1802's time, whose quirks are not in doubt. */
static bool choose_early_machine(const struct analysis *analysis, struct detection *detection)
{
	const struct code *code = &analysis->code;

	if (code->start == CHIP8X_LOAD_ADDRESS) {
		choose(detection, PLATFORM_CHIP8X,
		       "its instructions, and jumps that aim at 300 and up");
	} else if (code->start == ETI_LOAD_ADDRESS) {
		choose(detection, PLATFORM_ETI660, "jumps aim at 600 and up");
	} else if (code->start == ETI_HIRES_LOAD_ADDRESS) {
		choose(detection, PLATFORM_ETI660, "jumps aim at 700 and up");
		detection->setup.start_address = ETI_HIRES_LOAD_ADDRESS;
	} else if (has_machine_code(code)) {
		choose_by_instruction(detection, PLATFORM_HYBRID_VIP, code,
				      code->example[DIALECT_MACHINE_CODE]);
	} else {
		choose_by_name(detection, PLATFORM_HYBRID_VIP, analysis->name);
	}
	return detection->evidence[0];
}

static void choose_instruction_set(const struct analysis *analysis, bool is_octo,
				   struct detection *detection)
{
	const struct code *code = &analysis->code;
	enum platform_id claimed = platform_of_file(analysis->name);

	if (code->example[DIALECT_XOCHIP])
		choose_by_instruction(detection, PLATFORM_XOCHIP, code,
				      code->example[DIALECT_XOCHIP]);
	else if (is_large(analysis->image) || (is_octo && analysis->trial.uses_high_memory))
		choose(detection, PLATFORM_XOCHIP, "needs more than 4 KiB");
	else if (code->example[DIALECT_SCHIP] && claimed != PLATFORM_XOCHIP)
		choose_by_instruction(detection, PLATFORM_SCHIP, code,
				      code->example[DIALECT_SCHIP]);
	else if (claimed != PLATFORM_MEGACHIP)
		choose_by_name(detection, claimed, analysis->name);
}

static void follow_vote(struct detection *detection, uint32_t quirk, int vote, const char *if_for,
			const char *if_against)
{
	bool is_on = detection->setup.quirks & quirk;

	if (vote != 0 && is_on != (vote > 0)) {
		detection->setup.quirks ^= quirk;
		note(detection, vote > 0 ? if_for : if_against);
	}
}

/* The machines since the HP48, which run the same instructions in different ways. */
static void choose_later_machine(const struct analysis *analysis, struct detection *detection)
{
	const struct machine_setup *octo = &platform_get(PLATFORM_XOCHIP)->defaults;
	const char *sign =
		text_ends_with(analysis->name, ".8o") ? "Octo source" : octo_sign(&analysis->code);
	struct machine_setup *setup = &detection->setup;
	struct habits habits;

	*detection = (struct detection){ .setup = platform_get(PLATFORM_MODERN)->defaults };
	habits_find(&analysis->code, &habits);
	choose_instruction_set(analysis, sign != NULL, detection);
	if (sign && setup->platform != PLATFORM_XOCHIP) {
		note(detection, sign);
		setup->quirks = octo->quirks;
		setup->font = octo->font;
		setup->ipf = setup->ipf > OCTO_IPF ? setup->ipf : OCTO_IPF;
	} else if (setup->platform == PLATFORM_MODERN && (habits.shift > 0 || habits.leave_i > 0)) {
		choose(detection, PLATFORM_CHIP48,
		       habits.shift > 0 ? "shifts in place" : "expects I to stay");
		/* Most such games were written for its successors, which leave I alone. */
		setup->quirks ^= BY_X | LEAVE_I;
	} else if (setup->platform == PLATFORM_MODERN && analysis->code.reached >= TELLING_LENGTH &&
		   !habits.keeps_logic_in_flag && !analysis->trial.calls_interpreter) {
		choose(detection, PLATFORM_VIP, "nothing newer than the VIP");
	}
	if (text_ends_with(analysis->name, ".8o"))
		return;
	follow_vote(detection, SHIFT, habits.shift, "shifts in place", "shifts from VY");
	follow_vote(detection, LEAVE_I, habits.leave_i, "expects I to stay",
		    "expects I to advance");
	/* No machine has the HP48's jump without its shifts. */
	follow_vote(detection, JUMP, setup->quirks & SHIFT ? habits.jump : -1, "jumps by VX",
		    "jumps by V0");
}

static bool is_from_octo(const struct machine_setup *setup)
{
	return setup->quirks & QUIRK_BIT(QUIRK_ZERO_ENDS);
}

static void try_setup(struct analysis *analysis, const struct machine_setup *setup,
		      uint32_t switched)
{
	trial_run(&analysis->trial, analysis->image, setup->quirks ^ switched,
		  is_from_octo(setup) ? TRIAL_MAX_IPF : OLD_TRIAL_IPF);
}

/* Returns the quirks that had to be switched for the program to survive. */
static uint32_t switch_for_fault(struct analysis *analysis, const struct machine_setup *setup)
{
	static const uint32_t switches[] = { LEAVE_I, SHIFT, SHIFT | LEAVE_I, JUMP,
					     SHIFT | LEAVE_I | JUMP };

	for (size_t i = 0; i < ARRAY_LENGTH(switches); i++) {
		try_setup(analysis, setup, switches[i]);
		if (!analysis->trial.faulted || analysis->trial.starts_megachip)
			return switches[i];
	}
	return 0;
}

/* The same for it to draw. Half the right quirks may draw nonsense, so the other machine is tried
 * whole: one that shifts in place and leaves I alone, or one that does neither. */
static uint32_t switch_for_blank(struct analysis *analysis, const struct machine_setup *setup)
{
	uint32_t switched =
		(setup->quirks & LEAVE_I ? setup->quirks : ~setup->quirks) & (SHIFT | LEAVE_I);

	try_setup(analysis, setup, switched);
	if (analysis->trial.drew && !analysis->trial.faulted)
		return switched;
	try_setup(analysis, setup, 0);
	return 0;
}

/* Octo lets authors choose any speed. A program that keeps time loses nothing by a high one. */
static void choose_speed(const struct analysis *analysis, struct detection *detection)
{
	static const uint32_t speeds[] = { 30,	 100,	200,   500,   1000,   2000,
					   5000, 10000, 20000, 50000, 100000, 200000 };
	uint32_t needed_ipf = analysis->trial.needed_ipf;
	size_t i = 0;

	/* A trial may see no more than the title, and a large XO-CHIP game has heavier scenes. */
	if (is_large(analysis->image) && needed_ipf < LARGE_IPF)
		needed_ipf = LARGE_IPF;
	if (!is_from_octo(&detection->setup) || needed_ipf <= detection->setup.ipf)
		return;
	while (i + 1 < ARRAY_LENGTH(speeds) && speeds[i] < needed_ipf)
		i++;
	detection->setup.ipf = speeds[i];
	note(detection, is_large(analysis->image) ? "large enough to need speed"
						  : "needs speed to keep up with its timer");
}

static void choose_by_trial(struct analysis *analysis, struct detection *detection)
{
	const struct trial *trial = &analysis->trial;

	choose_later_machine(analysis, detection);
	try_setup(analysis, &detection->setup, 0);
	const bool faulted = trial->faulted;
	uint32_t switched = 0;

	if (!trial->starts_megachip && (faulted || !trial->drew))
		switched = (faulted ? switch_for_fault : switch_for_blank)(analysis,
									   &detection->setup);
	uint32_t survived = detection->setup.quirks ^ switched;

	if (trial->starts_megachip) {
		detection->evidence[0] = '\0';
		choose(detection, PLATFORM_MEGACHIP, "runs instruction 0011");
	}
	if (trial->starts_megachip || trial->faulted)
		return;
	/* Computed jumps may have led to code that reading missed. */
	code_trace(&analysis->code, analysis->image, USUAL_LOAD_ADDRESS, trial->seen);
	detection->evidence[0] = '\0';
	if (choose_early_machine(analysis, detection))
		return;
	choose_later_machine(analysis, detection);
	memcpy(detection->seen, trial->seen, sizeof detection->seen);
	if (switched) {
		detection->setup.quirks =
			(detection->setup.quirks & ~switched) | (survived & switched);
		note(detection, faulted ? "faults in a trial with other quirks"
					: "draws nothing in a trial with other quirks");
	}
	choose_speed(analysis, detection);
}

void detect(const char *name, const struct bytes *image, struct detection *detection)
{
	autofree struct analysis *analysis = xalloc(1, sizeof *analysis);

	analysis->name = name;
	analysis->image = image;
	*detection = (struct detection){ .setup = platform_get(PLATFORM_MODERN)->defaults };
	if (choose_by_signature(analysis, detection))
		return;
	find_load_address(analysis);
	if (!text_ends_with(name, ".8o") && choose_rare_machine(analysis, detection))
		return;
	if (!choose_early_machine(analysis, detection))
		choose_by_trial(analysis, detection);
}
