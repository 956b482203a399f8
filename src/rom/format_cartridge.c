/* An Octo cartridge: a GIF whose frames hide a project in the low bits of their colours. Each pixel
 * holds four bits. The bytes are a 32-bit length, and then that much JSON. */
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "asm/assemble.h"
#include "base/text.h"
#include "rom/format.h"

enum {
	PAYLOAD_MAX_SIZE = ASSEMBLE_MAX_SOURCE,
	CARTRIDGE_MAX_SIZE = 3 * PAYLOAD_MAX_SIZE, /* Octo does not compress its pixels */
	MAX_SIDE = 1024,			   /* in pixels; Octo's are 160 by 128 */
	LENGTH_SIZE = 4,
	OPENING_SIZE = LENGTH_SIZE + 2, /* with the {" that the JSON starts with */
};

struct gif_reader {
	struct bytes rest; /* of the file */
	GifFileType *gif;
	int transparent; /* the colour that lets the frame before show through */
	uint8_t *canvas; /* the four bits of each pixel */
};

static int serve(GifFileType *gif, GifByteType *out, int size)
{
	struct bytes *rest = &((struct gif_reader *)gif->UserData)->rest;
	size_t count = (size_t)size < rest->size ? (size_t)size : rest->size;

	memcpy(out, rest->data, count);
	rest->data += count;
	rest->size -= count;
	return (int)count;
}

static bool read_extension(struct gif_reader *reader)
{
	GifByteType *block;
	GraphicsControlBlock control;
	int code;

	if (!DGifGetExtension(reader->gif, &code, &block))
		return false;
	if (code == GRAPHICS_EXT_FUNC_CODE && block &&
	    DGifExtensionToGCB(block[0], block + 1, &control))
		reader->transparent = control.TransparentColor;
	while (block)
		if (!DGifGetExtensionNext(reader->gif, &block))
			return false;
	return true;
}

/* Reads up to the next frame's pixels. */
static bool find_frame(struct gif_reader *reader)
{
	GifFileType *gif = reader->gif;
	const GifImageDesc *frame = &gif->Image;
	GifRecordType type;

	reader->transparent = NO_TRANSPARENT_COLOR;
	do {
		if (!DGifGetRecordType(gif, &type))
			return false;
	} while (type == EXTENSION_RECORD_TYPE && read_extension(reader));
	return type == IMAGE_DESC_RECORD_TYPE && DGifGetImageHeader(gif) &&
	       (frame->ColorMap || gif->SColorMap) && frame->Width > 0 &&
	       frame->Left + frame->Width <= gif->SWidth &&
	       frame->Top + frame->Height <= gif->SHeight;
}

static bool read_pixels(struct gif_reader *reader, uint8_t *out, int count)
{
	GifFileType *gif = reader->gif;
	const ColorMapObject *map = gif->Image.ColorMap ? gif->Image.ColorMap : gif->SColorMap;
	GifPixelType pixels[MAX_SIDE];

	if (!DGifGetLine(gif, pixels, count))
		return false;
	for (int x = 0; x < count; x++) {
		if (pixels[x] == reader->transparent || pixels[x] >= map->ColorCount)
			continue;
		const GifColorType *colour = &map->Colors[pixels[x]];

		out[x] = (uint8_t)((colour->Red & 1) << 3 | (colour->Green & 3) << 1 |
				   (colour->Blue & 1));
	}
	return true;
}

/* A program that makes GIFs smaller may leave a frame only the part that changes. */
static bool read_frame(struct gif_reader *reader)
{
	/* All rows in order, and then the four passes of an interlaced frame. */
	static const struct {
		int first, step;
	} passes[] = { { 0, 1 }, { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 } };
	const GifImageDesc *frame = &reader->gif->Image;
	size_t width = (size_t)reader->gif->SWidth;

	if (!find_frame(reader))
		return false;
	uint8_t *corner = reader->canvas + frame->Top * width + frame->Left;
	size_t end = frame->Interlace ? ARRAY_LENGTH(passes) : 1;

	for (size_t pass = frame->Interlace; pass < end; pass++)
		for (int y = passes[pass].first; y < frame->Height; y += passes[pass].step)
			if (!read_pixels(reader, corner + y * width, frame->Width))
				return false;
	return true;
}

/* The caller owes close_gif() either way. */
static bool open_gif(struct gif_reader *reader, const struct rom_file *file)
{
	*reader = (struct gif_reader){ .rest = file->contents };
	reader->gif = DGifOpen(reader, serve, NULL);
	return reader->gif && reader->gif->SWidth <= MAX_SIDE && reader->gif->SHeight <= MAX_SIDE;
}

static void close_gif(struct gif_reader *reader)
{
	DGifCloseFile(reader->gif, NULL);
	free(reader->canvas);
}

static void join_nybbles(uint8_t *nybbles, size_t size)
{
	for (size_t i = 0; i < size; i++)
		nybbles[i] = (uint8_t)(nybbles[2 * i] << 4 | nybbles[2 * i + 1]);
}

/* From the first few pixels alone. 0 if the file is no cartridge. */
static size_t payload_size(const struct rom_file *file)
{
	scoped(close_gif) struct gif_reader reader;
	uint8_t opening[2 * OPENING_SIZE] = { 0 };
	bool is_read = open_gif(&reader, file) && find_frame(&reader) &&
		       reader.gif->Image.Width >= (int)sizeof opening &&
		       read_pixels(&reader, opening, sizeof opening);

	join_nybbles(opening, OPENING_SIZE);
	/* No length needs its top byte, which makes three bytes that a picture will not match. */
	if (!is_read || opening[0] != 0 || opening[LENGTH_SIZE] != '{' ||
	    !opening[LENGTH_SIZE + 1] || !strchr("\" \t\r\n", opening[LENGTH_SIZE + 1]))
		return 0;
	return (size_t)opening[1] << 16 | (size_t)opening[2] << 8 | opening[3];
}

static bool is_cartridge(const struct rom_file *head)
{
	return payload_size(head) > 0;
}

/* Returns the first `size` hidden bytes for the caller to free, or NULL. */
static uint8_t *unhide(const struct rom_file *file, size_t size)
{
	scoped(close_gif) struct gif_reader reader;

	if (!open_gif(&reader, file))
		return NULL;
	size_t area = (size_t)reader.gif->SWidth * (size_t)reader.gif->SHeight, count = 0;
	autofree uint8_t *hidden = xalloc(2 * size + area, 1);

	reader.canvas = xalloc(area, 1);
	for (; count < 2 * size && read_frame(&reader); count += area)
		memcpy(hidden + count, reader.canvas, area);
	join_nybbles(hidden, size);
	return count < 2 * size ? NULL : xmemdup(hidden, size);
}

static bool read_cartridge(const struct rom_file *file, struct rom *rom, struct error *error)
{
	size_t size = payload_size(file);

	if (size > PAYLOAD_MAX_SIZE)
		return fail(error, "%s: the cartridge holds too much: the limit is %d bytes",
			    file->path, PAYLOAD_MAX_SIZE);
	autofree uint8_t *hidden = unhide(file, LENGTH_SIZE + size);
	autofree char *json = hidden ? text_decode(hidden + LENGTH_SIZE, size) : NULL;

	return json ? octo_project_read(file->path, json, rom, error)
		    : fail(error, "%s: this Octo cartridge is damaged or cut short", file->path);
}

const struct rom_format format_cartridge = { "an Octo cartridge", CARTRIDGE_MAX_SIZE,
					     FORMAT_CHIP8_ONLY, is_cartridge, read_cartridge };
