/* The options that commands share, and opening a ROM as the arcade would. */
#pragma once

#include "cli/commands.h"
#include "daemon/host.h"

/* What those options have said. */
extern struct launch_options launch;
/* Those of run, play and info. The other two are its last rows: --data and --config, and --config.
 */
extern const struct command_option rom_options[];
#define DATA_OPTIONS (rom_options + 5)
#define CONFIG_OPTIONS (rom_options + 6)

/* For --help: the names that this option takes, if it is one that takes names. */
void rom_options_print_values(const struct command_option *option);

/* An error in the system's config leaves the defaults standing in, as in the arcade. One in a file
 * that was named gives NULL. Either is logged. `is_stand_in` may be NULL. */
struct config *rom_options_config(bool *is_stand_in);
void rom_options_paths(struct paths *paths);
/* Loads the game as the arcade would. NULL once it has logged why it cannot be played. */
struct loaded_game *rom_options_load(const char *path);
