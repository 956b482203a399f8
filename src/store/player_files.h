/* The files that are about the arcade as a whole, and not about one game. */
#pragma once

#include "store/store.h"

/* Start it zeroed. */
struct player_data {
	struct arcade_record record;
	struct game_list favourites, recent, hidden;
	struct pad_list pads;
	struct initials_list initials;
	/* Those whose file was STORE_UNREAD, and which hold only what has changed since. */
	bool record_unread, favourites_unread, recent_unread, hidden_unread, pads_unread,
		initials_unread;
};

/* Waits on the disk. */
void player_data_read(struct store *store, struct player_data *data);
/* Takes from a later reading the files that `data` has had to do without. */
void player_data_complete(struct player_data *data, const struct player_data *later);
void player_data_free(struct player_data *data);
