/* Reads the power supply that belongs to an input device. */
#include "device/battery.h"

#include <glob.h>

#include "base/file.h"
#include "base/text.h"
#include "input/device_info.h"

enum {
	ATTRIBUTE_SIZE = 32
};

/* "" if it is not there. */
static const char *read_attribute(const char *supply, const char *name, char text[ATTRIBUTE_SIZE])
{
	autofree char *path = xformat("%s/%s", supply, name);
	FILE *file = fopen(path, "re");

	if (!file || !fgets(text, ATTRIBUTE_SIZE, file))
		text[0] = '\0';
	if (file)
		fclose(file);
	return text_trim(text, "\n");
}

int32_t battery_read(const char *class_folder, uint32_t number)
{
	/* hid-nintendo gives only one of these words. */
	static const struct {
		const char *word;
		int32_t percent;
	} levels[] = {
		{ "Critical", 5 }, { "Low", 15 }, { "Normal", 50 }, { "High", 75 }, { "Full", 100 }
	};
	autofree char *pattern =
		xformat("%s/event%u/device/device/power_supply/*", class_folder, number);
	scoped(globfree) glob_t found = { 0 };
	char text[ATTRIBUTE_SIZE];
	uint64_t percent;

	if (glob(pattern, 0, NULL, &found) != 0 ||
	    strcmp(read_attribute(found.gl_pathv[0], "status", text), "Charging") == 0)
		return BATTERY_UNKNOWN;
	if (text_to_number(read_attribute(found.gl_pathv[0], "capacity", text), 10, 100, &percent))
		return (int32_t)percent;
	read_attribute(found.gl_pathv[0], "capacity_level", text);
	for (size_t i = 0; i < ARRAY_LENGTH(levels); i++)
		if (strcmp(text, levels[i].word) == 0)
			return levels[i].percent;
	return BATTERY_UNKNOWN;
}
