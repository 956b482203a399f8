/* Sets a terminal up for the arcade, and restores it. */
#include "device/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/memory.h"
#include "device/crash.h"
#include "device/terminal_keys.h"
#include "device/terminal_paint.h"

/* The alternate screen, with no cursor and no wrapping. */
#define ENTER "\033[?1049h\033[?25l\033[?7l" TERMINAL_KEYS_ON "\033[2J"
/* CAN first, to end a sequence that was cut short. The erasing is for terminals that have no
 * alternate screen. */
#define LEAVE "\030\033[?2026l" TERMINAL_KEYS_OFF "\033[0m\033[H\033[2J\033[?7h\033[?25h\033[?1049l"

enum {
	/* Assumed on a serial line, which has no size. */
	DEFAULT_COLUMNS = 80,
	DEFAULT_LINES = 24,
	MAX_COLUMNS = 1000,
	MAX_LINES = 300,
	STUCK_MS = 1000, /* how long a terminal that takes no output can hold up the exit */
	KEY_TIMER_SLACK_US = 1000,
};

static const int signal_numbers[] = { SIGWINCH, SIGTSTP, SIGCONT };

struct terminal {
	sd_event *loop;
	int fd;
	struct termios found;
	bool true_colour;
	bool given_back; /* for good */
	sd_event_source *io, *key_timer, *signals[ARRAY_LENGTH(signal_numbers)];

	struct input *input;
	struct input_device *keyboard;
	struct terminal_keys keys;

	struct grid wanted, shown;
	char *output;
	size_t output_size, output_sent;
};

/* Safe in a signal handler. */
static void write_patiently(int fd, const char *text)
{
	struct pollfd room = { .fd = fd, .events = POLLOUT };

	for (size_t left = strlen(text); left > 0;) {
		ssize_t written = write(fd, text, left);

		if (written > 0) {
			text += written;
			left -= written;
		} else if (errno != EAGAIN || poll(&room, 1, STUCK_MS) <= 0) {
			return;
		}
	}
}

/* Sends as much as the terminal takes now. The loop calls again when it has room. */
static void send_output(struct terminal *terminal)
{
	ssize_t written = write(terminal->fd, terminal->output + terminal->output_sent,
				terminal->output_size - terminal->output_sent);

	if (written > 0)
		terminal->output_sent += written;
	sd_event_source_set_io_events(terminal->io, terminal->output_sent < terminal->output_size
							    ? EPOLLIN | EPOLLOUT
							    : EPOLLIN);
}

static void free_grids(struct terminal *terminal)
{
	free(terminal->wanted.cells);
	free(terminal->shown.cells);
	free(terminal->output);
}

/* Takes the size as it is now, and forgets what is on the screen. */
static void start_afresh(struct terminal *terminal)
{
	struct winsize size = { 0 };
	bool known = ioctl(terminal->fd, TIOCGWINSZ, &size) == 0 && size.ws_col && size.ws_row;
	int32_t width = known ? MIN(size.ws_col, MAX_COLUMNS) : DEFAULT_COLUMNS;
	int32_t height = known ? MIN(size.ws_row, MAX_LINES) : DEFAULT_LINES;
	size_t count = (size_t)width * height;

	free_grids(terminal);
	terminal->wanted = (struct grid){ xalloc(count, sizeof(struct cell)), width, height };
	terminal->shown = (struct grid){ xalloc(count, sizeof(struct cell)), width, height };
	terminal->output = xalloc(count * PAINT_BYTES_PER_CELL + PAINT_BYTES_PER_FRAME, 1);
	terminal->output_size = 0;
	terminal->output_sent = 0;
}

static void enter(struct terminal *terminal)
{
	struct termios raw = terminal->found;

	cfmakeraw(&raw);
	raw.c_cflag = terminal->found.c_cflag; /* a serial line keeps its framing */
	tcsetattr(terminal->fd, TCSANOW, &raw);
	write_patiently(terminal->fd, ENTER);
	start_afresh(terminal);
}

/* Safe in a signal handler. */
static void leave(void *context)
{
	const struct terminal *terminal = context;

	write_patiently(terminal->fd, LEAVE);
	tcflush(terminal->fd, TCIFLUSH);
	tcsetattr(terminal->fd, TCSANOW, &terminal->found);
}

/* Stops `whom`, as kill() names them, and returns once resumed. The signal is SIGTSTP, not
 * SIGSTOP, because the kernel drops that one where there is no shell to resume us: then false. */
static bool stop(pid_t whom)
{
	sigset_t stopping, resuming;

	sigemptyset(&stopping);
	sigaddset(&stopping, SIGTSTP);
	sigemptyset(&resuming);
	sigaddset(&resuming, SIGCONT);
	kill(whom, SIGTSTP);
	pthread_sigmask(SIG_UNBLOCK, &stopping, NULL);
	pthread_sigmask(SIG_BLOCK, &stopping, NULL);
	return sigtimedwait(&resuming, NULL, &(struct timespec){ 0 }) == SIGCONT;
}

static bool is_in_background(const struct terminal *terminal)
{
	pid_t foreground = tcgetpgrp(terminal->fd);

	return foreground > 0 && foreground != getpgrp();
}

static bool is_told_to_end(void)
{
	sigset_t pending;

	sigpending(&pending);
	return sigismember(&pending, SIGTERM) || sigismember(&pending, SIGINT);
}

/* The shell's `bg` and `kill` resume us too, but keep the terminal. */
static void suspend(struct terminal *terminal, pid_t whom)
{
	terminal_keys_release_all(&terminal->keys);
	leave(terminal);
	for (; stop(whom) && is_in_background(terminal); whom = getpid()) {
		if (is_told_to_end()) {
			terminal->given_back = true;
			sd_event_exit(terminal->loop, 0);
			return;
		}
	}
	enter(terminal);
}

static int on_signal(sd_event_source *source UNUSED, const struct signalfd_siginfo *signal,
		     void *context)
{
	if (signal->ssi_signo == SIGTSTP) {
		suspend(context, getpid());
	} else if (signal->ssi_signo == SIGCONT) {
		/* After SIGSTOP, the shell has had the terminal without our knowing. */
		leave(context);
		enter(context);
	} else {
		start_afresh(context);
	}
	return 0;
}

static void on_key(void *context, uint16_t code, bool down)
{
	struct terminal *terminal = context;

	input_event(terminal->input, terminal->keyboard, EV_KEY, code, down);
	input_event(terminal->input, terminal->keyboard, EV_SYN, SYN_REPORT, 0);
}

static uint64_t loop_time(const struct terminal *terminal)
{
	uint64_t now = 0;

	sd_event_now(terminal->loop, CLOCK_MONOTONIC, &now);
	return now;
}

static void tick_keys(struct terminal *terminal)
{
	sd_event_source_set_time(terminal->key_timer,
				 terminal_keys_tick(&terminal->keys, loop_time(terminal)));
	sd_event_source_set_enabled(terminal->key_timer, SD_EVENT_ONESHOT);
}

static int on_key_timer(sd_event_source *source UNUSED, uint64_t due UNUSED, void *context)
{
	tick_keys(context);
	return 0;
}

static enum terminal_request read_keys(struct terminal *terminal)
{
	uint8_t bytes[512];
	ssize_t count = read(terminal->fd, bytes, sizeof bytes);

	if (count < 0 && (errno == EAGAIN || errno == EINTR))
		return TERMINAL_CARRY_ON;
	if (count <= 0)
		return TERMINAL_QUIT;

	enum terminal_request request =
		terminal_keys_feed(&terminal->keys, bytes, count, loop_time(terminal));

	tick_keys(terminal);
	return request;
}

static int on_io(sd_event_source *source UNUSED, int fd UNUSED, uint32_t events, void *context)
{
	struct terminal *terminal = context;

	if (events & EPOLLOUT)
		send_output(terminal);
	switch (events & (EPOLLHUP | EPOLLERR) ? TERMINAL_QUIT : read_keys(terminal)) {
	case TERMINAL_QUIT:
		return sd_event_exit(terminal->loop, 0);
	case TERMINAL_SUSPEND:
		suspend(terminal, 0);
		break;
	case TERMINAL_REDRAW:
		start_afresh(terminal);
		break;
	case TERMINAL_CARRY_ON:
		break;
	}
	return 0;
}

/* A descriptor of our own, as making standard output non-blocking would do so for the shell too. */
static int open_again(struct error *error)
{
	const int flags = O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;
	const char *name = isatty(STDIN_FILENO) ? ttyname(STDOUT_FILENO) : NULL;
	int fd = name ? open(name, flags) : -1;

	if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO)) {
		error_set(error, "standard input and output are not a terminal");
		return -1;
	}
	/* After su, or in a container, its own name is out of reach. */
	if (fd < 0)
		fd = open("/dev/tty", flags);
	if (fd < 0)
		error_set(error, "/dev/tty: %s", strerror(errno));
	return fd;
}

/* Returns 0 or -errno. */
static int add_sources(struct terminal *terminal)
{
	int result = sd_event_add_io(terminal->loop, &terminal->io, terminal->fd, EPOLLIN, on_io,
				     terminal);

	if (result >= 0)
		result = sd_event_add_time(terminal->loop, &terminal->key_timer, CLOCK_MONOTONIC,
					   TERMINAL_NEVER, KEY_TIMER_SLACK_US, on_key_timer,
					   terminal);
	for (size_t i = 0; i < ARRAY_LENGTH(signal_numbers) && result >= 0; i++)
		result = sd_event_add_signal(terminal->loop, &terminal->signals[i],
					     signal_numbers[i], on_signal, terminal);
	return result;
}

static void add_keyboard(struct terminal *terminal)
{
	struct device_info info = { .name = "Terminal", .id.bustype = BUS_VIRTUAL };

	for (size_t code = KEY_ESC; code < TERMINAL_KEY_CODES; code++)
		info.keys[code] = true;
	terminal->keyboard = input_add(terminal->input, &info);
	terminal->keys = (struct terminal_keys){ .listener = on_key, .context = terminal };
}

static bool has_true_colour(void)
{
	const char *claim = getenv("COLORTERM");

	return claim && (strcmp(claim, "truecolor") == 0 || strcmp(claim, "24bit") == 0);
}

static void destroy(struct terminal *terminal)
{
	sd_event_source_disable_unref(terminal->io);
	sd_event_source_disable_unref(terminal->key_timer);
	for (size_t i = 0; i < ARRAY_LENGTH(signal_numbers); i++)
		sd_event_source_disable_unref(terminal->signals[i]);
	close(terminal->fd);
	free_grids(terminal);
	free(terminal);
}

struct terminal *terminal_open(sd_event *loop, struct input *input, struct error *error)
{
	int fd = open_again(error);

	if (fd < 0)
		return NULL;

	struct terminal *terminal = xalloc(1, sizeof *terminal);

	terminal->loop = loop;
	terminal->fd = fd;
	terminal->input = input;
	terminal->true_colour = has_true_colour();

	int result = tcgetattr(fd, &terminal->found) < 0 ? -errno : add_sources(terminal);

	if (result < 0) {
		error_set(error, "cannot use the terminal: %s", strerror(-result));
		destroy(terminal);
		return NULL;
	}
	add_keyboard(terminal);
	crash_set_rescue(leave, terminal);
	enter(terminal);
	return terminal;
}

void terminal_close(struct terminal *terminal)
{
	if (!terminal)
		return;
	crash_set_rescue(NULL, NULL);
	if (!terminal->given_back)
		leave(terminal);
	input_remove(terminal->input, terminal->keyboard);
	destroy(terminal);
}

struct canvas terminal_canvas(const struct terminal *terminal)
{
	return (struct canvas){ terminal->wanted.width, terminal->wanted.height, 1, 1, 0, 0 };
}

void terminal_show(struct terminal *terminal, const struct scene *scene)
{
	if (terminal->output_sent < terminal->output_size)
		return;
	cells_draw(&terminal->wanted, scene);
	terminal->output_sent = 0;
	terminal->output_size = terminal_paint(&terminal->wanted, &terminal->shown,
					       terminal->true_colour, terminal->output);
	if (terminal->output_size)
		send_output(terminal);
}
