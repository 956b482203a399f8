/* Listens for the code that unlocks a kiosk. */
#include "arcade/lock.h"

#include <string.h>

#include "base/text.h"

static bool begins_code(const char *code, const char *presses)
{
	size_t length = strlen(presses);

	return strncmp(code, presses, length) == 0 && (code[length] == ' ' || code[length] == '\0');
}

/* Not in play, where a short code would be hit by chance; but a code may start a game itself. */
static bool is_listening(const struct arcade *arcade)
{
	return arcade->screen == SCREEN_MENU || arcade->screen == SCREEN_PAUSE ||
	       (arcade->screen == SCREEN_GAME && arcade->now - arcade->entered_at < BANNER_FRAMES);
}

void lock_listen(struct arcade *arcade)
{
	if (!arcade_is_locked(arcade) || !arcade->buttons.pressed || !is_listening(arcade))
		return;
	const char *code = config_lock(arcade->config);
	enum control pressed = (enum control)__builtin_ctz(arcade->buttons.pressed);
	char all[2 * sizeof arcade->last_presses], *spelt = all;

	text_format(all, sizeof all, "%s %s", arcade->last_presses, control_name(0, pressed));
	while (spelt && !begins_code(code, spelt += *spelt == ' '))
		spelt = strchr(spelt, ' ');
	/* A button that is plainly part of the code must not start a game. */
	if (spelt && strchr(spelt, ' ') && pressed >= CONTROL_A)
		buttons_swallow(&arcade->buttons);
	arcade->unlocked = spelt && strcmp(spelt, code) == 0;
	text_format(arcade->last_presses, sizeof arcade->last_presses, "%s",
		    spelt && !arcade->unlocked ? spelt : "");
	if (arcade->unlocked)
		arcade_notice(arcade, "Unlocked until the arcade is next left alone.");
}
