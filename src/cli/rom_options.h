/* The options that run, play and info share, and opening a ROM as the arcade would. */
#pragma once

#include <getopt.h>

#include "daemon/host.h"

enum rom_option {
	OPTION_PLATFORM = 256,
	OPTION_QUIRK,
	OPTION_IPF,
	OPTION_FONT,
	OPTION_NO_METADATA,
	OPTION_DATA,
	OPTION_CONFIG,
	OPTION_AFTER_ROM_OPTIONS, /* where a command's own start */
};

/* clang-format off */
#define ROM_OPTIONS \
	{ "platform", required_argument, NULL, OPTION_PLATFORM }, \
	{ "quirk", required_argument, NULL, OPTION_QUIRK }, \
	{ "ipf", required_argument, NULL, OPTION_IPF }, \
	{ "font", required_argument, NULL, OPTION_FONT }, \
	{ "no-metadata", no_argument, NULL, OPTION_NO_METADATA }, \
	{ "data", required_argument, NULL, OPTION_DATA }, \
	{ "config", required_argument, NULL, OPTION_CONFIG }
/* clang-format on */

/* Their part of --help, which comes last. */
void rom_options_print_help(void);
/* Takes one of ROM_OPTIONS, or ends the program on wrong usage. */
void rom_options_take(struct launch_options *options, int option, const char *value);
/* An error in the system's config leaves the defaults standing in, as in the arcade. One in a file
 * that was named gives NULL. Either is logged. `is_stand_in` may be NULL. */
struct config *rom_options_config(const struct launch_options *options, bool *is_stand_in);
void rom_options_paths(const struct launch_options *options, struct paths *paths);
/* Loads the game as the arcade would. NULL once it has logged why it cannot be played. */
struct loaded_game *rom_options_load(const struct launch_options *options, const char *path);
