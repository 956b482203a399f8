# The code that touches hardware, with its tests and their stand-ins for drivers.

libarcade_a_SOURCES += \
	src/device/audio.c src/device/audio.h \
	src/device/audio_card.c src/device/audio_card.h \
	src/device/audio_queue.c src/device/audio_queue.h \
	src/device/battery.c src/device/battery.h \
	src/device/cec.c src/device/cec.h \
	src/device/console.c src/device/console.h \
	src/device/crash.c src/device/crash.h \
	src/device/evdev.c src/device/evdev.h \
	src/device/event_node.c src/device/event_node.h \
	src/device/fbdev.c src/device/fbdev.h \
	src/device/fbdev_thread.c src/device/fbdev_thread.h \
	src/device/framebuffer.c src/device/framebuffer.h \
	src/device/monitor.c src/device/monitor.h \
	src/device/pages.c src/device/pages.h \
	src/device/power.c src/device/power.h \
	src/device/terminal.c src/device/terminal.h \
	src/device/terminal_keys.c src/device/terminal_keys.h \
	src/device/terminal_paint.c src/device/terminal_paint.h

libtestsupport_a_SOURCES += \
	tests/support/display_loop.h \
	tests/support/fake_alsa.c tests/support/fake_alsa.h \
	tests/support/fake_board.h \
	tests/support/fake_evdev.h \
	tests/support/fake_fbdev.h

EXTRA_DIST += tests/support/boards.json image/board-options image/files/boot/firmware/cmdline.txt

unit_tests += \
	tests/unit/device/test_audio \
	tests/unit/device/test_battery \
	tests/unit/device/test_boards \
	tests/unit/device/test_cec_replies \
	tests/unit/device/test_console \
	tests/unit/device/test_evdev \
	tests/unit/device/test_framebuffer \
	tests/unit/device/test_monitor \
	tests/unit/device/test_pages \
	tests/unit/device/test_terminal

tests_unit_device_test_audio_SOURCES = tests/unit/device/test_audio.c tests/support/fake_alsa.c
tests_unit_device_test_boards_SOURCES = tests/unit/device/test_boards.c tests/support/fake_alsa.c
tests_unit_doctor_test_doctor_sound_SOURCES = tests/unit/doctor/test_doctor_sound.c \
	tests/support/fake_alsa.c
