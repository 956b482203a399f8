/* Reads how a game plays itself on the wall. */
#include "identify/metadata_field.h"

static void read_presses(struct field_reader *reader, const json_t *presses,
			 struct tile_script *tile)
{
	for (size_t i = 0; i < json_array_size(presses) || (i == 0 && presses); i++) {
		const json_t *press = json_array_get(presses, i);
		uint32_t frame, key;

		if (i == TILE_MAX_PRESSES || json_array_size(press) != 2) {
			field_complain(reader, "presses", "a list of up to 24 [frame, key]");
			return;
		}
		if (field_number_of(reader, json_array_get(press, 0), "presses", 0, TILE_MAX_FRAMES,
				    &frame) &&
		    field_number_of(reader, json_array_get(press, 1), "presses", 0, KEYPAD_KEYS - 1,
				    &key)) {
			tile->presses[tile->press_count].frame = (uint16_t)frame;
			tile->presses[tile->press_count++].key = (uint8_t)key;
		}
	}
}

void tile_fields_read(struct field_reader *reader, json_t *game, struct metadata_entry *entry)
{
	json_t *object = field_object(reader, game, "tile");
	const json_t *keys = field_get(object, "keys");
	uint32_t key;

	if (!object)
		return;
	struct tile_script *tile = entry->tile = xalloc(1, sizeof *tile);

	field_number(reader, object, "from", 0, TILE_MAX_FRAMES, &tile->from);
	field_number(reader, object, "play", 1, TILE_MAX_FRAMES, &tile->play);
	field_number(reader, object, "until", tile->from + 1, TILE_MAX_FRAMES, &tile->until);
	read_presses(reader, field_get(object, "presses"), tile);
	if (keys && !json_is_array(keys))
		field_complain(reader, "keys", "a list of keys");
	for (size_t i = 0; i < json_array_size(keys); i++)
		if (field_number_of(reader, json_array_get(keys, i), "keys", 0, KEYPAD_KEYS - 1,
				    &key))
			tile->keys |= (uint16_t)(1u << key);
}
