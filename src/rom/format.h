/* A format is one way to keep a ROM in a file. Each has a file of its own here, and a row in the
 * table in rom.c. Private to src/rom. */
#pragma once

#include "rom/rom.h"

enum {
	/* Enough to tell a file's format. */
	HEAD_SIZE = 4096
};

/* A whole file, or its head. */
struct rom_file {
	const char *path;
	struct bytes contents;
	char *text; /* the contents through text_decode(), so NULL if they hold a NUL */
	bool is_whole;
};

/* What it means that a file has a format. */
enum format_kind {
	FORMAT_CHIP8_ONLY, /* it is meant as a game, whatever its name */
	FORMAT_SOURCE,	   /* it is a game if it assembles */
	FORMAT_ANY_BYTES,  /* it may as well be firmware, so the bytes have to be judged */
};

struct rom_format {
	const char *name; /* for messages: "too large for ..." */
	size_t limit;	  /* of the file's size */
	enum format_kind kind;
	bool (*recognises)(const struct rom_file *head);
	/* Sets `rom->image`, and `rom->about` if it can. The caller frees both even on failure. */
	bool (*read)(const struct rom_file *file, struct rom *rom, struct error *error);
};

extern const struct rom_format format_binary, format_c8b, format_cartridge, format_d68,
	format_hex_text, format_intel_hex, format_long_binary, format_octo_page, format_octo_source;

/* By its signature: a picture, an archive, a web page, another system's ROM. The words go after
 * "it is". NULL if it has no such signature. */
const char *foreign_format(const struct rom_file *head);
/* The same, or else by its being text. */
const char *foreign_kind(const struct rom_file *head);
/* No program is: its jumps, returns and small numbers are all control characters. */
bool foreign_is_printable(const struct rom_file *head);

/* For a doubtful ROM: rom_take_as_6800_code(), if that is what it holds. */
void rom_recognise_6800_code(const char *path, struct rom *rom);

/* Whether a ROM that begins with these bytes may be larger than ROM_MAX_SIZE. */
bool may_be_megachip(const char *path, const struct bytes *start);

/* The JSON that Octo puts in its cartridges and its exported pages: a program's source, perhaps its
 * bytes, and the options that it runs with. */
/* Like a format's `read`. */
bool octo_project_read(const char *path, const char *json, struct rom *rom, struct error *error);
