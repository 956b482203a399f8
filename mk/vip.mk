libarcade_a_SOURCES += \
	src/core/cdp1802.c src/core/cdp1802.h \
	src/core/disassemble.c src/core/disassemble.h \
	src/core/sound.c src/core/sound.h

unit_tests += tests/unit/cdp1802 tests/unit/disassemble tests/unit/sound
