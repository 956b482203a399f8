libarcade_a_SOURCES += \
	src/core/disassemble.c src/core/disassemble.h \
	src/core/sound.c src/core/sound.h

unit_tests += tests/unit/disassemble tests/unit/sound
