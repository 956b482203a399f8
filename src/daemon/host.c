/* Starts the arcade with its config, store and workers, and hands it what the workers have
 * finished. */
#include "daemon/host.h"

#include "base/file.h"
#include "base/log.h"
#include "daemon/cabinet_check.h"
#include "daemon/last_config.h"
#include "library/watch.h"

enum {
	EDIT_SETTLING_FRAMES = 3
};

/* NULL, with the error in `error`. */
static struct config *read_config(const struct host *host, struct error *error)
{
	const char *named = host->plan.options.config;
	struct config *config = config_load(named ? named : CONFIG_PATH, named != NULL, error);

	if (!config)
		log_error("%s", error->text);
	return config;
}

void host_open(struct host *host, const struct host_plan *plan)
{
	struct player_data stored;
	struct error error = { 0 };

	*host = (struct host){ .plan = *plan, .input = input_new(), .watch = watch_open() };
	paths_find(&host->paths, plan->options.data);
	host->config = read_config(host, &error);
	bool config_is_good = host->config != NULL;

	host->store = store_open(host->paths.saves);
	host->jobs = jobs_new(host->store, &host->paths, plan->rom, host->watch);
	player_data_read(host->store, &stored);
	if (config_is_good)
		last_config_keep(host->store, host->config);
	else
		host->config = last_config_read(host->store, stored.record.unlock_code);
	input_configure(host->input, &host->config->input);
	host_rescan(host);
	const struct arcade_services services = { host->jobs,
						  host->store,
						  host->input,
						  plan->deadline,
						  plan->spare_time.has_passed ? plan->spare_time
									      : plan->deadline,
						  plan->menu,
						  plan->seed,
						  plan->options.debugs ? plan->rom : NULL };

	host->arcade =
		arcade_new(&services, host->config, config_is_good ? NULL : error.text, &stored);
	if (services.debugged)
		stat(services.debugged, &host->debugged_status);
	host->ui = ui_new(host->arcade, host->input, &host->plan.outside);
	if (plan->rom || config_text(host->config, SETTING_AUTOSTART)[0])
		arcade_autostart(
			host->arcade,
			plan->rom ? plan->rom : config_text(host->config, SETTING_AUTOSTART),
			&plan->options.settings, plan->options.without_metadata, plan->rom != NULL);
}

void host_close(struct host *host)
{
	ui_free(host->ui);
	arcade_free(host->arcade);
	store_flush(host->store);
	worker_free(host->examiner);
	if (jobs_free(host->jobs)) {
		store_close(host->store);
		file_close(&host->watch);
	}
	input_free(host->input);
	config_free(host->config);
}

bool host_reload(struct host *host)
{
	struct error error;
	struct config *config = read_config(host, &error);

	arcade_set_trouble(host->arcade, TROUBLE_CONFIG, config ? "" : error.text);
	if (config) {
		last_config_keep(host->store, config);
		input_configure(host->input, &config->input);
		arcade_configure(host->arcade, config);
		config_free(host->config);
		host->config = config;
		ui_follow_arcade(host->ui);
	}
	host_rescan(host);
	return config != NULL;
}

void host_rescan(struct host *host)
{
	jobs_scan(host->jobs, host->config);
}

void host_examine(struct host *host, const char *sound_open)
{
	struct examination *examination = xalloc(1, sizeof *examination);

	*examination = (struct examination){ host->paths,
					     host->plan.options.config,
					     host->plan.is_service,
					     host->plan.outside.examined_parts,
					     arcade_sound_output(host->arcade),
					     "" };
	text_format(examination->sound_open, sizeof examination->sound_open, "%s", sound_open);
	if (!host->examiner)
		host->examiner = worker_new(&examining, NULL);
	worker_replace(host->examiner, host, examination);
}

/* Returns whether the stored files were read again. That waits on the disk, but is rare. */
static bool collect_from_store(struct host *host)
{
	bool takes_over = !arcade_session(host->arcade) && store_take_over(host->store);
	bool reads_again = store_take_recovery(host->store) || takes_over;
	char trouble[ERROR_SIZE];
	struct error notice;

	if (reads_again) {
		struct player_data later;

		player_data_read(host->store, &later);
		arcade_take_player_data(host->arcade, &later, takes_over);
	}
	store_trouble(host->store, trouble);
	arcade_set_trouble(host->arcade, TROUBLE_SAVING, trouble);
	if (store_take_notice(host->store, &notice))
		arcade_notice(host->arcade, "%s", notice.text);
	return reads_again;
}

/* An editor may empty a file before it writes it, so a change is given time to settle. */
static void look_for_edit(struct host *host)
{
	struct stat status;

	if (stat(host->plan.rom, &status) == 0 &&
	    !file_is_unchanged(&host->debugged_status, &status)) {
		host->debugged_status = status;
		host->edit_age = 1;
	} else if (host->edit_age && host->edit_age++ == EDIT_SETTLING_FRAMES) {
		host->edit_age = 0;
		arcade_note_edit(host->arcade);
	}
}

bool host_collect(struct host *host)
{
	autofree char *pad_database = jobs_collect_pad_database(host->jobs);
	struct catalog *catalog = jobs_collect_catalog(host->jobs);
	bool any = catalog != NULL;

	if (host->plan.options.debugs)
		look_for_edit(host);
	if (pad_database)
		input_set_database(host->input, pad_database);
	for (struct loaded_game *game; (game = jobs_collect_game(host->jobs)); any = true)
		arcade_take_game(host->arcade, game);
	for (const struct probed_game *probed; (probed = jobs_collect_probe(host->jobs));
	     any = true)
		arcade_take_probe(host->arcade, probed->sha1, &probed->result);
	for (struct diagnosis *found; host->examiner && (found = worker_collect(host->examiner));)
		ui_take_diagnosis(host->ui, found);
	ui_follow_arcade(host->ui);
	if (catalog)
		arcade_take_catalog(host->arcade, catalog);
	any |= collect_from_store(host);
	ui_follow_arcade(host->ui);
	return any;
}

void host_settle(struct host *host)
{
	do {
		jobs_wait(host->jobs);
		store_flush(host->store);
		if (host->examiner)
			worker_wait(host->examiner);
	} while (host_collect(host));
}
