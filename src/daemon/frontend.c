/* Joins the arcade to a framebuffer and evdev, or to a terminal. */
#include "daemon/frontend.h"

#include <unistd.h>

#include "base/log.h"
#include "device/event_node.h"

/* Screens are replaced and pads turn up late, even when all is well. */
enum {
	PATIENCE = 2 * FRAME_RATE
};

/* A person at a terminal that has no framebuffer under it. The service never is. */
static bool wants_terminal(const struct host *host)
{
	return !host->plan.is_service && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) &&
	       !(console_is_ours() &&
		 framebuffer_exists(config_text(host->config, SETTING_DISPLAY)));
}

static void set_blank(struct frontend *frontend, bool blank)
{
	if (blank != frontend->blank)
		framebuffer_blank(frontend->framebuffer, blank);
	frontend->blank = blank;
}

/* A keyboard that cannot be read is left to the console, or an unlocked arcade would have no way
 * out. The devices that can be read are grabbed, so they are still not heard there. */
static void guard_console(const struct frontend *frontend)
{
	if (!frontend->console || !frontend->evdev)
		return;
	struct evdev_status status = evdev_status(frontend->evdev);
	bool is_only_way_out = status.refused > 0 && !status.has_keyboard &&
			       !arcade_is_locked(frontend->host->arcade);

	console_mute_keyboard(frontend->console, !is_only_way_out);
	evdev_grab_keyboards(frontend->evdev, !frontend->away);
}

static void on_console(void *context, bool visible)
{
	struct frontend *frontend = context;

	set_blank(frontend, false);
	frontend->away = !visible;
	if (visible) {
		framebuffer_invalidate(frontend->framebuffer);
	} else {
		framebuffer_leave(frontend->framebuffer);
		ui_pause(frontend->host->ui);
	}
	/* The press that brought the arcade back is spent, except for waking it. */
	if (!visible || !ui_is_blank(frontend->host->ui))
		input_let_go(frontend->host->input);
	guard_console(frontend);
	frontend->on_input(frontend->context);
}

static void on_evdev(void *context)
{
	struct frontend *frontend = context;

	guard_console(frontend);
	if (frontend->away && input_pad_is_pressed(frontend->host->input))
		console_return(frontend->console);
	frontend->on_input(frontend->context);
}

bool frontend_open(struct frontend *frontend, sd_event *loop, struct host *host,
		   evdev_listener *on_input, void *context, struct error *error)
{
	const struct config *config = host->config;

	frontend->host = host;
	frontend->on_input = on_input;
	frontend->context = context;
	if (wants_terminal(host)) {
		frontend->terminal = terminal_open(loop, host->input, error);
		log_hold(frontend->terminal && isatty(STDERR_FILENO));
		return frontend->terminal != NULL;
	}
	/* The service does not give up: it takes each device when the other arcade lets it go. */
	if (!host->plan.is_service && event_node_any_claimed(EVENT_FOLDER))
		return fail(error,
			    "another arcade is running, and has the controllers. If it is the "
			    "service, stop it first: sudo systemctl stop chip8-arcade");
	frontend->framebuffer = framebuffer_new(loop, config_text(config, SETTING_DISPLAY),
						config_mounting(config));
	framebuffer_set_vsync(frontend->framebuffer, config_get(config, SETTING_VSYNC));
	if (console_is_ours()) {
		frontend->console = console_take(loop, on_console, frontend);
		frontend->cec = cec_new(loop, CEC_FOLDER);
	}
	frontend->evdev = evdev_new(loop, host->input, on_evdev, frontend);
	guard_console(frontend);
	return true;
}

void frontend_close(struct frontend *frontend)
{
	cec_free(frontend->cec);
	evdev_free(frontend->evdev);
	if (frontend->framebuffer) {
		set_blank(frontend, false);
		framebuffer_free(frontend->framebuffer);
	}
	console_release(frontend->console);
	terminal_close(frontend->terminal);
	log_hold(false);
}

void frontend_configure(struct frontend *frontend)
{
	const struct config *config = frontend->host->config;

	guard_console(frontend);
	if (!frontend->framebuffer)
		return;
	framebuffer_configure(frontend->framebuffer, config_text(config, SETTING_DISPLAY),
			      config_mounting(config));
	framebuffer_set_vsync(frontend->framebuffer, config_get(config, SETTING_VSYNC));
}

static const char *why_no_controller(const struct ui *ui, struct evdev_status status)
{
	if (status.busy > 0)
		return "Another arcade is running, and has the controllers.";
	if (status.refused > 0)
		return "No permission to read any controller. Run: chip8-arcade doctor";
	if (ui_has_invited(ui))
		return "No controller. Switch on a paired pad, or plug one in. To pair a new one, "
		       "start the arcade again.";
	return "No controller. Plug in a gamepad or a keyboard.";
}

static void tell_of_missing_pad(struct frontend *frontend, const struct input_frame *frame)
{
	struct evdev_status status = evdev_status(frontend->evdev);
	const char *missing = input_missing_pad(frontend->host->input);
	/* A television's remote counts once it has been pressed. */
	bool has_controller = status.open > 0 || frame->available;
	char trouble[ERROR_SIZE] = "";

	if (has_controller)
		frontend->frames_without_pad = 0;
	else if (frontend->frames_without_pad < PATIENCE)
		frontend->frames_without_pad++;
	if (missing)
		text_format(trouble, sizeof trouble, "%s is disconnected. Connect it again%s.",
			    missing, has_controller ? ", or use another controller" : "");
	else if (frontend->frames_without_pad == PATIENCE && !ui_is_inviting(frontend->host->ui))
		text_format(trouble, sizeof trouble, "%s",
			    why_no_controller(frontend->host->ui, status));
	arcade_set_trouble(frontend->host->arcade, TROUBLE_INPUT, trouble);
}

static void switch_console(struct frontend *frontend, uint32_t number)
{
	if (!arcade_is_locked(frontend->host->arcade))
		console_switch(frontend->console, number);
	else
		arcade_notice(frontend->host->arcade, "Locked. Enter the unlock code first.");
}

void frontend_read(struct frontend *frontend, struct input_frame *frame)
{
	input_next_frame(frontend->host->input, frame);
	if (frontend->away)
		*frame = (struct input_frame){ .available = frame->available };
	if (frame->console && frontend->console)
		switch_console(frontend, frame->console);
	if (frame->pad_lost)
		ui_pause(frontend->host->ui);
	if (frontend->evdev)
		tell_of_missing_pad(frontend, frame);
	/* The lock may have come back by itself. */
	guard_console(frontend);
}

static void show_on_framebuffer(struct frontend *frontend)
{
	struct canvas canvas;

	set_blank(frontend, ui_is_blank(frontend->host->ui));
	if (frontend->blank)
		return;
	if (!framebuffer_canvas(frontend->framebuffer, &canvas)) {
		uint32_t patience = framebuffer_is_unplugged(frontend->framebuffer) ? 1 : PATIENCE;

		if (frontend->has_had_display && ++frontend->frames_unseen == patience)
			ui_pause(frontend->host->ui);
		return;
	}
	frontend->has_had_display = true;
	frontend->frames_unseen = 0;
	ui_resize(frontend->host->ui, &canvas);
	ui_draw(frontend->host->ui, &canvas, &frontend->scene);
	framebuffer_show(frontend->framebuffer, &frontend->scene);
}

void frontend_show(struct frontend *frontend)
{
	if (frontend->terminal) {
		struct canvas canvas = terminal_canvas(frontend->terminal);

		ui_resize(frontend->host->ui, &canvas);
		ui_draw(frontend->host->ui, &canvas, &frontend->scene);
		terminal_show(frontend->terminal, &frontend->scene);
	} else if (!frontend->away) {
		show_on_framebuffer(frontend);
	}
}

uint32_t frontend_display_set_ups(const struct frontend *frontend)
{
	return frontend->framebuffer ? framebuffer_set_ups(frontend->framebuffer) : 0;
}

bool frontend_is_seen(const struct frontend *frontend)
{
	return !frontend->away && frontend->has_had_display && frontend->frames_unseen == 0;
}

bool frontend_is_asleep(const struct frontend *frontend)
{
	if (!frontend->evdev || !ui_is_blank(frontend->host->ui))
		return false;
	return frontend->away || (frontend->blank && !input_is_active(frontend->host->input));
}
