/*
 * The DREAM 6800 keeps all of its CHIP-8 in memory, and the machine's own fields are copies. The
 * 6800's PC says what is going on: the program's own code, or one of our stand-ins for a routine
 * of CHIPOS, the DREAM's ROM. So an interrupt can come anywhere. Private to the core.
 */
#pragma once

#include "core/execute.h"

/* Where CHIPOS keeps things. */
enum {
	DREAM_INTERRUPT_ROUTINE = 0x000,
	DREAM_GLYPH = 0x008,
	DREAM_KEY = 0x017,
	DREAM_NO_KEY = 0x018,
	DREAM_PAGE = 0x01C, /* of the picture */
	DREAM_DELAY_TIMER = 0x020,
	DREAM_TONE_TIMER = 0x021,
	DREAM_PC = 0x022,
	DREAM_SP = 0x024,
	DREAM_I = 0x026,
	DREAM_OPCODE = 0x028,
	DREAM_COLUMN = 0x02E,
	DREAM_ROW = 0x02F,
	DREAM_REGISTERS = 0x030,
	DREAM_EMPTY_STACK = 0x05F,
	DREAM_EMPTY_6800_STACK = 0x07F,
	DREAM_PICTURE = 0x100,
	DREAM_PROGRAM = 0x200,
};

/* The addresses in CHIPOS that the interpreter uses too. */
enum {
	CHIPOS_START = 0xC000,
	CHIPOS_INTERPRET = 0xC00C, /* one instruction */
	CHIPOS_GET_KEY = 0xC2C4,
	CHIPOS_MONITOR = 0xC360, /* where a program ends */
	CHIPOS_INTERRUPT = 0xC3E9,
	CHIPOS_KEY_TO_VX = 0xCFF0, /* ours, as is the next */
	CHIPOS_AWAIT_SILENCE = 0xCFF1,
};

enum {
	DREAM_KEYPAD_PORT = 0x8010, /* the address after each port controls it */
	DREAM_SOUND_PORT = 0x8012,
	DREAM_BEEP = 0x41,	 /* for the sound port */
	DREAM_PICTURE_ON = 0x3F, /* for its control, as is the next */
	DREAM_PICTURE_OFF = 0x37,
	DREAM_NO_KEY_DOWN = -1,
};

static inline void write_word(struct machine *machine, uint32_t address, uint32_t value)
{
	write_byte(machine, address, (uint8_t)(value >> 8));
	write_byte(machine, address + 1, (uint8_t)value);
}

/* dream_board.c has what the 6800 is wired to. Reading where there is nothing is a fault. */
struct mc6800_bus dream_bus(struct machine *machine);
void dream_write(void *context, uint16_t address, uint8_t value);
void dream_board_start(struct machine *machine);
/* Moves the joystick, and raises the interrupt. */
void dream_board_begin_frame(struct machine *machine);
bool dream_is_sounding(const struct machine *machine);
void dream_spend(struct machine *machine, int32_t cycles);
void dream_fault(struct machine *machine, enum machine_fault cause, uint16_t address);
/* The one key that CHIPOS makes of those that are down, or DREAM_NO_KEY_DOWN. */
int32_t dream_key(uint32_t keys);
/* The keys that are down, less those that work the joystick. */
uint32_t dream_keypad(const struct machine *machine);

/* dream_chipos.c has the routines. This runs the one at the 6800's PC, or a part of it. */
void chipos_step(struct machine *machine);
void chipos_clear(struct machine *machine);
/* At DREAM_COLUMN and DREAM_ROW. A hit sets VF. Returns the cycles. */
int32_t chipos_draw(struct machine *machine, uint16_t address, uint32_t rows);
void chipos_point_at_digit(struct machine *machine, uint8_t digit);
/* Sounds the speaker, and has the 6800 wait for the tone timer and then return. */
void chipos_sound(struct machine *machine, uint8_t port);
