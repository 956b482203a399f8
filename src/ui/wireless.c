/* Invites a first pad, ends a search that the display does not show, and tells of pads that have
 * been paired or are running down. */
#include "ui/wireless.h"

enum {
	PATIENCE = SECONDS(2), /* pads turn up late at boot */
	BATTERY_CHECK_FRAMES = SECONDS(5),
	BATTERY_REMINDER_FRAMES = SECONDS(600),
	MAX_CONTROLLERS = 8,
};

static enum pairing_mode mode(const struct ui *ui)
{
	return config_get(arcade_config(ui->arcade), SETTING_PAIRING);
}

bool ui_may_pair(const struct ui *ui)
{
	return mode(ui) != PAIRING_OFF && !arcade_is_locked(ui->arcade);
}

bool ui_is_inviting(const struct ui *ui)
{
	const struct bluetooth_status *status = ui->outside->bluetooth;

	return status && status->step != STEP_CLOSED && status->is_invitation;
}

bool ui_has_invited(const struct ui *ui)
{
	return ui->wireless.has_invited;
}

static bool may_invite(const struct ui *ui)
{
	return mode(ui) == PAIRING_AUTO && ui_may_pair(ui) &&
	       bluetooth_can_search(ui->outside->bluetooth->state);
}

/* A pad's buttons may arrive before its pairing is over, so they end only the search. */
static bool may_go_on(const struct ui *ui)
{
	if (!ui_is_inviting(ui))
		return ui->screen == SCREEN_BLUETOOTH && ui_may_pair(ui);
	return may_invite(ui) &&
	       (!ui->frame.available || ui->outside->bluetooth->step > STEP_SEARCHING);
}

/* Once for each time that there is no controller. One that is cut short does not count. */
static void invite(struct ui *ui, bool is_seen)
{
	struct wireless_state *state = &ui->wireless;

	if (ui->frame.available) {
		state->frames_without_controller = 0;
		state->has_invited = false;
	} else if (state->frames_without_controller < PATIENCE) {
		state->frames_without_controller++;
	} else if (!state->has_invited && !ui_is_inviting(ui) && is_seen && may_invite(ui)) {
		state->has_invited = true;
		ui_ask_bluetooth(ui, REQUEST_INVITE, NULL);
	}
}

static void tell_of_outcome(struct ui *ui)
{
	const struct bluetooth_status *status = ui->outside->bluetooth;
	const struct bluetooth_advice advice = bluetooth_failure_advice(status->failure);
	struct controller pad;

	if (status->successes != ui->wireless.successes_told &&
	    input_find_wireless(ui->input, status->pad.address, &pad)) {
		arcade_note_activity(ui->arcade);
		arcade_notice(ui->arcade, "%s is paired, as player %u.", status->pad.name,
			      pad.player + 1);
	} else if (status->is_invitation && status->failure &&
		   status->failure != FAILURE_NOTHING_FOUND) {
		arcade_notice(ui->arcade, "%s %s", advice.cause, advice.remedy);
	}
	ui->wireless.successes_told = status->successes;
}

static void tell_of_batteries(struct ui *ui)
{
	struct controller list[MAX_CONTROLLERS];
	const size_t count = input_controllers(ui->input, list, MAX_CONTROLLERS);

	for (const struct controller *pad = list; pad < list + count; pad++) {
		uint64_t *due = &ui->wireless.next_battery_notice[pad->player];

		if (!battery_is_low(pad) || ui_now(ui) < *due)
			continue;
		*due = ui_now(ui) + BATTERY_REMINDER_FRAMES;
		arcade_notice(ui->arcade, "The battery of %s is low.", pad->name);
		return;
	}
}

void ui_follow_bluetooth(struct ui *ui, bool is_seen)
{
	const struct bluetooth_status *status = ui->outside->bluetooth;

	is_seen &= !ui_is_blank(ui);
	if (status->step != STEP_CLOSED && !(is_seen && may_go_on(ui))) {
		ui->wireless.has_invited = false;
		ui_ask_bluetooth(ui, REQUEST_STOP, NULL);
	}
	if (status->step == STEP_CLOSED && ui->wireless.was_open)
		tell_of_outcome(ui);
	invite(ui, is_seen);
	ui->wireless.was_open = status->step != STEP_CLOSED;
	if (ui->kind == KIND_RUNNING && ui_now(ui) % BATTERY_CHECK_FRAMES == 0)
		tell_of_batteries(ui);
}
