/* The arcade joined to its screens, its config, its store and its library: all but devices and a
 * clock. */
#pragma once

#include <sys/stat.h>

#include "ui/ui.h"

/* What the command line said. Start it zeroed. */
struct launch_options {
	struct layer settings;
	bool without_metadata;
	const char *debugs; /* NULL unless the game is to open in the debugger */
	const char *data;   /* NULL for the default */
	const char *config; /* NULL for the default */
};

struct host_plan {
	struct launch_options options;
	const char *rom; /* an absolute path to open at; or NULL */
	bool is_service; /* systemd has started it */
	struct outside outside;
	/* As in struct arcade_services. */
	struct deadline deadline;
	struct deadline spare_time; /* the same as `deadline`, if it is left out */
	enum menu_request menu;
	uint32_t seed;
};

struct host {
	struct host_plan plan;
	struct paths paths;
	struct config *config;
	struct input *input;
	struct store *store;
	struct jobs *jobs;
	struct arcade *arcade;
	struct ui *ui;
	struct worker *examiner;     /* NULL until the Cabinet check is first opened */
	struct stat debugged_status; /* of that game's file */
	uint32_t edit_age;	     /* in frames, from 1; or 0 once it has been told */
	int watch;		     /* for watch_saw_change() */
};

/* Never fails: whatever is wrong is told on screen. */
void host_open(struct host *host, const struct host_plan *plan);
/* Saves, and waits until that is done. */
void host_close(struct host *host);

/* A config with an error leaves the settings as they were, and gives false. */
bool host_reload(struct host *host);
void host_rescan(struct host *host);
/* For the `examine` of a struct outside. `sound_open` is the ALSA output that is open, or "". */
void host_examine(struct host *host, const char *sound_open);
/* Hands the arcade what the workers have finished, and returns whether there was any. */
bool host_collect(struct host *host);
/* Waits for the workers and collects, until nothing more comes of that. */
void host_settle(struct host *host);
