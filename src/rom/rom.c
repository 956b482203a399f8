/* Makes a ROM of a file, or says what the file is instead. */
#include "rom/rom.h"

#include <errno.h>
#include <fcntl.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <sha1.h>

#include "base/file.h"
#include "base/text.h"
#include "core/platform.h"
#include "rom/format.h"
#include "rom/memory_image.h"
#include "rom/program.h"
#include "rom/zip.h"

enum {
	BROKEN_GAME = EBADMSG /* the error code for a file of a FORMAT_CHIP8_ONLY */
};

/* The first to recognise a file's head has it. */
static const struct rom_format *const formats[] = {
	&format_c8b,	     &format_cartridge,	  &format_octo_page,
	&format_octo_source, &format_intel_hex,	  &format_hex_text,
	&format_d68,	     &format_long_binary, &format_binary,
};

/* An open file, or a member of an open zip. */
struct opened {
	const char *path;
	uint64_t size;
	struct zipfile *zip;
	size_t index;
	int fd;
};

const char *rom_extension(const char *name)
{
	const char *dot = strrchr(path_name(name), '.');
	bool is_extension = dot && !strpbrk(dot, " )]") && dot[1 + strspn(dot + 1, "0123456789")];

	return is_extension ? dot : name + strlen(name);
}

static bool name_claims_chip8(const char *name)
{
	const char *extension = rom_extension(name);

	return platform_of_file(name) != PLATFORM_COUNT ||
	       text_is_among(extension, strlen(extension), ".ch8|.c8|.8o|.c8b");
}

bool rom_name_is_game(const char *name)
{
	name = path_name(name);
	const char *extension = rom_extension(name);

	if (name[0] == '\0' || name[0] == '.' || text_ends_with(name, "~"))
		return false;
	if (*extension)
		return name_claims_chip8(name) ||
		       text_is_among(extension, strlen(extension),
				     ".bin|.rom|.hex|.ihx|.gif|.html|.htm");
	return !text_is_among(name, strlen(name),
			      "AUTHORS|CHANGELOG|CHANGES|CONTRIBUTORS|COPYING|COPYRIGHT|CREDITS|"
			      "INSTALL|LICENCE|LICENSE|MAKEFILE|NEWS|NOTES|NOTICE|README|"
			      "SHA1SUMS|SHA256SUMS|THANKS|TODO|VERSION");
}

bool rom_is_broken_game(const char *path, const struct error *error)
{
	return name_claims_chip8(path) || error->code == BROKEN_GAME;
}

static void forget_contents(struct rom_file *file)
{
	free(file->contents.data);
	free(file->text);
	*file = (struct rom_file){ 0 };
}

/* Replaces `file` by the first `count` bytes. The caller owes forget_contents() either way. */
static bool read_up_to(const struct opened *opened, size_t count, struct rom_file *file,
		       struct error *error)
{
	forget_contents(file);
	file->path = opened->path;
	file->is_whole = opened->size <= count;
	count = file->is_whole ? (size_t)opened->size : count;
	int cause = opened->zip ? 0 : file_read_start(opened->fd, count, &file->contents);

	if (cause)
		return fail_errno(error, cause, opened->path);
	if (opened->zip && !zipfile_read(opened->zip, opened->index, count, &file->contents, error))
		return false;
	file->text = text_decode(file->contents.data, file->contents.size);
	return true;
}

static bool refuse_size(const struct rom_file *file, const struct rom_format *format,
			struct error *error)
{
	return fail(error, "%s: too large for %s: the limit is %zu bytes", file->path, format->name,
		    format->limit);
}

/* `file` holds the head, and is read on from there. */
static bool read_format(const struct opened *opened, const struct rom_format *format,
			struct rom_file *file, struct rom *rom, struct error *error)
{
	const char *path = opened->path;

	if (opened->size > format->limit)
		return refuse_size(file, format, error);
	if (!file->is_whole && !read_up_to(opened, format->limit, file, error))
		return false;
	if (!format->read(file, rom, error))
		return false;
	if (rom->image.size == 0)
		return fail(error, "%s: it holds no program", path);
	if (rom->image.size > ROM_MAX_SIZE && !may_be_megachip(file->path, &rom->image))
		return refuse_size(file, &format_binary, error);
	rom->is_from_memory = format->kind == FORMAT_ANY_BYTES && memory_image_cut(&rom->image);
	rom->is_doubtful = format->kind == FORMAT_ANY_BYTES && !rom->is_from_memory &&
			   !name_claims_chip8(path) && !program_is_likely(&rom->image);
	return true;
}

static bool read_any_format(const struct opened *opened, struct rom_file *file, struct rom *rom,
			    struct error *error)
{
	if (!read_up_to(opened, HEAD_SIZE, file, error))
		return false;
	if (file->contents.size == 0)
		return fail(error, "%s: the file is empty", opened->path);
	for (size_t i = 0; i < ARRAY_LENGTH(formats); i++) {
		if (!formats[i]->recognises(file))
			continue;
		if (read_format(opened, formats[i], file, rom, error))
			return true;
		if (formats[i]->kind == FORMAT_CHIP8_ONLY)
			error->code = BROKEN_GAME;
		return false;
	}
	return fail(error, "%s: not a ROM: it is %s", opened->path, foreign_kind(file));
}

static bool load_opened(const struct opened *opened, struct rom *rom, struct error *error)
{
	scoped(forget_contents) struct rom_file file = { 0 };

	if (!read_any_format(opened, &file, rom, error)) {
		rom_free(rom);
		return false;
	}
	SHA1Data(rom->image.data, rom->image.size, rom->sha1);
	if (rom->is_doubtful)
		rom_recognise_6800_code(opened->path, rom);
	return true;
}

static bool load_member(const char *path, struct zipfile *zip, size_t index, struct rom *rom,
			struct error *error)
{
	const struct opened opened = { path, zipfile_size(zip, index), zip, index, -1 };

	return load_opened(&opened, rom, error);
}

static bool load_plain(const char *path, struct rom *rom, struct error *error)
{
	autoclose int fd = file_open_regular(path, error);
	struct opened opened = { .path = path, .fd = fd };
	struct stat status;

	if (opened.fd < 0)
		return false;
	opened.size = fstat(opened.fd, &status) == 0 ? (uint64_t)status.st_size : 0;
	/* Else the kernel reads on past the head of every photo. */
	if (opened.size > HEAD_SIZE && !name_claims_chip8(path))
		posix_fadvise(opened.fd, 0, 0, POSIX_FADV_RANDOM);
	return load_opened(&opened, rom, error);
}

static bool is_game_member(const char *member)
{
	bool in_hidden_folder = member[0] == '.' ? member[1] != '/' : strstr(member, "/.") != NULL;

	return rom_name_is_game(member) && !in_hidden_folder && !strstr(member, "__MACOSX/");
}

static bool keep_first(void *context, const char *path, const struct rom *rom,
		       const struct error *error UNUSED)
{
	if (rom && rom->is_doubtful)
		return true;
	*(char **)context = xstrdup(path);
	return false;
}

static bool refuse_whole_zip(const char *path, struct error *error)
{
	autofree char *first = NULL;
	bool is_read = rom_visit_zip(path, keep_first, &first, error);

	if (first)
		error_set(error, "%s: a zip; name one game in it, such as %s", path, first);
	else if (is_read)
		error_set(error, "%s: the zip holds no games", path);
	return false;
}

bool rom_load(const char *path, struct rom *rom, struct error *error)
{
	size_t index;

	*rom = (struct rom){ 0 };
	if (zipfile_path_length(path) == 0)
		return text_ends_with(path, ".zip") ? refuse_whole_zip(path, error)
						    : load_plain(path, rom, error);
	scoped(zipfile_close) struct zipfile *zip = zipfile_open_member(path, &index, error);

	return zip && load_member(path, zip, index, rom, error);
}

void rom_free(struct rom *rom)
{
	free(rom->image.data);
	json_decref(rom->about);
	free(rom->source);
	*rom = (struct rom){ 0 };
}

static bool visit_member(struct zipfile *zip, size_t index, const char *path, rom_visitor *visit,
			 void *context)
{
	scoped(rom_free) struct rom rom = { 0 };
	struct error error;

	if (!load_member(path, zip, index, &rom, &error))
		return !rom_is_broken_game(path, &error) || visit(context, path, NULL, &error);
	return visit(context, path, &rom, NULL);
}

bool rom_visit_zip(const char *path, rom_visitor *visit, void *context, struct error *error)
{
	scoped(zipfile_close) struct zipfile *zip = zipfile_open(path, error);

	if (!zip)
		return false;
	bool go_on = true;

	for (size_t i = 0; go_on && i < zipfile_count(zip) && !zipfile_is_exhausted(zip); i++) {
		if (!is_game_member(zipfile_member(zip, i)))
			continue;
		autofree char *member_path = xformat("%s/%s", path, zipfile_member(zip, i));

		go_on = visit_member(zip, i, member_path, visit, context);
	}
	return !zipfile_is_exhausted(zip) ||
	       fail(error, "%s: the zip unpacks to too much: the limit is %d MiB", path,
		    ZIPFILE_MAX_UNPACKED >> 20);
}
