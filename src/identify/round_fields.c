/* Reads where a game shows its score, and where its rounds end and begin. */
#include "identify/metadata_field.h"

#include <string.h>

static void read_rule(struct field_reader *reader, json_t *places, const char *place,
		      enum round_event event, struct round_rules *rules)
{
	const json_t *value = json_object_get(places, place);
	autofree char *text = json_is_true(value)
				      ? xstrdup("1")
				      : field_text(reader, places, place, 2 * EXPRESSION_SIZE);
	uint64_t address = ROUND_EACH_FRAME;

	if (strcasecmp(place, "frame") != 0 && !text_to_number(place, 16, UINT16_MAX, &address)) {
		field_complain(reader, place, "a hexadecimal address, or \"frame\"");
	} else if (!text || strlen(text) >= EXPRESSION_SIZE ||
		   !expression_read(text, &(struct expression){ 0 })) {
		field_complain(reader, place,
			       "up to 159 characters of arithmetic, such as \"[0x3F0] * 10 + v5\"");
	} else if (rules->count == ROUND_MAX_RULES) {
		field_complain(reader, place, "at most 12 rules for a round");
	} else {
		struct round_rule *rule = &rules->items[rules->count++];

		*rule = (struct round_rule){ event, (uint32_t)address, "" };
		text_format(rule->expression, sizeof rule->expression, "%s", text);
	}
}

void round_fields_read(struct field_reader *reader, json_t *game, struct metadata_entry *entry)
{
	static const char *const events[ROUND_EVENTS] = { "score", "ends", "fails", "begins" };
	json_t *round = field_object(reader, game, "round");

	if (!round)
		return;
	autofree char *unit = field_text(reader, round, "unit", SCORE_UNIT_SIZE);
	struct round_rules rules = { 0 };

	field_flag(reader, round, "lessIsBetter", &rules.less_is_better);
	field_number(reader, round, "closingSeconds", 0, 30, &rules.closing_seconds);
	text_clean(rules.unit, sizeof rules.unit, unit ? unit : "");
	for (enum round_event event = 0; event < ROUND_EVENTS; event++) {
		json_t *places = field_object(reader, round, events[event]);

		for (void *at = json_object_iter(places); at;
		     at = json_object_iter_next(places, at))
			read_rule(reader, places, json_object_iter_key(at), event, &rules);
	}
	entry->round = xmemdup(&rules, round_rules_size(&rules));
}
