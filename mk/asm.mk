libarcade_a_SOURCES += \
	src/asm/assemble.c src/asm/assemble.h \
	src/asm/assembler.h src/asm/bounds.h \
	src/asm/calc.c \
	src/asm/control.c \
	src/asm/directives.c \
	src/asm/instructions.c \
	src/asm/macros.c \
	src/asm/operands.c \
	src/asm/output.c \
	src/asm/report.c \
	src/asm/tokens.c \
	src/asm/words.c

chip8_arcade_SOURCES += src/app/asm.c

unit_tests += tests/unit/asm tests/unit/asm_errors
script_tests += tests/cli/asm.py
fuzzers += tests/fuzz/asm
EXTRA_DIST += docs/writing-a-game.md tests/conformance/octo.py tests/fuzz/seeds/asm
