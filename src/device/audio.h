/* One ALSA stream, held open. A card that is missing, late, busy or unplugged is just silence. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <systemd/sd-event.h>

/* The most that is ever queued: 40 ms. */
enum {
	AUDIO_MAX_SAMPLES = 1920
};

struct audio;

/* `device` is "auto", "none" or an ALSA name. Never fails, and never holds up the loop. */
struct audio *audio_new(sd_event *loop, const char *device);
void audio_free(struct audio *audio);
void audio_configure(struct audio *audio, const char *device);
/* While asleep, the stream is closed and this module wakes the loop for nothing. */
void audio_sleep(struct audio *audio, bool asleep);
/* Starts afresh whenever that count changes. HDMI's driver reads the monitor's abilities only as a
 * stream opens, and works out its clock from the picture's mode only as one starts. */
void audio_follow_display(struct audio *audio, uint32_t set_ups);

/* Why nothing can be heard; "" if it can, if no sound is wanted, or if that is not yet known. */
const char *audio_trouble(const struct audio *audio);
/* The ALSA name of the output that is open; "" if none is. */
const char *audio_output_name(const struct audio *audio);

/* Once a frame, ask how many mono samples at SOUND_RATE keep the queue level, and play that many.
 * The count absorbs the drift between the card's clock and ours. 0 without a card. */
size_t audio_wanted(struct audio *audio);
void audio_play(struct audio *audio, const int16_t *samples, size_t count);
