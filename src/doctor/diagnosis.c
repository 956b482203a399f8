/* Keeps and counts the lines of a diagnosis. */
#include "doctor/diagnosis.h"

#include <stdlib.h>
#include <sys/param.h>

#include "base/text.h"

void diagnosis_add(struct diagnosis *diagnosis, struct diagnosis_line line, const char *text,
		   const char *remedy)
{
	text_clean(line.remedy, sizeof line.remedy, remedy ? remedy : "");
	text_clean(line.text, MIN(sizeof line.text, DIAGNOSIS_LINE_SIZE - strlen(line.remedy) - 1),
		   text);
	diagnosis->lines = xgrow(diagnosis->lines, diagnosis->line_count, sizeof line);
	diagnosis->lines[diagnosis->line_count++] = line;
}

void diagnosis_add_card(struct diagnosis *diagnosis, const char *name, const char *label)
{
	struct sound_card *card = &diagnosis->cards[diagnosis->card_count++];

	text_clean(card->name, sizeof card->name, name);
	text_clean(card->label, sizeof card->label, label);
}

struct diagnosis *diagnosis_copy(const struct diagnosis *diagnosis)
{
	struct diagnosis *copy = xmemdup(diagnosis, sizeof *copy);

	copy->lines = xmemdup(diagnosis->lines, diagnosis->line_count * sizeof *copy->lines);
	return copy;
}

void diagnosis_free(struct diagnosis *diagnosis)
{
	if (diagnosis)
		free(diagnosis->lines);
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
