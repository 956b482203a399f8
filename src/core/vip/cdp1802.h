/* The RCA CDP1802, the processor of the COSMAC VIP and the ETI-660. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
	CDP1802_IDLE = 0x00,
	CDP1802_BRANCH_IF_EF3 = 0x36,
	CDP1802_BRANCH_IF_EF4 = 0x37,
	CDP1802_UNLESS = 0x08, /* added to a branch, reverses its test */
	CDP1802_OUT = 0x60,    /* plus the port, 1 to 7 */
	CDP1802_UNDEFINED = 0x68,
	CDP1802_INP = 0x68, /* likewise */
	CDP1802_REQ = 0x7A, /* Q = 0 */
	CDP1802_SEQ = 0x7B, /* Q = 1 */
};

struct cdp1802 {
	uint16_t r[16];
	uint8_t d;
	uint8_t p; /* which register is the program counter */
	uint8_t x; /* and which the data pointer */
	uint8_t t;
	bool df;
	bool ie;
	bool q;
};

/* What the processor's pins are wired to. */
struct cdp1802_bus {
	uint8_t *memory;
	uint16_t address_mask;
	uint16_t absent;	 /* an address with one of these bits reads 0 and loses writes */
	uint8_t flags;		 /* EF1 to EF4 in bits 0 to 3 */
	uint8_t input;		 /* what INP reads */
	uint8_t output;		 /* what OUT last sent */
	uint16_t output_address; /* and where it read that */
};

/* Executes one instruction and returns its opcode. Idling, the ports and the undefined opcode
 * are for the caller to act on. */
uint8_t cdp1802_step(struct cdp1802 *cpu, struct cdp1802_bus *bus);

/* In machine cycles of eight clocks. */
static inline int32_t cdp1802_cycles(uint8_t opcode)
{
	return opcode >> 4 == 0xC ? 3 : 2;
}
