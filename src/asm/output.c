/* The program's image in memory. What lies below ROM_START is no part of the ROM: programs put
 * tables there for `@` to read, and may write over them. */
#include "asm/assembler.h"

void emit_byte(struct assembler *as, uint8_t byte)
{
	if (as->here >= ADDRESS_SPACE)
		asm_report(as, as->statement, "the program outgrows memory, which holds %d bytes",
			   ADDRESS_SPACE - ROM_START);
	else if (as->here >= ROM_START && as->written[as->here])
		asm_report(as, as->statement, "address 0x%03X is already in use", as->here);
	if (as->failed)
		return;
	symbols_note_byte(as);
	as->written[as->here] = true;
	as->memory[as->here++] = byte;
	if (as->here > as->end)
		as->end = as->here;
}

uint32_t emit_word(struct assembler *as, uint32_t word)
{
	uint32_t address = as->here;

	emit_byte(as, (uint8_t)(word >> 8));
	emit_byte(as, (uint8_t)word);
	return address;
}

bool address_check(struct assembler *as, struct token at, double address)
{
	if (!(address >= 0 && address < ADDRESS_SPACE))
		asm_report(as, at, "%.10g is not an address: they go from 0 to 0xFFFF", address);
	return !as->failed;
}

void patch_address(struct assembler *as, struct token at, enum field field, uint32_t address,
		   double target)
{
	bool is_long = field == FIELD_16_BITS || field == FIELD_UNPACKED_16_BITS;
	bool is_unpacked = field == FIELD_UNPACKED_12_BITS || field == FIELD_UNPACKED_16_BITS;

	if (address_check(as, at, target) && !is_long && target >= 0x1000)
		asm_report(as, at, "address 0x%X is past 0xFFF, which only 'long' can reach",
			   (uint32_t)target);
	if (as->failed)
		return;
	uint8_t *high = &as->memory[address + is_unpacked];
	uint8_t *low = high + (is_unpacked ? 2 : 1);

	*high |= (uint8_t)((uint32_t)target >> 8);
	*low = (uint8_t)(uint32_t)target;
}
