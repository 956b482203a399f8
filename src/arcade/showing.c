/* Keeps a game that plays itself worth looking at. */
#include "arcade/showing.h"

#include <string.h>

#include "library/self_play.h"

enum {
	STUCK_FRAMES = SECONDS(6),
	LAST_LOOK_FRAMES = SECONDS(2),
	/* Of RUNNER_SLICE steps. One heavy game slows down, and leaves the time to the others. */
	SLICES_PER_FRAME = 40,
};

struct allowance {
	const struct deadline *deadline;
	uint32_t slices;
};

static bool is_spent(void *context)
{
	struct allowance *allowance = context;

	return ++allowance->slices >= SLICES_PER_FRAME ||
	       allowance->deadline->has_passed(allowance->deadline->context);
}

void showing_begin(struct showing *showing, struct running_game *running)
{
	const struct loaded_game *game = running_game_loaded(running);

	if (game->opening.data)
		running_game_restore(running, &game->opening);
	else
		running_game_restart(running, 0);
	*showing = (struct showing){ game->opening_frame, 0, 0, *running_game_picture(running),
				     self_play_is_blank(running_game_picture(running)) };
}

void showing_frame(struct showing *showing, struct running_game *running,
		   const struct deadline *deadline)
{
	const struct loaded_game *game = running_game_loaded(running);
	const struct deadline own = { is_spent, &(struct allowance){ deadline, 0 } };

	if (!running_game_frame(running, self_play_keys(game, showing->frame), &own))
		return;
	const struct picture *picture = running_game_picture(running);

	showing->still_frames += ++showing->frame > self_play_first_frame(game);
	showing->over_frames = running_game_is_over(running) ? showing->over_frames + 1 : 0;
	if (memcmp(picture, &showing->picture, sizeof *picture) != 0 &&
	    !self_play_is_blank(picture)) {
		showing->picture = *picture;
		showing->is_blank = false;
		showing->still_frames = 0;
	}
	if (showing->frame >= self_play_last_frame(game) || showing->still_frames >= STUCK_FRAMES ||
	    showing->over_frames >= LAST_LOOK_FRAMES)
		showing_begin(showing, running);
}

void showing_view(const struct showing *showing, struct picture_view *view)
{
	if (!view->more_planes && !view->raster && showing->picture.form == view->picture.form)
		view->picture = showing->picture;
}
