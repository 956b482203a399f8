/* The catalog as the menu sees it: which playlist is open, and which game is selected. */
#pragma once

#include "library/catalog.h"

/* An index moved by `step`, round and round. */
static inline uint32_t wrap_index(uint32_t index, int32_t step, uint32_t count)
{
	return (index + count + (uint32_t)step) % count;
}

/* Start it zeroed. */
struct selection {
	struct catalog *catalog;
	uint32_t playlist;
	uint32_t *rows;		    /* the selection in each playlist */
	char new_stick[TITLE_SIZE]; /* the name of one whose playlist nobody has opened yet */
	/* The game was found in another playlist, but the scan may yet add it to the player's. */
	bool is_provisional;
	bool is_unchosen; /* nobody has ever moved it */
};

/* The catalog is lent, and the one before must still be there. It finds the place where the menu
 * was left, or the one before. */
void selection_replace(struct selection *selection, struct catalog *catalog,
		       const struct menu_place *place);
/* Puts it where it is before anybody has moved it. */
void selection_reset(struct selection *selection);
/* Notes and returns the stick that `next` has and the present catalog lacks; NULL if none. */
const struct playlist *selection_note_new_stick(struct selection *selection,
						const struct catalog *next);
/* Whether that stick is still there, and its playlist has not been opened. */
bool selection_has_new_stick(const struct selection *selection);
void selection_open_new_stick(struct selection *selection);
void selection_free(struct selection *selection);
/* Refills Favourites or Recent, and keeps the selection on its game if that is still there. */
void selection_fill(struct selection *selection, enum playlist_kind kind,
		    const struct game_list *list);

/* NULL if there is none. */
const struct playlist *selection_playlist(const struct selection *selection);
const struct listed_game *selection_game(const struct selection *selection);
/* While the selection is provisional, `place` keeps the playlist that it has. */
void selection_note_place(const struct selection *selection, struct menu_place *place);

/* Steps are -1 or 1, and wrap round. */
void selection_step_playlist(struct selection *selection, int32_t step);
void selection_step_game(struct selection *selection, int32_t step);
void selection_step_letter(struct selection *selection, int32_t step);
/* The playlist beside this one on the wall, which has no empty one. NULL at either end. */
const struct playlist *selection_beside_on_wall(const struct selection *selection,
						const struct playlist *playlist, int32_t step);
/* A step of 0 leaves a playlist that is empty, or that nobody chose, for the wall's first. */
void selection_step_on_wall(struct selection *selection, int32_t step);
/* The selected game's place among the open playlist's tiles, or that of the version for it. */
uint32_t selection_tile(const struct selection *selection);
void selection_set_tile(struct selection *selection, uint32_t tile);
/* Any game of the playlist but the one that is selected. */
void selection_pick(struct selection *selection, uint32_t random);
/* Looks in the open playlist, and then in the others. A file that cannot be played has an empty
 * SHA-1, and is found by its path. */
void selection_select(struct selection *selection, const char *sha1, const char *path);
/* Moves to the game of this title in the open playlist, or else to the playlist of this name. */
bool selection_move_to(struct selection *selection, const char *label);
/* The player has used the open playlist, so the rest of the scan must not move to another. */
void selection_confirm(struct selection *selection);
