/* A ROM as its plain bytes, which is what a file is taken for unless it is plainly one of the
 * other things that people keep beside their games. */
#include <ctype.h>
#include <string.h>

#include "base/text.h"
#include "core/platform.h"
#include "rom/format.h"

enum {
	TEXT_LENGTH_MIN = 12,	 /* a shorter program may be all letters by chance */
	TEXT_ASCII_PERCENT = 95, /* text with accents has at least this much; a program has less */
	ANY_SCRIPT_LENGTH = 64,	 /* no program is this long without one control character */
	MNEMONIC_LINES = 3,	 /* prose may start fewer lines with "call" or "add" */
	DOS_END_OF_FILE = 0x1A,
};

const char *foreign_format(const struct rom_file *head)
{
	static const struct {
		size_t at;
		const char *signature, *kind;
	} kinds[] = {
		{ 0, "PK\3\4", "a zip file; name it .zip to have the games in it listed" },
		{ 0, "7z\xBC\xAF", "a 7-Zip archive; unpack it" },
		{ 0, "Rar!\x1A", "a RAR archive; unpack it" },
		{ 0, "\x89PNG\r\n", "a PNG picture" },
		{ 0, "\xFF\xD8\xFF", "a JPEG picture" },
		{ 0, "GIF87a", "a GIF picture, and no Octo cartridge" },
		{ 0, "GIF89a", "a GIF picture, and no Octo cartridge" },
		{ 0, "<?xml", "an XML document or a web page" },
		{ 0, "%PDF-", "a PDF document" },
		{ 0, "\177ELF", "a Linux program" },
		{ 0, "UF2\nWQ]\x9E", "firmware" },
		{ 0, "NES\x1A", "a ROM for the NES" },
		{ 0x004, "\x24\xFF\xAE\x51\x69\x9A", "a ROM for the Game Boy Advance" },
		{ 0x100, "SEGA ", "a ROM for the Mega Drive" },
		{ 0x104, "\xCE\xED\x66\x66\xCC\x0D", "a ROM for the Game Boy" },
		{ 0, "version https://git-lfs", "a Git LFS pointer; download the file itself" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(kinds); i++) {
		size_t length = strlen(kinds[i].signature);

		if (head->contents.size >= kinds[i].at + length &&
		    memcmp(head->contents.data + kinds[i].at, kinds[i].signature, length) == 0)
			return kinds[i].kind;
	}
	if (head->text && text_opening(head->text + strspn(head->text, " \t\n"),
				       "<!doctype|<html|<head|<body|<!--|<meta|<script"))
		return "a web page (HTML) that Octo did not export; download the raw file instead";
	return NULL;
}

bool foreign_is_printable(const struct rom_file *head)
{
	size_t ascii = 0;

	if (!head->text)
		return false;
	const char *end = strchr(head->text, '\0');

	while (end > head->text && end[-1] == DOS_END_OF_FILE)
		end--;
	for (const char *at = head->text; *at; at++) {
		unsigned char byte = (unsigned char)*at;

		if (byte < ' ' && !isspace(byte) && at < end)
			return false;
		ascii += byte < 0x7F;
	}
	size_t length = text_length(head->text);

	return ascii * 100 > length * TEXT_ASCII_PERCENT ||
	       (length >= ANY_SCRIPT_LENGTH && strchr(head->text, '\n'));
}

static bool is_text(const struct rom_file *head)
{
	return foreign_is_printable(head) && text_length(head->text) >= TEXT_LENGTH_MIN &&
	       strpbrk(head->text, " \t\n");
}

/* After a label, if there is one. */
static bool starts_with_mnemonic(const char *line)
{
	line += strspn(line, " \t");
	if (line[strcspn(line, ": \t\n")] == ':')
		line = strchr(line, ':') + 1;
	line += strspn(line, " \t");
	return text_is_among(line, strcspn(line, " \t\n"),
			     "add|call|cls|db|drw|dw|equ|jmp|jp|jsr|ld|mov|mvi|org|ret|"
			     "rts|se|sne|option");
}

const char *foreign_kind(const struct rom_file *head)
{
	const char *format = foreign_format(head);
	size_t mnemonics = 0;

	if (format || !is_text(head))
		return format;
	for (const char *line = head->text; line; line = strchr(line, '\n'))
		mnemonics += starts_with_mnemonic(line += *line == '\n');
	return mnemonics >= MNEMONIC_LINES
		       ? "source text for another assembler; only Octo's language can be assembled"
		       : "text; if it is Octo source, name it .8o";
}

static bool is_binary(const struct rom_file *head)
{
	return !foreign_kind(head);
}

/* By its name, or by opening with 0011, or with a jump to that. */
bool may_be_megachip(const char *path, const struct bytes *start)
{
	const uint32_t first =
		start->size >= 2 ? (uint32_t)start->data[0] << 8 | start->data[1] : 0;
	const size_t at = first >= 0x1200 && first <= 0x1FFF ? first - 0x1200 : 0;

	return platform_of_file(path) == PLATFORM_MEGACHIP ||
	       (at + 2 <= start->size && memcmp(start->data + at, "\x00\x11", 2) == 0);
}

static bool is_long_binary(const struct rom_file *head)
{
	return may_be_megachip(head->path, &head->contents) && is_binary(head);
}

static bool read_binary(const struct rom_file *file, struct rom *rom, struct error *error UNUSED)
{
	rom->image.data = xmemdup(file->contents.data, file->contents.size);
	rom->image.size = file->contents.size;
	return true;
}

const struct rom_format format_binary = { "a ROM", ROM_MAX_SIZE, FORMAT_ANY_BYTES, is_binary,
					  read_binary };
const struct rom_format format_long_binary = { "a MEGA-CHIP ROM", ROM_MAX_MEGACHIP_SIZE,
					       FORMAT_ANY_BYTES, is_long_binary, read_binary };
