/* The arcade in a text terminal: its screen, and its keyboard as an input device. */
#pragma once

#include <systemd/sd-event.h>

#include "base/error.h"
#include "input/input.h"
#include "render/scene.h"

struct terminal;

/* Takes over standard input and output. Ctrl+C and a hang-up end the loop. Needs SIGWINCH,
 * SIGTSTP and SIGCONT blocked in every thread. NULL on failure. */
struct terminal *terminal_open(sd_event *loop, struct input *input, struct error *error);
/* Leaves the terminal as it was found. */
void terminal_close(struct terminal *terminal);

struct canvas terminal_canvas(const struct terminal *terminal);
/* Never waits: a slow terminal misses frames. */
void terminal_show(struct terminal *terminal, const struct scene *scene);
