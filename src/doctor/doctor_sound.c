/* The part of `doctor` that looks at sound cards. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "device/audio_card.h"
#include "doctor/doctor.h"
#include "store/store.h"
#include "store/store_disk.h"

#define REMEDY_FOR_SILENCE                                                                         \
	"Connect a sound card or a display with speakers, or set Sound output to Off under "       \
	"Options, Cabinet check"

static bool is_silenced(snd_mixer_elem_t *control)
{
	long volume, lowest, highest;
	int on;

	if (snd_mixer_selem_get_playback_switch(control, SND_MIXER_SCHN_MONO, &on) == 0 && !on)
		return true;
	return snd_mixer_selem_get_playback_volume_range(control, &lowest, &highest) == 0 &&
	       snd_mixer_selem_get_playback_volume(control, SND_MIXER_SCHN_MONO, &volume) == 0 &&
	       lowest < highest && volume == lowest;
}

static void check_mixer(struct doctor *doctor, int card)
{
	snd_mixer_t *mixer;
	char text[128];

	text_format(text, sizeof text, "hw:%d", card);
	if (snd_mixer_open(&mixer, 0) < 0)
		return;
	bool loaded = snd_mixer_attach(mixer, text) == 0 &&
		      snd_mixer_selem_register(mixer, NULL, NULL) == 0 &&
		      snd_mixer_load(mixer) == 0;

	for (snd_mixer_elem_t *control = loaded ? snd_mixer_first_elem(mixer) : NULL; control;
	     control = snd_mixer_elem_next(control)) {
		const char *name = snd_mixer_selem_get_name(control);

		if ((strcmp(name, "Master") != 0 && strcmp(name, "PCM") != 0) ||
		    !is_silenced(control))
			continue;
		text_format(text, sizeof text,
			    "Run: sudo amixer -c %d set %s 100%% unmute && sudo alsactl store",
			    card, name);
		doctor_problem(doctor, text, "The card's %s control is muted or at zero", name);
	}
	snd_mixer_close(mixer);
}

/* What came of trying an output. */
struct attempt {
	bool works, is_busy;
	enum audio_rank rank;
	struct error error;
};

/* A command cannot tell the arcade's stream from another program's, so busy counts as working. */
static struct attempt try_output(const struct doctor *doctor, const struct audio_output *output)
{
	scoped(audio_stream_close) struct audio_stream stream = { 0 };
	struct attempt attempt = { 0 };
	bool is_open = doctor->sound_open && strcmp(doctor->sound_open, output->name) == 0;

	attempt.works = is_open || audio_stream_open(&stream, output, &attempt.error);
	attempt.is_busy = !doctor->sound_open && attempt.error.code == EBUSY;
	attempt.works |= attempt.is_busy;
	attempt.rank = attempt.works ? audio_rank_when_open(output) : RANK_COUNT;
	return attempt;
}

static void note_output(struct doctor *doctor, const struct audio_output *output,
			const struct attempt *attempt, bool plays)
{
	const char *state = plays ? "works, and is the one that plays" : "works too";

	if (attempt->rank == RANK_NO_SPEAKERS)
		state = "opens, but its monitor has no speakers";
	else if (attempt->is_busy)
		state = "in use, by the arcade if that is running";
	doctor_note(doctor, "%s%s%s: %s", output->name, output->label[0] ? ", " : "", output->label,
		    state);
}

static void tell_of_silence(struct doctor *doctor, const char *device, const struct error *error)
{
	if (access("/dev/snd/timer", R_OK) != 0 && errno == EACCES)
		doctor_refused(doctor, "Run: sudo adduser $USER audio, and log in again",
			       "this user may not use the devices in /dev/snd");
	else if (strcmp(device, "auto") != 0)
		doctor_problem(doctor,
			       "Choose another output under Options, Cabinet check, or set "
			       "audio.device to \"auto\"",
			       "%s", error->text);
	else
		doctor_problem(doctor, REMEDY_FOR_SILENCE, "%s", error->text);
}

static void try_outputs(struct doctor *doctor, const char *device,
			const struct audio_outputs *outputs)
{
	struct attempt attempts[AUDIO_MAX_OUTPUTS] = { 0 };
	size_t best = 0;

	for (size_t i = 0; i < outputs->count; i++) {
		attempts[i] = try_output(doctor, &outputs->items[i]);
		best = attempts[i].rank < attempts[best].rank ? i : best;
	}
	for (size_t i = 0; i < outputs->count; i++) {
		if (attempts[i].works)
			note_output(doctor, &outputs->items[i], &attempts[i], i == best);
		else if (i != best)
			doctor_note(doctor, "%s", attempts[i].error.text);
	}
	if (!attempts[best].works)
		tell_of_silence(doctor, device, &attempts[best].error);
	else if (attempts[best].rank == RANK_NO_SPEAKERS)
		doctor_problem(doctor, REMEDY_FOR_SILENCE, "the monitor on %s has no speakers",
			       audio_output_label(&outputs->items[best]));
	else if (outputs->items[best].card >= 0)
		check_mixer(doctor, outputs->items[best].card);
}

/* For the screen to choose from. An output that was named gets its card's label and mixer. */
static void list_cards(struct doctor *doctor, struct audio_output *named)
{
	struct audio_outputs all;

	audio_outputs_find("auto", &all);
	for (const struct audio_output *card = all.items; card < all.items + all.count; card++) {
		if (card->card >= 0)
			diagnosis_add_card(doctor->diagnosis, card->name, audio_output_label(card));
		if (named && strcmp(named->name, card->name) == 0) {
			*named = *card;
			named->rank = RANK_NAMED;
		}
	}
}

void doctor_sound(struct doctor *doctor)
{
	const char *configured = config_text(doctor->config, SETTING_SOUND_OUTPUT),
		   *device = configured;
	autofree char *path = xformat("%s/" STORE_SETTINGS, doctor->saves);
	struct arcade_record record = { 0 };
	struct audio_outputs outputs;
	struct error ignored;

	store_disk_read(path, arcade_record_decode, &record, &ignored);
	overrides_follow_config(&record.options, &doctor->config->settings);
	const struct layer *chosen = &record.options.layer;

	if (doctor->sound_output)
		device = doctor->sound_output;
	else if (chosen->has[SETTING_SOUND_OUTPUT])
		device = layer_text(chosen, SETTING_SOUND_OUTPUT);
	if (strcmp(device, configured) != 0)
		doctor_note(doctor, "\"%s\" was chosen in the Cabinet check, in place of \"%s\"",
			    device, configured);
	audio_outputs_find(device, &outputs);
	list_cards(doctor, outputs.count == 1 && outputs.items[0].card < 0 ? outputs.items : NULL);
	if (outputs.count == 0) {
		doctor_note(doctor, "Switched off: %s is \"none\"",
			    strcmp(device, configured) == 0 ? "audio.device" : "the output");
		return;
	}
	try_outputs(doctor, device, &outputs);
	bool is_overridden = chosen->has[SETTING_VOLUME];

	if ((is_overridden ? chosen : &doctor->config->settings)->values[SETTING_VOLUME] == 0)
		doctor_note(doctor, "Silent: %s is 0",
			    is_overridden ? "the volume under Options" : "audio.volume");
}
