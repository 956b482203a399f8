/* Any file, under names that claim CHIP-8 and one that does not, is a ROM of a possible size or
 * has a message. The seeds hold one file of each form. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/text.h"
#include "identify/identify.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static char folder[] = "/tmp/chip8-fuzz-XXXXXX";
static char paths[3][64];
static int file = -1;

static void remove_names(void)
{
	for (size_t i = 0; i < ARRAY_LENGTH(paths); i++)
		unlink(paths[i]);
	rmdir(folder);
}

static void make_names(void)
{
	static const char *const names[] = { "a.ch8", "a.bin", "a.d68" };
	char target[32];

	file = memfd_create("rom", 0);
	text_format(target, sizeof target, "/proc/self/fd/%d", file);
	if (!mkdtemp(folder))
		abort();
	for (size_t i = 0; i < ARRAY_LENGTH(paths); i++) {
		text_format(paths[i], sizeof paths[i], "%s/%s", folder, names[i]);
		if (symlink(target, paths[i]) < 0)
			abort();
	}
	if (atexit(remove_names))
		abort();
}

/* Leaves `sha1` empty if the file is refused. */
static void load(const char *path, char sha1[SHA1_TEXT_SIZE])
{
	struct error error = { 0 };
	struct game_info info;
	struct rom rom;

	if (!rom_load(path, &rom, &error)) {
		if (!strstr(error.text, path) || strchr(error.text, '\033'))
			abort();
		return;
	}
	identify_for_list(NULL, path, &rom, &info);
	if (rom.image.size == 0 || rom.image.size > ROM_MAX_MEGACHIP_SIZE || !info.title[0] ||
	    strchr(info.title, '\033'))
		abort();
	memcpy(sha1, rom.sha1, SHA1_TEXT_SIZE);
	rom_free(&rom);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char claimed[SHA1_TEXT_SIZE] = "", unclaimed[SHA1_TEXT_SIZE] = "";

	if (file < 0)
		make_names();
	if (ftruncate(file, 0) < 0 || pwrite(file, data, size, 0) != (ssize_t)size)
		abort();
	load(paths[0], claimed);
	load(paths[1], unclaimed);
	/* A name may get a file refused, but only .d68 makes another game of it. */
	if (unclaimed[0] && strcmp(claimed, unclaimed) != 0)
		abort();
	load(paths[2], claimed);
	return 0;
}
