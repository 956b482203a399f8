/* Sound cards that exist only in memory, behind ALSA's own functions. */
#include "fake_alsa.h"

#include <alsa/asoundlib.h>
#include <sys/param.h>

#define UNUSED __attribute__((unused))
/* Declares the stand-in with the library's own prototype, so that the two cannot differ. */
#define WRAP(type, name)                                                                           \
	__typeof__(name) __wrap_##name;                                                            \
	type __wrap_##name

struct fake_card fake_cards[FAKE_CARDS];

static _Thread_local struct fake_card *described;

static struct fake_card *card_of(void *handle)
{
	return handle;
}

void fake_card_play(struct fake_card *card, size_t count)
{
	size_t played = card->running ? MIN(count, card->queued) : 0;

	for (size_t i = 0; i < played; i++) {
		int16_t sample = card->queue[i];

		if (card->since_start++ < card->lock_on || card->prepared_mode != card->video_mode)
			continue;
		card->loud += abs(sample) > 1;
		card->zeros += sample == 0;
		card->steepest_rise = MAX(card->steepest_rise, sample - card->last);
		card->last = sample;
	}
	card->queued -= played;
	memmove(card->queue, card->queue + played, card->queued * sizeof card->queue[0]);
	if (card->running && played < count && !card->unpaced && !card->failure) {
		card->failure = -EPIPE;
		card->last = 0;
	}
}

WRAP(int, snd_card_next)(int *card)
{
	do
		++*card;
	while (*card < FAKE_CARDS && !fake_cards[*card].id);
	if (*card == FAKE_CARDS)
		*card = -1;
	return 0;
}

WRAP(int, snd_ctl_open)(snd_ctl_t **control, const char *name, int mode UNUSED)
{
	*control = (snd_ctl_t *)&fake_cards[strtol(name + strlen("hw:"), NULL, 10)];
	return 0;
}

WRAP(int, snd_ctl_close)(snd_ctl_t *control UNUSED)
{
	return 0;
}

WRAP(int, snd_ctl_card_info)(snd_ctl_t *control, snd_ctl_card_info_t *info UNUSED)
{
	described = card_of(control);
	return 0;
}

WRAP(int, snd_ctl_elem_read)(snd_ctl_t *control, snd_ctl_elem_value_t *value)
{
	if (strcmp(card_of(control)->driver, "vc4-hdmi") != 0 ||
	    snd_ctl_elem_value_get_interface(value) != SND_CTL_ELEM_IFACE_PCM ||
	    strcmp(snd_ctl_elem_value_get_name(value), "ELD") != 0)
		return -ENOENT;
	/* The low bits are flags, such as for copy protection. */
	snd_ctl_elem_value_set_byte(value, 5, (uint8_t)(card_of(control)->eld_formats << 4 | 0x3));
	snd_ctl_elem_value_set_byte(value, 16, FAKE_MONITOR_MAKER);
	return 0;
}

WRAP(const char *, snd_ctl_card_info_get_id)(const snd_ctl_card_info_t *info UNUSED)
{
	return described->id;
}

WRAP(const char *, snd_ctl_card_info_get_driver)(const snd_ctl_card_info_t *info UNUSED)
{
	return described->driver;
}

WRAP(const char *, snd_ctl_card_info_get_name)(const snd_ctl_card_info_t *info UNUSED)
{
	return described->name;
}

WRAP(int, snd_pcm_info)(snd_pcm_t *pcm, snd_pcm_info_t *info UNUSED)
{
	described = card_of(pcm);
	return 0;
}

WRAP(int, snd_pcm_info_get_card)(const snd_pcm_info_t *info UNUSED)
{
	return (int)(described - fake_cards);
}

WRAP(int, snd_pcm_open)(snd_pcm_t **pcm, const char *name, snd_pcm_stream_t way UNUSED, int mode)
{
	const char *id = strchr(name, '=');

	if (!id || !(mode & SND_PCM_NONBLOCK))
		return -ENOENT;
	for (struct fake_card *card = fake_cards; card < fake_cards + FAKE_CARDS; card++) {
		if (!card->id || strcmp(card->id, id + 1) != 0)
			continue;
		int attempt = card->opens++;
		int code = card->open_errors[MIN(attempt, 7)];

		while (card->hangs_on_open)
			usleep(1000);
		if (code || card->is_open)
			return code ? code : -EBUSY;
		card->converting = strstr(name, "sysdefault:");
		card->failure = 0;
		card->eld_formats = !card->no_speakers;
		card->is_open = true;
		*pcm = (snd_pcm_t *)card;
		return 0;
	}
	return -ENOENT;
}

WRAP(int, snd_pcm_close)(snd_pcm_t *pcm)
{
	card_of(pcm)->running = false;
	card_of(pcm)->is_open = false;
	return 0;
}

WRAP(int, snd_pcm_set_params)
(snd_pcm_t *pcm, snd_pcm_format_t format, snd_pcm_access_t access UNUSED, unsigned channels,
 unsigned rate, int resample UNUSED, unsigned latency UNUSED)
{
	bool usual = format == SND_PCM_FORMAT_S16 && channels == 2 && rate == 48000;

	return usual && (card_of(pcm)->converting || !card_of(pcm)->iec958_only) ? 0 : -EINVAL;
}

WRAP(int, snd_pcm_get_params)
(snd_pcm_t *pcm UNUSED, snd_pcm_uframes_t *buffer_size, snd_pcm_uframes_t *period_size)
{
	*buffer_size = FAKE_BUFFER;
	*period_size = FAKE_BUFFER / 2;
	return 0;
}

WRAP(int, snd_pcm_prepare)(snd_pcm_t *pcm)
{
	struct fake_card *card = card_of(pcm);

	if (card->failure == -EPIPE || card->failure == -ESTRPIPE)
		card->failure = 0;
	card->prepared_mode = card->video_mode;
	card->running = false;
	card->queued = 0;
	return card->failure;
}

WRAP(snd_pcm_state_t, snd_pcm_state)(snd_pcm_t *pcm)
{
	return card_of(pcm)->running ? SND_PCM_STATE_RUNNING : SND_PCM_STATE_PREPARED;
}

WRAP(int, snd_pcm_start)(snd_pcm_t *pcm)
{
	struct fake_card *card = card_of(pcm);

	card->running = true;
	card->since_start = 0;
	card->starts++;
	return 0;
}

WRAP(snd_pcm_sframes_t, snd_pcm_avail)(snd_pcm_t *pcm)
{
	struct fake_card *card = card_of(pcm);

	if (card->unpaced)
		fake_card_play(card, card->queued);
	return card->failure ? card->failure : (snd_pcm_sframes_t)(FAKE_BUFFER - card->queued);
}

WRAP(snd_pcm_sframes_t, snd_pcm_writei)(snd_pcm_t *pcm, const void *buffer, snd_pcm_uframes_t size)
{
	struct fake_card *card = card_of(pcm);
	const int16_t(*stereo)[2] = buffer;
	size_t taken = MIN(size, FAKE_BUFFER - card->queued);

	if (card->failure || taken == 0)
		return card->failure ? card->failure : -EAGAIN;
	for (size_t i = 0; i < taken; i++)
		card->queue[card->queued++] = (int16_t)((stereo[i][0] + stereo[i][1]) / 2);
	card->most_queued = MAX(card->most_queued, card->queued);
	return (snd_pcm_sframes_t)taken;
}
