/* A machine in a file: a snapshot behind a version and a checksum. */
#pragma once

#include "store/records.h"

/* The machine must be between two frames. The caller frees `data`. */
struct bytes snapshot_file_encode(const struct machine *machine);
/* Validates the file, and gives a copy of it as a struct bytes. */
record_decoder snapshot_file_decode;
/* For a file that one of the two above gave. */
void snapshot_file_restore(const struct bytes *file, struct machine *machine);
/* For a machine that is to be seen or heard: see machine_lend(). */
void snapshot_file_restore_with(const struct bytes *file, struct machine *machine,
				struct loan loan);
