/* Keeps and counts the lines of a diagnosis. */
#include "doctor/diagnosis.h"

#include <stdlib.h>

#include "base/text.h"

enum {
	LINE_SIZE = 1024
};

static char *clean_copy(const char *text)
{
	char clean[LINE_SIZE];

	text_clean(clean, sizeof clean, text ? text : "");
	return xstrdup(clean);
}

void diagnosis_add(struct diagnosis *diagnosis, struct diagnosis_line line)
{
	line.text = clean_copy(line.text);
	line.remedy = clean_copy(line.remedy);
	diagnosis->lines = xgrow(diagnosis->lines, diagnosis->line_count, sizeof line);
	diagnosis->lines[diagnosis->line_count++] = line;
}

void diagnosis_add_card(struct diagnosis *diagnosis, const char *name, const char *label)
{
	const struct sound_card card = { clean_copy(name), clean_copy(label) };

	diagnosis->cards = xgrow(diagnosis->cards, diagnosis->card_count, sizeof card);
	diagnosis->cards[diagnosis->card_count++] = card;
}

struct diagnosis *diagnosis_copy(const struct diagnosis *diagnosis)
{
	struct diagnosis *copy = xalloc(1, sizeof *copy);

	copy->parts = diagnosis->parts;
	copy->parts_done = diagnosis->parts_done;
	for (size_t i = 0; i < diagnosis->line_count; i++)
		diagnosis_add(copy, diagnosis->lines[i]);
	for (size_t i = 0; i < diagnosis->card_count; i++)
		diagnosis_add_card(copy, diagnosis->cards[i].name, diagnosis->cards[i].label);
	return copy;
}

void diagnosis_free(struct diagnosis *diagnosis)
{
	if (!diagnosis)
		return;
	for (size_t i = 0; i < diagnosis->line_count; i++) {
		free((char *)diagnosis->lines[i].text);
		free((char *)diagnosis->lines[i].remedy);
	}
	for (size_t i = 0; i < diagnosis->card_count; i++) {
		free((char *)diagnosis->cards[i].name);
		free((char *)diagnosis->cards[i].label);
	}
	free(diagnosis->lines);
	free(diagnosis->cards);
	free(diagnosis);
}

uint32_t diagnosis_count(const struct diagnosis *diagnosis, uint32_t parts, enum line_kind kind)
{
	uint32_t count = 0;

	for (size_t i = 0; i < diagnosis->line_count; i++)
		count += diagnosis->lines[i].kind == kind &&
			 (parts & PART_BIT(diagnosis->lines[i].part));
	return count;
}

const char *cabinet_part_name(enum cabinet_part part)
{
	static const char *const names[PART_COUNT] = {
		[PART_CONFIG] = "Config",	    [PART_DISPLAYS] = "Screens",
		[PART_PADS] = "Pads and keyboards", [PART_SOUND] = "Sound",
		[PART_GAMES] = "ROM folders",	    [PART_SAVES] = "Saves",
	};

	return names[part];
}
