/* Ranks the sound cards, and opens a stream on one. */
#include "device/audio_card.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "core/sound.h"
#include "device/monitor.h"

enum {
	BUFFER_MICROSECONDS = 40000,
	KERNEL_ENOTSUPP = 524, /* leaks out of the HDMI driver; libc has no name for it */
	/* The ELD is what a monitor says of its sound. The top four bits of this byte count the
	 * formats that it lists, which need not include plain stereo. */
	ELD_FORMATS_BYTE = 5,
	ELD_MONITOR_ID = 16,
};

static enum audio_rank rank_card(const snd_ctl_card_info_t *info)
{
	const char *label = snd_ctl_card_info_get_name(info);

	if (strcmp(snd_ctl_card_info_get_driver(info), "USB-Audio") == 0)
		return strcasestr(label, "Wireless Controller") ? RANK_GAMEPAD : RANK_USB;
	if (strcasestr(label, "hdmi"))
		return RANK_HDMI;
	return strcasestr(label, "bcm2835") ? RANK_PI_JACK : RANK_OTHER;
}

static bool open_control(int card, snd_ctl_t **control)
{
	char name[16];

	text_format(name, sizeof name, "hw:%d", card);
	return snd_ctl_open(control, name, SND_CTL_NONBLOCK) >= 0;
}

static bool describe_card(int card, struct audio_output *output)
{
	snd_ctl_card_info_t *info;
	snd_ctl_t *control;

	snd_ctl_card_info_alloca(&info);
	if (!open_control(card, &control))
		return false;
	bool known = snd_ctl_card_info(control, info) == 0;

	snd_ctl_close(control);
	if (!known)
		return false;
	/* Unlike hw: and plughw:, this name includes the IEC958 framing that a Pi's HDMI needs. */
	text_format(output->name, sizeof output->name, "sysdefault:CARD=%s",
		    snd_ctl_card_info_get_id(info));
	text_clean(output->label, sizeof output->label, snd_ctl_card_info_get_name(info));
	output->card = card;
	output->rank = rank_card(info);
	return true;
}

static void add_cards(struct audio_outputs *outputs)
{
	struct audio_output cards[AUDIO_MAX_OUTPUTS - 1]; /* "default" needs a place too */
	size_t count = 0;
	int card = -1;

	while (count < ARRAY_LENGTH(cards) && snd_card_next(&card) == 0 && card >= 0)
		count += describe_card(card, &cards[count]);
	for (enum audio_rank rank = 0; rank < RANK_COUNT; rank++)
		for (size_t i = 0; i < count; i++)
			if (cards[i].rank == rank)
				outputs->items[outputs->count++] = cards[i];
}

static void add_name(struct audio_outputs *outputs, const char *name)
{
	struct audio_output *output = &outputs->items[outputs->count++];

	*output = (struct audio_output){ .card = -1 };
	text_format(output->name, sizeof output->name, "%s", name);
}

/* Left alone, "default" is just card 0. A login's sound server or an ALSA set-up gives it more. */
static bool default_was_chosen(void)
{
	const char *home = getenv("HOME");
	autofree char *own_setup = xformat("%s/.asoundrc", home ? home : "");

	return getenv("XDG_RUNTIME_DIR") || getenv("ALSA_CARD") || getenv("ALSA_PCM_CARD") ||
	       access("/etc/asound.conf", R_OK) == 0 || access(own_setup, R_OK) == 0;
}

/* The library would print several lines for every failed attempt. */
static void drop_message(const char *file UNUSED, int line UNUSED, const char *function UNUSED,
			 int code UNUSED, const char *format UNUSED, ...)
{
}

void audio_outputs_find(const char *device, struct audio_outputs *outputs)
{
	snd_lib_error_set_handler(drop_message);
	outputs->count = 0;
	if (strcmp(device, "auto") == 0) {
		if (default_was_chosen())
			add_name(outputs, "default");
		add_cards(outputs);
		if (outputs->count == 0)
			add_name(outputs, "default");
	} else if (strcmp(device, "none") != 0) {
		add_name(outputs, device);
	}
}

const char *audio_output_label(const struct audio_output *output)
{
	return output->label[0] ? output->label : output->name;
}

/* A Pi's HDMI opens for any monitor. Its driver fetches the monitor's ELD as it opens. */
enum audio_rank audio_rank_when_open(const struct audio_output *output)
{
	snd_ctl_elem_value_t *eld;
	snd_ctl_t *control;

	if (output->rank != RANK_HDMI && output->rank != RANK_NO_SPEAKERS)
		return output->rank;
	if (!open_control(output->card, &control))
		return RANK_HDMI;
	snd_ctl_elem_value_alloca(&eld);
	snd_ctl_elem_value_set_interface(eld, SND_CTL_ELEM_IFACE_PCM);
	snd_ctl_elem_value_set_name(eld, "ELD");
	const uint8_t *bytes = snd_ctl_elem_value_get_bytes(eld);
	bool is_mute = snd_ctl_elem_read(control, eld) == 0 && bytes[ELD_FORMATS_BYTE] >> 4 == 0 &&
		       !monitor_has_basic_audio("", bytes + ELD_MONITOR_ID);

	snd_ctl_close(control);
	return is_mute ? RANK_NO_SPEAKERS : RANK_HDMI;
}

static const char *open_failure(int code)
{
	switch (-code) {
	case ENOENT:
		return "there is no such sound card";
	case ENODEV:
	case KERNEL_ENOTSUPP:
		return "it is not connected (HDMI needs a display with speakers, switched on)";
	case EBUSY:
		return "another program is using it";
	default:
		return snd_strerror(code);
	}
}

static void explain_format(snd_pcm_t *pcm, const char *name, struct error *error)
{
	struct audio_output converting = { .name = "auto" };
	snd_pcm_info_t *info;

	snd_pcm_info_alloca(&info);
	if (snd_pcm_info(pcm, info) == 0 && snd_pcm_info_get_card(info) >= 0)
		describe_card(snd_pcm_info_get_card(info), &converting);
	error_set(error, "%s: it does not take 16-bit stereo at %d Hz; try audio.device = \"%s\"",
		  name, SOUND_RATE, strcmp(converting.name, name) == 0 ? "auto" : converting.name);
}

bool audio_stream_open(struct audio_stream *stream, const struct audio_output *output,
		       struct error *error)
{
	snd_pcm_uframes_t period_size;
	snd_pcm_t *pcm;
	int code = snd_pcm_open(&pcm, output->name, SND_PCM_STREAM_PLAYBACK, SND_PCM_NONBLOCK);

	if (code == -ENOENT && strcmp(output->name, "default") == 0)
		return fail_code(error, ENOENT, "there is no sound card");
	if (code < 0)
		return fail_code(error, -code, "%s: %s", output->name, open_failure(code));
	code = snd_pcm_set_params(pcm, SND_PCM_FORMAT_S16, SND_PCM_ACCESS_RW_INTERLEAVED,
				  AUDIO_CHANNELS, SOUND_RATE, true, BUFFER_MICROSECONDS);
	if (code == 0)
		code = snd_pcm_get_params(pcm, &stream->buffer_size, &period_size);
	if (code < 0) {
		if (code == -EINVAL)
			explain_format(pcm, output->name, error);
		else
			error_set_code(error, -code, "%s: %s", output->name, open_failure(code));
		snd_pcm_close(pcm);
		return false;
	}
	stream->pcm = pcm;
	stream->output = *output;
	stream->output.rank = audio_rank_when_open(output);
	return true;
}

void audio_stream_close(struct audio_stream *stream)
{
	if (stream->pcm)
		snd_pcm_close(stream->pcm);
	*stream = (struct audio_stream){ 0 };
}
