/* The arcade with an imaginary pad, an imaginary screen and no clock: what `replay` drives. */
#pragma once

#include "daemon/host.h"

struct replay_driver;

struct replay_driver *replay_driver_open(const struct launch_options *options, uint32_t width,
					 uint32_t height);
/* A clean shutdown. */
void replay_driver_close(struct replay_driver *driver);
/* Cuts one line of a script up, and carries it out. With no driver, it only looks for errors. The
 * error is the cause alone. */
bool replay_driver_take_line(struct replay_driver *driver, char *line, struct error *error);
