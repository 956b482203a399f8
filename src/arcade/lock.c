/* Keeps settings from visitors, until somebody presses the code. */
#include <string.h>

#include "arcade/state.h"

/* The config's comes first, which is the way back in for an owner who has forgotten their own. */
static const char *code_of(const struct arcade *arcade)
{
	const char *configured = config_lock(arcade->config);

	return configured[0] ? configured : arcade_own_code(arcade);
}

const char *arcade_own_code(const struct arcade *arcade)
{
	return arcade->stored.record.own_code;
}

void arcade_set_own_code(struct arcade *arcade, const char *code)
{
	text_format(arcade->stored.record.own_code, sizeof arcade->stored.record.own_code, "%s",
		    code);
	arcade->record_unsaved = true;
	arcade_save_record(arcade);
}

bool arcade_has_lock(const struct arcade *arcade)
{
	return code_of(arcade)[0] != '\0';
}

bool arcade_is_locked(const struct arcade *arcade)
{
	return arcade_has_lock(arcade) && !arcade->unlocked;
}

static bool begins_code(const char *code, const char *presses)
{
	size_t length = strlen(presses);

	return strncmp(code, presses, length) == 0 && (code[length] == ' ' || code[length] == '\0');
}

bool arcade_try_unlock(struct arcade *arcade, enum control pressed)
{
	const char *code = code_of(arcade);
	char all[2 * sizeof arcade->last_presses];
	const char *spelt = all;

	/* Finds the longest run of the latest presses that the code begins with. */
	text_format(all, sizeof all, " %s %s", arcade->last_presses, control_name(0, pressed));
	while (spelt && (*++spelt == ' ' || !begins_code(code, spelt)))
		spelt = strchr(spelt, ' ');
	arcade->unlocked = spelt && strcmp(spelt, code) == 0;
	text_format(arcade->last_presses, sizeof arcade->last_presses, "%s",
		    spelt && !arcade->unlocked ? spelt : "");
	if (arcade->unlocked)
		arcade_notice(arcade, "Unlocked until the arcade is next left alone.");
	return spelt && strchr(spelt, ' ');
}

void arcade_lock(struct arcade *arcade)
{
	arcade->unlocked = false;
}
