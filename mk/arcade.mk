libarcade_a_SOURCES += \
	src/input/control.c src/input/control.h \
	src/input/layout.c src/input/layout.h \
	src/render/palette.c src/render/palette.h
