/* Reads the options, the lists of games, the pads and the initials. */
#include "store/player_files.h"

#include <stdlib.h>

static bool is_unread(struct store *store, const char *name, record_decoder *decode, void *out)
{
	return store_read(store, name, decode, out) == STORE_UNREAD;
}

void player_data_read(struct store *store, struct player_data *data)
{
	*data = (struct player_data){ 0 };
	data->record_unread = is_unread(store, STORE_SETTINGS, arcade_record_decode, &data->record);
	data->favourites_unread =
		is_unread(store, STORE_FAVOURITES, game_list_decode, &data->favourites);
	data->recent_unread = is_unread(store, STORE_RECENT, game_list_decode, &data->recent);
	data->hidden_unread = is_unread(store, STORE_HIDDEN, game_list_decode, &data->hidden);
	data->pads_unread = is_unread(store, STORE_PADS, pad_list_decode, &data->pads);
	data->initials_unread =
		is_unread(store, STORE_INITIALS, initials_list_decode, &data->initials);
	/* That game is not a power cut's: the other arcade is playing it. */
	if (store_is_locked_out(store))
		data->record.playing[0] = '\0';
}

/* Whether this is the reading that ends the wait. */
static bool arrives(bool *unread, bool still_unread)
{
	bool was_unread = *unread;

	*unread &= still_unread;
	return was_unread && !still_unread;
}

void player_data_complete(struct player_data *data, const struct player_data *later)
{
	if (arrives(&data->record_unread, later->record_unread))
		arcade_record_merge(&data->record, &later->record);
	if (arrives(&data->favourites_unread, later->favourites_unread))
		game_list_merge(&data->favourites, &later->favourites);
	if (arrives(&data->recent_unread, later->recent_unread))
		game_list_merge(&data->recent, &later->recent);
	if (arrives(&data->hidden_unread, later->hidden_unread))
		game_list_merge(&data->hidden, &later->hidden);
	if (arrives(&data->pads_unread, later->pads_unread))
		pad_list_merge(&data->pads, &later->pads);
	if (arrives(&data->initials_unread, later->initials_unread))
		initials_list_merge(&data->initials, &later->initials);
}

void player_data_free(struct player_data *data)
{
	game_list_free(&data->favourites);
	game_list_free(&data->recent);
	game_list_free(&data->hidden);
	free(data->pads.pads);
}
