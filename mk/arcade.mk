libarcade_a_SOURCES += \
	src/input/control.c src/input/control.h \
	src/input/layout.c src/input/layout.h \
	src/render/palette.c src/render/palette.h \
	src/device/power.c src/device/power.h \
	src/library/cartridge.c src/library/cartridge.h \
	src/library/catalog.c src/library/catalog.h \
	src/library/librarian.c src/library/librarian.h \
	src/library/mentions.c src/library/mentions.h \
	src/library/overrule.c src/library/overrule.h \
	src/library/records.h src/library/records_format.h \
	src/library/records_decode.c src/library/records_encode.c \
	src/library/saved_state.c src/library/saved_state.h \
	src/library/scan.c src/library/scan.h \
	src/library/store.c src/library/store.h \
	src/library/store_disk.c src/library/store_disk.h \
	src/library/watch.c src/library/watch.h \
	src/arcade/arcade.c src/arcade/arcade.h \
	src/arcade/buttons.c src/arcade/buttons.h \
	src/arcade/controls.c \
	src/arcade/deck.c src/arcade/deck.h \
	src/arcade/form.c src/arcade/form.h \
	src/arcade/game.c \
	src/arcade/hints.c src/arcade/hints.h \
	src/arcade/idle.c src/arcade/idle.h \
	src/arcade/keypad.c \
	src/arcade/lock.c src/arcade/lock.h \
	src/arcade/menu.c src/arcade/menu.h \
	src/arcade/menu_view.c \
	src/arcade/options.c \
	src/arcade/page.c src/arcade/page.h \
	src/arcade/pause.c \
	src/arcade/play.c src/arcade/play.h \
	src/arcade/preferences.c src/arcade/preferences.h \
	src/arcade/prose.c src/arcade/prose.h \
	src/arcade/rewind.c src/arcade/rewind.h \
	src/arcade/runner.c src/arcade/runner.h \
	src/arcade/setup.c \
	src/arcade/shelf.c src/arcade/shelf.h \
	src/arcade/stage.c src/arcade/stage.h \
	src/arcade/state.h \
	src/arcade/steady.c src/arcade/steady.h \
	src/arcade/theme.h

chip8_arcade_SOURCES += \
	src/app/arcade.c \
	src/app/cabinet.c src/app/cabinet.h \
	src/app/daemon.c src/app/daemon.h \
	src/app/display.c src/app/display.h \
	src/app/doctor.c src/app/doctor.h \
	src/app/doctor_command.c src/app/doctor_files.c \
	src/app/pace.h \
	src/app/rehearsal.c src/app/rehearsal.h \
	src/app/replay.c \
	src/app/script.c src/app/script.h

unit_tests += tests/unit/arrivals tests/unit/motion tests/unit/screens tests/unit/store
tests_unit_arrivals_SOURCES = tests/unit/arrivals.c src/app/cabinet.c src/app/paths.c
tests_unit_screens_SOURCES = tests/unit/screens.c src/app/cabinet.c src/app/paths.c
script_tests += tests/cli/menu.py tests/cli/play.py tests/cli/kiosk.py tests/cli/stored.py \
	tests/cli/endurance.py tests/cli/daemon.py
fuzzers += tests/fuzz/records
EXTRA_DIST += tests/unit/scratch.h tests/cli/cabinet.py tests/samples tests/fuzz/seeds/records

EXTRA_DIST += README.md docs/architecture.md docs/menu.png docs/menu.replay docs/performance.md \
	docs/playing.md docs/stored-formats.md docs/troubleshooting.md

.PHONY: screenshot
screenshot: chip8-arcade
	STATE_DIRECTORY=screenshot ./chip8-arcade replay $(srcdir)/docs/menu.replay --size 960x540 \
		--config $(srcdir)/etc/chip8-arcade.conf
	mv menu.png $(srcdir)/docs/ && rm -r screenshot
