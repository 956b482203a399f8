/* A whole arcade in this process, worked by its buttons and read from its screen. Its config is
 * arcade.conf, and its built-in games are in `built_in_folder`. */
#pragma once

#include "base/text.h"
#include "daemon/host.h"
#include "faulty_disk.h"
#include "render/renderer.h"
#include "ui/screen.h"
#include "ui/theme.h"

enum {
	MOST_ROWS = 40 /* more than any list or form here has */
};

static struct host host;
static const char *built_in_folder = "built-in";

void __real_paths_find(struct paths *paths, const char *data);
void __wrap_paths_find(struct paths *paths, const char *data);
int __wrap_fsync(int fd);

void __wrap_paths_find(struct paths *paths, const char *data)
{
	char *folder = path_absolute(built_in_folder);

	__real_paths_find(paths, data);
	text_format(paths->bundled, sizeof paths->bundled, "%s", folder);
	free(folder);
}

/* A power cut here loses what is not yet written, and never what is not yet synced. */
int __wrap_fsync(int fd)
{
	(void)fd;
	return 0;
}

static inline bool never(void *context)
{
	(void)context;
	return false;
}

static inline void settle(void)
{
	host_settle(&host);
}

static inline void hold(uint32_t controls, uint32_t keys, uint32_t frames)
{
	const struct input_frame frame = { .held = { controls },
					   .keys = (uint16_t)keys,
					   .active = controls || keys,
					   .available = UINT32_MAX };

	while (frames-- > 0)
		ui_frame(host.ui, &frame);
	settle();
}

static inline void press(enum control control)
{
	hold(CONTROL_BIT(control), 0, 1);
	hold(0, 0, 1);
}

static inline void type_key(uint32_t key)
{
	hold(0, 1u << key, 3);
	hold(0, 0, 4);
}

static inline void switch_on_with(const char *rom, struct layer command_line)
{
	const struct host_plan plan = { .options = { .config = "arcade.conf",
						     .settings = command_line },
					.rom = rom,
					.deadline.has_passed = never };

	host_open(&host, &plan);
	settle();
}

static inline void switch_on(void)
{
	switch_on_with(NULL, (struct layer){ 0 });
}

/* Nothing more reaches the disk, which works again afterwards. */
static inline void cut_power(void)
{
	write_fault = EIO;
	host_close(&host);
	read_fault = write_fault = 0;
}

/* The pieces of text on the screen, each between tabs. The selected row is in this colour too. */
static inline const char *screen_text(bool only_selected)
{
	static struct scene scene;
	static char text[5 * SCENE_MAX_CHARACTERS];
	struct canvas canvas = canvas_for_display(1280, 720, (struct mounting){ 0 });
	size_t used = 0;

	ui_draw(host.ui, &canvas, &scene);
	text[used++] = '\t';
	for (uint32_t i = 0; i < scene.item_count; i++) {
		const struct scene_item *item = &scene.items[i];

		if (item->kind != ITEM_TEXT || (only_selected && item->colour != COLOUR_BACKGROUND))
			continue;
		for (uint32_t at = item->first; at < item->first + item->count; at++)
			used += text_encode(text + used, scene.characters[at]);
		text[used++] = '\t';
	}
	text[used] = '\0';
	return text;
}

static inline void pause_game(void)
{
	if (host.ui->screen != SCREEN_PAUSE)
		press(CONTROL_START);
	assert_int_equal(host.ui->screen, SCREEN_PAUSE);
}

static inline void pause_at(const char *row)
{
	pause_game();
	assert_true(ui_move_to(host.ui, row));
}

static inline void choose(const char *row)
{
	pause_at(row);
	press(CONTROL_A);
}

/* Returns false if the playlist does not have the game. */
static inline bool select_game(const char *playlist, const char *sha1)
{
	const struct selection *selection = arcade_selection(host.arcade);

	assert_true(ui_move_to(host.ui, playlist));
	settle();
	for (size_t rows = selection_playlist(selection)->count; rows > 0; rows--) {
		if (strcmp(selection_game(selection)->sha1, sha1) == 0)
			return true;
		press(CONTROL_DOWN);
	}
	return false;
}
