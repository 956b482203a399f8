/* Choosing initials: one press for some that have been used before, or else three letters. */
#pragma once

#include "ui/hints.h"

struct signing {
	uint32_t focus;
	bool is_spelling;
	uint32_t position;
	char letters[INITIALS_SIZE];
};

enum signing_outcome {
	SIGNING_GOES_ON,
	SIGNING_DONE,
	SIGNING_DECLINED,
};

/* Whether the game has a latest round that is in its table, and that nobody has signed. */
bool signing_is_wanted(const struct loaded_game *game);
void signing_begin(const struct ui *ui, struct signing *signing);
/* It signs for ui_own_game(). */
enum signing_outcome signing_update(struct ui *ui, struct signing *signing);
bool signing_move_to(const struct ui *ui, struct signing *signing, const char *label);
void signing_add_hints(const struct ui *ui, const struct signing *signing, struct hints *hints);
/* Cuts its room off the bottom. */
void signing_draw(const struct ui *ui, struct scene *scene, struct box *room,
		  const struct signing *signing, bool has_focus);
