/* The screens, as one user interface: controls go in, and a scene and a tone come out. */
#pragma once

#include "arcade/arcade.h"
#include "bluetooth/bluetooth_status.h"
#include "doctor/diagnosis.h"
#include "render/scene.h"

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

/* All that the screens ask of the outside. The daemon and `replay` each fill it in, and no
 * operation may wait. */
struct outside {
	void *context;
	enum launch_mode launch_mode;
	void (*leave)(void *context, enum exit_action action);
	/* Answers through ui_take_diagnosis(), with these PART_BIT()s of the cabinet. */
	void (*examine)(void *context);
	uint32_t examined_parts;
	const struct bluetooth_status *bluetooth; /* NULL where no pad can be used */
	/* `path` is a device's, if the request is about one. */
	void (*ask_bluetooth)(void *context, enum bluetooth_request request, const char *path);
};

struct ui;

/* All three must outlive it. */
struct ui *ui_new(struct arcade *arcade, struct input *input, const struct outside *outside);
/* Stops the game in play. */
void ui_free(struct ui *ui);

/* Says what it will be drawn on, which decides whether the wall fits. */
void ui_resize(struct ui *ui, const struct canvas *canvas);
/* Call it FRAME_RATE times a second; while the screen is blank, only once somebody is active. */
void ui_frame(struct ui *ui, const struct input_frame *frame);
/* Call it after handing anything to the arcade. */
void ui_follow_arcade(struct ui *ui);
/* Takes it over. It may be unfinished. */
void ui_take_diagnosis(struct ui *ui, struct diagnosis *diagnosis);
/* Call it once a frame, if there is Bluetooth. A search lasts only while the display `is_seen`. */
void ui_follow_bluetooth(struct ui *ui, bool is_seen);
/* For when nobody can see the screen. */
void ui_pause(struct ui *ui);
/* Moves to the row, key, game or playlist with this label. False if the screen has none. */
bool ui_move_to(struct ui *ui, const char *label);

void ui_draw(const struct ui *ui, const struct canvas *canvas, struct scene *scene);
/* Returns the volume. */
uint32_t ui_sound(const struct ui *ui, struct tone *tone);
/* Whether games are being chosen, so that a late frame is better made up for than lost. */
bool ui_is_in_menu(const struct ui *ui);
/* Whether the display is asking for a first pad to be paired. */
bool ui_is_inviting(const struct ui *ui);
/* Whether it has done so since there last was a controller. */
bool ui_has_invited(const struct ui *ui);
bool ui_is_blank(const struct ui *ui);
/* The screen's name and, after a space, the title of the game on it. */
void ui_where(const struct ui *ui, char *text, size_t size);
/* The label of the selected row; NULL unless the screen is a form. */
const char *ui_row(const struct ui *ui);
