/* The arcade's screens: controls in, a scene and a tone out. No descriptors and no clock. */
#pragma once

#include "base/diagnosis.h"
#include "config/config.h"
#include "library/jobs.h"
#include "runner/runner.h"
#include "store/player_files.h"

enum exit_action {
	EXIT_TO_SHELL,
	EXIT_AND_REBOOT,
	EXIT_AND_POWER_OFF
};

enum launch_mode {
	LAUNCH_SERVICE,
	LAUNCH_CONSOLE, /* started from a shell, on the framebuffer */
	LAUNCH_TERMINAL,
};

/* What the arcade gets from the program around it. It never waits for any of these. */
struct arcade_host {
	struct jobs *jobs; /* answers through arcade_take_game() and arcade_take_probe() */
	struct store *store;
	void (*leave)(void *context, enum exit_action action); /* gets the deadline's context */
	struct deadline deadline;
	uint32_t seed; /* with 0, every game gets seed 0, as in `run` */
};

/* Conditions that the screen tells of for as long as they last. */
enum trouble {
	TROUBLE_CONFIG,
	TROUBLE_SAVING,
	TROUBLE_GAME_SAVES,
	TROUBLE_INPUT,
	TROUBLE_SOUND,
	TROUBLE_COUNT
};

struct arcade;

/* Takes `stored` over. The config is lent until the next arcade_configure().
 * With a `config_error`, it holds defaults that stand in for the file with that error. */
struct arcade *arcade_new(const struct arcade_host *host, struct input *input,
			  const struct config *config, const char *config_error,
			  const struct player_data *stored);
/* Saves first, and notes that this was no power cut. */
void arcade_free(struct arcade *arcade);
void arcade_configure(struct arcade *arcade, const struct config *config);
/* Decides what the options screen offers. At first it is the service's. */
void arcade_set_launch_mode(struct arcade *arcade, enum launch_mode launch_mode);
/* Starts the game as soon as a catalog has it: an absolute path, or a bare file name. */
void arcade_autostart(struct arcade *arcade, const char *file, const struct layer *command_line,
		      bool without_metadata);

/* The first two take their argument over. */
void arcade_take_catalog(struct arcade *arcade, struct catalog *catalog);
void arcade_take_game(struct arcade *arcade, struct loaded_game *game);
void arcade_take_probe(struct arcade *arcade, const char *sha1, const struct probe_result *result);
/* For when the stored files are worth reading again. They fill in what could not be read before,
 * or replace all if another arcade has been writing them; no game may be in play then. */
void arcade_take_player_data(struct arcade *arcade, struct player_data *later, bool replaces);
bool arcade_has_game_in_play(const struct arcade *arcade);

/* True once for each time that the Cabinet check wants the cabinet examined. */
bool arcade_wants_diagnosis(struct arcade *arcade);
/* Takes it over. It may be unfinished. */
void arcade_take_diagnosis(struct arcade *arcade, struct diagnosis *diagnosis);

/* Shown for a few seconds. */
void arcade_notice(struct arcade *arcade, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
/* "" when it is over. */
void arcade_set_trouble(struct arcade *arcade, enum trouble trouble, const char *text);

/* Call it FRAME_RATE times a second; while the arcade is blank, only once somebody is active. */
void arcade_frame(struct arcade *arcade, const struct input_frame *frame);
/* For when nobody can see the screen. */
void arcade_pause(struct arcade *arcade);
/* Saves whatever has changed. */
void arcade_save(struct arcade *arcade);

void arcade_draw(const struct arcade *arcade, const struct canvas *canvas, struct scene *scene);
/* Returns the volume. */
uint32_t arcade_sound(const struct arcade *arcade, struct tone *tone);
/* audio.device, or what was chosen in its place. */
const char *arcade_sound_output(const struct arcade *arcade);
bool arcade_is_blank(const struct arcade *arcade);
/* False while the kiosk is locked. */
bool arcade_may_be_left(const struct arcade *arcade);
/* The label of the selected row; NULL unless the screen is a form. */
const char *arcade_row(const struct arcade *arcade);
/* The screen's name and, after a space, the title of the game on it. */
void arcade_where(const struct arcade *arcade, char *text, size_t size);
