/* Scans, loads and probes, each on a worker of its own, so that none holds up another or the
 * screen. Ask, and collect the answer in a later frame. For one thread. */
#pragma once

#include "library/loaded_game.h"
#include "library/scan.h"

struct jobs;

struct probed_game {
	char sha1[SHA1_TEXT_SIZE];
	struct probe_result result;
};

/* Every folder that it scans is added to `watch`. See scan() for `first_rom`. */
struct jobs *jobs_new(struct store *store, const struct paths *paths, const char *first_rom,
		      int watch);
/* False if a thread is stuck on a disk: the store must then be flushed but not closed. */
bool jobs_free(struct jobs *jobs);

/* The first scan gives several catalogs, each fuller than the last. */
void jobs_scan(struct jobs *jobs, struct config *config);
/* Each of these takes the place of the last that this owner asked for. */
void jobs_load(struct jobs *jobs, const void *owner, const struct load_request *request);
void jobs_probe(struct jobs *jobs, const void *owner, const struct loaded_game *game);
/* Waits until all that was asked for can be collected. */
void jobs_wait(struct jobs *jobs);

/* NULL if there is nothing new. The caller frees all but the last, which is lent. */
struct catalog *jobs_collect_catalog(struct jobs *jobs);
char *jobs_collect_pad_database(struct jobs *jobs);
struct loaded_game *jobs_collect_game(struct jobs *jobs);
const struct probed_game *jobs_collect_probe(struct jobs *jobs);
