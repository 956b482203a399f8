/* Runs ahead by the game's lag, passes over gaps, and stands down when time is short. */
#include "runner/lookahead.h"

#include "runner/difference.h"
#include "runner/gap.h"

enum {
	/* A game that may run more instructions than this in a frame has the time to finish every
	 * picture, and looking ahead in it could take a small computer's whole frame. */
	FASTEST_IPF = 20000,
	/* One overrun may be the system's doing. Each further one makes the rest this many times
	 * longer, so that a game which is too heavy soon settles to being shown as drawn. */
	REST_GROWTH = 16,
	LONGEST_REST = 60 * FRAME_RATE,
	CALM_FRAMES =
		10 * FRAME_RATE, /* of looking ahead in time, after which overruns are forgotten */
};

/* If the game saw a key change in the frame that began from `before`, this runs `spare` without
 * that change, to find the first picture that differs from the forecast. */
static void lag_measure(struct lag *lag, struct forecast *forecast, const struct machine *before,
			struct machine *spare)
{
	const struct machine *after = forecast->machine;
	uint32_t news = after->keys_read & (after->keys ^ lag->seen_keys);

	if (!news)
		return;
	lag->seen_keys ^= news;
	machine_copy(spare, before);
	for (uint32_t ahead = 0; ahead <= LAG_LIMIT; ahead++) {
		const struct frame *with_news = forecast_frame(forecast, ahead);
		struct picture without;

		machine_begin_frame(spare, after->keys ^ news);
		if (forecast->is_cut_short || !deadline_run(forecast->deadline, spare, NULL))
			return;
		machine_picture(spare, &without);
		if (!difference_is_none(&without, &with_news->picture)) {
			lag->samples[lag->count++ % LAG_SAMPLES] = (uint8_t)ahead;
			return;
		}
	}
}

/* The least of the latest samples, or 0 if there is none. */
static uint32_t lag_frames(const struct lag *lag)
{
	uint32_t least = lag->samples[0];

	for (uint32_t i = 1; i < lag->count && i < LAG_SAMPLES; i++)
		if (lag->samples[i] < least)
			least = lag->samples[i];
	return least;
}

/* The frame that follows the one on view. While the picture stands still, the lead grows to the
 * game's lag, so no picture is dropped for it. A lead beyond the lag is waited off. */
static uint32_t next_in_step(struct lookahead *lookahead)
{
	const struct lookahead_state *state = &lookahead->state;
	uint32_t lead = lag_frames(&state->lag);
	uint32_t next = state->ahead > lead ? state->ahead - 1 : state->ahead;

	while (next < lead &&
	       difference_is_none(&forecast_frame(&lookahead->forecast, next)->picture,
				  &state->shown.picture))
		next++;
	return next;
}

/* False if the deadline came first, or the frame does not hold all of its picture. */
static bool look_ahead(struct lookahead *lookahead, const struct machine *before)
{
	struct lookahead_state *state = &lookahead->state;
	struct forecast *forecast = &lookahead->forecast;

	lag_measure(&state->lag, forecast, before, &lookahead->spare);

	uint32_t chosen = state->ahead > GAP_REACH
				  ? state->ahead - 1
				  : gap_end(forecast, &state->shown, next_in_step(lookahead),
					    !state->is_partial);
	const struct frame *frame = forecast_frame(forecast, chosen);

	if (forecast->is_cut_short || frame->picture.form == PICTURE_DEEP)
		return false;
	state->ahead = chosen;
	if (chosen <= GAP_REACH) {
		state->is_partial = frame->lit < state->shown.lit &&
				    difference_is_erasure(&state->shown.picture, &frame->picture);
		state->shown = *frame;
	}
	return true;
}

/* A picture that was shown early stays until the machine has caught up with it. */
static void show_as_drawn(struct lookahead *lookahead, const struct machine *machine)
{
	struct lookahead_state *state = &lookahead->state;

	forecast_forget(&lookahead->forecast);
	if (state->ahead > 0)
		state->ahead--;
	if (state->ahead == 0)
		frame_capture(&state->shown, machine);
}

static void note_overrun(struct lookahead *lookahead)
{
	uint32_t longer = lookahead->rest ? lookahead->rest * REST_GROWTH : 1;

	lookahead->rest = longer < LONGEST_REST ? longer : LONGEST_REST;
	lookahead->since_overrun = 0;
}

void lookahead_reset(struct lookahead *lookahead, const struct machine *machine)
{
	lookahead->state = (struct lookahead_state){ 0 };
	lookahead->rest = 0;
	show_as_drawn(lookahead, machine);
}

void lookahead_choose(struct lookahead *lookahead, const struct machine *before,
		      const struct machine *after, const struct taps *taps,
		      const struct deadline *deadline)
{
	if (!machine_can_be_copied(after) || after->picture.form == PICTURE_DEEP) {
		lookahead_reset(lookahead, after);
		return;
	}
	if (++lookahead->since_overrun > lookahead->rest + CALM_FRAMES)
		lookahead->rest = 0;
	if (after->setup.ipf > FASTEST_IPF || lookahead->since_overrun < lookahead->rest) {
		show_as_drawn(lookahead, after);
		return;
	}
	forecast_begin(&lookahead->forecast, after, taps, deadline);
	if (!look_ahead(lookahead, before)) {
		note_overrun(lookahead);
		show_as_drawn(lookahead, after);
	}
}
