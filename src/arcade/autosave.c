/* The save policy for the game in play. */
#include "arcade/autosave.h"

#include <stdlib.h>
#include <string.h>

#include "store/snapshot_file.h"

enum {
	RESUME_PERIOD = SECONDS(20), /* the most play that a power cut can cost */
	/* Some programs use the flags as scratch space, and change them every frame. */
	FLAGS_PERIOD = SECONDS(10),
	/* A game that moves by itself is saved only for this long after the last button. */
	UNATTENDED_SAVING = SECONDS(120),
};

static struct loaded_game *game_of(const struct autosave *autosave)
{
	return running_game_loaded(autosave->running);
}

/* Replaces `kept`, and its file, with a snapshot of the machine; or with nothing, if that is NULL.
 * The record goes first, so that its flags are never older than the snapshot's. */
static void save_snapshot(struct autosave *autosave, const char *suffix, struct bytes *kept,
			  const struct machine *machine, const char *notice)
{
	char name[STORE_NAME_SIZE];

	autosave_record(autosave);
	if (!machine && !kept->data)
		return;
	free(kept->data);
	*kept = machine ? snapshot_file_encode(machine) : (struct bytes){ 0 };
	text_format(name, sizeof name, STORE_GAME_FILE, game_of(autosave)->rom.sha1, suffix);
	store_write_and_tell(
		autosave->store, name,
		(struct bytes){ machine ? xmemdup(kept->data, kept->size) : NULL, kept->size },
		notice);
}

void autosave_note_jump(struct autosave *autosave)
{
	autosave->touched = autosave->moved = true;
}

void autosave_record(struct autosave *autosave)
{
	game_save_record(game_of(autosave), autosave->store);
	autosave->flags_changed = false;
}

static struct picture picture_of(const struct autosave *autosave)
{
	struct picture_view view;

	running_game_view(autosave->running, &view);
	return view.picture;
}

void autosave_resume_point(struct autosave *autosave, uint64_t now)
{
	const struct machine *machine = running_game_machine(autosave->running);

	if (!autosave->moved || !game_keeps_resume_point(game_of(autosave)))
		return;
	save_snapshot(autosave, STORE_GAME_RESUME, &game_of(autosave)->resume,
		      running_game_is_over(autosave->running) ? NULL : machine, NULL);
	autosave->touched = autosave->moved = false;
	autosave->resume_saved_at = now;
	autosave->saved_picture = picture_of(autosave);
}

void autosave_snapshot(struct autosave *autosave, bool lasts)
{
	struct loaded_game *game = game_of(autosave);
	const struct machine *machine = running_game_machine(autosave->running);

	game->snapshot_unread = false;
	if (lasts) {
		save_snapshot(autosave, STORE_GAME_SNAPSHOT, &game->snapshot, machine,
			      "State saved.");
		return;
	}
	free(game->snapshot.data);
	game->snapshot = snapshot_file_encode(machine);
}

static bool picture_has_changed(const struct autosave *autosave)
{
	const struct picture picture = picture_of(autosave);

	return memcmp(&autosave->saved_picture, &picture, sizeof picture) != 0;
}

void autosave_frame(struct autosave *autosave, uint64_t now, uint64_t idle)
{
	const struct machine *machine = running_game_machine(autosave->running);
	bool attended = idle < UNATTENDED_SAVING;

	autosave->moved = true;
	autosave->touched |= machine->keys != 0;
	/* Only if this frame wrote them: a record that could not be read may have come in
	 * meanwhile. */
	if (running_game_wrote_flags(autosave->running))
		autosave->flags_changed |= game_take_flags(game_of(autosave), machine);
	if (autosave->flags_changed && attended && now >= autosave->next_flags_at) {
		autosave->next_flags_at = now + FLAGS_PERIOD;
		autosave_record(autosave);
	}
	if ((game_of(autosave)->resume.data && running_game_is_over(autosave->running)) ||
	    (now - autosave->resume_saved_at >= RESUME_PERIOD &&
	     (autosave->touched || (attended && picture_has_changed(autosave)))))
		autosave_resume_point(autosave, now);
}
