/* Walks folders and zips, and collects their games into playlists. */
#include "library/folder_walk.h"

#include <dirent.h>
#include <errno.h>
#include <glob.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "identify/notes.h"
#include "library/search.h"

void walk_announce(const struct walk *walk, const char *folder)
{
	if (walk->listener->entering)
		walk->listener->entering(walk->listener->context, folder);
}

void walk_warn(void *context, const struct error *error)
{
	struct walk *walk = context;

	if (walk->listener->error(walk->listener->context, error) && !walk->found->notice.text[0])
		walk->found->notice = *error;
}

void walk_note_trouble(struct walk *walk, const char *text)
{
	struct playlist *playlist = &walk->found->playlists[walk->playlist];

	if (!playlist->trouble)
		playlist->trouble = xstrdup(text);
}

void walk_note_error(struct walk *walk, const char *path, int cause)
{
	struct error error;

	error_set(&error, "%s: %s", path, strerror(cause));
	walk_note_trouble(walk, error.text);
}

void walk_report_progress(struct walk *walk, bool before_waiting)
{
	const struct scan_listener *listener = walk->listener;

	walk->stopped |= listener->progress &&
			 !listener->progress(listener->context, walk->found, before_waiting);
}

/* Copies its strings. */
static void keep_game(struct walk *walk, struct listed_game game)
{
	struct catalog *found = walk->found;

	game.playlist = walk->playlist;
	game.entry = walk->entry;
	found->games = xgrow(found->games, found->game_count, sizeof *found->games);
	found->games[found->game_count++] = listed_game_copy(&game);
}

static bool within_limit(struct walk *walk, const char *path, size_t count, size_t limit,
			 const char *what)
{
	struct error error;

	if (count < limit)
		return true;
	error_set(&error, "%s: left out: the limit is %zu %s", path, limit, what);
	walk_warn(walk, &error);
	return false;
}

/* The caller frees them. */
static char *other_words(struct walk *walk, const char *path, const struct rom *rom,
			 const struct game_info *info)
{
	autofree char *notes = rom ? notes_read(walk->metadata, path, rom) : NULL;
	const char *genre = genre_name(info->labels.genre);
	char text[SEARCHED_TEXT_SIZE];

	text_format(text, sizeof text, "%s %s %s %s %s", info->authors, info->similar_to,
		    genre ? genre : "", info->how_to_play, notes ? notes : "");
	return search_words(text);
}

/* A file that is broken is listed too, so that the menu can say what is wrong with it. */
static bool add_game(struct walk *walk, const char *path, const struct rom *rom,
		     const struct error *error)
{
	struct game_info info = { .kind = PROGRAM_GAME };
	char credits[CREDITS_SIZE];
	struct listed_game game = { .path = (char *)path, .title = info.title, .credits = credits };

	if (rom) {
		identify_for_list(walk->metadata, path, rom, &info);
		memcpy(game.sha1, rom->sha1, sizeof game.sha1);
	} else {
		walk->listener->error(walk->listener->context, error);
		text_clean_name(info.title, sizeof info.title, path_name(path));
	}
	walk->stopped = !within_limit(walk, path, walk->found->game_count, SCAN_MAX_GAMES, "games");
	if (walk->stopped)
		return false;
	game_info_credits(&info, credits);
	autofree char *words = other_words(walk, path, rom, &info);

	game.other_words = words;
	game.kind = info.kind;
	game.labels = info.labels;
	/* Anybody may plug a stick in, so its own word does not make a game suitable. */
	if (rom && walk->found->playlists[walk->playlist].kind == PLAYLIST_STICK) {
		const struct labels *known = &metadata_from_guide(walk->metadata, rom)->labels;

		game.labels.is[LABEL_MATURE] |= known->is[LABEL_MATURE];
		game.labels.is[LABEL_CHILDREN] &= known->is[LABEL_CHILDREN];
	}
	game.players = info.players;
	game.version_of = info.version_of[0] ? info.version_of : NULL;
	for (uint32_t i = 0; i + 1 < info.formerly_count; i++)
		info.formerly[i][SHA1_TEXT_SIZE - 1] = ' ';
	game.formerly = info.formerly_count ? (char *)info.formerly : NULL;
	keep_game(walk, game);
	walk_report_progress(walk, false);
	return !walk->stopped;
}

static bool add_member(void *context, const char *path, const struct rom *rom,
		       const struct error *error)
{
	struct walk *walk = context;
	struct error ignored;

	return (rom && !identify_is_program(walk->metadata, path, rom, &ignored)) ||
	       add_game(walk, path, rom, error);
}

static void visit_file(struct walk *walk, const char *path, bool is_named_outright)
{
	scoped(rom_free) struct rom rom = { 0 };
	struct error error;

	if (text_ends_with(path, ".zip")) {
		if (!rom_visit_zip(path, add_member, walk, &error))
			walk_warn(walk, &error);
	} else if (rom_load(path, &rom, &error) &&
		   identify_is_program(walk->metadata, path, &rom, &error)) {
		add_game(walk, path, &rom, NULL);
	} else if (is_named_outright || rom_is_broken_game(path, &error)) {
		add_game(walk, path, NULL, &error);
	}
}

void walk_begin_playlist(struct walk *walk, enum playlist_kind kind, const char *name,
			 const char *folder)
{
	struct catalog *found = walk->found;
	char clean[TITLE_SIZE];

	text_clean_name(clean, sizeof clean, name);
	found->playlists = xgrow(found->playlists, found->playlist_count, sizeof *found->playlists);
	found->playlists[found->playlist_count++] = (struct playlist){
		.kind = kind, .name = xstrdup(clean), .folder = xstrdup_or_null(folder)
	};
}

void walk_collect_into(struct walk *walk, size_t playlist)
{
	walk->playlist = (uint32_t)playlist;
	walk->entry = 0;
	tdestroy(walk->visited, free);
	walk->visited = NULL;
}

static int compare_folders(const void *left, const void *right)
{
	const struct trail *a = left, *b = right;

	return a->device != b->device ? COMPARE(a->device, b->device) : COMPARE(a->inode, b->inode);
}

static bool may_enter(struct walk *walk, const char *path, const struct trail *trail)
{
	struct error error;

	for (const struct trail *above = trail->parent; above; above = above->parent) {
		if (compare_folders(above, trail) == 0) {
			error_set(&error, "%s: a symbolic link loop: it leads to a folder above it",
				  path);
			walk_warn(walk, &error);
			return false;
		}
	}
	if (tfind(trail, &walk->visited, compare_folders) ||
	    !within_limit(walk, path, trail->depth, SCAN_MAX_DEPTH, "folders deep") ||
	    !within_limit(walk, path, walk->folder_count++, SCAN_MAX_FOLDERS, "folders"))
		return false;
	tsearch(xmemdup(trail, sizeof *trail), &walk->visited, compare_folders);
	return true;
}

/* Hidden names, and the folders that operating systems keep on a stick for themselves. */
static int is_shown(const struct dirent *entry)
{
	return entry->d_name[0] != '.' &&
	       !text_is_among(entry->d_name, strlen(entry->d_name),
			      "__MACOSX|System Volume Information|$RECYCLE.BIN|lost+found") &&
	       (entry->d_type != DT_REG || rom_name_is_game(entry->d_name) ||
		text_ends_with(entry->d_name, ".zip"));
}

void walk_children(struct walk *walk, const char *folder, const struct trail *trail,
		   child_visitor *visit)
{
	struct dirent **entries = NULL;
	struct error error;

	walk_announce(walk, folder);
	int count = scandir(folder, &entries, is_shown, versionsort);

	if (count < 0 && errno != ENOENT) {
		error_set(&error, "%s: %s", folder, strerror(errno));
		walk_note_trouble(walk, error.text);
		walk_warn(walk, &error);
	}
	for (int i = 0; i < count; i++) {
		autofree char *path = xformat("%s/%s", folder, entries[i]->d_name);

		if (!walk->stopped)
			visit(walk, path, trail);
		free(entries[i]);
	}
	free(entries);
}

bool walk_is_folder(const char *path, struct stat *status)
{
	return stat(path, status) == 0 && S_ISDIR(status->st_mode);
}

void walk_unless_folder(struct walk *walk, const char *path, const struct trail *trail UNUSED)
{
	struct stat status;

	if (!walk_is_folder(path, &status) &&
	    (rom_name_is_game(path_name(path)) || text_ends_with(path, ".zip")))
		visit_file(walk, path, false);
}

void walk_anything(struct walk *walk, const char *path, const struct trail *parent)
{
	struct stat status;

	if (!walk_is_folder(path, &status)) {
		walk_unless_folder(walk, path, parent);
		return;
	}
	struct trail trail = { parent, parent ? parent->depth + 1 : 0, status.st_dev,
			       status.st_ino };

	if (may_enter(walk, path, &trail))
		walk_children(walk, path, &trail, walk_anything);
}

bool walk_root(struct walk *walk, const char *path)
{
	struct stat status;
	autofree char *folder = path_folder(path);
	int cause = lstat(path, &status) < 0 ? errno : 0;

	if (walk_is_folder(path, &status)) {
		walk_anything(walk, path, NULL);
	} else {
		walk_announce(walk, folder);
		if (cause != ENOENT)
			visit_file(walk, path, true);
	}
	if (cause == EACCES)
		walk_note_error(walk, path, cause);
	return cause != ENOENT;
}

bool walk_matches(struct walk *walk, const char *pattern)
{
	scoped(globfree) glob_t matches = { 0 };
	bool any = strpbrk(pattern, "*?[") && glob(pattern, GLOB_NOESCAPE, NULL, &matches) == 0;

	for (size_t i = 0; any && i < matches.gl_pathc && !walk->stopped; i++)
		walk_anything(walk, matches.gl_pathv[i], NULL);
	return any;
}

void walk_copy_game(void *context, size_t game)
{
	struct walk *walk = context;
	const struct listed_game *found = &walk->found->games[game];

	if (within_limit(walk, found->path, walk->found->game_count, SCAN_MAX_GAMES, "games"))
		keep_game(walk, *found);
}
