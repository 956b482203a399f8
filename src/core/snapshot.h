/* A machine between two frames as bytes that are the same on every architecture. */
#pragma once

#include "core/machine.h"

enum {
	SNAPSHOT_VERSION = 4, /* the latest; the first byte of a snapshot gives its own */
	SNAPSHOT_MAX_SIZE = MACHINE_MEMORY + 8192, /* without what was lent */
};

/* The most that this machine's snapshot can take. */
size_t snapshot_room(const struct machine *machine);
/* Writes at most snapshot_room() bytes and returns how many. It uses the oldest version that can
 * hold the machine, so that older releases can read as much as possible. */
size_t snapshot_write(const struct machine *machine, uint8_t *bytes);
/* The bytes are untrusted. On failure `cause` says what is wrong, and `machine` is junk. */
bool snapshot_read(struct machine *machine, const uint8_t *bytes, size_t size, const char **cause);
/* The same, and then as machine_lend(), but with the picture and the sound as they were. */
bool snapshot_read_with(struct machine *machine, struct loan loan, const uint8_t *bytes,
			size_t size, const char **cause);
/* Whether a later release wrote these bytes: their version is unknown, or their platform, a quirk
 * or their font. snapshot_read() refuses them, but they are not damaged. */
bool snapshot_is_newer(const uint8_t *bytes, size_t size);
