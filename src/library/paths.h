/* Where the arcade's files are. */
#pragma once

#include <limits.h>
#include <stdbool.h>

#define CONFIG_PATH SYSCONFDIR "/chip8-arcade.conf"

/* Absolute paths, none of which need exist. */
struct paths {
	char state[PATH_MAX];	/* the state directory that the service uses */
	char saves[PATH_MAX];	/* the same, or the user's own if that one is not theirs to write */
	char drop_in[PATH_MAX]; /* for games; each folder in it is a playlist */
	char data[PATH_MAX];	/* fetched databases */
	char bundled[PATH_MAX]; /* the project's own games */
	char media[PATH_MAX];	/* USB sticks are mounted in here, a folder each */
};

/* `data` is the folder that --data names, or NULL. */
void paths_find(struct paths *paths, const char *data);
