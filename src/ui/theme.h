/* The arcade's one palette, and its kinds of text. */
#pragma once

#include "render/scene.h"

enum {
	COLOUR_NIGHT = 0x090A16, /* around a game */
	COLOUR_BACKGROUND = 0x12142B,
	COLOUR_PANEL = 0x1E2247,
	COLOUR_EDGE = 0x2C3162,
	COLOUR_RAISED = 0x363D80,
	COLOUR_TEXT = 0xF4F3FA,
	COLOUR_DIM = 0xA3A8D2,
	COLOUR_ACCENT = 0xFFD166,
	COLOUR_ALERT = 0xFF7A93,
	COLOUR_INFO = 0x5CE1C6,
};

#define BODY(colour) ((struct text_look){ (colour), STYLE_BODY })
#define BOLD(colour) ((struct text_look){ (colour), STYLE_BOLD })
#define SMALL(colour) ((struct text_look){ (colour), STYLE_SMALL })
#define SMALL_BOLD(colour) ((struct text_look){ (colour), STYLE_SMALL_BOLD })
#define HEADING(colour) ((struct text_look){ (colour), STYLE_HEADING })
#define TITLE(colour) ((struct text_look){ (colour), STYLE_TITLE })
