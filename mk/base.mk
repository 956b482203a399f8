libarcade_a_SOURCES += \
	src/base/error.c src/base/error.h \
	src/base/file.c src/base/file.h \
	src/base/log.c src/base/log.h \
	src/base/memory.c src/base/memory.h \
	src/base/text.c src/base/text.h \
	src/base/worker.c src/base/worker.h

chip8_arcade_SOURCES += \
	src/app/main.c src/app/commands.h \
	src/app/paths.c src/app/paths.h

unit_tests += tests/unit/base
