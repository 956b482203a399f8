# The program. All but main() is one archive, which the tests link too.

bin_PROGRAMS = chip8-arcade
chip8_arcade_SOURCES = src/cli/main.c
chip8_arcade_LDADD = libarcade.a $(DEPS_LIBS) -lm

noinst_LIBRARIES = libarcade.a
libarcade_a_SOURCES = \
	src/arcade/arcade.c src/arcade/arcade.h \
	src/arcade/autosave.c src/arcade/autosave.h \
	src/arcade/debugging.c src/arcade/debugging.h \
	src/arcade/game_slot.c src/arcade/game_slot.h \
	src/arcade/lock.c \
	src/arcade/player_data.c \
	src/arcade/rebuild.c \
	src/arcade/running_game.c src/arcade/running_game.h \
	src/arcade/scoring.c src/arcade/scoring.h \
	src/arcade/selection.c src/arcade/selection.h \
	src/arcade/session.c src/arcade/session.h \
	src/arcade/session_state.h \
	src/arcade/showing.c src/arcade/showing.h \
	src/arcade/state.h \
	src/asm/assemble.c src/asm/assemble.h \
	src/asm/assembler.h \
	src/asm/bounds.h \
	src/asm/calc.c \
	src/asm/directives.c \
	src/asm/flow.c \
	src/asm/instructions.c \
	src/asm/macros.c \
	src/asm/operands.c \
	src/asm/output.c \
	src/asm/report.c \
	src/asm/symbols.c src/asm/symbols.h \
	src/asm/tokens.c \
	src/asm/words.c \
	src/base/clock.h \
	src/base/error.c src/base/error.h \
	src/base/file.c src/base/file.h \
	src/base/json.c src/base/json.h \
	src/base/log.c src/base/log.h \
	src/base/memory.c src/base/memory.h \
	src/base/path_refs.c src/base/path_refs.h \
	src/base/text.c src/base/text.h \
	src/base/worker.c src/base/worker.h \
	src/bluetooth/agent.c src/bluetooth/agent.h \
	src/bluetooth/bluetooth_status.c src/bluetooth/bluetooth_status.h \
	src/bluetooth/bluez.c src/bluetooth/bluez.h \
	src/bluetooth/discovery.c src/bluetooth/discovery.h \
	src/bluetooth/mirror.c src/bluetooth/mirror.h \
	src/bluetooth/pairing.c src/bluetooth/pairing.h \
	src/cli/cmd_arcade.c \
	src/cli/cmd_asm.c \
	src/cli/cmd_doctor.c \
	src/cli/cmd_info.c \
	src/cli/cmd_list.c \
	src/cli/cmd_replay.c \
	src/cli/cmd_run.c \
	src/cli/cmd_scores.c \
	src/cli/commands.h \
	src/cli/inspection.c src/cli/inspection.h \
	src/cli/key_script.c src/cli/key_script.h \
	src/cli/recording.c src/cli/recording.h \
	src/cli/rom_options.c src/cli/rom_options.h \
	src/config/config.c src/config/config.h \
	src/config/keymaps.c \
	src/config/print.c \
	src/config/reader.c src/config/reader.h \
	src/config/source.c src/config/source.h \
	src/config/spelling.c src/config/spelling.h \
	src/core/breakpoints.h \
	src/core/busy_wait.c src/core/busy_wait.h \
	src/core/draw.c src/core/draw.h \
	src/core/dream.h \
	src/core/dream_board.c \
	src/core/dream_chipos.c \
	src/core/dream_state.h \
	src/core/execute.c src/core/execute.h \
	src/core/execute_fast.c \
	src/core/family.h \
	src/core/family_chip8e.c \
	src/core/family_chip8x.c \
	src/core/family_dream6800.c \
	src/core/family_eti660.c \
	src/core/family_megachip.c \
	src/core/family_superchip.c \
	src/core/family_vip.c \
	src/core/family_xochip.c \
	src/core/fault.c \
	src/core/glyphs.c src/core/glyphs.h \
	src/core/machine.c src/core/machine.h \
	src/core/mc6800.c src/core/mc6800.h \
	src/core/mega.h \
	src/core/mega_draw.c src/core/mega_draw.h \
	src/core/opcode.c src/core/opcode.h \
	src/core/picture.h \
	src/core/platform.c src/core/platform.h \
	src/core/platform_rows.h \
	src/core/quirk_rows.h \
	src/core/random.h \
	src/core/snapshot.c src/core/snapshot.h \
	src/core/sound.c src/core/sound.h \
	src/core/vip/cdp1802.c src/core/vip/cdp1802.h \
	src/core/vip/q_tune.c src/core/vip/q_tune.h \
	src/core/vip/vip.c src/core/vip/vip.h \
	src/core/vip/vip_memory.c \
	src/core/vip/vip_routine.c \
	src/core/vip/vip_state.h \
	src/core/vip/vip_video.c \
	src/daemon/cabinet_check.c src/daemon/cabinet_check.h \
	src/daemon/daemon.c src/daemon/daemon.h \
	src/daemon/frontend.c src/daemon/frontend.h \
	src/daemon/host.c src/daemon/host.h \
	src/daemon/last_config.c src/daemon/last_config.h \
	src/daemon/pace.h \
	src/debug/debugger.c src/debug/debugger.h \
	src/debug/inspect.c src/debug/inspect.h \
	src/debug/listing.c src/debug/listing.h \
	src/debug/profile.c src/debug/profile.h \
	src/doctor/diagnosis.c src/doctor/diagnosis.h \
	src/doctor/doctor.c src/doctor/doctor.h \
	src/doctor/doctor_bluetooth.c \
	src/doctor/doctor_displays.c \
	src/doctor/doctor_games.c \
	src/doctor/doctor_pads.c \
	src/doctor/doctor_saves.c \
	src/doctor/doctor_sound.c \
	src/doctor/service_view.c src/doctor/service_view.h \
	src/identify/cross_check.c src/identify/cross_check.h \
	src/identify/detect.c src/identify/detect.h \
	src/identify/detect_code.c src/identify/detect_code.h \
	src/identify/detect_habits.c \
	src/identify/detect_octo.c \
	src/identify/detect_rare.c \
	src/identify/detect_trial.c src/identify/detect_trial.h \
	src/identify/file_name.c src/identify/file_name.h \
	src/identify/game_info.h \
	src/identify/guide_fields.c \
	src/identify/identify.c src/identify/identify.h \
	src/identify/labels.c src/identify/labels.h \
	src/identify/metadata.c src/identify/metadata.h \
	src/identify/metadata_entry.c src/identify/metadata_entry.h \
	src/identify/metadata_field.c src/identify/metadata_field.h \
	src/identify/notes.c src/identify/notes.h \
	src/identify/round_fields.c \
	src/identify/tile_fields.c \
	src/input/binding.c src/input/binding.h \
	src/input/control.c src/input/control.h \
	src/input/defaults.c \
	src/input/device.h \
	src/input/device_info.c src/input/device_info.h \
	src/input/game_keys.c src/input/game_keys.h \
	src/input/input.c src/input/input.h \
	src/input/mapping.c src/input/mapping.h \
	src/input/mapping_rules.c src/input/mapping_rules.h \
	src/input/pad_database.c \
	src/input/pad_learning.c \
	src/input/players.c \
	src/input/switches.c src/input/switches.h \
	src/library/catalog.c src/library/catalog.h \
	src/library/catalog_refs.c \
	src/library/filter.c src/library/filter.h \
	src/library/folder_walk.c src/library/folder_walk.h \
	src/library/game_saves.c \
	src/library/jobs.c src/library/jobs.h \
	src/library/loaded_game.c src/library/loaded_game.h \
	src/library/name_index.c src/library/name_index.h \
	src/library/paths.c src/library/paths.h \
	src/library/playlists.c src/library/playlists.h \
	src/library/scan.c src/library/scan.h \
	src/library/search.c src/library/search.h \
	src/library/self_play.c src/library/self_play.h \
	src/library/titles.c src/library/titles.h \
	src/library/watch.c src/library/watch.h \
	src/probe/probe.c src/probe/probe.h \
	src/probe/probe_buttons.c \
	src/probe/probe_compare.c src/probe/probe_compare.h \
	src/probe/probe_directions.c \
	src/probe/probe_evidence.c src/probe/probe_evidence.h \
	src/probe/probe_pixels.c \
	src/probe/probe_purpose.c \
	src/probe/probe_trace.c src/probe/probe_trace.h \
	src/probe/probe_usual.c \
	src/render/box.h \
	src/render/cells.c src/render/cells.h \
	src/render/damage.c src/render/damage.h \
	src/render/font.c src/render/font.h \
	src/render/pad_drawing.c src/render/pad_drawing.h \
	src/render/picture_view.c src/render/picture_view.h \
	src/render/png.c src/render/png.h \
	src/render/renderer.c src/render/renderer.h \
	src/render/scaler.c src/render/scaler.h \
	src/render/scaler_paint.c \
	src/render/scaler_raster.c \
	src/render/scene.c src/render/scene.h \
	src/render/shapes.c src/render/shapes.h \
	src/render/surface.c src/render/surface.h \
	src/render/text_box.c src/render/text_box.h \
	src/render/turn.h \
	src/rom/format.h \
	src/rom/format_binary.c \
	src/rom/format_c8b.c \
	src/rom/format_cartridge.c \
	src/rom/format_d68.c \
	src/rom/format_hex.c \
	src/rom/format_octo.c \
	src/rom/memory_image.c src/rom/memory_image.h \
	src/rom/program.c src/rom/program.h \
	src/rom/rom.c src/rom/rom.h \
	src/rom/zip.c src/rom/zip.h \
	src/runner/deadline.h \
	src/runner/difference.c src/runner/difference.h \
	src/runner/expression.c src/runner/expression.h \
	src/runner/forecast.c src/runner/forecast.h \
	src/runner/gap.c src/runner/gap.h \
	src/runner/key_wait.c src/runner/key_wait.h \
	src/runner/lookahead.c src/runner/lookahead.h \
	src/runner/rewind.c src/runner/rewind.h \
	src/runner/round.c src/runner/round.h \
	src/runner/runner.c src/runner/runner.h \
	src/runner/stepping.c src/runner/stepping.h \
	src/screens/screen_attract.c \
	src/screens/screen_blank.c \
	src/screens/screen_bluetooth.c \
	src/screens/screen_build_error.c \
	src/screens/screen_check.c \
	src/screens/screen_code.c \
	src/screens/screen_controls.c \
	src/screens/screen_credits.c \
	src/screens/screen_debugger.c \
	src/screens/screen_game.c \
	src/screens/screen_hidden.c \
	src/screens/screen_how_to_play.c \
	src/screens/screen_keypad.c \
	src/screens/screen_list.c \
	src/screens/screen_options.c \
	src/screens/screen_pad_setup.c \
	src/screens/screen_page.c \
	src/screens/screen_pause.c \
	src/screens/screen_result.c \
	src/screens/screen_scores.c \
	src/screens/screen_search.c \
	src/screens/screen_turns.c \
	src/screens/screen_visitors.c \
	src/screens/screen_wall.c \
	src/settings/layer.c src/settings/layer.h \
	src/settings/palette.c src/settings/palette.h \
	src/settings/setting.c src/settings/setting.h \
	src/settings/setting_rows.h \
	src/settings/settings.c src/settings/settings.h \
	src/store/player_files.c src/store/player_files.h \
	src/store/records.c src/store/records.h \
	src/store/records_decode.c \
	src/store/records_encode.c \
	src/store/replacement.c \
	src/store/saver.c \
	src/store/score_table.c src/store/score_table.h \
	src/store/snapshot_file.c src/store/snapshot_file.h \
	src/store/store.c src/store/store.h \
	src/store/store_disk.c src/store/store_disk.h \
	src/store/store_state.h \
	src/store/write_queue.c \
	src/ui/button_row.c src/ui/button_row.h \
	src/ui/buttons.c src/ui/buttons.h \
	src/ui/debugger_view.c src/ui/debugger_view.h \
	src/ui/error_view.c src/ui/error_view.h \
	src/ui/form.c src/ui/form.h \
	src/ui/game_input.c src/ui/game_input.h \
	src/ui/game_view.c src/ui/game_view.h \
	src/ui/hints.c src/ui/hints.h \
	src/ui/hints_drawing.c \
	src/ui/keypad_drawing.c src/ui/keypad_drawing.h \
	src/ui/layout.c src/ui/layout.h \
	src/ui/menus.c src/ui/menus.h \
	src/ui/pairing_view.c src/ui/pairing_view.h \
	src/ui/score_view.c src/ui/score_view.h \
	src/ui/screen.h \
	src/ui/signing.c src/ui/signing.h \
	src/ui/sounds.c \
	src/ui/tabs.c src/ui/tabs.h \
	src/ui/theme.h \
	src/ui/tile_grid.c src/ui/tile_grid.h \
	src/ui/tiles.c src/ui/tiles.h \
	src/ui/ui.c src/ui/ui.h \
	src/ui/wireless.c src/ui/wireless.h
