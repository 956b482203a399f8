/* Feeds an open stream, a frame's samples at a time. */
#include "device/audio_queue.h"

#include <string.h>
#include <sys/param.h>

#include "core/sound.h"
#include "device/audio.h"

enum {
	FRAME_SAMPLES = SOUND_RATE / 60,
	/* What should be left when a frame's samples arrive: how late that frame may be. */
	CUSHION = AUDIO_MAX_SAMPLES - FRAME_SAMPLES - 120,
	/* Cards report their position in steps. Following each step would make notes uneven. */
	CORRECTION_FRAMES = 8,
	FADE_SAMPLES = SOUND_RATE / 250,
	STUCK_FRAMES = 90,
	VECTOR_SAMPLES = 8,
};

static int start(struct audio_queue *queue)
{
	static const int16_t silence[CUSHION * AUDIO_CHANNELS];
	snd_pcm_t *pcm = queue->stream.pcm;
	int code = snd_pcm_prepare(pcm);

	if (code < 0)
		return code;
	snd_pcm_sframes_t written = snd_pcm_writei(pcm, silence, CUSHION);

	if (written < 0)
		return (int)written;
	if (snd_pcm_state(pcm) == SND_PCM_STATE_PREPARED)
		code = snd_pcm_start(pcm);
	queue->running = code == 0;
	queue->faded = 0;
	return code;
}

/* An underrun or a suspend. snd_pcm_recover() mends these too, but may sleep while it does. */
static bool needs_restart(long code)
{
	return code == -EPIPE || code == -ESTRPIPE;
}

static bool survives(const struct audio_queue *queue, long code, struct error *error)
{
	return code >= 0 || code == -EAGAIN || needs_restart(code) ||
	       fail(error, "%s: %s", queue->stream.output.name, snd_strerror((int)code));
}

bool audio_queue_wanted(struct audio_queue *queue, size_t *count, struct error *error)
{
	long room = queue->running ? snd_pcm_avail(queue->stream.pcm) : -EPIPE;

	if (needs_restart(room)) {
		int code = start(queue);

		room = code < 0 ? code : snd_pcm_avail(queue->stream.pcm);
	}
	*count = 0;
	if (room < 0)
		return survives(queue, room, error);
	long queued = MAX((long)queue->stream.buffer_size - room, 0);
	/* Empty without an underrun is a sink with no clock, such as a file. */
	long correction = queued == 0 ? 0 : (CUSHION - queued) / CORRECTION_FRAMES;
	long wanted = MIN(FRAME_SAMPLES + correction, MIN(room, AUDIO_MAX_SAMPLES - queued));

	queue->full_frames = wanted > 0 ? 0 : queue->full_frames + 1;
	*count = (size_t)MAX(wanted, 0);
	return queue->full_frames <= STUCK_FRAMES ||
	       fail(error, "%s: it has stopped playing", queue->stream.output.name);
}

bool audio_queue_write(struct audio_queue *queue, const int16_t *samples, size_t count,
		       struct error *error)
{
	const struct audio_output *output = &queue->stream.output;
	int16_t stereo[AUDIO_MAX_SAMPLES][AUDIO_CHANNELS];

	/* A TV may doze off on pure zeros and miss the next beep. One bit is 90 dB down. */
	if (strcasestr(output->name, "hdmi"))
		queue->hum = queue->hum > 0 ? -1 : 1;
	count = MIN(count, AUDIO_MAX_SAMPLES);
	/* With whole vectors and no fade, the compiler takes eight samples at a time. */
	const size_t plain = queue->faded < FADE_SAMPLES ? 0 : count & -(size_t)VECTOR_SAMPLES;
	const int16_t hum = queue->hum;

	for (size_t i = 0; i < plain; i++)
		stereo[i][0] = stereo[i][1] = (int16_t)(samples[i] ? samples[i] : hum);
	for (size_t i = plain; i < count; i++) {
		int32_t sample = samples[i];

		/* A restart can fall in the middle of a note. */
		if (queue->faded < FADE_SAMPLES)
			sample = sample * (int32_t)queue->faded++ / FADE_SAMPLES;
		stereo[i][0] = stereo[i][1] = (int16_t)(sample ? sample : hum);
	}
	snd_pcm_sframes_t written = snd_pcm_writei(queue->stream.pcm, stereo, count);

	if (written > 0)
		queue->written += (uint64_t)written;
	if (needs_restart(written))
		queue->running = false;
	return survives(queue, written, error);
}
