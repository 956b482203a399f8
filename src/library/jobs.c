/* The workers that scan, load and probe. */
#include "library/jobs.h"

#include <malloc.h>
#include <search.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/log.h"
#include "base/worker.h"
#include "library/self_play.h"
#include "library/watch.h"
#include "probe/probe.h"

enum {
	SHORTEST_LIST = 16,	 /* games; fewer are found before anybody could see them */
	MAX_ERRORS_LOGGED = 100, /* for one scan */
	REMEMBERED_PROBES = 256,
};

struct scanner {
	const struct paths *paths;
	char *first_rom;
	struct worker *worker;
	int watch;
	bool is_first; /* scan, whose games are listed as they are found */
	size_t listed_count;
	void *errors, *earlier_errors; /* tsearch() trees of their words */
	size_t errors_logged;
	struct stat pad_database_status;
	_Atomic(char *) pad_database;
};

struct loader {
	struct worker *worker;
	struct store *store;
	struct metadata *metadata;
};

struct jobs {
	struct scanner scanner;
	struct loader loader, stick_loader; /* apart, since a stick may hang */
	struct paths paths;
	struct worker *prober;
	struct probed_game probes[REMEMBERED_PROBES];
	size_t probe_count;
};

/* Scanning */

static void on_entering(void *context, const char *folder)
{
	watch_add(((struct scanner *)context)->watch, folder);
}

/* Each rescan meets the same broken files again; the journal hears of them once. */
static bool on_error(void *context, const struct error *error)
{
	struct scanner *scanner = context;

	if (!text_set_add(&scanner->errors, error->text) ||
	    !text_set_add(&scanner->earlier_errors, error->text))
		return false;
	if (scanner->errors_logged++ < MAX_ERRORS_LOGGED)
		log_warning("%s", error->text);
	else if (scanner->errors_logged == MAX_ERRORS_LOGGED + 1)
		log_warning("There are more than %d such messages. To see all, run: " PACKAGE_NAME
			    " list",
			    MAX_ERRORS_LOGGED);
	return true;
}

static bool on_progress(void *context, const struct catalog *found, bool before_waiting)
{
	struct scanner *scanner = context;
	size_t listed = scanner->listed_count, count = found->game_count;

	/* Each list is at least twice as long as the last, which keeps the scan linear. */
	if (scanner->is_first && count > listed &&
	    (before_waiting || count >= 2 * MAX(listed, SHORTEST_LIST))) {
		worker_deliver(scanner->worker, catalog_arrange(found));
		scanner->listed_count = count;
	}
	return !worker_is_closing(scanner->worker);
}

static void read_pad_database(struct scanner *scanner, const char *data_folder)
{
	autofree char *path = xformat("%s/" PAD_DATABASE, data_folder);
	struct stat status = { 0 };
	bool exists = stat(path, &status) == 0;
	struct error error;

	if (!file_is_unchanged(&scanner->pad_database_status, &status)) {
		char *text = file_read_text(path, PAD_DATABASE_MAX_SIZE, &error);

		if (!text && exists)
			on_error(scanner, &error);
		free(atomic_exchange(&scanner->pad_database, text ? text : xstrdup("")));
		scanner->pad_database_status = status;
	}
}

static void run_scan(struct worker *worker, void *context, const void *job)
{
	struct scanner *scanner = context;
	const struct config *config = job;
	const struct scan_listener listener = { scanner, on_entering, on_error, on_progress };
	struct error warning;

	read_pad_database(scanner, scanner->paths->data);
	worker_deliver(worker, scan(config, scanner->paths, scanner->first_rom, &listener));
	for (size_t i = 0; i < config->path_refs.count; i++)
		if (path_ref_is_missing(&config->path_refs.items[i], &warning))
			on_error(scanner, &warning);
	/* Later scans replace the list in one step, or games would blink out of it. */
	scanner->is_first = false;
	scanner->errors_logged = 0;
	tdestroy(scanner->earlier_errors, free);
	scanner->earlier_errors = scanner->errors;
	scanner->errors = NULL;
	malloc_trim(0);
}

static void free_config(void *config)
{
	config_free(config);
}

static void free_catalog(void *catalog)
{
	catalog_free(catalog);
}

/* Loading */

struct load_job {
	struct load_request request;
	char path[];
};

static void run_load(struct worker *worker, void *context, const void *argument)
{
	struct loader *loader = context;
	const struct load_job *job = argument;
	struct loaded_game *game = game_load(&job->request, loader->metadata, loader->store);

	if (game->playable)
		self_play_prepare(game);
	if (game->for_show) {
		free(game->rom.source);
		game->rom.source = NULL;
	}
	game->is_dull =
		job->request.wants_lively && !(game->playable && self_play_looks_alive(game));
	worker_deliver(worker, game);
}

static void free_game(void *game)
{
	game_free(game);
}

/* Probing */

struct probe_job {
	struct rom rom;
	struct machine_setup setup;
	uint32_t id;
	uint8_t image[];
};

static void run_probe(struct worker *worker, void *context UNUSED, const void *argument)
{
	const struct probe_job *job = argument;
	struct probed_game probed = { .result.id = job->id };

	memcpy(probed.sha1, job->rom.sha1, sizeof probed.sha1);
	if (probe_controls(&job->rom, &job->setup, &probed.result.found, worker_stop_flag(worker)))
		worker_deliver(worker, xmemdup(&probed, sizeof probed));
}

static const struct worker_kind scanning = { run_scan, free_config, free_catalog, true };
static const struct worker_kind loading = { run_load, free, free_game, false };
static const struct worker_kind probing = { run_probe, free, free, true };

static void start_loader(struct loader *loader, struct store *store, const struct paths *paths)
{
	loader->store = store;
	/* The scan reads the same files, and warns of them. */
	loader->metadata = metadata_new(paths->data, paths->bundled, NULL, NULL);
	loader->worker = worker_new(&loading, loader);
}

struct jobs *jobs_new(struct store *store, const struct paths *paths, const char *first_rom,
		      int watch)
{
	struct jobs *jobs = xalloc(1, sizeof *jobs);

	jobs->paths = *paths;
	jobs->scanner = (struct scanner){ &jobs->paths, xstrdup_or_null(first_rom), .watch = watch,
					  .is_first = true };
	jobs->scanner.worker = worker_new(&scanning, &jobs->scanner);
	start_loader(&jobs->loader, store, &jobs->paths);
	start_loader(&jobs->stick_loader, store, &jobs->paths);
	jobs->prober = worker_new(&probing, NULL);
	return jobs;
}

bool jobs_free(struct jobs *jobs)
{
	if (!worker_free(jobs->prober) || !worker_free(jobs->loader.worker) ||
	    !worker_free(jobs->scanner.worker) || !worker_free(jobs->stick_loader.worker))
		return false;
	tdestroy(jobs->scanner.earlier_errors, free);
	free(jobs_collect_pad_database(jobs));
	metadata_free(jobs->loader.metadata);
	metadata_free(jobs->stick_loader.metadata);
	free(jobs->scanner.first_rom);
	free(jobs);
	return true;
}

void jobs_scan(struct jobs *jobs, struct config *config)
{
	worker_replace(jobs->scanner.worker, jobs, config_borrow(config));
}

void jobs_load(struct jobs *jobs, const void *owner, const struct load_request *request)
{
	size_t size = strlen(request->path) + 1;
	struct load_job *job = xalloc(1, sizeof *job + size);

	job->request = *request;
	job->request.path = memcpy(job->path, request->path, size);
	worker_replace(scan_is_on_stick(jobs->paths.media, job->path) ? jobs->stick_loader.worker
								      : jobs->loader.worker,
		       owner, job);
}

void jobs_probe(struct jobs *jobs, const void *owner, const struct loaded_game *game)
{
	const struct bytes *image = &game->rom.image;
	struct probe_job *job = xalloc(1, sizeof *job + image->size);

	job->rom = game->rom;
	job->rom.image.data = memcpy(job->image, image->data, image->size);
	job->setup = game->usual.setup;
	job->id = game_probe_id(game);
	worker_replace(jobs->prober, owner, job);
}

void jobs_wait(struct jobs *jobs)
{
	worker_wait(jobs->scanner.worker);
	worker_wait(jobs->loader.worker);
	worker_wait(jobs->stick_loader.worker);
	worker_wait(jobs->prober);
}

struct catalog *jobs_collect_catalog(struct jobs *jobs)
{
	struct catalog *latest = NULL;

	for (struct catalog *next; (next = worker_collect(jobs->scanner.worker)); latest = next)
		catalog_free(latest);
	return latest;
}

char *jobs_collect_pad_database(struct jobs *jobs)
{
	return atomic_exchange(&jobs->scanner.pad_database, NULL);
}

struct loaded_game *jobs_collect_game(struct jobs *jobs)
{
	struct loaded_game *game = worker_collect(jobs->loader.worker);

	if (!game)
		game = worker_collect(jobs->stick_loader.worker);
	if (!game || !game->playable)
		return game;
	/* Only games that have been played have their result on disk. */
	for (size_t i = 0; i < REMEMBERED_PROBES; i++)
		if (strcmp(jobs->probes[i].sha1, game->rom.sha1) == 0)
			game_take_probe(game, &jobs->probes[i].result);
	return game;
}

const struct probed_game *jobs_collect_probe(struct jobs *jobs)
{
	autofree struct probed_game *probed = worker_collect(jobs->prober);

	if (!probed)
		return NULL;
	struct probed_game *kept = &jobs->probes[jobs->probe_count++ % REMEMBERED_PROBES];

	*kept = *probed;
	return kept;
}
