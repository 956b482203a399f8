/* chip8-arcade run: one ROM with no devices and no clock, so the same every time. */
#include <inttypes.h>
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/log.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/film.h"
#include "cli/key_script.h"
#include "cli/rom_options.h"
#include "cli/wav.h"
#include "core/disassemble.h"
#include "core/machine.h"
#include "render/png.h"
#include "runner/lookahead.h"

enum {
	OPTION_FRAMES = OPTION_AFTER_ROM_OPTIONS,
	OPTION_SEED,
	OPTION_POKE,
	OPTION_KEYS,
	OPTION_SCREEN,
	OPTION_FILM,
	OPTION_FLICKER_REMOVAL,
	OPTION_PNG,
	OPTION_WAV,
	OPTION_TRACE,
	OPTION_JSON,
};

enum {
	DEFAULT_FRAMES = 600
};

static const char help[] =
	"Usage: chip8-arcade run ROM [OPTION]...\n"
	"Runs a ROM with no devices and no clock, the same way every time.\n\n"
	"  --frames N           how long to run (600)\n"
	"  --seed N             of the random numbers (0)\n"
	"  --poke ADDR=BYTE     repeatable: change memory after loading; hexadecimal\n"
	"  --keys FILE          lines of 'FRAME down|up HEXKEY'; frames count from 0,\n"
	"                       and keys 10 to 1F are CHIP-8X's second keypad\n"
	"  --screen FILE        write the last picture as text ('-' is standard output)\n"
	"  --film FILE          write every picture as text, each followed by an empty line\n"
	"  --flicker-removal    give pictures as the arcade shows them, not as they were drawn\n"
	"  --png FILE           write the last picture\n"
	"  --wav FILE           write the sound\n"
	"  --trace              print each instruction before it runs\n"
	"  --json               print the final state\n";

struct poke {
	uint16_t address;
	uint8_t byte;
};

struct request {
	struct launch_options rom_options;
	const char *rom, *keys, *screen, *film, *png, *wav;
	uint32_t frames, seed;
	struct poke *pokes;
	size_t poke_count;
	bool removes_flicker, trace, json;
};

struct playback {
	struct machine machine;
	struct machine before; /* the latest frame */
	struct lookahead lookahead;
	struct key_script script;
	struct film film;
	struct wav wav;
};

static uint32_t take_number(const char *option, const char *value)
{
	uint64_t number;

	if (!text_to_number(value, 10, UINT32_MAX, &number))
		usage_error("%s takes a number from 0 to %u, not '%s'", option, UINT32_MAX, value);
	return (uint32_t)number;
}

static void take_poke(struct request *request, const char *value)
{
	char *copy = xstrdup(value), *rest = copy;
	uint64_t address, byte;
	bool fine = text_to_number(strsep(&rest, "="), 16, UINT16_MAX, &address) && rest &&
		    text_to_number(rest, 16, UINT8_MAX, &byte);

	free(copy);
	if (!fine)
		usage_error("--poke takes ADDR=BYTE in hexadecimal, like 1FF=01, not '%s'", value);
	request->pokes = xgrow(request->pokes, request->poke_count, sizeof *request->pokes);
	request->pokes[request->poke_count++] = (struct poke){ (uint16_t)address, (uint8_t)byte };
}

static void take_option(struct request *request, int option, const char *value)
{
	if (option == OPTION_FRAMES)
		request->frames = take_number("--frames", value);
	else if (option == OPTION_SEED)
		request->seed = take_number("--seed", value);
	else if (option == OPTION_POKE)
		take_poke(request, value);
	else if (option == OPTION_KEYS)
		request->keys = value;
	else if (option == OPTION_SCREEN)
		request->screen = value;
	else if (option == OPTION_FILM)
		request->film = value;
	else if (option == OPTION_FLICKER_REMOVAL)
		request->removes_flicker = true;
	else if (option == OPTION_PNG)
		request->png = value;
	else if (option == OPTION_WAV)
		request->wav = value;
	else if (option == OPTION_TRACE)
		request->trace = true;
	else if (option == OPTION_JSON)
		request->json = true;
	else
		rom_options_take(&request->rom_options, option, value);
}

static void parse(int argc, char **argv, struct request *request)
{
	static const struct option options[] = {
		ROM_OPTIONS,
		{ "frames", required_argument, NULL, OPTION_FRAMES },
		{ "seed", required_argument, NULL, OPTION_SEED },
		{ "poke", required_argument, NULL, OPTION_POKE },
		{ "keys", required_argument, NULL, OPTION_KEYS },
		{ "screen", required_argument, NULL, OPTION_SCREEN },
		{ "film", required_argument, NULL, OPTION_FILM },
		{ "flicker-removal", no_argument, NULL, OPTION_FLICKER_REMOVAL },
		{ "png", required_argument, NULL, OPTION_PNG },
		{ "wav", required_argument, NULL, OPTION_WAV },
		{ "trace", no_argument, NULL, OPTION_TRACE },
		{ "json", no_argument, NULL, OPTION_JSON },
		HELP_AND_END,
	};

	for (int option; (option = next_option(argc, argv, "", options, help)) != -1;)
		take_option(request, option, optarg);
	if (request->wav && request->frames > WAV_MAX_FRAMES)
		usage_error("--wav records at most %d frames", WAV_MAX_FRAMES);
	request->rom = only_operand(argc, argv, "ROM");
}

static bool spares_inputs(const struct request *request, struct error *error)
{
	const char *const outputs[] = { request->screen, request->film, request->png,
					request->wav };

	for (size_t i = 0; i < ARRAY_LENGTH(outputs); i++) {
		if (outputs[i] && (file_is_same(outputs[i], request->rom) ||
				   (request->keys && file_is_same(outputs[i], request->keys))))
			return fail(error, "%s: the output would overwrite an input", outputs[i]);
	}
	return true;
}

static bool start(const struct request *request, const struct loaded_game *game,
		  struct machine *machine, struct error *error)
{
	machine_reset(machine, &game->settings.setup, game->rom.image.data, game->rom.image.size,
		      request->seed);
	for (size_t i = 0; i < request->poke_count; i++) {
		const struct poke *poke = &request->pokes[i];

		if (poke->address > machine->address_mask)
			return fail(error, "%s: cannot poke %X, as the memory of %s ends at %X",
				    request->rom, poke->address,
				    platform_get(machine->setup.platform)->id,
				    machine->address_mask);
		machine->memory[poke->address] = poke->byte;
	}
	return true;
}

static bool read_keys(const struct request *request, struct playback *playback, struct error *error)
{
	uint32_t keypads = playback->machine.traits & TRAIT_TWO_KEYPADS ? 2 : 1;

	return !request->keys || key_script_read(&playback->script, request->keys, keypads, error);
}

static void trace(void *context, const struct machine *machine, uint16_t opcode)
{
	uint16_t next = (uint16_t)(machine->memory[(machine->pc + 2) & machine->address_mask] << 8 |
				   machine->memory[(machine->pc + 3) & machine->address_mask]);
	char mnemonic[DISASSEMBLY_SIZE], registers[2 * sizeof machine->v + 1];

	(void)context;
	disassemble(machine->setup.platform, opcode, next, mnemonic, sizeof mnemonic);
	for (size_t i = 0; i < sizeof machine->v; i++)
		snprintf(registers + 2 * i, 3, "%02X", machine->v[i]);
	printf("%04X  %04X  %-20s I=%04X V=%s\n", machine->pc, opcode, mnemonic, machine->i,
	       registers);
}

static bool never(void *context)
{
	(void)context;
	return false;
}

/* The keys are the script's to the frame: unlike the arcade, this keeps no tap down. */
static void run_frame(const struct request *request, struct playback *playback, uint32_t keys)
{
	struct machine *machine = &playback->machine;

	if (request->removes_flicker)
		machine_copy(&playback->before, machine);
	if (request->trace)
		machine_frame_observed(machine, keys, trace, NULL);
	else
		machine_frame(machine, keys);
	if (request->removes_flicker)
		lookahead_choose(&playback->lookahead, &playback->before, machine,
				 &(struct taps){ .held = keys }, &(struct deadline){ never, NULL });
}

static const struct frame *latest_frame(const struct request *request, struct playback *playback)
{
	if (!request->removes_flicker)
		lookahead_reset(&playback->lookahead, &playback->machine);
	return &playback->lookahead.state.shown;
}

static void play(const struct request *request, struct playback *playback)
{
	const struct machine *machine = &playback->machine;

	lookahead_reset(&playback->lookahead, machine);
	if (request->film)
		film_open(&playback->film, request->film);
	if (request->wav)
		wav_start(&playback->wav, machine, request->frames);
	for (uint32_t frame = 0; frame < request->frames; frame++) {
		run_frame(request, playback, key_script_keys(&playback->script, frame));

		bool is_filming =
			request->film && film_add(&playback->film, latest_frame(request, playback));
		bool can_change = machine->status == MACHINE_RUNNING || machine->dt || machine->st;

		if (request->wav)
			wav_add(&playback->wav, machine);
		if (!(can_change || is_filming || request->wav) || ferror(stdout))
			break;
	}
}

/* Frees the contents. */
static bool write_output(const char *path, struct bytes contents)
{
	struct error error;
	bool written = file_write_output(path, contents.data, contents.size, &error);

	if (!written)
		log_error("%s", error.text);
	free(contents.data);
	return written;
}

static void print_state(const struct machine *machine, const char *fault)
{
	json_t *v = json_array();

	for (size_t i = 0; i < sizeof machine->v; i++)
		json_array_append_new(v, json_integer(machine->v[i]));
	json_t *state = json_pack("{so si si si si sI ss?}", "v", v, "i", machine->i, "pc",
				  machine->pc, "dt", machine->dt, "st", machine->st, "instructions",
				  (json_int_t)machine->instructions, "fault", fault);

	json_dumpf(state, stdout, JSON_COMPACT);
	putchar('\n');
	json_decref(state);
}

/* Every output is attempted, whatever became of the program or of the others. */
static bool report(const struct request *request, const struct settings *settings,
		   struct playback *playback)
{
	const struct machine *machine = &playback->machine;
	const struct frame *last = latest_frame(request, playback);
	struct picture_view view = { .picture = last->picture,
				     .rotation = settings_get(settings, SETTING_ROTATION) };
	bool faulted = machine->status == MACHINE_FAULTED, fine = !faulted;
	char fault[ERROR_SIZE];
	struct error error;

	if (request->film && !film_close(&playback->film, &error)) {
		log_error("%s", error.text);
		fine = false;
	}
	memcpy(view.colours, &settings->merged.values[SETTING_COLOUR], sizeof view.colours);
	if (request->screen)
		fine &= write_output(request->screen, frame_as_text(last));
	if (request->png)
		fine &= write_output(request->png, png_of_picture(&view));
	if (request->wav)
		fine &= write_output(request->wav, playback->wav.file);
	if (faulted) {
		machine_describe_fault(machine, fault, sizeof fault);
		log_error("%s: %s", request->rom, fault);
	}
	if (request->json)
		print_state(machine, faulted ? fault : NULL);
	return fine;
}

static bool run(const struct request *request)
{
	struct loaded_game *game = rom_options_load(&request->rom_options, request->rom);

	if (!game)
		return false;
	struct playback *playback = xalloc(1, sizeof *playback);
	struct error error;
	bool fine = spares_inputs(request, &error) &&
		    start(request, game, &playback->machine, &error) &&
		    read_keys(request, playback, &error);

	if (fine) {
		play(request, playback);
		fine = report(request, &game->settings, playback);
	} else {
		log_error("%s", error.text);
	}
	free(playback->script.events);
	free(playback);
	game_free(game);
	return fine;
}

enum exit_status cmd_run(int argc, char **argv)
{
	struct request request = { .frames = DEFAULT_FRAMES };

	parse(argc, argv, &request);
	bool fine = run(&request);

	free(request.pokes);
	return fine ? EXIT_FINE : EXIT_BAD_INPUT;
}
