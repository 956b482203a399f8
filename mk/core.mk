libarcade_a_SOURCES += \
	src/core/display.c src/core/display.h \
	src/core/execute.c src/core/execute.h \
	src/core/fault.c \
	src/core/glyphs.c src/core/glyphs.h \
	src/core/idle.c src/core/idle.h \
	src/core/machine.c src/core/machine.h \
	src/core/platform.c src/core/platform.h \
	src/core/screen.h \
	src/core/threaded.c src/core/threaded.h

chip8_arcade_SOURCES += \
	src/app/key_script.c src/app/key_script.h \
	src/app/run.c

unit_tests += \
	tests/unit/core_display tests/unit/core_fast tests/unit/core_instructions \
	tests/unit/core_machine tests/unit/core_reports
script_tests += tests/cli/run.py
fuzzers += tests/fuzz/core
benchmarks += tests/bench/core

# Needs valgrind, and a folder that holds chip8Archive: make bench-core ROMS=DIR
.PHONY: bench-core
bench-core: chip8-arcade
	@test -n '$(ROMS)' || { echo 'Usage: make bench-core ROMS=DIR' >&2; exit 2; }
	@python3 -B $(srcdir)/tests/bench/core_table.py ./chip8-arcade '$(ROMS)'

EXTRA_DIST += docs/platforms.md tests/fuzz/seeds/core \
	tests/unit/machines.h tests/bench/core_table.py
