/* Three small games, each in two copies, and a model of what must be stored for them. */
#pragma once

#include "hosted_arcade.h"
#include "store/snapshot_file.h"
#include "table_model.h"

enum {
	POINT_KEY = 1,
	FINISH_KEY, /* a round: it keeps the best score, and starts the score from 0 */
	EXIT_KEY,
	SCORE_REGISTER = 6,
	ROUNDS_REGISTER = 8, /* counts those that were finished */
	COPIES = 2,
};

enum {
	BUILT_IN, /* reads its best score once, as some of the real ones do */
	SOURCE,	  /* reads it whenever it needs it, and is edited now and then */
	FETCHED,  /* reads it likewise, and is the one with a table */
	GAMES,
};

/* A format, which takes how it gets its best score into V0, and the number of the build. */
#define PROGRAM                                                                                    \
	": finish v6 := 0  v8 += 1 ;\n"                                                            \
	": main loadflags v0  v7 := v0\n"                                                          \
	"  loop v5 := key\n"                                                                       \
	"    if v5 == 1 then v6 += 1\n"                                                            \
	"    if v5 == 2 begin %s if v6 > v0 begin v0 := v6 v7 := v6 saveflags v0 end finish "      \
	"end\n"                                                                                    \
	"    if v5 == 3 then exit\n"                                                               \
	"  again %u\n"

/* The addresses are those of `finish`. */
#define ROUND_RULES                                                                                \
	"{\"score\":{\"frame\":\"v6\"},\"ends\":{\"202\":true},\"begins\":{\"204\":true}}"

static const char *const copy_paths[GAMES][COPIES] = { { "built-in/Ours.ch8", "b/Ours.ch8" },
						       { "a/Source.8o", "b/Source.8o" },
						       { "c/Theirs.ch8", "d/Theirs.ch8" } };
static const char *const copy_playlists[GAMES][COPIES] = { { "Built in", "B" },
							   { "A", "B" },
							   { "A", "B" } };

/* Each is a number, and 0 where there is none. */
enum fact {
	RESUME_POINT, /* these two are from moment_of() */
	SAVED_STATE,
	BEST_SCORE,
	ROTATION,  /* the player's override, plus 1 */
	FAVOURITE, /* these two are the copy that the list opens, plus 1 */
	RECENT,
	IN_PLAY,
	HIDDEN, /* on screen */
	TABLE,	/* from digest_of() */
	ROUND,	/* these two are the ids of the rounds in the resume point and the saved state */
	SAVED_ROUND,
	ASSISTED, /* the round in the resume point */
	FACTS,
};

static const char *const fact_names[FACTS] = { "resume point",	"saved state",	"best score",
					       "rotation",	"favourite",	"recent copy",
					       "being in play", "being hidden", "table",
					       "round",		"saved round",	"being assisted" };

struct facts {
	uint32_t of[GAMES][FACTS];
};

static char sha1s[GAMES][SHA1_TEXT_SIZE];
/* The fetched game's earlier builds, oldest first. */
static char former_sha1s[FORMER_ROMS_MAX][SHA1_TEXT_SIZE];
static uint32_t former_count;

/* The score, and the machine that it runs on. */
static uint32_t moment_of(const struct machine *machine)
{
	return (machine->setup.platform + 1) * 1000 + machine->v[SCORE_REGISTER];
}

static uint32_t rotation_of(const struct game_record *record)
{
	const struct layer *layer = &record->overrides.layer;

	return layer->has[SETTING_ROTATION] ? layer->values[SETTING_ROTATION] + 1 : 0;
}

static uint32_t copy_number(uint32_t game, const char *path)
{
	return text_ends_with(path, copy_paths[game][1]) ? 2 : 1;
}

static void build_game(uint32_t game, uint32_t build)
{
	char source[sizeof PROGRAM + 32];
	struct error error;
	struct rom rom;

	text_format(source, sizeof source, PROGRAM, game == BUILT_IN ? "v0 := v7" : "loadflags v0",
		    build);
	put("build.8o", source);
	assert_true(rom_load("build.8o", &rom, &error));
	memcpy(sha1s[game], rom.sha1, SHA1_TEXT_SIZE);
	for (uint32_t copy = 0; copy < COPIES; copy++) {
		if (game == SOURCE)
			put(copy_paths[game][copy], source);
		else
			assert_true(file_replace(copy_paths[game][copy], rom.image.data,
						 rom.image.size, &error));
	}
	rom_free(&rom);
}

/* Reads the disk itself, past any fault. False if there is no such file. */
static bool read_stored(const char *sha1, const char *name, record_decoder *decode, void *out)
{
	char path[STORE_NAME_SIZE];
	struct bytes file;
	struct error error;

	text_format(path, sizeof path, ".state/%s%s%s", sha1[0] ? "saves/" : "", sha1, name);
	if (!__real_file_read(path, RECORD_MAX_SIZE, &file, &error))
		return false;
	assert_true(decode(&file, out, &error));
	free(file.data);
	return true;
}

static uint32_t stored_moment(uint32_t game, const char *suffix, struct round *round)
{
	static struct machine machine;
	struct bytes file;

	*round = (struct round){ 0 };
	if (!read_stored(sha1s[game], suffix, snapshot_file_decode, &file))
		return 0;
	snapshot_file_restore(&file, &machine);
	free(file.data);
	if (game == FETCHED)
		*round = machine.round;
	return moment_of(&machine);
}

/* A fetched build has no record of its own until there is something new to store. */
static struct game_record stored_record(uint32_t game)
{
	struct game_record record = { 0 };
	const char *sha1 = sha1s[game];
	uint32_t older = game == FETCHED ? former_count : 0;

	while (!read_stored(sha1, STORE_GAME_RECORD, game_record_decode, &record) && older > 0)
		sha1 = former_sha1s[--older];
	return record;
}

static uint32_t stored_copy(uint32_t game, const char *name)
{
	struct game_list list = { 0 };

	read_stored("", name, game_list_decode, &list);
	const struct game_ref *ref = game_list_find(&list, sha1s[game]);
	uint32_t copy = ref ? copy_number(game, ref->path) : 0;

	game_list_free(&list);
	return copy;
}

static struct facts facts_on_disk(void)
{
	struct arcade_record settings = { 0 };
	struct facts facts;

	read_stored("", STORE_SETTINGS, arcade_record_decode, &settings);
	for (uint32_t game = 0; game < GAMES; game++) {
		const struct game_record record = stored_record(game);
		uint32_t *of = facts.of[game];
		struct round round, saved_round;

		of[RESUME_POINT] = stored_moment(game, STORE_GAME_RESUME, &round);
		of[SAVED_STATE] = stored_moment(game, STORE_GAME_SNAPSHOT, &saved_round);
		of[BEST_SCORE] = record.flags[0];
		of[ROTATION] = rotation_of(&record);
		of[FAVOURITE] = stored_copy(game, STORE_FAVOURITES);
		of[RECENT] = stored_copy(game, STORE_RECENT);
		of[IN_PLAY] = strcmp(settings.playing, sha1s[game]) == 0;
		of[HIDDEN] = stored_copy(game, STORE_HIDDEN) != 0;
		of[TABLE] = digest_of(&record.scores);
		of[ROUND] = round.id;
		of[SAVED_ROUND] = saved_round.id;
		of[ASSISTED] = round.is_assisted;
	}
	return facts;
}
