/* Checks the file that is about to be replaced, and carries over what the new one lacks. */
#include "store/store_disk.h"

#include <stdlib.h>

#include "base/text.h"
#include "store/snapshot_file.h"
#include "store/store.h"

/* Defines take_KIND(), a record_decoder. Contents that need merging are always good. */
#define DEFINE_TAKE(kind, free_record)                                                             \
	static bool take_##kind(const struct bytes *old, void *out, struct error *error)           \
	{                                                                                          \
		struct replacement *replacement = out;                                             \
		struct kind stored, record;                                                        \
                                                                                                   \
		if (!kind##_decode(old, &stored, error))                                           \
			return false;                                                              \
		if (replacement->needs_merging &&                                                  \
		    kind##_decode(&replacement->contents, &record, error)) {                       \
			kind##_merge(&record, &stored);                                            \
			replacement->combined = kind##_encode(&record);                            \
			free_record(&record);                                                      \
		}                                                                                  \
		free_record(&stored);                                                              \
		return true;                                                                       \
	}

DEFINE_TAKE(arcade_record, (void))
DEFINE_TAKE(game_record, (void))
DEFINE_TAKE(initials_list, (void))
DEFINE_TAKE(game_list, game_list_free)
DEFINE_TAKE(pad_list, pad_list_free)

static bool take_snapshot(const struct bytes *old, void *out UNUSED, struct error *error)
{
	autofree struct bytes copy = { 0 };

	return snapshot_file_decode(old, &copy, error);
}

/* A later release may add a member without a new version. The options are the only members that
 * this release ever leaves out of a record, so any other that is missing is not its own. */
static void keep_unknown_members(struct replacement *replacement, const struct bytes *old)
{
	const struct bytes *contents =
		replacement->combined.data ? &replacement->combined : &replacement->contents;
	json_auto_t *document = json_loadb((const char *)contents->data, contents->size, 0, NULL);
	json_auto_t *stored = json_loadb((const char *)old->data, old->size, 0, NULL);
	size_t members = json_object_size(document);

	for (enum setting setting = 0; setting < SETTING_COUNT; setting++)
		if (setting_row(setting)->scope == SCOPE_OPTION ||
		    setting_row(setting)->scope == SCOPE_ARCADE)
			json_object_del(stored, setting_row(setting)->stored_key);
	json_object_update_missing(document, stored);
	if (json_object_size(document) == members)
		return;
	free(replacement->combined.data);
	replacement->combined = record_finish(json_incref(document));
}

bool replacement_take_old(const struct bytes *file, void *out, struct error *error)
{
	static const struct {
		const char *ending;
		record_decoder *take;
	} kinds[] = {
		{ STORE_SETTINGS, take_arcade_record },	 { STORE_FAVOURITES, take_game_list },
		{ STORE_RECENT, take_game_list },	 { STORE_PADS, take_pad_list },
		{ STORE_HIDDEN, take_game_list },	 { STORE_INITIALS, take_initials_list },
		{ STORE_GAME_RECORD, take_game_record }, { STORE_GAME_RESUME, take_snapshot },
		{ STORE_GAME_SNAPSHOT, take_snapshot },
	};
	struct replacement *replacement = out;

	for (size_t i = 0; i < ARRAY_LENGTH(kinds); i++) {
		if (!text_ends_with(replacement->name, kinds[i].ending))
			continue;
		if (!kinds[i].take(file, replacement, error))
			return false;
		if (kinds[i].take != take_snapshot && replacement->contents.data)
			keep_unknown_members(replacement, file);
		break;
	}
	return true;
}
