/* Takes the virtual terminal, follows switches, and gives it back. */
#include "device/console.h"

#include <errno.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>
#include <termios.h>

#include "base/log.h"
#include "base/memory.h"
#include "device/crash.h"

enum {
	SIGNAL_LEAVE = SIGUSR1,
	SIGNAL_RETURN = SIGUSR2,
};

struct console {
	console_listener *listener;
	void *context;
	sd_event_source *leaving, *returning;
	bool taken;
	bool visible;
	bool muted;
	int keyboard_mode; /* the one to go back to */
	bool has_settings;
	struct termios settings;
};

static bool set(unsigned long request, unsigned long value)
{
	return ioctl(STDIN_FILENO, request, value) == 0;
}

static bool set_switching(char how)
{
	struct vt_mode mode = { .mode = how, .relsig = SIGNAL_LEAVE, .acqsig = SIGNAL_RETURN };

	return ioctl(STDIN_FILENO, VT_SETMODE, &mode) == 0;
}

bool console_is_ours(void)
{
	int mode = 0;

	return ioctl(STDIN_FILENO, KDGETMODE, &mode) == 0;
}

/* 0 if it cannot be told. */
static uint32_t own_number(void)
{
	unsigned int device = 0;

	return ioctl(STDIN_FILENO, TIOCGDEV, &device) < 0 ? 0 : minor(device);
}

static bool is_in_front(void)
{
	uint32_t number = own_number();
	struct vt_stat state = { 0 };

	return !number || ioctl(STDIN_FILENO, VT_GETSTATE, &state) < 0 || state.v_active == number;
}

static void set_visible(struct console *console, bool visible)
{
	if (visible == console->visible)
		return;
	console->visible = visible;
	console->listener(console->context, visible);
}

static int on_switch(sd_event_source *source UNUSED, const struct signalfd_siginfo *signal,
		     void *context)
{
	if (signal->ssi_signo == SIGNAL_LEAVE) {
		/* Drawing stops before the kernel is let go on. */
		set_visible(context, false);
		set(VT_RELDISP, 1);
	} else {
		set(VT_RELDISP, VT_ACKACQ);
	}
	/* The switch may have failed, or the signal come from someone else. */
	set_visible(context, is_in_front());
	return 0;
}

/* For while the keyboard is not muted. Ctrl+C stays as a way out, but a process stopped by Ctrl+Z
 * would leave a frozen display that cannot be switched away from. */
static void quieten_line(struct console *console)
{
	console->has_settings = tcgetattr(STDIN_FILENO, &console->settings) == 0;
	if (!console->has_settings)
		return;

	struct termios quiet = console->settings;

	quiet.c_lflag &= ~(tcflag_t)(ECHO | ECHONL);
	quiet.c_iflag &= ~(tcflag_t)IXON;
	quiet.c_cc[VSUSP] = _POSIX_VDISABLE;
	quiet.c_cc[VQUIT] = _POSIX_VDISABLE;
	tcsetattr(STDIN_FILENO, TCSANOW, &quiet);
}

/* Safe in a signal handler. */
static void restore(void *context)
{
	const struct console *console = context;

	if (console->taken) {
		set(KDSKBMODE, console->keyboard_mode);
		set(KDSETMODE, KD_TEXT);
		set_switching(VT_AUTO);
	}
	if (console->has_settings) {
		tcflush(STDIN_FILENO, TCIFLUSH);
		tcsetattr(STDIN_FILENO, TCSANOW, &console->settings);
	}
}

static void take_keyboard(struct console *console)
{
	/* Off is how a run that was killed left it. */
	if (ioctl(STDIN_FILENO, KDGKBMODE, &console->keyboard_mode) < 0 ||
	    console->keyboard_mode == K_OFF) {
		console->keyboard_mode = K_UNICODE;
		set(KDSKBMODE, K_UNICODE);
	}
}

static void follow_switches(struct console *console, sd_event *loop)
{
	if (sd_event_add_signal(loop, &console->leaving, SIGNAL_LEAVE, on_switch, console) < 0 ||
	    sd_event_add_signal(loop, &console->returning, SIGNAL_RETURN, on_switch, console) < 0 ||
	    !set_switching(VT_PROCESS)) {
		log_warning("cannot follow switches between consoles");
		return;
	}
	/* Not brought to the front: a service that kept restarting would snatch the display from
	 * whoever had logged in to mend it. */
	set_visible(console, is_in_front());
	if (!console->visible)
		log_info("another console is in front; press a pad to bring the arcade back");
}

struct console *console_take(sd_event *loop, console_listener *listener, void *context)
{
	struct console *console = xalloc(1, sizeof *console);

	*console = (struct console){ .listener = listener, .context = context, .visible = true };
	if (!console_is_ours()) {
		log_warning("standard input is not a console, so text may show over the picture");
		return console;
	}
	quieten_line(console);
	console->taken = set(KDSETMODE, KD_GRAPHICS);
	if (console->taken) {
		take_keyboard(console);
		follow_switches(console, loop);
	} else {
		log_warning("cannot put the console in graphics mode, so text may show over the "
			    "picture: %s",
			    strerror(errno));
	}
	crash_set_rescue(restore, console);
	return console;
}

void console_release(struct console *console)
{
	if (!console)
		return;
	crash_set_rescue(NULL, NULL);
	restore(console);
	sd_event_source_disable_unref(console->leaving);
	sd_event_source_disable_unref(console->returning);
	free(console);
}

void console_mute_keyboard(struct console *console, bool muted)
{
	if (console->taken && muted != console->muted &&
	    set(KDSKBMODE, muted ? K_OFF : console->keyboard_mode))
		console->muted = muted;
}

void console_switch(struct console *console, uint32_t number)
{
	if (console->taken && !set(VT_ACTIVATE, number))
		log_warning("cannot switch to console %u: %s", number, strerror(errno));
}

void console_return(struct console *console)
{
	console_switch(console, own_number());
}
