/* Finds the programs.json files for a ROM, and keeps the latest parsed. */
#include "identify/metadata.h"

#include <dirent.h>
#include <errno.h>
#include <jansson.h>
#include <malloc.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "rom/zip.h"

#define FILE_NAME "programs.json"

enum {
	/* What the folders' files that are kept may come to, by their sizes. */
	KEPT_MAX_SIZE = 2 * METADATA_MAX_SIZE,
	KEEPING_COST = 1024,	   /* is counted on top for each */
	WORTH_TRIMMING = 64 << 10, /* a smaller file leaves too little to hand back */
};

/* A file as it was when last read. */
struct cached_file {
	char *path;
	struct stat stamp;
	struct metadata_entries entries;
};

struct metadata {
	struct cached_file *database, *guide;
	char *built_in_folder;
	json_t *built_in_names; /* of the files there, by SHA-1; NULL until it is needed */
	void *folders;		/* a tsearch() tree of their cached files */
	size_t kept_size;
	void *warnings; /* a tsearch() tree of those given */
	metadata_warner *warn;
	void *context;
};

static const struct metadata_entry no_entry;

static const struct metadata_entry *or_empty(const struct metadata_entry *entry)
{
	return entry ? entry : &no_entry;
}

static struct cached_file *new_file(char *path)
{
	return xmemdup(&(struct cached_file){ .path = path }, sizeof(struct cached_file));
}

struct metadata *metadata_new(const char *data_folder, const char *built_in_folder,
			      metadata_warner *warn, void *context)
{
	struct metadata *metadata = xalloc(1, sizeof *metadata);

	metadata->database = new_file(xformat("%s/" FILE_NAME, data_folder));
	metadata->guide = new_file(xformat("%s/guide.json", built_in_folder));
	metadata->built_in_folder = xstrdup(built_in_folder);
	metadata->warn = warn;
	metadata->context = context;
	return metadata;
}

const char *metadata_built_in_folder(const struct metadata *metadata)
{
	return metadata ? metadata->built_in_folder : "";
}

static void free_file(void *item)
{
	struct cached_file *file = item;

	free(file->path);
	metadata_entries_free(&file->entries);
	free(file);
}

void metadata_free(struct metadata *metadata)
{
	if (!metadata)
		return;
	free_file(metadata->database);
	free_file(metadata->guide);
	free(metadata->built_in_folder);
	json_decref(metadata->built_in_names);
	tdestroy(metadata->folders, free_file);
	tdestroy(metadata->warnings, free);
	free(metadata);
}

void metadata_warn(struct metadata *metadata, const struct error *error)
{
	if (text_set_add(&metadata->warnings, error->text) && metadata->warn)
		metadata->warn(metadata->context, error);
}

static bool take_stamp(const char *path, struct stat *stamp)
{
	return stat(path, stamp) == 0 || lstat(path, stamp) == 0;
}

/* A file in a zip has the zip's stamp. False if the file is not there. */
static bool stamp_file(const char *path, struct stat *stamp)
{
	size_t length = zipfile_path_length(path), index;
	struct error ignored;

	if (length == 0)
		return take_stamp(path, stamp);
	scoped(zipfile_close) struct zipfile *zip = zipfile_open_member(path, &index, &ignored);
	autofree char *zip_path = xformat("%.*s", (int)length, path);

	return zip && take_stamp(zip_path, stamp);
}

static void refresh(struct metadata *metadata, struct cached_file *file, const struct stat *stamp)
{
	autofree struct bytes contents = { 0 };
	struct error error;

	if (file_is_unchanged(&file->stamp, stamp))
		return;
	file->stamp = *stamp;
	metadata_entries_free(&file->entries);
	if (!zipfile_read_path(file->path, METADATA_MAX_SIZE, &contents, &error)) {
		if (error.code != ENOENT)
			metadata_warn(metadata, &error);
		return;
	}
	if (!metadata_entries_parse(file->path, &contents, &file->entries, &error))
		metadata_warn(metadata, &error);
	metadata->kept_size += contents.size;
	if (contents.size >= WORTH_TRIMMING)
		malloc_trim(0); /* the parse tree was several times the size of what is kept */
}

/* False if it is not there. */
static bool bring_up_to_date(struct metadata *metadata, struct cached_file *file)
{
	struct stat stamp;

	if (!stamp_file(file->path, &stamp))
		return false;
	refresh(metadata, file, &stamp);
	return true;
}

const struct metadata_entry *metadata_from_database(struct metadata *metadata,
						    const struct rom *rom)
{
	struct error error;

	if (!metadata || !bring_up_to_date(metadata, metadata->database))
		return &no_entry;
	if (metadata->database->entries.by_hash || metadata->database->entries.count == 0)
		return or_empty(metadata_entries_find(&metadata->database->entries, rom->sha1));
	error_set(&error, "%s: not chip-8-database's file, which is a list of programs",
		  metadata->database->path);
	metadata_warn(metadata, &error);
	return &no_entry;
}

const struct metadata_entry *metadata_from_guide(struct metadata *metadata, const struct rom *rom)
{
	if (!metadata || !bring_up_to_date(metadata, metadata->guide))
		return &no_entry;
	return or_empty(metadata_entries_find(&metadata->guide->entries, rom->sha1));
}

static int compare_files(const void *left, const void *right)
{
	return strcmp(((const struct cached_file *)left)->path,
		      ((const struct cached_file *)right)->path);
}

/* The file's place, which is new if it has none. When too much is kept, all of it goes. */
static struct cached_file *recall(struct metadata *metadata, char *path)
{
	struct cached_file key = { .path = path };
	struct cached_file **found = tfind(&key, &metadata->folders, compare_files);

	if (found)
		return *found;
	if (metadata->kept_size > KEPT_MAX_SIZE) {
		tdestroy(metadata->folders, free_file);
		metadata->folders = NULL;
		metadata->kept_size = 0;
	}
	struct cached_file *file = new_file(xstrdup(path));

	metadata->kept_size += KEEPING_COST;
	if (!tsearch(file, &metadata->folders, compare_files))
		abort(); /* out of memory, as in xalloc() */
	return file;
}

static const struct metadata_entry *find_by_name(const struct metadata_entries *entries,
						 const char *name)
{
	autofree char *stem = xformat("%.*s", (int)(rom_extension(name) - name), name);
	const struct metadata_entry *entry = metadata_entries_find(entries, name);

	return entry ? entry : metadata_entries_find(entries, stem);
}

static const struct metadata_entry *look_in(struct metadata *metadata, const char *folder,
					    const char *name, const struct rom *rom)
{
	autofree char *path = xformat("%s/" FILE_NAME, folder);
	const struct metadata_entry *entry = NULL;
	struct stat stamp;

	if (stamp_file(path, &stamp)) {
		struct cached_file *file = recall(metadata, path);

		refresh(metadata, file, &stamp);
		entry = file->entries.by_hash ? metadata_entries_find(&file->entries, rom->sha1)
					      : find_by_name(&file->entries, name);
	}
	return entry;
}

/* The name that a ROM has among the built-in games; NULL if it is none of them. */
static const char *built_in_name(struct metadata *metadata, const struct rom *rom)
{
	if (!metadata->built_in_names) {
		struct dirent **files = NULL;
		int count = scandir(metadata->built_in_folder, &files, NULL, NULL);

		metadata->built_in_names = json_object();
		for (int i = 0; i < count; free(files[i++])) {
			const char *name = files[i]->d_name;
			autofree char *path = xformat("%s/%s", metadata->built_in_folder, name);
			scoped(rom_free) struct rom own = { 0 };
			struct error ignored;

			if (text_ends_with(name, ".ch8") && rom_load(path, &own, &ignored))
				json_object_set_new(metadata->built_in_names, own.sha1,
						    json_string(name));
		}
		free(files);
	}
	return json_string_value(json_object_get(metadata->built_in_names, rom->sha1));
}

const struct metadata_entry *metadata_from_folder(struct metadata *metadata, const char *path,
						  const struct rom *rom)
{
	if (!metadata)
		return &no_entry;
	autofree char *folder = path_folder(path);
	const struct metadata_entry *entry = look_in(metadata, folder, path_name(path), rom);

	if (!entry) {
		const char *last = path_name(folder);
		bool is_dots = strcmp(last, ".") == 0 || strcmp(last, "..") == 0;
		autofree char *parent = is_dots ? xformat("%s/..", folder) : path_folder(folder);

		entry = look_in(metadata, parent, path_name(path), rom);
	}
	if (!entry && built_in_name(metadata, rom))
		entry = look_in(metadata, metadata->built_in_folder, built_in_name(metadata, rom),
				rom);
	return or_empty(entry);
}
