/* Visits each place where games may be, in order, makes the playlists, and looks up the games that
 * they name. */
#include "library/scan.h"

#include <errno.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "library/folder_walk.h"
#include "library/name_index.h"
#include "library/titles.h"
#include "library/watch.h"

/* An entry of a playlist in the config, and whether anything was at its path. */
struct root {
	const struct playlist_entry *entry;
	uint32_t playlist;
	bool is_found;
};

struct plan {
	const struct paths *paths;
	struct root *roots;
	size_t root_count;
};

bool scan_is_on_stick(const char *media, const char *path)
{
	return strncmp(path, media, strlen(media)) == 0 && path[strlen(media)] == '/';
}

static void visit_as_playlist(struct walk *walk, enum playlist_kind kind, const char *path,
			      const struct trail *parent)
{
	walk_begin_playlist(walk, kind, path_name(path), path);
	walk_collect_into(walk, walk->found->playlist_count - 1);
	walk_anything(walk, path, parent);
}

static void visit_subfolder(struct walk *walk, const char *path, const struct trail *parent)
{
	struct stat status;

	if (walk_is_folder(path, &status))
		visit_as_playlist(walk, PLAYLIST_FOLDER, path, parent);
}

static void visit_stick(struct walk *walk, const char *path, const struct trail *parent)
{
	struct stat status;
	struct error ignored;

	walk_report_progress(walk, true);
	if (!walk_is_folder(path, &status))
		return;
	visit_as_playlist(walk, PLAYLIST_STICK, path, parent);
	autofree char *trouble_path = xformat("%s/" STICK_TROUBLE_FILE, path);
	autofree char *trouble = file_read_text(trouble_path, ERROR_SIZE, &ignored);

	if (trouble)
		walk_note_trouble(walk, text_trim(trouble, " \n"));
}

static void add_root(struct plan *plan, const struct playlist_entry *entry, size_t playlist)
{
	plan->roots = xgrow(plan->roots, plan->root_count, sizeof *plan->roots);
	plan->roots[plan->root_count++] = (struct root){ entry, (uint32_t)playlist, false };
}

/* All that are known beforehand, so that the menu's tabs do not shift while the scan runs. Those of
 * one name that follow each other in the config are one playlist. */
static void begin_fixed_playlists(struct walk *walk, const struct config *config, struct plan *plan)
{
	for (size_t i = 0; i < config->playlist_count; i++) {
		const struct config_playlist *playlist = &config->playlists[i];

		if (i == 0 || strcmp(playlist->name, playlist[-1].name) != 0)
			walk_begin_playlist(walk, PLAYLIST_CONFIGURED, playlist->name,
					    playlist->rom_count ? playlist->roms[0].path : NULL);
		for (size_t rom = 0; rom < playlist->rom_count; rom++)
			add_root(plan, &playlist->roms[rom], walk->found->playlist_count - 1);
	}
	walk_begin_playlist(walk, PLAYLIST_ALL, "All games", plan->paths->drop_in);
	walk_begin_playlist(walk, PLAYLIST_FAVOURITES, "Favourites", NULL);
	walk_begin_playlist(walk, PLAYLIST_RECENT, "Recent", NULL);
	walk_begin_playlist(walk, PLAYLIST_BUILT_IN, "Built in", plan->paths->bundled);
	walk_begin_playlist(walk, PLAYLIST_FOLDER, "My games", plan->paths->drop_in);
	walk_begin_playlist(walk, PLAYLIST_DEMOS, "Demos and tools", NULL);
}

static uint32_t index_of(const struct walk *walk, enum playlist_kind kind)
{
	return (uint32_t)(catalog_playlist(walk->found, kind) - walk->found->playlists);
}

static void collect_for(struct walk *walk, const struct plan *plan, size_t root)
{
	if (walk->playlist != plan->roots[root].playlist)
		walk_collect_into(walk, plan->roots[root].playlist);
	walk->entry = (uint32_t)root;
}

static void visit_roots(struct walk *walk, const struct plan *plan, bool on_sticks)
{
	for (size_t i = 0; i < plan->root_count && !walk->stopped; i++) {
		struct root *root = &plan->roots[i];
		const char *path = root->entry->path;

		if (scan_is_on_stick(plan->paths->media, path) != on_sticks)
			continue;
		collect_for(walk, plan, i);
		root->is_found =
			walk_root(walk, path) || (!root->entry->name && walk_matches(walk, path));
		if (!root->is_found && !root->entry->name)
			walk_note_error(walk, path, ENOENT);
		/* The game to start with does not wait for the playlists. */
		if (root->playlist == index_of(walk, PLAYLIST_ALL))
			walk_report_progress(walk, true);
	}
}

/* Names are looked up last, when all games are known. */
static void look_up_names(struct walk *walk, const struct plan *plan)
{
	struct name_index *index = NULL;
	struct error error;

	for (size_t i = 0; i < plan->root_count && !walk->stopped; i++) {
		const struct playlist_entry *root = plan->roots[i].entry;

		if (!root->name || plan->roots[i].is_found)
			continue;
		if (!index) {
			titles_tell_apart(walk->found->games, walk->found->game_count);
			index = name_index_new(walk->found->games, walk->found->game_count);
		}
		collect_for(walk, plan, i);
		if (name_index_find(index, root->name, walk_copy_game, walk) > 0)
			continue;
		error_set_code(&error, ENOENT, "%s: warning: %s: %s, and no game is called \"%s\"",
			       root->place, root->path, strerror(ENOENT), root->name);
		walk_note_trouble(walk, error.text);
		walk->listener->error(walk->listener->context, &error);
	}
	if (index)
		name_index_free(index);
}

/* From the quickest place to the slowest, so that nothing waits for a stick but its own games. */
static void visit_plan(struct walk *walk, const struct plan *plan)
{
	uint32_t built_in = index_of(walk, PLAYLIST_BUILT_IN);
	struct stat status;

	walk_collect_into(walk, built_in);
	walk_root(walk, plan->paths->bundled);
	walk_report_progress(walk, true);
	visit_roots(walk, plan, false);
	walk_collect_into(walk, built_in + 1);
	walk_children(walk, plan->paths->drop_in, NULL, walk_unless_folder);
	if (walk_is_folder(plan->paths->drop_in, &status)) {
		struct trail top = { NULL, 0, status.st_dev, status.st_ino };

		walk_children(walk, plan->paths->drop_in, &top, visit_subfolder);
	}
	walk_report_progress(walk, true);
	visit_roots(walk, plan, true);
	walk_children(walk, plan->paths->media, NULL, visit_stick);
	look_up_names(walk, plan);
}

struct catalog *scan(const struct config *config, const struct paths *paths, const char *first_rom,
		     const struct scan_listener *listener)
{
	const struct playlist_entry first = {
		.path = (char *)(first_rom ? first_rom : config_text(config, SETTING_AUTOSTART))
	};
	struct walk walk = { .listener = listener, .found = xalloc(1, sizeof *walk.found) };
	struct plan plan = { .paths = paths };

	if (first.path[0] == '/')
		add_root(&plan, &first, 0);
	begin_fixed_playlists(&walk, config, &plan);
	if (first.path[0] == '/')
		plan.roots[0].playlist = index_of(&walk, PLAYLIST_ALL);
	walk_announce(&walk, paths->data);
	walk.metadata = metadata_new(paths->data, paths->bundled, walk_warn, &walk);
	visit_plan(&walk, &plan);
	free(plan.roots);
	metadata_free(walk.metadata);
	tdestroy(walk.visited, free);
	walk.found->complete = true;
	struct catalog *catalog = catalog_arrange(walk.found);

	catalog_free(walk.found);
	return catalog;
}
