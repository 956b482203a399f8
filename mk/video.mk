libarcade_a_SOURCES += \
	src/render/box.h src/render/turn.h \
	src/render/cells.c src/render/cells.h \
	src/render/damage.c src/render/damage.h \
	src/render/font.c src/render/font.h \
	src/render/png.c src/render/png.h \
	src/render/renderer.c src/render/renderer.h \
	src/render/scaler.c src/render/scaler.h \
	src/render/scene.c src/render/scene.h \
	src/render/surface.c src/render/surface.h

libarcade_a_SOURCES += \
	src/device/console.c src/device/console.h \
	src/device/fault.c src/device/fault.h \
	src/device/fbdev.c src/device/fbdev.h \
	src/device/framebuffer.c src/device/framebuffer.h \
	src/device/terminal.c src/device/terminal.h \
	src/device/terminal_keys.c src/device/terminal_keys.h \
	src/device/terminal_paint.c src/device/terminal_paint.h

chip8_arcade_SOURCES += src/app/doctor_screens.c

unit_tests += tests/unit/render tests/unit/scene tests/unit/framebuffer tests/unit/console \
	tests/unit/terminal tests/unit/doctor_screens
fake_log = -Wl,--wrap=log_warning,--wrap=log_info
fake_fbdev = -Wl,--wrap=open64,--wrap=sd_event_add_inotify
tests_unit_render_LDFLAGS = $(AM_LDFLAGS) -Wl,--wrap=malloc,--wrap=calloc
tests_unit_framebuffer_LDFLAGS = $(AM_LDFLAGS) $(fake_log) $(fake_fbdev) \
	-Wl,--wrap=sd_event_add_time_relative
tests_unit_console_LDFLAGS = $(AM_LDFLAGS) $(fake_log)
tests_unit_doctor_screens_SOURCES = tests/unit/doctor_screens.c src/app/doctor_screens.c
tests_unit_doctor_screens_LDFLAGS = $(AM_LDFLAGS) $(fake_fbdev)

EXTRA_DIST += tests/unit/scenes.h tests/unit/fake_fbdev.h tests/unit/fake_log.h docs/screens.md

benchmarks += tests/bench/render
script_tests += tests/cli/terminal.py
