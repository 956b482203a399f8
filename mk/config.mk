libarcade_a_SOURCES += \
	src/config/config.c src/config/config.h \
	src/config/games.c \
	src/config/keymaps.c \
	src/config/print.c \
	src/config/reader.c src/config/reader.h \
	src/config/source.c src/config/source.h \
	src/config/spelling.c src/config/spelling.h \
	src/config/lexeme.c src/config/lexeme.h

chip8_arcade_SOURCES += src/app/check.c

unit_tests += tests/unit/config
script_tests += tests/cli/check.py
fuzzers += tests/fuzz/config
EXTRA_DIST += tests/fuzz/seeds/config etc/chip8-arcade.conf docs/chip8-arcade.conf.5.scd
