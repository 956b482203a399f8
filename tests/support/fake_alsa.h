/* Sound cards for tests. The linker's --wrap sends the arcade's ALSA calls here. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
	FAKE_CARDS = 5,
	FAKE_BUFFER = 2048,
	FAKE_MONITOR_MAKER = 0x4D, /* the first byte of its id; the others are 0 */
};

struct fake_card {
	const char *id, *driver, *name; /* no card if `id` is NULL */
	bool iec958_only;		/* as on a Pi: only sysdefault: converts */
	bool unpaced;			/* as a file: takes everything at once */
	atomic_bool no_speakers;   /* the monitor's ELD says so, once the card has been opened */
	size_t lock_on;		   /* samples that a TV drops after each start */
	atomic_int open_errors[8]; /* for each open in turn; then success */
	atomic_bool hangs_on_open;
	/* vc4_hdmi.c works out the sound's clock from the picture's mode, at prepare alone. That a
	 * television is silent while the two disagree is inferred. */
	atomic_uint video_mode;
	int failure; /* of the open stream; -EPIPE is an underrun */

	atomic_int opens;
	atomic_bool is_open;
	bool converting, running;
	int starts;
	unsigned prepared_mode;
	atomic_uchar eld_formats;
	int16_t queue[FAKE_BUFFER];
	size_t queued, most_queued, since_start;

	/* What came out of the speaker. */
	size_t loud, zeros;
	int16_t last;
	int steepest_rise;
};

extern struct fake_card fake_cards[FAKE_CARDS];

/* Lets the time of that many samples pass on a card. */
void fake_card_play(struct fake_card *card, size_t count);
