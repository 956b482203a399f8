libarcade_a_SOURCES += \
	src/core/display.c src/core/display.h \
	src/core/execute.c src/core/execute.h \
	src/core/fault.c \
	src/core/glyphs.c src/core/glyphs.h \
	src/core/machine.c src/core/machine.h \
	src/core/platform.c src/core/platform.h \
	src/core/screen.h

chip8_arcade_SOURCES += \
	src/app/key_script.c src/app/key_script.h \
	src/app/run.c
