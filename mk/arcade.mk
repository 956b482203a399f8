libarcade_a_SOURCES += \
	src/input/control.c src/input/control.h \
	src/input/layout.c src/input/layout.h \
	src/render/palette.c src/render/palette.h

libarcade_a_SOURCES += \
	src/library/overrule.c src/library/overrule.h \
	src/library/records.c src/library/records.h \
	src/library/saved_state.c src/library/saved_state.h \
	src/library/store.c src/library/store.h

chip8_arcade_SOURCES += \
	src/app/doctor.c src/app/doctor.h
