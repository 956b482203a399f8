/* Renders into memory, and encodes that with libpng. */
#include "render/png.h"

#include <png.h>
#include <stdlib.h>

#include "base/log.h"

enum {
	RGB_BYTES = 3,
	PICTURE_SPAN = 1024,
};

static struct bytes encode(const struct surface *surface)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = surface->width,
		.height = surface->height,
		.flags = PNG_IMAGE_FLAG_FAST, /* a picture is saved between two frames */
		.format = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? PNG_FORMAT_BGR : PNG_FORMAT_RGB,
	};
	/* Room for the worst case saves compressing twice; its unused pages are never touched. */
	png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
	autofree uint8_t *data = xalloc(size, 1);

	/* With that much room, only a lack of memory can stop it. */
	if (!png_image_write_to_memory(&image, data, &size, false, surface->pixels, 0, NULL)) {
		log_error("cannot make a PNG: %s", image.message);
		abort();
	}
	return (struct bytes){ xmemdup(data, size), size };
}

struct bytes png_of_scene(const struct scene *scene, uint32_t width, uint32_t height,
			  struct mounting mounting)
{
	autofree uint8_t *pixels = xalloc(height, width * RGB_BYTES);
	struct surface surface = {
		.pixels = pixels,
		.width = width,
		.height = height,
		.stride = width * RGB_BYTES,
		.bytes_per_pixel = RGB_BYTES,
		.red = { 0, 8 },
		.green = { 8, 8 },
		.blue = { 16, 8 },
	};
	struct renderer *renderer = renderer_new(&surface, mounting);

	renderer_draw(renderer, scene);
	renderer_free(renderer);
	return encode(&surface);
}

struct bytes png_of_picture(const struct picture_view *picture)
{
	struct box box = picture_bounds(picture);
	int32_t scale = PICTURE_SPAN / MAX(box.width, box.height);
	struct mounting upright = { 0 };
	autofree struct scene *scene = xalloc(1, sizeof *scene);

	box.width *= scale;
	box.height *= scale;

	struct canvas canvas = canvas_for_display(box.width, box.height, upright);

	scene_begin(scene, &canvas, picture->colours[0]);
	scene_picture(scene, box, picture);
	return png_of_scene(scene, box.width, box.height, upright);
}
