/* Any stored JSON file is read or refused, and what was read is written the same way twice. */
#include <stdlib.h>
#include <string.h>

#include "store/records.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Gives no `data` if the file is none of the formats. */
static struct bytes rewrite(const struct bytes *file)
{
	struct bytes written = { 0 };
	struct error error;
	struct game_record record;
	struct arcade_record settings;
	struct game_list games = { 0 };
	struct pad_list pads = { 0 };

	if (game_record_decode(file, &record, &error))
		written = game_record_encode(&record);
	else if (arcade_record_decode(file, &settings, &error))
		written = arcade_record_encode(&settings);
	else if (game_list_decode(file, &games, &error))
		written = game_list_encode(&games);
	else if (pad_list_decode(file, &pads, &error))
		written = pad_list_encode(&pads);
	game_list_free(&games);
	free(pads.pads);
	return written;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct bytes file = { xmemdup(data, size), size };
	struct bytes once = rewrite(&file);
	struct bytes twice = once.data ? rewrite(&once) : once;

	if (once.size != twice.size ||
	    (twice.data && memcmp(once.data, twice.data, once.size) != 0))
		abort();
	free(twice.data);
	free(once.data);
	free(file.data);
	return 0;
}
