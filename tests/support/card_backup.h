/* Runs the card's own backup script on the scratch folder. */
#pragma once

#include "scratch.h"

#define BACKUP_SCRIPT SOURCE_DIR "/image/files/usr/local/libexec/chip8-arcade-backup"

/* Call it before the first change of folder. */
static void find_backup_script(void)
{
	char *path = path_absolute(BACKUP_SCRIPT);

	setenv("BACKUP_SCRIPT", path, true);
	free(path);
}

/* Only the archive goes to the new card. The fetched data is no part of it, so that is put back. */
static void carry_saves_to_empty_card(void)
{
	assert_int_equal(system("set -e; mkdir fat pretended\n"
				"for name in mount mountpoint chown sync; do\n"
				"  ln -s /bin/true pretended/$name\n"
				"done\n"
				"export CHIP8_ARCADE_FAT=fat PATH=\"$PWD/pretended:$PATH\"\n"
				": >fat/backup.txt; sh \"$BACKUP_SCRIPT\"\n"
				"mv .state old; mkdir .state; sh \"$BACKUP_SCRIPT\"\n"
				"mv old/data .state; rm -r old fat pretended"),
			 0);
}
