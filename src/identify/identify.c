/* Gathers what the metadata and detection say of a ROM. */
#include "identify/identify.h"

#include <string.h>

#include "identify/cross_check.h"
#include "identify/file_name.h"

static void take_text(char *out, size_t size, const char *text)
{
	if (text && text[0])
		text_clean_name(out, size, text);
}

static void take_labels(struct labels *labels, const struct labels *said)
{
	labels->genre = said->genre ? said->genre : labels->genre;
	labels->rating = said->rating ? said->rating : labels->rating;
	for (enum label label = 0; label < LABEL_COUNT; label++)
		if (said->is_said[label])
			labels->is[label] = said->is[label];
}

static void take_description(struct game_info *info, const struct metadata_entry *entry)
{
	take_text(info->title, sizeof info->title, entry->title);
	take_text(info->authors, sizeof info->authors, entry->authors);
	take_text(info->year, sizeof info->year, entry->year);
	take_text(info->how_to_play, sizeof info->how_to_play, entry->how_to_play);
	take_text(info->similar_to, sizeof info->similar_to, entry->similar_to);
	take_text(info->version_of, sizeof info->version_of, entry->version_of);
	take_labels(&info->labels, &entry->labels);
	for (size_t i = 0; i < MACHINE_FLAGS; i++)
		info->first_flags[i] =
			entry->first_flags[i] ? entry->first_flags[i] : info->first_flags[i];
	if (entry->tile)
		info->tile = *entry->tile;
	if (entry->round)
		memcpy(&info->round, entry->round, round_rules_size(entry->round));
	if (entry->kind != PROGRAM_UNKNOWN)
		info->kind = entry->kind;
	if (entry->players)
		info->players = entry->players;
	else if (!info->players && layer_keys(&entry->settings).assigned[1])
		info->players = 2;
	if (entry->knows_keypad)
		info->keypad = entry->keypad;
	info->knows_keypad |= entry->knows_keypad;
	for (uint32_t key = 0; entry->key_labels && key < KEYPAD_KEYS; key++)
		take_text(info->key_labels.text[key], KEY_LABEL_SIZE, entry->key_labels->text[key]);
	for (uint32_t i = 0; i < entry->formerly_count && info->formerly_count < FORMER_ROMS_MAX;
	     i++)
		memcpy(info->formerly[info->formerly_count++], entry->formerly[i], SHA1_TEXT_SIZE);
}

bool identify_is_program(struct metadata *metadata, const char *path, const struct rom *rom,
			 struct error *error)
{
	return !rom->is_doubtful || metadata_from_guide(metadata, rom)->key ||
	       metadata_from_database(metadata, rom)->key ||
	       metadata_from_folder(metadata, path, rom)->key ||
	       fail(error,
		    "%s: not a CHIP-8 program: it is other data, such as firmware or another "
		    "system's ROM; to run it all the same, name it .ch8",
		    path);
}

void identify_for_list(struct metadata *metadata, const char *path, const struct rom *rom,
		       struct game_info *info)
{
	const struct metadata_entry *guide = metadata_from_guide(metadata, rom);
	scoped(metadata_entry_free) struct metadata_entry file;
	struct error error;

	*info = (struct game_info){ .knows_all_keys = guide->key != NULL };
	file_name_read(path, info);
	take_description(info, metadata_from_database(metadata, rom));
	take_description(info, guide);
	if (!metadata_entry_from_rom(path, rom, &file, &error) && metadata)
		metadata_warn(metadata, &error);
	take_description(info, &file);
	take_description(info, metadata_from_folder(metadata, path, rom));
	/* Only a DREAM program says where it loads, and its 6800 code may read the keypad. */
	if (info->kind == PROGRAM_UNKNOWN)
		info->kind = rom->load_address || rom_may_read_keys(&rom->image) ? PROGRAM_GAME
										 : PROGRAM_DEMO;
	info->round.is_game = info->kind == PROGRAM_GAME;
}

static bool names_machine(const struct metadata_entry *entry)
{
	return entry->settings.has[SETTING_PLATFORM];
}

/* `entry` is that of the layer at `origin`. Where it names no machine, detection does. */
static void take_detection(const struct metadata_entry *entry, enum origin origin, const char *path,
			   const struct rom *rom, struct game_info *info,
			   struct layer layers[ORIGIN_COUNT])
{
	struct detection detection;
	struct cross_check checked;

	detect(rom->is_from_source ? ".8o" : path, &rom->image, &detection);
	if (rom->is_from_memory && !(platform_get(detection.setup.platform)->traits & TRAIT_VIP))
		detection = (struct detection){ .setup = platform_get(PLATFORM_VIP)->defaults,
						.evidence = "it is in a memory image" };
	if (names_machine(entry)) {
		bool has_speed = false;

		for (enum origin each = origin; each <= ORIGIN_FOLDER; each++)
			has_speed |= layers[each].has[SETTING_IPF];
		cross_check(entry, &rom->image, &detection, has_speed, &checked);
		layers[origin] = checked.settings;
	}
	take_text(info->evidence, sizeof info->evidence,
		  names_machine(entry) ? checked.words : detection.evidence);
	if (layers[origin].has[SETTING_PLATFORM])
		return;
	if (detection.evidence[0])
		layer_set_machine(&layers[ORIGIN_DETECTION], &detection.setup);
}

void identify(struct metadata *metadata, const char *path, const struct rom *rom,
	      struct game_info *info, struct layer layers[ORIGIN_COUNT])
{
	scoped(metadata_entry_free) struct metadata_entry file;
	struct error reported;

	identify_for_list(metadata, path, rom, info);
	metadata_entry_from_rom(path, rom, &file, &reported);
	const struct metadata_entry *const entries[ORIGIN_COUNT] = {
		[ORIGIN_DATABASE] = metadata_from_database(metadata, rom),
		[ORIGIN_GUIDE] = metadata_from_guide(metadata, rom),
		[ORIGIN_FILE] = &file,
		[ORIGIN_FOLDER] = metadata_from_folder(metadata, path, rom),
	};
	enum origin origin = ORIGIN_DATABASE; /* of the highest entry that names a machine */

	layers[ORIGIN_DETECTION] = (struct layer){ 0 };
	for (enum origin each = ORIGIN_DATABASE; each <= ORIGIN_FOLDER; each++) {
		layers[each] = entries[each]->settings;
		origin = names_machine(entries[each]) ? each : origin;
	}
	const struct metadata_entry *machine = entries[origin];

	info->made_for = machine->made_for;
	bool file_lacks_speed = origin == ORIGIN_FILE && !file.settings.has[SETTING_IPF];

	if (!names_machine(machine) || machine->listed_count > 0 || file_lacks_speed)
		take_detection(machine, origin, path, rom, info, layers);
	if (info->knows_all_keys)
		layer_clear(&layers[ORIGIN_DATABASE], SETTING_KEY, KEY_SETTINGS);
	/* A folder that names the machine describes the whole game, so only keys may be missing. */
	if (origin == ORIGIN_FOLDER)
		layer_clear(&layers[ORIGIN_DATABASE], 0, SETTING_KEY);
}
