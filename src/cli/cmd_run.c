/* chip8-arcade run: one ROM with no devices and no clock, so the same every time. */
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/file.h"
#include "base/log.h"
#include "cli/inspection.h"
#include "cli/key_script.h"
#include "cli/recording.h"
#include "cli/rom_options.h"
#include "render/png.h"
#include "runner/lookahead.h"

struct poke {
	uint16_t address;
	uint8_t byte;
};

/* What the command line asks for. */
static struct {
	const char *rom, *keys, *screen, *film, *png, *wav, *removes_flicker, *json;
	uint32_t frames, seed;
	struct poke *pokes;
	size_t poke_count;
	struct inspection_request inspection;
} request = { .frames = 600 };

struct playback {
	struct machine machine;
	struct machine before; /* the latest frame */
	struct lookahead lookahead;
	struct round_watcher watcher;
	struct inspection *inspection; /* NULL unless single instructions are of interest */
	struct key_script script;
	struct film film;
	struct wav wav;
	struct mega mega;
};

static uint32_t take_number(const char *option, const char *value)
{
	uint64_t number;

	if (!text_to_number(value, 10, UINT32_MAX, &number))
		usage_error("%s takes a number from 0 to %u, not '%s'", option, UINT32_MAX, value);
	return (uint32_t)number;
}

static void take_poke(const char *value)
{
	autofree char *copy = xstrdup(value);
	char *rest = copy;
	uint64_t address, byte;
	bool fine = text_to_number(strsep(&rest, "="), 16, UINT16_MAX, &address) && rest &&
		    text_to_number(rest, 16, UINT8_MAX, &byte);

	if (!fine)
		usage_error("--poke takes ADDR=BYTE in hexadecimal, like 1FF=01, not '%s'", value);
	request.pokes = xgrow(request.pokes, request.poke_count, sizeof *request.pokes);
	request.pokes[request.poke_count++] = (struct poke){ (uint16_t)address, (uint8_t)byte };
}

static void take_frames(const char *value)
{
	request.frames = take_number("--frames", value);
}

static void take_seed(const char *value)
{
	request.seed = take_number("--seed", value);
}

static void take_break(const char *value)
{
	struct inspection_request *wanted = &request.inspection;

	wanted->breaks = xgrow(wanted->breaks, wanted->break_count, sizeof *wanted->breaks);
	wanted->breaks[wanted->break_count++] = value;
}

static const struct command_option options[] = {
	{ "frames", "N", "how long to run (600)", .take = take_frames },
	{ "seed", "N", "of the random numbers (0)", .take = take_seed },
	{ "poke", "ADDR=BYTE", "repeatable: change memory; hexadecimal", .take = take_poke },
	{ "keys", "FILE", "lines of 'FRAME down|up HEXKEY', from frame 0", .given = &request.keys },
	{ "screen", "FILE", "write the last picture as text", .given = &request.screen },
	{ "film", "FILE", "write every picture as text", .given = &request.film },
	{ "flicker-removal", NULL, "give pictures as the arcade shows them",
	  .given = &request.removes_flicker },
	{ "png", "FILE", "write the last picture", .given = &request.png },
	{ "wav", "FILE", "write the sound", .given = &request.wav },
	{ "trace", NULL, "print each instruction before it runs",
	  .given = &request.inspection.trace },
	{ "symbols", NULL, "give labels and source lines in the trace",
	  .given = &request.inspection.symbols },
	{ "profile", NULL, "print the instructions spent in each routine",
	  .given = &request.inspection.profile },
	{ "break", "WHERE",
	  "repeatable: stop before a label, a hexadecimal address, or 'source' for each "
	  ":breakpoint",
	  .take = take_break },
	{ "json", NULL, "print the final state", .given = &request.json },
	{ 0 },
};

static bool spares_inputs(struct error *error)
{
	const char *const outputs[] = { request.screen, request.film, request.png, request.wav };

	for (size_t i = 0; i < ARRAY_LENGTH(outputs); i++) {
		if (outputs[i] && (file_is_same(outputs[i], request.rom) ||
				   (request.keys && file_is_same(outputs[i], request.keys))))
			return fail(error, "%s: the output would overwrite an input", outputs[i]);
	}
	return true;
}

static bool start(const struct loaded_game *game, struct playback *playback, struct error *error)
{
	struct machine *machine = &playback->machine;

	machine_reset(machine, &game->settings.setup, game->rom.image.data, game->rom.image.size,
		      request.seed);
	machine_lend(machine,
		     (struct loan){ &playback->mega, game->rom.image.data, game->rom.image.size });
	memcpy(machine->flags, game->info.first_flags, sizeof machine->flags);
	for (size_t i = 0; i < request.poke_count; i++) {
		const struct poke *poke = &request.pokes[i];

		if (poke->address > machine->address_mask)
			return fail(error, "%s: cannot poke %X, as the memory of %s ends at %X",
				    request.rom, poke->address,
				    platform_get(machine->setup.platform)->id,
				    machine->address_mask);
		machine->memory[poke->address] = poke->byte;
	}
	return true;
}

static bool read_keys(struct playback *playback, struct error *error)
{
	uint32_t keypads = playback->machine.traits & TRAIT_TWO_KEYPADS ? 2 : 1;

	return !request.keys || key_script_read(&playback->script, request.keys, keypads, error);
}

static const struct frame *latest_frame(struct playback *playback)
{
	if (!request.removes_flicker || playback->machine.in_frame)
		lookahead_reset(&playback->lookahead, &playback->machine);
	return &playback->lookahead.state.shown;
}

static bool can_change(const struct machine *machine)
{
	return machine->status == MACHINE_RUNNING || machine->dt || machine->st;
}

/* Returns whether another frame would add to an output. */
static bool record_frame(struct playback *playback, uint32_t keys)
{
	struct machine *machine = &playback->machine;

	if (request.removes_flicker)
		machine_copy(&playback->before, machine);
	if (!playback->inspection)
		machine_frame_with(machine, keys, round_breakpoints(&playback->watcher));
	else if (!inspection_frame(playback->inspection, machine, keys,
				   round_breakpoints(&playback->watcher)))
		return false;
	round_follow_frame(&playback->watcher, &playback->machine);
	if (request.removes_flicker)
		lookahead_choose(&playback->lookahead, &playback->before, machine,
				 &(struct taps){ .held = keys }, &NO_DEADLINE);
	const bool is_filming =
		request.film && film_add(&playback->film, latest_frame(playback), machine);

	if (request.wav)
		wav_add(&playback->wav, machine);
	return (can_change(machine) || is_filming || request.wav) && !ferror(stdout);
}

/* For a run whose end alone is wanted. */
static void skip_frames(struct playback *playback, uint32_t keys, uint32_t count)
{
	struct breakpoints *breakpoints = round_breakpoints(&playback->watcher);

	do {
		machine_frame_with(&playback->machine, keys, breakpoints);
		round_follow_frame(&playback->watcher, &playback->machine);
	} while (--count > 0 && can_change(&playback->machine));
}

/* The keys are the script's to the frame: unlike the arcade, this keeps no tap down. */
static void play(struct playback *playback)
{
	struct key_script *script = &playback->script;
	const bool records =
		request.film || request.wav || playback->inspection || request.removes_flicker;
	bool goes_on = true;

	lookahead_reset(&playback->lookahead, &playback->machine);
	if (request.film)
		film_open(&playback->film, request.film);
	if (request.wav)
		wav_start(&playback->wav, &playback->machine, request.frames);
	for (uint32_t frame = 0, next; goes_on && frame < request.frames; frame = next) {
		const uint32_t keys = key_script_keys(script, frame);

		next = records ? frame + 1 : MIN(key_script_next_change(script), request.frames);
		if (!records)
			skip_frames(playback, keys, next - frame);
		goes_on = records ? record_frame(playback, keys) : can_change(&playback->machine);
	}
}

/* Frees the contents. */
static bool write_output(const char *path, struct bytes contents)
{
	autofree uint8_t *data = contents.data;
	struct error error;

	return conclude(file_write_output(path, data, contents.size, &error), &error) == EXIT_FINE;
}

static void print_state(const struct playback *playback, const char *fault)
{
	const struct machine *machine = &playback->machine;
	const struct round *round = &machine->round;
	json_t *v = json_array(), *stack = json_array();

	for (size_t i = 0; i < sizeof machine->v; i++)
		json_array_append_new(v, json_integer(machine->v[i]));
	for (size_t i = 0; i < machine->depth; i++)
		json_array_append_new(stack, json_integer(machine->stack[i]));
	json_auto_t *state =
		json_pack("{so si si si si sI ss? so sb so}", "v", v, "i", machine_index(machine),
			  "pc", machine->pc, "dt", machine->dt, "st", machine->st, "instructions",
			  (json_int_t)machine->instructions, "fault", fault, "score",
			  round->has_score ? json_integer(round->score) : json_null(), "over",
			  round->is_over, "stack", stack);

	if (request.inspection.break_count)
		json_object_set_new(state, "break",
				    json_pack("s?", inspection_break(playback->inspection)));
	json_dumpf(state, stdout, JSON_COMPACT);
	putchar('\n');
}

/* Every output is attempted, whatever became of the program or of the others. */
static bool report(const struct settings *settings, struct playback *playback)
{
	const struct machine *machine = &playback->machine;
	const struct frame *last = latest_frame(playback);
	struct picture_view view = { .picture = last->picture,
				     .rotation = settings_get(settings, SETTING_ROTATION) };
	bool faulted = machine->status == MACHINE_FAULTED, fine = !faulted;
	char fault[ERROR_SIZE];
	struct error error;

	fine &= !request.film || conclude(film_close(&playback->film, &error), &error) == EXIT_FINE;
	view_look_beside(&view, machine);
	memcpy(view.colours, &settings->merged.values[SETTING_COLOUR], sizeof view.colours);
	if (request.screen)
		fine &= write_output(request.screen, frame_as_text(last, machine));
	if (request.png)
		fine &= write_output(request.png, png_of_picture(&view));
	if (request.wav)
		fine &= write_output(request.wav, playback->wav.file);
	if (faulted) {
		machine_describe_fault(machine, fault, sizeof fault);
		log_error("%s: %s", request.rom, fault);
	}
	if (playback->inspection)
		inspection_report(playback->inspection, machine, !request.json);
	if (request.json)
		print_state(playback, faulted ? fault : NULL);
	return fine;
}

static enum exit_status run(const char *rom)
{
	if (request.wav && request.frames > WAV_MAX_FRAMES)
		usage_error("--wav records at most %d frames", WAV_MAX_FRAMES);
	struct loaded_game *game = rom_options_load(request.rom = rom);

	if (!game)
		return EXIT_BAD_INPUT;
	autofree struct playback *playback = xalloc(1, sizeof *playback);
	struct error error;
	bool fine = spares_inputs(&error) && start(game, playback, &error) &&
		    read_keys(playback, &error) &&
		    inspection_begin(&request.inspection, game, &playback->inspection, &error);

	if (fine) {
		round_watch(&playback->watcher, &game->info.round, &playback->machine);
		play(playback);
		fine = report(&game->settings, playback);
	} else {
		log_error("%s", error.text);
	}
	inspection_free(playback->inspection);
	free(playback->script.events);
	game_free(game);
	return fine ? EXIT_FINE : EXIT_BAD_INPUT;
}

const struct command cmd_run = {
	"run",
	"ROM [OPTIONS]",
	"run with no devices and no clock, repeatably",
	"Runs a ROM with no devices and no clock, the same way every time. A FILE of - is\n"
	"standard input or output.",
	"ROM",
	.options = options,
	.shared_options = rom_options,
	.run = run
};
