/* A ROM, from a file of any format or from a member of a zip. */
#pragma once

#include "base/error.h"
#include "base/memory.h"

enum {
	SHA1_TEXT_SIZE = 41,
	TITLE_SIZE = 128,
	ROM_MAX_SIZE = 0x10000 - 0x200, /* what XO-CHIP has room for */
	ROM_MAX_MEGACHIP_SIZE = (1 << 24) - 0x200,
};

struct rom {
	struct bytes image;
	char sha1[SHA1_TEXT_SIZE]; /* of the image, in lower-case hex, so the same in every format
				    */
	/* What the file says of itself, written as one game of a programs.json; NULL if nothing. */
	struct json_t *about;
	char *source;	       /* the text that `image` was assembled from; or NULL */
	uint16_t load_address; /* where the file says that it goes; 0 if that is the usual place */
	bool is_from_source;   /* so it was written for Octo */
	bool is_from_memory;   /* it was cut from an image of a VIP's or an ELF's */
	bool is_doubtful; /* neither its name, its format nor its code says that it is CHIP-8 */
};

/* From the last dot on, or the empty end of a name such as "PONG" or "Dr. Who 1.2". */
const char *rom_extension(const char *name);
/* Whether a file of this name is worth opening. Notes, zips and hidden files are not. */
bool rom_name_is_game(const char *name);

/* A member of a zip is "folder/games.zip/member.ch8". On success the caller owes rom_free(). */
bool rom_load(const char *path, struct rom *rom, struct error *error);
void rom_free(struct rom *rom);
/* For a ROM that is to run on the DREAM 6800, where a .bin is machine code. It keeps its SHA-1. */
void rom_take_as_6800_code(const char *path, struct rom *rom);
/* After rom_load() has failed: whether the file's name or contents claim CHIP-8. If they do not,
 * it is no broken game, but something else that a folder happens to hold. */
bool rom_is_broken_game(const char *path, const struct error *error);

/* Called with a game that is only lent, or with no game and why. Returns false to stop. */
typedef bool rom_visitor(void *context, const char *path, const struct rom *rom,
			 const struct error *error);
/* Visits each member of a zip that may be a game, or is a broken one. */
bool rom_visit_zip(const char *path, rom_visitor *visit, void *context, struct error *error);
