/* Names each ROM whose tile on the wall opens on a blank picture. */
#include <stdio.h>
#include <stdlib.h>

#include "library/self_play.h"
#include "store/snapshot_file.h"

int main(int argc, char **argv)
{
	static struct machine machine;

	if (argc < 4) {
		fprintf(stderr, "Usage: try_tiles GUIDE_FOLDER DATA_FOLDER SAVES_FOLDER ROM...\n");
		return 2;
	}
	struct metadata *metadata = metadata_new(argv[2], argv[1], NULL, NULL);
	struct store *store = store_open_read_only(argv[3]);

	for (int i = 4; i < argc; i++) {
		const struct load_request request = { .path = argv[i], .for_show = true };
		struct loaded_game *game = game_load(&request, metadata, store);
		struct picture picture = { 0 };

		if (game->playable) {
			self_play_prepare(game);
			snapshot_file_restore(&game->opening, &machine);
			machine_picture(&machine, &picture);
		}
		if (!game->playable || self_play_is_blank(&picture))
			puts(argv[i]);
		game_free(game);
	}
	store_close(store);
	metadata_free(metadata);
	return 0;
}
