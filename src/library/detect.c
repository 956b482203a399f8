#include "library/detect.h"

#include <string.h>

#include "base/text.h"

bool detect_is_hires(const struct bytes *image)
{
	return image->size >= 8 && memcmp(image->data, "\x12\x60\x01\x7A\x42\x70\x22\x78", 8) == 0;
}

void detect(const char *name, const struct bytes *image, struct detection *detection)
{
	enum platform_id platform = PLATFORM_MODERN;

	if (detect_is_hires(image))
		platform = PLATFORM_HIRES;
	else if (image->size > 3584 || text_ends_with(name, ".xo8"))
		platform = PLATFORM_XOCHIP;
	else if (text_ends_with(name, ".sc8"))
		platform = PLATFORM_SCHIP;
	*detection = (struct detection){ .setup = platform_get(platform)->defaults };
}
