/* Names the labels. */
#include "identify/labels.h"

const char *genre_name(enum genre genre)
{
	static const char *const names[GENRE_COUNT] = {
		[GENRE_ACTION] = "Action",	   [GENRE_SHOOTER] = "Shooter",
		[GENRE_PLATFORMER] = "Platformer", [GENRE_PUZZLE] = "Puzzle",
		[GENRE_ADVENTURE] = "Adventure",   [GENRE_SPORT] = "Sport",
		[GENRE_RACING] = "Racing",	   [GENRE_TABLETOP] = "Tabletop",
	};

	return names[genre];
}

const char *label_name(enum label label)
{
	static const char *const names[LABEL_COUNT] = { "pick", "children", "mature" };

	return names[label];
}

void labels_add_to_json(json_t *object, const struct labels *labels, const char *version_of)
{
	json_object_set_new(object, "genre", json_pack("s?", genre_name(labels->genre)));
	for (enum label label = 0; label < LABEL_COUNT; label++)
		json_object_set_new(object, label_name(label), json_boolean(labels->is[label]));
	json_object_set_new(object, "versionOf", json_pack("s?", version_of));
}
