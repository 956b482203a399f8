/* Draws the code, the picture, the registers, the calls, the monitors and the sprite. */
#include "ui/debugger_view.h"

#include "core/opcode.h"
#include "debug/inspect.h"
#include "render/text_box.h"
#include "ui/game_view.h"
#include "ui/layout.h"
#include "ui/theme.h"

enum {
	VALUES_SIZE = 8192,
	SIDE_PERCENT = 42,
	FULL_LINES = 15, /* with fewer, there is room only for the code and the picture */
	STRIP_LINES = 6, /* at most, for the calls and the monitors */
};

/* What is shown after V0 to VF. */
enum {
	REGISTER_I = 16,
	REGISTER_KEYS,
	REGISTER_DELAY,
	REGISTER_BUZZER,
	REGISTERS,
};

static const struct machine *machine_of(const struct ui *ui)
{
	return running_game_live_machine(ui_running_game(ui));
}

static const struct listing *listing_of(const struct ui *ui)
{
	return debugging_of(ui_session(ui))->listing;
}

static uint32_t current_line(const struct ui *ui)
{
	return listing_line_at(listing_of(ui), machine_of(ui)->pc);
}

static void describe_register(const struct ui *ui, uint32_t index, char name[LISTING_TEXT_SIZE],
			      char value[LISTING_TEXT_SIZE])
{
	static const char *const others[] = { "i", "keys", "delay", "buzzer" };
	const struct machine *machine = machine_of(ui);

	if (index < REGISTER_I) {
		const char *alias = listing_alias(listing_of(ui), index, current_line(ui));

		text_clean(value, LISTING_TEXT_SIZE, alias ? alias : "");
		text_format(name, LISTING_TEXT_SIZE, "v%x%s%s", index, alias ? " " : "", value);
		text_format(value, LISTING_TEXT_SIZE, "%u", machine->v[index]);
		return;
	}
	text_format(name, LISTING_TEXT_SIZE, "%s", others[index - REGISTER_I]);
	value[0] = '\0';
	if (index == REGISTER_I)
		listing_name(listing_of(ui), machine_index(machine), value);
	else if (index != REGISTER_KEYS)
		text_format(value, LISTING_TEXT_SIZE, "%u",
			    index == REGISTER_DELAY ? machine->dt : machine->st);
	for (uint32_t key = 0; index == REGISTER_KEYS && key < MACHINE_KEYS; key++)
		if (machine->keys >> key & 1)
			text_append(value, LISTING_TEXT_SIZE, "%s%X", value[0] ? " " : "", key);
}

/* Returns how many lines it has. */
static uint32_t describe_values(const struct ui *ui, char text[VALUES_SIZE])
{
	char name[LISTING_TEXT_SIZE], value[LISTING_TEXT_SIZE];
	uint32_t lines = 0;

	inspect_calls(listing_of(ui), machine_of(ui), text, VALUES_SIZE / 2);
	for (uint32_t i = 0; i < REGISTERS; i++) {
		describe_register(ui, i, name, value);
		text_append(text, VALUES_SIZE, "%s = %s\n", name, value);
	}
	inspect_monitors(listing_of(ui), machine_of(ui), current_line(ui), text + strlen(text),
			 VALUES_SIZE - strlen(text));
	for (const char *at = text; *at; at++)
		lines += *at == '\n';
	return lines;
}

/* The first and the last. */
static struct extent rows_of(const struct ui *ui, enum code_view view)
{
	char values[VALUES_SIZE];

	if (view == VIEW_SOURCE)
		return (struct extent){ 1, listing_of(ui)->line_count };
	return (struct extent){ 0, view == VIEW_VALUES ? describe_values(ui, values) - 1
						       : machine_of(ui)->address_mask };
}

static int32_t stride_of(enum code_view view)
{
	return view == VIEW_DISASSEMBLY ? 2 : 1;
}

uint32_t debugger_view_home(const struct ui *ui, enum code_view view)
{
	const struct machine *machine = machine_of(ui);

	/* No line has made the jump with which a program opens. */
	if (view == VIEW_SOURCE && machine->instructions == 0)
		return listing_line_at(listing_of(ui), listing_of(ui)->main);
	if (view == VIEW_SOURCE)
		return current_line(ui);
	if (view == VIEW_MEMORY)
		return machine->i & machine->address_mask;
	return view == VIEW_DISASSEMBLY ? machine->pc : 0;
}

static uint32_t move_within(struct extent rows, struct code_cursor cursor, int32_t count)
{
	const int32_t stride = stride_of(cursor.view), row = (int32_t)MIN(cursor.row, rows.end);

	return (uint32_t)(row + stride * MAX(MIN(count, ((int32_t)rows.end - row) / stride),
					     ((int32_t)rows.start - row) / stride));
}

uint32_t debugger_view_move(const struct ui *ui, struct code_cursor cursor, int32_t rows)
{
	return move_within(rows_of(ui, cursor.view), cursor, rows);
}

struct extent debugger_view_bytes(const struct ui *ui, struct code_cursor cursor)
{
	if (cursor.view == VIEW_SOURCE)
		return listing_line_bytes(listing_of(ui), cursor.row);
	return (struct extent){ cursor.row,
				cursor.view == VIEW_VALUES
					? cursor.row
					: MIN(cursor.row + (uint32_t)stride_of(cursor.view),
					      MACHINE_MEMORY) };
}

static void take_piece(const struct ui *ui, struct scene *scene, struct box *box,
		       struct text_look look, struct extent extent)
{
	char text[LISTING_TEXT_SIZE];

	listing_excerpt(listing_of(ui), extent, text);
	text_box_line(scene, box_take_left(box, text_box_width(&scene->canvas, look.style, text)),
		      look, text);
}

/* A line may hold several statements, so the next one stands out, and is kept in view. */
static void draw_source(const struct ui *ui, struct scene *scene, struct box box, uint32_t line,
			bool is_home)
{
	const struct listing *listing = listing_of(ui);
	struct extent whole = listing_line_extent(listing, line);
	const uint32_t comment =
		whole.start + (uint32_t)strcspn(listing->source + whole.start, "#\n");
	uint32_t code_end = comment;

	/* The room is too narrow for the spaces that line comments up. */
	while (code_end > whole.start + 2 && strncmp(listing->source + code_end - 3, "   ", 3) == 0)
		code_end--;
	const struct extent next = is_home && listing_line_at(listing, machine_of(ui)->pc)
					   ? listing_statement_at(listing, machine_of(ui)->pc)
					   : (struct extent){ code_end, code_end };

	while (listing->source[whole.start] == '\t' && ++whole.start)
		box_take_left(&box, 2 * scene->canvas.column);
	if (next.start < next.end &&
	    (int32_t)(next.end - whole.start) * scene->canvas.column > box.width * 9 / 8)
		whole.start = next.start;
	take_piece(ui, scene, &box, SMALL(COLOUR_TEXT), (struct extent){ whole.start, next.start });
	take_piece(ui, scene, &box, SMALL_BOLD(COLOUR_ACCENT), next);
	take_piece(ui, scene, &box, SMALL(COLOUR_TEXT),
		   (struct extent){ next.end, MAX(code_end, next.end) });
	take_piece(ui, scene, &box, SMALL(COLOUR_DIM),
		   (struct extent){ MAX(comment, next.end), whole.end });
}

static void draw_memory(const struct ui *ui, struct scene *scene, struct box box,
			struct code_cursor at, bool is_home)
{
	const struct machine *machine = machine_of(ui);
	const struct symbol *label = listing_of(ui)->labels[at.row];
	const struct text_look look = is_home ? SMALL_BOLD(COLOUR_ACCENT) : SMALL(COLOUR_TEXT);
	char text[LISTING_TEXT_SIZE];

	listing_name(listing_of(ui), at.row, text);
	if (label && label->value == at.row)
		text_box_take_right(scene, &box, SMALL(COLOUR_INFO), text);
	text_format(text, sizeof text, at.view == VIEW_MEMORY ? "%02X" : "%04X",
		    read_word(machine, at.row) >> (at.view == VIEW_MEMORY ? 8 : 0));
	text_box_line(scene, box_take_left(&box, 6 * scene->canvas.column), SMALL(COLOUR_DIM),
		      text);
	text_format(text, sizeof text, "%u", read_byte(machine, at.row));
	if (at.view == VIEW_DISASSEMBLY)
		listing_instruction(listing_of(ui), machine, at.row, text);
	/* The second word of a long instruction is none of its own. */
	if (at.view == VIEW_DISASSEMBLY && !is_home &&
	    opcode_size(read_word(machine, at.row - 2), machine->traits) > 2)
		text[0] = '\0';
	text_box_line(scene, box, look, text);
}

static void draw_row(const struct ui *ui, struct scene *scene, struct box box,
		     struct code_cursor at)
{
	const struct debugger *debugger = debugging_of(ui_session(ui));
	const struct extent bytes = debugger_view_bytes(ui, at);
	const bool is_home =
		debugger->goal == GOAL_NONE && at.row == debugger_view_home(ui, at.view);
	const int32_t column = scene->canvas.column;
	struct box mark = box_take_left(&box, 2 * column);
	char number[16];

	if (debugger_has_mark(debugger, bytes, MARK_BREAK))
		text_box_line(scene, mark, SMALL(COLOUR_ALERT), "●");
	else if (debugger_has_mark(debugger, bytes, MARK_WATCH))
		text_box_line(scene, mark, SMALL(COLOUR_INFO), "◆");
	text_format(number, sizeof number, at.view == VIEW_SOURCE ? "%u" : "%03X", at.row);
	text_box_line(scene, box_take_left(&box, 5 * column),
		      is_home ? SMALL_BOLD(COLOUR_ACCENT) : SMALL(COLOUR_DIM), number);
	if (at.view == VIEW_SOURCE)
		draw_source(ui, scene, box, at.row, is_home);
	else
		draw_memory(ui, scene, box, at, is_home);
}

static struct box draw_panel(struct scene *scene, struct box box)
{
	scene_rounded(scene, box, 3 * scene->canvas.dot, COLOUR_PANEL);
	return box_inset(box, scene->canvas.dot ? scene->canvas.column : 0, 2 * scene->canvas.dot);
}

static void draw_code(const struct ui *ui, struct scene *scene, struct box box,
		      struct code_cursor cursor)
{
	const int32_t line = canvas_line(&scene->canvas, STYLE_SMALL);
	const struct extent rows = rows_of(ui, cursor.view);
	struct code_cursor at = cursor;
	char values[VALUES_SIZE];

	box = draw_panel(scene, box);
	at.row = move_within(rows, at, box.height / line / 2);
	at.row = move_within(rows, at, 1 - box.height / line);
	if (cursor.view == VIEW_VALUES) {
		describe_values(ui, values);
		text_box_lines(scene, box, SMALL(COLOUR_TEXT), values, (int32_t)cursor.row);
		return;
	}
	for (; box.height >= line && at.row <= rows.end; at.row += (uint32_t)stride_of(at.view)) {
		const struct box row = box_take_top(&box, line);

		if (at.row == cursor.row)
			scene_rounded(scene, row, scene->canvas.dot, COLOUR_RAISED);
		draw_row(ui, scene, row, at);
	}
}

static void draw_registers(const struct ui *ui, struct scene *scene, struct box box)
{
	const int32_t line = canvas_line(&scene->canvas, STYLE_SMALL), rows = REGISTERS / 2;
	char name[LISTING_TEXT_SIZE], value[LISTING_TEXT_SIZE];

	for (int32_t i = 0; i < REGISTERS; i++) {
		/* V0 to V7 go down the left, and the others follow them in pairs. */
		const int32_t row = i < REGISTER_I ? i % 8 : i / 2,
			      column = i < REGISTER_I ? i / 8 : i % 2;
		const int32_t width = box.width / 2 - scene->canvas.column;
		struct box cell = { box.x + column * (box.width - width),
				    box.y + row * box.height / rows, width, line };

		describe_register(ui, (uint32_t)i, name, value);
		if (i < REGISTER_I)
			text_box_take_right(scene, &cell, SMALL_BOLD(COLOUR_TEXT), value);
		text_box_take_left(scene, &cell, SMALL(COLOUR_DIM), name);
		if (i >= REGISTER_I)
			text_box_take_right(scene, &cell, SMALL_BOLD(COLOUR_TEXT), value);
	}
}

static struct box draw_titled(struct scene *scene, struct box box, const char *title)
{
	box = draw_panel(scene, box);
	text_box_line(scene, box_take_top(&box, canvas_line(&scene->canvas, STYLE_SMALL)),
		      SMALL_BOLD(COLOUR_DIM), title);
	return box;
}

static void draw_strip(const struct ui *ui, struct scene *scene, struct box box, int32_t gap)
{
	const struct canvas *canvas = &scene->canvas;
	struct picture_view sprite = { .colours = { COLOUR_NIGHT, COLOUR_TEXT },
				       .never_hires = true };
	const struct box room = draw_titled(
		scene, box_take_right(&box, canvas->dot ? 9 * canvas->column : 8), "Sprite");
	char text[VALUES_SIZE];

	inspect_sprite(listing_of(ui), machine_of(ui), &sprite.picture);
	scene_picture(scene, canvas_fit_picture(canvas, room, &sprite, SCALING_INTEGER), &sprite);
	box_take_right(&box, gap);
	inspect_monitors(listing_of(ui), machine_of(ui), current_line(ui), text, sizeof text);
	if (text[0]) {
		text_box_lines(scene,
			       draw_titled(scene, box_take_right(&box, box.width / 2), "Monitors"),
			       SMALL(COLOUR_TEXT), text, 0);
		box_take_right(&box, gap);
	}
	inspect_calls(listing_of(ui), machine_of(ui), text, sizeof text);
	text_box_lines(scene, draw_titled(scene, box, "Calls"), SMALL(COLOUR_TEXT), text, 0);
}

void debugger_view_draw(const struct ui *ui, struct scene *scene, struct box room,
			struct code_cursor cursor)
{
	const struct canvas *canvas = &scene->canvas;
	const int32_t line = canvas_line(canvas, STYLE_SMALL), gap = MAX(3 * canvas->dot, 1);
	const int32_t registers_height = REGISTERS / 2 * line + 4 * canvas->dot,
		      lines = room.height / line;
	const bool is_upright = canvas->dot && canvas->height > canvas->width;
	struct box side = is_upright ? box_take_top(&room, MIN(registers_height, room.height / 2))
				     : box_take_right(&room, room.width * SIDE_PERCENT / 100);
	struct picture_view view;

	is_upright ? box_take_top(&room, gap) : box_take_right(&room, gap);
	if (lines >= FULL_LINES) {
		draw_registers(
			ui, scene,
			draw_panel(scene, is_upright ? box_take_right(&side, side.width / 2)
						     : box_take_bottom(&side, registers_height)));
		is_upright ? box_take_right(&side, gap) : box_take_bottom(&side, 3 * canvas->dot);
		draw_strip(ui, scene,
			   box_take_bottom(&room,
					   MIN(lines / 3, STRIP_LINES) * line + 4 * canvas->dot),
			   gap);
		box_take_bottom(&room, 3 * canvas->dot);
	}
	running_game_view(ui_running_game(ui), &view);
	machine_picture(machine_of(ui), &view.picture);
	view_look_beside(&view, machine_of(ui));
	game_view_draw_framed(scene, box_inset(side, canvas->dot, canvas->dot), &view);
	draw_code(ui, scene, room, cursor);
}
