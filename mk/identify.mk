libarcade_a_SOURCES += \
	src/library/choices.c src/library/choices.h \
	src/library/detect.c src/library/detect.h \
	src/library/detect_code.c src/library/detect_code.h \
	src/library/detect_habits.c src/library/detect_habits.h \
	src/library/detect_octo.c src/library/detect_octo.h \
	src/library/detect_trial.c src/library/detect_trial.h \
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

unit_tests += tests/unit/detect tests/unit/identify tests/unit/metadata tests/unit/rom
script_tests += tests/cli/bad_games.py tests/cli/fetch.py tests/cli/info.py
fuzzers += tests/fuzz/detect tests/fuzz/metadata tests/fuzz/zip

# The installed script has to know where the service keeps its state.
bin_SCRIPTS = chip8-arcade-fetch
chip8-arcade-fetch: scripts/chip8-arcade-fetch Makefile
	$(AM_V_GEN)sed -e 's|^VERSION = .*|VERSION = "$(VERSION)"|' \
		-e 's|^SERVICE_STATE = .*|SERVICE_STATE = "$(localstatedir)/lib/chip8-arcade"|' \
		$(srcdir)/scripts/chip8-arcade-fetch >$@.new && chmod +x $@.new && mv $@.new $@
CLEANFILES += chip8-arcade-fetch

EXTRA_DIST += scripts/chip8-arcade-fetch tests/conformance/identification.py \
	tests/fuzz/seeds/metadata tests/fuzz/seeds/zip docs/adding-games.md docs/identification.md

# Runs every measurement even if one falls short.
.PHONY: conformance
conformance: chip8-arcade
	@test -d "$(ROMS)" || { echo "Usage: make conformance ROMS=DIR, where DIR holds" \
		"chip8Archive, chip8-roms and chip-8-database" >&2; exit 2; }
	@status=0; for script in identification controls octo; do \
		echo "== $$script"; \
		python3 -B $(srcdir)/tests/conformance/$$script.py ./chip8-arcade "$(ROMS)" || status=1; \
	done; exit $$status
