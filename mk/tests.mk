# "make check". A test program is built from the .c file of its name.

TESTS = $(unit_tests) $(script_tests)
check_PROGRAMS = $(unit_tests)
check_LIBRARIES = libtestsupport.a
LDADD = libtestsupport.a libarcade.a $(DEPS_LIBS) $(CMOCKA_LIBS) -lm
EXTRA_DIST += $(wildcard $(srcdir)/tests/*/*.py) tests/samples

# EMULATOR runs a cross-built test: make check EMULATOR=qemu-aarch64
TEST_EXTENSIONS = .py
LOG_COMPILER = $(EMULATOR)
PY_LOG_COMPILER = python3 -B
AM_TESTS_ENVIRONMENT = export CHIP8_ARCADE='$(abs_builddir)/chip8-arcade' EMULATOR='$(EMULATOR)';

# A test or benchmark that defines __wrap_NAME has every call to NAME sent there.
comma := ,
wrapped = $(sort $(shell $(NM) --defined-only $(1) | sed -n 's/.* __wrap_//p'))
AM_LDFLAGS += $(addprefix -Wl$(comma)--wrap=,$(call wrapped,$(filter %.o,$^)))

libtestsupport_a_SOURCES = \
	tests/support/card_backup.h \
	tests/support/check.h \
	tests/support/devices.h \
	tests/support/diagnosis_text.h \
	tests/support/fake_bluez.h \
	tests/support/fake_log.h \
	tests/support/faulty_disk.h \
	tests/support/game_harness.c tests/support/game_harness.h \
	tests/support/hosted_arcade.h \
	tests/support/listing.h \
	tests/support/machines.h \
	tests/support/probe_games.h \
	tests/support/runner_games.h \
	tests/support/saving_model.h \
	tests/support/scenes.h \
	tests/support/scratch.h \
	tests/support/table_model.h \
	tests/support/xo_game.c tests/support/xo_game.h

unit_tests = \
	tests/unit/arcade/test_late_results \
	tests/unit/arcade/test_menu_sounds \
	tests/unit/arcade/test_nothing_is_lost \
	tests/unit/arcade/test_screen_layout \
	tests/unit/asm/test_assemble \
	tests/unit/asm/test_assemble_errors \
	tests/unit/base/test_base \
	tests/unit/base/test_durable_files \
	tests/unit/base/test_worker \
	tests/unit/bluetooth/test_pairing \
	tests/unit/config/test_config \
	tests/unit/core/test_breakpoints \
	tests/unit/core/test_cdp1802 \
	tests/unit/core/test_chip8e \
	tests/unit/core/test_chip8x \
	tests/unit/core/test_disassemble \
	tests/unit/core/test_draw \
	tests/unit/core/test_dream6800 \
	tests/unit/core/test_eti660 \
	tests/unit/core/test_execute \
	tests/unit/core/test_execute_fast \
	tests/unit/core/test_known_emulator_bugs \
	tests/unit/core/test_machine \
	tests/unit/core/test_mc6800 \
	tests/unit/core/test_megachip \
	tests/unit/core/test_q_tune \
	tests/unit/core/test_sixteen_colours \
	tests/unit/core/test_snapshot \
	tests/unit/core/test_sound \
	tests/unit/core/test_vip_routine \
	tests/unit/core/test_vip_timing \
	tests/unit/core/test_vip_video \
	tests/unit/daemon/test_pace \
	tests/unit/doctor/test_doctor_displays \
	tests/unit/doctor/test_doctor_pads \
	tests/unit/doctor/test_doctor_sound \
	tests/unit/doctor/test_service_view \
	tests/unit/identify/test_detect \
	tests/unit/identify/test_key_reading \
	tests/unit/identify/test_metadata \
	tests/unit/input/test_default_pads \
	tests/unit/input/test_mappings \
	tests/unit/input/test_missing_pads \
	tests/unit/input/test_pad_learning \
	tests/unit/input/test_players \
	tests/unit/library/test_loaded_game \
	tests/unit/library/test_search \
	tests/unit/probe/test_probe \
	tests/unit/render/test_cells_zones \
	tests/unit/render/test_renderer \
	tests/unit/render/test_scene \
	tests/unit/rom/test_reading_cost \
	tests/unit/rom/test_rom \
	tests/unit/runner/test_lookahead \
	tests/unit/runner/test_rewind \
	tests/unit/runner/test_stepping \
	tests/unit/runner/test_round \
	tests/unit/runner/test_taps \
	tests/unit/settings/test_settings \
	tests/unit/store/test_store \
	tests/unit/store/test_store_faults \
	tests/games/test_best_scores \
	tests/games/test_brine_patrol \
	tests/games/test_cabinet_test \
	tests/games/test_cutoff \
	tests/games/test_dockhand \
	tests/games/test_ember_hop \
	tests/games/test_jamfall \
	tests/games/test_plonk \
	tests/games/test_sundown \
	tests/games/test_wallop

script_tests = \
	tests/cli/test_asm.py \
	tests/cli/test_backup.py \
	tests/cli/test_bad_games.py \
	tests/cli/test_cabinet_check.py \
	tests/cli/test_check.py \
	tests/cli/test_colour_and_tunes.py \
	tests/cli/test_config_advice.py \
	tests/cli/test_cross_check.py \
	tests/cli/test_daemon.py \
	tests/cli/test_debugger.py \
	tests/cli/test_endurance.py \
	tests/cli/test_fetch.py \
	tests/cli/test_file_forms.py \
	tests/cli/test_guide_entries.py \
	tests/cli/test_how_to_play.py \
	tests/cli/test_info.py \
	tests/cli/test_install.py \
	tests/cli/test_kiosk.py \
	tests/cli/test_lists.py \
	tests/cli/test_lost_data.py \
	tests/cli/test_manual.py \
	tests/cli/test_menu.py \
	tests/cli/test_odd_names.py \
	tests/cli/test_play.py \
	tests/cli/test_quickstart.py \
	tests/cli/test_rare_machines.py \
	tests/cli/test_run.py \
	tests/cli/test_scores.py \
	tests/cli/test_stored_files.py \
	tests/cli/test_terminal.py \
	tests/cli/test_visitors.py \
	tests/cli/test_wall.py \
	tests/games/test_sources.py
