libarcade_a_SOURCES += \
	src/library/choices.c src/library/choices.h \
	src/library/detect.c src/library/detect.h \
	src/library/identify.c src/library/identify.h \
	src/library/identify_name.c src/library/identify_name.h \
	src/library/metadata.c src/library/metadata.h \
	src/library/metadata_field.c src/library/metadata_field.h \
	src/library/metadata_entry.c src/library/metadata_entry.h \
	src/library/rom.c src/library/rom.h \
	src/library/rom_pack.c src/library/rom_pack.h

chip8_arcade_SOURCES += \
	src/app/info.c \
	src/app/rom_options.c src/app/rom_options.h

script_tests += tests/cli/fetch.py

# The installed script has to know where the service keeps its state.
bin_SCRIPTS = chip8-arcade-fetch
chip8-arcade-fetch: scripts/chip8-arcade-fetch Makefile
	$(AM_V_GEN)sed -e 's|^VERSION = .*|VERSION = "$(VERSION)"|' \
		-e 's|^SERVICE_STATE = .*|SERVICE_STATE = "$(localstatedir)/lib/chip8-arcade"|' \
		$(srcdir)/scripts/chip8-arcade-fetch >$@.new && chmod +x $@.new && mv $@.new $@
CLEANFILES += chip8-arcade-fetch

EXTRA_DIST += scripts/chip8-arcade-fetch
