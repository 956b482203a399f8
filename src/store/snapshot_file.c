/* Wraps a snapshot in its header, and checks one. */
#include "store/snapshot_file.h"

#include <endian.h>
#include <sha1.h>
#include <string.h>

#include "core/snapshot.h"

struct header {
	char magic[8];
	uint32_t version; /* the snapshot's, little-endian */
	uint8_t checksum[SHA1_DIGEST_LENGTH];
};

_Static_assert(sizeof(struct header) == 32, "the header has no padding");

static struct header header_for(const uint8_t *snapshot, size_t size)
{
	struct header header = { "CH8STATE", htole32(size ? snapshot[0] : 0), { 0 } };
	SHA1_CTX hash;

	SHA1Init(&hash);
	SHA1Update(&hash, snapshot, size);
	SHA1Final(header.checksum, &hash);
	return header;
}

struct bytes snapshot_file_encode(const struct machine *machine)
{
	autofree uint8_t *data = xalloc(sizeof(struct header) + snapshot_room(machine), 1);
	size_t size = snapshot_write(machine, data + sizeof(struct header));
	struct header header = header_for(data + sizeof header, size);

	memcpy(data, &header, sizeof header);
	return (struct bytes){ xmemdup(data, sizeof header + size), sizeof header + size };
}

bool snapshot_file_decode(const struct bytes *file, void *out, struct error *error)
{
	struct header header;

	if (file->size < sizeof header)
		return fail_damaged(error);
	const uint8_t *snapshot = file->data + sizeof header;
	size_t size = file->size - sizeof header;
	struct header expected = header_for(snapshot, size);

	memcpy(&header, file->data, sizeof header);
	uint32_t version = le32toh(header.version);
	/* Since version 2 the header repeats the snapshot's version, so this is another layout. */
	bool is_unknown =
		version > SNAPSHOT_VERSION || (version > 1 && header.version != expected.version);

	if (memcmp(header.magic, expected.magic, sizeof header.magic) == 0 && is_unknown)
		return fail_newer(error);
	if (memcmp(&header, &expected, sizeof header) != 0)
		return fail_damaged(error);
	autofree struct machine *trial = xalloc(1, sizeof *trial);
	const char *cause;
	bool valid = snapshot_read(trial, snapshot, size, &cause);

	if (valid)
		*(struct bytes *)out =
			(struct bytes){ xmemdup(file->data, file->size), file->size };
	return valid ||
	       (snapshot_is_newer(snapshot, size) ? fail_newer(error) : fail_damaged(error));
}

void snapshot_file_restore(const struct bytes *file, struct machine *machine)
{
	snapshot_file_restore_with(file, machine, (struct loan){ 0 });
}

void snapshot_file_restore_with(const struct bytes *file, struct machine *machine, struct loan loan)
{
	const char *cause;

	snapshot_read_with(machine, loan, file->data + sizeof(struct header),
			   file->size - sizeof(struct header), &cause);
}
