/* A ROM written out in hexadecimal: run together or spaced, as a C array, as a listing with
 * addresses down the side, as a dump by xxd or hexdump -C, or as Intel HEX. */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "rom/format.h"

enum {
	LONGEST_NUMBER = 8,	     /* digits; more are bytes run together, and no address */
	HEX_TEXT_MAX_SIZE = 1 << 20, /* the largest ROM, at 16 characters a byte */
	MIN_DIGITS = 4,		     /* one instruction */
	TELLING_DIGITS = 16,	     /* other text may open with fewer by chance */
	PROGRAM_START = 0x200,
	DUMP_ADDRESS_DIGITS = 6,      /* od writes so many or more */
	MAX_ADDRESS_DIGITS = 8,	      /* as xxd and hexdump -C write */
	INTEL_HEX_MAX_SIZE = 1 << 20, /* the largest ROM, at one byte a record */
	MEMORY_SIZE = 0x10000,
	RECORD_OVERHEAD = 5, /* the bytes of a record that are not data */
	RECORD_DATA_AT = 4,
};

/* How many hexadecimal digits `text` starts with. */
static size_t hex_span(const char *text)
{
	return strspn(text, "0123456789abcdefABCDEF");
}

static uint64_t hex_value(const char *digits, size_t count)
{
	char number[LONGEST_NUMBER + 1] = "";

	return strtoull(memcpy(number, digits, MIN(count, LONGEST_NUMBER)), NULL, 16);
}

/* The file's text, less the word that a head may have cut short. The caller frees it. */
static char *hex_complete_part(const struct rom_file *file)
{
	char *text = xstrdup(file->text);
	size_t end = strlen(text), start = end;

	if (file->is_whole)
		return text;
	while (start > 0 && !strchr(" \t\n,", text[start - 1]))
		start--;
	/* A run of digits, which may be the whole file, can be cut between any two bytes. */
	bool is_run = end - start > LONGEST_NUMBER && hex_span(text + start) == end - start;

	text[is_run ? end - (end - start) % 2 : start] = '\0';
	return text;
}

#define SEPARATORS " \t,{}[]\x1A"

/* A run of digits. */
struct number {
	const char *digits;
	size_t length;
	bool is_marked; /* by 0x or $, so that a leading zero may be left out */
	bool is_label;	/* a colon follows it */
};

struct hex_reader {
	const char *at;
	size_t line;
	bool has_addresses; /* every line opens with one, with or without a colon */
	size_t address_count;
	size_t following_count; /* of the addresses that follow on from the bytes before them */
	uint64_t address;	/* the latest */
	size_t address_at;	/* in the image */
	bool opens_as_listing;	/* with a number that no program starts with */
	bool is_swapped;
	size_t number_size;  /* in bytes, of the latest */
	size_t uneven_line;  /* where that first changed */
	size_t odd_byte_end; /* in the image, if that may have been for a last, odd byte */
	bool keeps_zeros;    /* so a short number is no word that has lost them */
	size_t digits;	     /* before any mistake */
	struct bytes image;
	const char *mistake; /* the first, in words */
	size_t mistake_line;
};

static void note_mistake(struct hex_reader *reader, const char *mistake)
{
	if (reader->mistake)
		return;
	reader->mistake = mistake;
	reader->mistake_line = reader->line;
}

static bool is_comment(const char *at)
{
	return *at == '#' || *at == ';' || *at == '|' || (at[0] == '/' && at[1] == '/');
}

static bool ends_line(const char *at)
{
	return *at == '\0' || *at == '\n' || is_comment(at);
}

static const char not_hex[] = "something other than hexadecimal digits";

/* False at the end of the line, or of the part that can be read. */
static bool next_number(struct hex_reader *reader, struct number *number)
{
	const char *at = reader->at + strspn(reader->at, SEPARATORS);

	if (ends_line(at))
		return false;
	size_t mark = *at == '$' ? 1 : strncasecmp(at, "0x", 2) == 0 ? 2 : 0;

	*number = (struct number){ at + mark, hex_span(at + mark), mark > 0, false };
	at += mark + number->length;
	number->is_label = *at == ':';
	reader->at = at + number->is_label;
	if (number->length > 0 && (number->is_label || ends_line(at) || strchr(SEPARATORS, *at)))
		return true;
	note_mistake(reader, *at == '*' && reader->address_count > 0
				     ? "a * for lines that were left out; dump it with hexdump -Cv"
				     : not_hex);
	return false;
}

static void take_address(struct hex_reader *reader, const struct number *number)
{
	uint64_t address = hex_value(number->digits, number->length);
	size_t between = reader->image.size - reader->address_at;

	if (reader->address_count++ == 0)
		reader->opens_as_listing = address == PROGRAM_START ||
					   (address == 0 && number->length >= DUMP_ADDRESS_DIGITS);
	else if (address == reader->address + between)
		reader->following_count += between > 0;
	else
		note_mistake(reader, "an address that does not follow on from the line before");
	if (number->length > MAX_ADDRESS_DIGITS)
		note_mistake(reader, "an address that is too long");
	reader->address = address;
	reader->address_at = reader->image.size;
}

/* Among words, E0 may be a byte, or 00E0 without its zeros. */
static void compare_size(struct hex_reader *reader, const struct number *number)
{
	size_t size = (number->length + 1) / 2;

	if (reader->number_size && size != reader->number_size && !reader->uneven_line) {
		reader->uneven_line = reader->line;
		if (size < reader->number_size && !number->is_marked &&
		    strncasecmp(number->digits, "EE", 2) != 0)
			reader->odd_byte_end = reader->image.size + size;
	}
	reader->number_size = size;
	reader->keeps_zeros |= number->length > LONGEST_NUMBER ||
			       (number->length >= MIN_DIGITS && number->digits[0] == '0');
}

static void take_bytes(struct hex_reader *reader, const struct number *number)
{
	if (number->is_label || (number->length % 2 != 0 && !number->is_marked)) {
		note_mistake(reader, number->is_label ? not_hex : "an odd number of digits");
		return;
	}
	compare_size(reader, number);
	for (size_t i = 0; i < number->length;) {
		size_t count = 2 - (number->length - i) % 2;

		reader->image.data[reader->image.size++] =
			(uint8_t)hex_value(number->digits + i, count);
		i += count;
	}
}

static void read_line(struct hex_reader *reader)
{
	struct number number;
	bool is_xxd = false, is_od = false;

	for (bool is_first = true; next_number(reader, &number); is_first = false) {
		reader->digits += reader->mistake ? 0 : number.length;
		if (is_first && (number.is_label || reader->has_addresses)) {
			take_address(reader, &number);
			is_xxd = number.is_label && number.length == MAX_ADDRESS_DIGITS;
			is_od = !number.is_label && reader->address == 0 &&
				number.length >= DUMP_ADDRESS_DIGITS &&
				number.length < MAX_ADDRESS_DIGITS;
			continue;
		}
		/* od and plain hexdump show each word in their computer's byte order. */
		reader->is_swapped |= is_od && number.length > 2;
		take_bytes(reader, &number);
		/* After two spaces, xxd shows the same bytes as text. */
		if (is_xxd && strncmp(reader->at, "  ", 2) == 0)
			break;
	}
}

/* The caller frees the image. */
static struct hex_reader read_lines(const char *text, bool has_addresses)
{
	struct hex_reader reader = { .at = text, .has_addresses = has_addresses };

	reader.image.data = xalloc(strlen(text) / 2 + 1, 1);
	while (*reader.at) {
		reader.line++;
		read_line(&reader);
		reader.at += strcspn(reader.at, "\n");
		reader.at += *reader.at == '\n';
	}
	return reader;
}

/* An address without a colon looks like an instruction, but a column of them counts the bytes:
 * at least half follow on, even where a line is missing. */
static struct hex_reader read_text(const struct rom_file *file)
{
	autofree char *text = hex_complete_part(file);
	struct hex_reader listing = read_lines(text, true);
	bool counts_bytes = listing.following_count > 0 &&
			    2 * listing.following_count + 1 >= listing.address_count;

	if (listing.image.size > 0 && (listing.opens_as_listing || counts_bytes))
		return listing;
	free(listing.image.data);
	return read_lines(text, false);
}

/* Text that goes wrong after a good start is hex with a typing error, and is told where. */
static bool is_hex_text(const struct rom_file *head)
{
	if (!foreign_is_printable(head))
		return false;
	struct hex_reader reader = read_text(head);

	free(reader.image.data);
	return reader.digits >= (reader.mistake ? TELLING_DIGITS : MIN_DIGITS);
}

static bool read_hex_text(const struct rom_file *file, struct rom *rom, struct error *error)
{
	if (!file->text)
		return fail(error, "%s: broken hex text: it holds a NUL byte", file->path);
	struct hex_reader reader = read_text(file);

	rom->image = reader.image;
	if (reader.is_swapped)
		return fail(error,
			    "%s: hexdump or od has swapped the bytes of each word; dump it with "
			    "hexdump -Cv",
			    file->path);
	if (reader.mistake)
		return fail(error, "%s:%zu: broken hex text: it has %s", file->path,
			    reader.mistake_line, reader.mistake);
	/* Addresses that follow on show that every number was read at its right size. */
	return !reader.uneven_line || reader.keeps_zeros || reader.following_count > 0 ||
	       reader.odd_byte_end == reader.image.size ||
	       fail(error,
		    "%s:%zu: unclear hex text: its numbers differ in length; write each as a byte, "
		    "or each as a word with its leading zeros",
		    file->path, reader.uneven_line);
}

const struct rom_format format_hex_text = { "hex text", HEX_TEXT_MAX_SIZE, FORMAT_ANY_BYTES,
					    is_hex_text, read_hex_text };

/* Intel HEX is lines of ":", a length, an address, a type, the data and a checksum. The address
 * that a program loads at tells its machine. */

#define BLANKS " \t\n"

enum record_type {
	RECORD_DATA,
	RECORD_END,
	RECORD_SEGMENT,
	RECORD_SEGMENT_ENTRY,
	RECORD_UPPER_ADDRESS,
	RECORD_LINEAR_ENTRY,
};

/* What the records have filled in so far. */
struct loaded_memory {
	uint8_t bytes[MEMORY_SIZE];
	uint32_t start, end;
	uint64_t base; /* is added to each record's address */
	bool has_ended;
};

static bool is_intel_hex(const struct rom_file *head)
{
	const char *first = head->text ? head->text + strspn(head->text, BLANKS) : "";

	return *first == ':' && hex_span(first + 1) >= (size_t)2 * RECORD_OVERHEAD;
}

/* These return NULL, or what is wrong. */

static const char *take_data(struct loaded_memory *memory, uint64_t address, const uint8_t *data,
			     uint32_t size)
{
	if (size == 0)
		return NULL;
	if (address + size > MEMORY_SIZE)
		return "an address beyond 64 KiB, so it is for another system";
	memcpy(memory->bytes + address, data, size);
	if (memory->end == 0 || address < memory->start)
		memory->start = (uint32_t)address;
	if (address + size > memory->end)
		memory->end = (uint32_t)address + size;
	return NULL;
}

static const char *take_record(struct loaded_memory *memory, const char *digits, size_t count)
{
	uint8_t record[RECORD_OVERHEAD + UINT8_MAX] = { 0 };
	const uint8_t *data = record + RECORD_DATA_AT;
	uint8_t sum = 0;
	/* Some tools write a checksum of 0 as 256 less 0. */
	bool ends_in_256 = count % 2 != 0 && count > 3 && memcmp(digits + count - 3, "100", 3) == 0;

	count -= ends_in_256;
	if (count < 2 || count != 2 * (RECORD_OVERHEAD + hex_value(digits, 2)))
		return "a record that is not as long as it says";
	for (size_t i = 0; i < count / 2 - ends_in_256; i++) {
		record[i] = (uint8_t)hex_value(digits + 2 * i, 2);
		sum += record[i];
	}
	if (sum != 0)
		return "a wrong checksum";
	switch (record[3]) {
	case RECORD_DATA:
		return take_data(memory, memory->base + (record[1] << 8 | record[2]), data,
				 record[0]);
	case RECORD_END:
		memory->has_ended = true;
		return NULL;
	case RECORD_SEGMENT:
	case RECORD_UPPER_ADDRESS:
		memory->base = (uint64_t)(data[0] << 8 | data[1])
			       << (record[3] == RECORD_SEGMENT ? 4 : 16);
		return NULL;
	case RECORD_SEGMENT_ENTRY:
	case RECORD_LINEAR_ENTRY:
		return NULL;
	default:
		return "a record of an unknown type";
	}
}

static bool take_records(const struct rom_file *file, struct loaded_memory *memory,
			 struct error *error)
{
	size_t line = 1;

	for (const char *at = file->text; *at && !memory->has_ended; at++) {
		line += *at == '\n';
		if (strchr(BLANKS, *at))
			continue;
		size_t count = hex_span(at + 1);
		const char *mistake = *at == ':' ? take_record(memory, at + 1, count)
						 : "something that is no record";

		if (mistake)
			return fail(error, "%s:%zu: cannot use this Intel HEX: it has %s",
				    file->path, line, mistake);
		at += count;
	}
	return memory->has_ended ||
	       fail(error, "%s: this Intel HEX is cut short: it has no end record", file->path);
}

/* Tools that convert a binary file start at 0, which says nothing. Nor does 0x200. */
static json_t *describe_address(uint32_t address)
{
	switch (address) {
	case 0x300:
		return json_pack("{ss}", "platform", "chip8x");
	case 0x600:
		return json_pack("{ss}", "platform", "eti660");
	case 0x700:
		return json_pack("{ss si}", "platform", "eti660", "startAddress", (int)address);
	default:
		return NULL;
	}
}

static bool read_intel_hex(const struct rom_file *file, struct rom *rom, struct error *error)
{
	if (!file->text)
		return fail(error, "%s: cannot use this Intel HEX: it has a NUL byte", file->path);
	autofree struct loaded_memory *memory = xalloc(1, sizeof *memory);
	bool is_read = take_records(file, memory, error);

	rom->image.size = memory->end - memory->start;
	rom->image.data = xmemdup(memory->bytes + memory->start, rom->image.size);
	rom->about = describe_address(memory->start);
	return is_read;
}

const struct rom_format format_intel_hex = { "Intel HEX", INTEL_HEX_MAX_SIZE, FORMAT_ANY_BYTES,
					     is_intel_hex, read_intel_hex };
