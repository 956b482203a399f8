/* The event loop: frames, sound, signals and changes on disk. */
#include "daemon/daemon.h"

#include <fcntl.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>
#include <systemd/sd-daemon.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/log.h"
#include "bluetooth/pairing.h"
#include "daemon/frontend.h"
#include "daemon/pace.h"
#include "device/audio.h"
#include "device/power.h"
#include "library/watch.h"

/* In microseconds. */
enum {
	MACHINE_BUDGET = 10000, /* of a frame; the rest is for drawing and for buttons */
	RESCAN_DELAY = 300000,	/* so that copying a folder does not start a scan for each file */
};

/* Cards turn up late at boot, and a television takes a moment to wake. Neither is a trouble. */
enum {
	SILENT_FRAMES_ALLOWED = 4 * FRAME_RATE
};

enum {
	OWN_PAGES_SIZE = 64 << 10,
};

struct daemon {
	sd_event *loop;
	sd_event_source *frame_timer, *rescan_timer;
	int mounts;
	struct host host;
	struct audio *audio;
	struct power power;
	struct pairing *pairing; /* NULL in a terminal */
	struct synth synth;
	struct pace pace;
	uint64_t frame_began;
	uint32_t silent_frames;
	bool asleep;
	char where[TITLE_SIZE + 48];
	struct frontend frontend;
};

static bool budget_is_spent(void *context)
{
	const struct daemon *daemon = context;

	return microseconds(CLOCK_MONOTONIC) - daemon->frame_began >= MACHINE_BUDGET;
}

static bool has_no_time_to_spare(void *context)
{
	const struct daemon *daemon = context;

	return microseconds(CLOCK_MONOTONIC) - daemon->frame_began >= daemon->pace.spare;
}

static void set_timer(sd_event_source *timer, uint64_t time)
{
	sd_event_source_set_time(timer, time);
	sd_event_source_set_enabled(timer, SD_EVENT_ONESHOT);
}

static void tell_of_silence(struct daemon *daemon, uint32_t volume)
{
	const char *cause = volume > 0 ? audio_trouble(daemon->audio) : "";
	struct error trouble = { 0 };

	if (!cause[0])
		daemon->silent_frames = 0;
	else if (daemon->silent_frames < SILENT_FRAMES_ALLOWED)
		daemon->silent_frames++;
	else
		error_set(&trouble, "No sound: %s.", cause);
	arcade_set_trouble(daemon->host.arcade, TROUBLE_SOUND, trouble.text);
}

static void play_sound(struct daemon *daemon)
{
	int16_t samples[AUDIO_MAX_SAMPLES];
	struct tone tone;
	uint32_t volume = ui_sound(daemon->host.ui, &tone);

	audio_configure(daemon->audio, arcade_sound_output(daemon->host.arcade));
	audio_follow_display(daemon->audio, frontend_display_set_ups(&daemon->frontend));
	size_t count = audio_wanted(daemon->audio);

	synth_render(&daemon->synth, &tone, volume, samples, count);
	audio_play(daemon->audio, samples, count);
	tell_of_silence(daemon, volume);
}

static void report_status(struct daemon *daemon)
{
	char where[sizeof daemon->where];
	const char *row = ui_row(daemon->host.ui);

	ui_where(daemon->host.ui, where, sizeof where);
	if (row)
		text_append(where, sizeof where, " [%s]", row);
	if (strcmp(where, daemon->where) == 0)
		return;
	memcpy(daemon->where, where, sizeof where);
	sd_notifyf(0, "STATUS=%s", where);
}

static int on_frame(sd_event_source *timer, uint64_t due UNUSED, void *context)
{
	struct daemon *daemon = context;
	struct input_frame frame;

	daemon->frame_began = microseconds(CLOCK_MONOTONIC);
	/* On a slow computer a menu drops pictures, and its selection keeps its speed. */
	uint64_t missed = ui_is_in_menu(daemon->host.ui)
				  ? pace_catch_up(&daemon->pace, daemon->frame_began)
				  : 0;
	const uint64_t next = pace_next(&daemon->pace, daemon->frame_began);

	host_collect(&daemon->host);
	frontend_read(&daemon->frontend, &frame);
	ui_frame(daemon->host.ui, &frame);
	for (; missed > 0 && ui_is_in_menu(daemon->host.ui); missed--)
		ui_frame(daemon->host.ui, &frame);
	play_sound(daemon);
	frontend_show(&daemon->frontend);
	if (daemon->pairing) {
		pairing_frame(daemon->pairing);
		ui_follow_bluetooth(daemon->host.ui, frontend_is_seen(&daemon->frontend));
	}
	report_status(daemon);
	daemon->asleep = frontend_is_asleep(&daemon->frontend);
	if (daemon->asleep)
		audio_sleep(daemon->audio, true);
	else
		set_timer(timer, next);
	return 0;
}

static void wake_if_wanted(void *context)
{
	struct daemon *daemon = context;

	if (!daemon->asleep || frontend_is_asleep(&daemon->frontend))
		return;
	daemon->asleep = false;
	audio_sleep(daemon->audio, false);
	set_timer(daemon->frame_timer, 0);
}

static int on_rescan_due(sd_event_source *timer UNUSED, uint64_t due UNUSED, void *context)
{
	host_rescan(&((struct daemon *)context)->host);
	return 0;
}

/* For the watched folders, and for the mount table: a mount is no event to inotify. */
static int on_files_changed(sd_event_source *source UNUSED, int descriptor, uint32_t events UNUSED,
			    void *context)
{
	struct daemon *daemon = context;

	if ((descriptor == daemon->mounts || watch_saw_change(descriptor)) &&
	    sd_event_source_get_enabled(daemon->rescan_timer, NULL) == 0)
		set_timer(daemon->rescan_timer, microseconds(CLOCK_MONOTONIC) + RESCAN_DELAY);
	return 0;
}

static int on_hang_up(sd_event_source *source UNUSED, const struct signalfd_siginfo *signal UNUSED,
		      void *context)
{
	struct daemon *daemon = context;

	if (host_reload(&daemon->host))
		log_info("reloaded the config");
	frontend_configure(&daemon->frontend);
	return 0;
}

static void on_power_refused(void *context, const char *reason)
{
	log_error("%s", reason);
	arcade_notice(((struct daemon *)context)->host.arcade, "%s", reason);
}

static void leave(void *context, enum exit_action action)
{
	struct daemon *daemon = context;

	if (action == EXIT_TO_SHELL) {
		sd_event_exit(daemon->loop, 0);
		return;
	}
	arcade_notice(daemon->host.arcade, "%s",
		      action == EXIT_AND_REBOOT ? "Rebooting…" : "Powering off…");
	power_request(&daemon->power, action == EXIT_AND_REBOOT ? POWER_REBOOT : POWER_OFF);
}

static void examine(void *context)
{
	struct daemon *daemon = context;

	host_examine(&daemon->host, audio_output_name(daemon->audio));
}

static void ask_bluetooth(void *context, enum bluetooth_request request, const char *path)
{
	pairing_request(((struct daemon *)context)->pairing, request, path);
}

static void block_signals(void)
{
	static const int handled[] = { SIGTERM, SIGINT,	  SIGQUIT, SIGHUP, SIGUSR1,
				       SIGUSR2, SIGWINCH, SIGTSTP, SIGCONT };
	sigset_t signals;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_LENGTH(handled); i++)
		sigaddset(&signals, handled[i]);
	pthread_sigmask(SIG_BLOCK, &signals, NULL);
	signal(SIGPIPE, SIG_IGN);
}

/* A signal with no handler ends the loop. Returns a negative errno value on failure. */
static int add_sources(struct daemon *daemon)
{
	sd_event *loop = daemon->loop;
	int result = sd_event_add_time(loop, &daemon->frame_timer, CLOCK_MONOTONIC, 0, 1, on_frame,
				       daemon);

	if (result >= 0)
		result = sd_event_add_time(loop, &daemon->rescan_timer, CLOCK_MONOTONIC, UINT64_MAX,
					   RESCAN_DELAY / 10, on_rescan_due, daemon);
	if (result >= 0)
		result = sd_event_source_set_enabled(daemon->rescan_timer, SD_EVENT_OFF);
	if (result >= 0)
		result = sd_event_add_signal(loop, NULL, SIGHUP, on_hang_up, daemon);
	for (const int *stop = (const int[]){ SIGTERM, SIGINT, SIGQUIT, 0 }; *stop; stop++)
		if (result >= 0)
			result = sd_event_add_signal(loop, NULL, *stop, NULL, NULL);
	if (result >= 0)
		result = sd_event_set_watchdog(loop, true);
	if (result >= 0 && daemon->host.watch >= 0)
		result = sd_event_add_io(loop, NULL, daemon->host.watch, EPOLLIN, on_files_changed,
					 daemon);
	/* Not every kernel can poll it; sticks still appear, as their folders do. */
	if (daemon->mounts >= 0)
		sd_event_add_io(loop, NULL, daemon->mounts, EPOLLPRI, on_files_changed, daemon);
	return result;
}

static bool serve(struct daemon *daemon, struct error *error)
{
	int result = add_sources(daemon);

	if (result < 0)
		return fail(error, "cannot set up the event loop: %s", strerror(-result));
	if (!frontend_open(&daemon->frontend, daemon->loop, &daemon->host, wake_if_wanted, daemon,
			   error))
		return false;
	/* Only now is it known where the arcade is shown. */
	if (daemon->frontend.terminal) {
		daemon->host.plan.outside.launch_mode = LAUNCH_TERMINAL;
		daemon->host.plan.outside.examined_parts = FILE_PARTS | PART_BIT(PART_SOUND);
	} else {
		daemon->pairing = pairing_new(daemon->loop, daemon->host.input);
		daemon->host.plan.outside.bluetooth = pairing_status(daemon->pairing);
		daemon->host.plan.outside.ask_bluetooth = ask_bluetooth;
	}
	daemon->audio = audio_new(daemon->loop, arcade_sound_output(daemon->host.arcade));
	daemon->power = (struct power){ .loop = daemon->loop, on_power_refused, daemon };
	sd_notify(0, "READY=1");
	result = sd_event_loop(daemon->loop);
	sd_notify(0, "STOPPING=1");
	/* First, in case a device holds up what follows. */
	arcade_save(daemon->host.arcade);
	sd_bus_close_unref(daemon->power.bus);
	pairing_free(daemon->pairing);
	audio_free(daemon->audio);
	frontend_close(&daemon->frontend);
	return result >= 0 || fail(error, "the event loop failed: %s", strerror(-result));
}

bool daemon_run(const struct launch_options *options, const char *rom, struct error *error)
{
	sd_event *loop;
	int result = sd_event_new(&loop);

	if (result < 0)
		return fail(error, "cannot make an event loop: %s", strerror(-result));
	autofree struct daemon *daemon = xalloc(1, sizeof *daemon);
	bool is_service = getenv("NOTIFY_SOCKET") != NULL;
	const struct outside outside = {
		.context = daemon,
		.launch_mode = is_service ? LAUNCH_SERVICE : LAUNCH_CONSOLE,
		.leave = leave,
		.examine = examine,
		.examined_parts = ALL_PARTS,
	};
	const struct host_plan plan = { .options = *options,
					.rom = rom,
					.deadline = { budget_is_spent, daemon },
					.spare_time = { has_no_time_to_spare, daemon },
					.is_service = is_service,
					.outside = outside,
					.seed = (uint32_t)microseconds(CLOCK_REALTIME) | 1 };

	/* So that a large buffer, such as a file's, goes back to the system when it is freed. */
	mallopt(M_MMAP_THRESHOLD, OWN_PAGES_SIZE);
	block_signals();
	daemon->loop = loop;
	daemon->mounts = open("/proc/self/mountinfo", O_RDONLY | O_CLOEXEC);
	host_open(&daemon->host, &plan);
	bool fine = serve(daemon, error);

	sd_event_source_unref(daemon->frame_timer);
	sd_event_source_unref(daemon->rescan_timer);
	sd_event_unref(loop);
	host_close(&daemon->host);
	file_close(&daemon->mounts);
	return fine;
}
