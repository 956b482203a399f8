/* Keeps the best sound output open, searching again whenever it is lost. */
#include "device/audio.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/log.h"
#include "base/text.h"
#include "base/worker.h"
#include "device/audio_queue.h"

/* Between searches, in microseconds. The wait doubles: older kernels log each refused open. */
enum {
	FIRST_WAIT = 250000,
	LONGEST_WAIT = 16000000,
	TIMER_SLACK = 50000
};

/* One pass over the outputs, on the worker. */
struct search {
	uint32_t ticket;
	char device[AUDIO_NAME_SIZE];
	struct audio_output current; /* only better ones are tried; no name if none is open */
	struct audio_stream found;
	bool settled; /* nothing better is left to wait for */
	struct error error;
};

struct audio {
	sd_event *loop;
	char *device;
	bool asleep;
	uint32_t display_set_ups;
	struct audio_queue queue;

	struct worker *searcher;
	bool searching;
	uint32_t ticket; /* a search that comes back with another is outdated */
	uint64_t wait;
	sd_event_source *done, *timer, *dev_watch, *snd_watch;

	/* Each is logged once, however often it comes up again. */
	struct error last_error;
	struct audio_output last_output;
	struct error trouble;
};

static void run_search(struct worker *worker, void *context UNUSED, const void *job)
{
	struct search *search = xmemdup(job, sizeof *search);
	struct audio_outputs outputs;
	struct error later_error;
	enum audio_rank best = RANK_COUNT;

	audio_outputs_find(search->device, &outputs);
	if (search->current.name[0])
		best = search->current.rank = audio_rank_when_open(&search->current);
	for (size_t i = 0; i < outputs.count && outputs.items[i].rank < best; i++) {
		struct audio_stream stream = { 0 };

		if (strcmp(outputs.items[i].name, search->current.name) == 0 ||
		    !audio_stream_open(&stream, &outputs.items[i],
				       i == 0 ? &search->error : &later_error))
			continue;
		if (stream.output.rank < best) {
			audio_stream_close(&search->found);
			search->found = stream;
			best = stream.output.rank;
		} else {
			audio_stream_close(&stream);
		}
	}
	search->settled = outputs.count > 0 && best <= outputs.items[0].rank;
	worker_deliver(worker, search);
}

static void search_free(void *search)
{
	audio_stream_close(&((struct search *)search)->found);
	free(search);
}

static bool wants_stream(const struct audio *audio)
{
	return audio->done && !audio->asleep && strcmp(audio->device, "none") != 0;
}

static void search_later(struct audio *audio)
{
	sd_event_source_set_time_relative(audio->timer, audio->wait);
	sd_event_source_set_enabled(audio->timer, SD_EVENT_ONESHOT);
	audio->wait = MIN(audio->wait * 2, LONGEST_WAIT);
}

static void search_now(struct audio *audio)
{
	struct search *search = xalloc(1, sizeof *search);

	search->ticket = audio->ticket;
	text_format(search->device, sizeof search->device, "%s", audio->device);
	search->current = audio->queue.stream.output;
	audio->searching = true;
	worker_submit(audio->searcher, search);
}

static int on_timer(sd_event_source *source UNUSED, uint64_t now UNUSED, void *context)
{
	struct audio *audio = context;

	if (audio->searching)
		search_later(audio);
	else
		search_now(audio);
	return 0;
}

static void report_error(struct audio *audio, const struct error *error)
{
	if (strcmp(error->text, audio->last_error.text) != 0)
		log_warning("No sound for now: %s", error->text);
	audio->trouble = audio->last_error = *error;
	audio->last_output.name[0] = '\0';
}

static void close_stream(struct audio *audio)
{
	audio_stream_close(&audio->queue.stream);
	audio->queue = (struct audio_queue){ 0 };
}

static void adopt_result(struct audio *audio, struct search *search)
{
	if (search->found.pcm) {
		close_stream(audio);
		audio->queue.stream = search->found;
		search->found.pcm = NULL;
	}
	struct audio_stream *stream = &audio->queue.stream;

	if (strcmp(stream->output.name, search->current.name) == 0)
		stream->output.rank = search->current.rank;
	audio->trouble.text[0] = '\0';
	if (!stream->pcm && search->error.text[0])
		report_error(audio, &search->error);
	else if (stream->output.rank == RANK_NO_SPEAKERS)
		error_set(&audio->trouble, "the monitor on %s has no speakers",
			  audio_output_label(&stream->output));
	/* Nothing tells of a card that has come free, or of a television that has woken. */
	if (!stream->pcm || !search->settled)
		search_later(audio);
}

static int on_search_done(sd_event_source *source UNUSED, int fd UNUSED, uint32_t events UNUSED,
			  void *context)
{
	struct audio *audio = context;
	struct search *search = worker_collect(audio->searcher);
	bool outdated = search->ticket != audio->ticket;

	audio->searching = false;
	if (!outdated)
		adopt_result(audio, search);
	search_free(search);
	if (outdated && wants_stream(audio))
		search_now(audio);
	return 0;
}

static void watch_cards(struct audio *audio);

/* A card has come, or udev has opened it to us. */
static int on_node(sd_event_source *source, const struct inotify_event *event, void *context)
{
	struct audio *audio = context;

	if (source == audio->dev_watch) {
		if (!event->len || strcmp(event->name, "snd") != 0)
			return 0;
		watch_cards(audio);
	}
	audio->wait = FIRST_WAIT;
	search_later(audio);
	return 0;
}

/* The folder exists only while a sound driver is loaded, so this may fail. */
static void watch_cards(struct audio *audio)
{
	audio->snd_watch = sd_event_source_disable_unref(audio->snd_watch);
	sd_event_add_inotify(audio->loop, &audio->snd_watch, "/dev/snd", IN_CREATE | IN_ATTRIB,
			     on_node, audio);
}

static void stop(struct audio *audio)
{
	close_stream(audio);
	audio->trouble.text[0] = '\0';
	audio->ticket++;
	audio->dev_watch = sd_event_source_disable_unref(audio->dev_watch);
	audio->snd_watch = sd_event_source_disable_unref(audio->snd_watch);
	if (audio->timer)
		sd_event_source_set_enabled(audio->timer, SD_EVENT_OFF);
}

static void start_over(struct audio *audio)
{
	stop(audio);
	if (!wants_stream(audio))
		return;
	sd_event_add_inotify(audio->loop, &audio->dev_watch, "/dev", IN_CREATE, on_node, audio);
	watch_cards(audio);
	audio->wait = FIRST_WAIT;
	if (!audio->searching)
		search_now(audio);
}

struct audio *audio_new(sd_event *loop, const char *device)
{
	static const struct worker_kind searching = { run_search, free, search_free, false };
	struct audio *audio = xalloc(1, sizeof *audio);

	audio->searcher = worker_new(&searching, NULL);
	audio->loop = loop;
	audio->device = xstrdup(device);
	int code = sd_event_add_time(loop, &audio->timer, CLOCK_MONOTONIC, UINT64_MAX, TIMER_SLACK,
				     on_timer, audio);

	if (code >= 0)
		code = sd_event_add_io(loop, &audio->done, worker_descriptor(audio->searcher),
				       EPOLLIN, on_search_done, audio);
	if (code < 0)
		log_warning("No sound: %s", strerror(-code));
	start_over(audio);
	return audio;
}

void audio_free(struct audio *audio)
{
	if (!audio)
		return;
	stop(audio);

	sd_event_source_disable_unref(audio->timer);
	sd_event_source_disable_unref(audio->done);
	worker_free(audio->searcher);
	free(audio->device);
	free(audio);
}

void audio_configure(struct audio *audio, const char *device)
{
	if (strcmp(device, audio->device) == 0)
		return;
	free(audio->device);
	audio->device = xstrdup(device);
	start_over(audio);
}

void audio_sleep(struct audio *audio, bool asleep)
{
	if (asleep == audio->asleep)
		return;
	audio->asleep = asleep;
	start_over(audio);
}

void audio_follow_display(struct audio *audio, uint32_t set_ups)
{
	if (set_ups == audio->display_set_ups)
		return;
	audio->display_set_ups = set_ups;
	start_over(audio);
}

const char *audio_trouble(const struct audio *audio)
{
	return audio->trouble.text;
}

const char *audio_output_name(const struct audio *audio)
{
	return audio->queue.stream.output.name;
}

static void lose_stream(struct audio *audio, const struct error *error)
{
	report_error(audio, error);
	close_stream(audio);
	search_later(audio);
}

/* An output may open and then fail at once, so it is logged only when it has played. */
static void report_output(struct audio *audio)
{
	const struct audio_output *output = &audio->queue.stream.output;

	if (strcmp(output->name, audio->last_output.name) == 0)
		return;
	log_info("Sound: %s", output->name);
	audio->last_output = *output;
	audio->last_error.text[0] = '\0';
	audio->wait = FIRST_WAIT;
}

size_t audio_wanted(struct audio *audio)
{
	struct error error;
	size_t count = 0;

	if (audio->queue.stream.pcm && !audio_queue_wanted(&audio->queue, &count, &error))
		lose_stream(audio, &error);
	else if (audio->queue.written > AUDIO_MAX_SAMPLES)
		report_output(audio);
	return count;
}

void audio_play(struct audio *audio, const int16_t *samples, size_t count)
{
	struct error error;

	if (audio->queue.running && count > 0 &&
	    !audio_queue_write(&audio->queue, samples, count, &error))
		lose_stream(audio, &error);
}
