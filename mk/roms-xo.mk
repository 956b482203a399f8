dist_roms_DATA += roms/brine-patrol.ch8 roms/ember-hop.ch8 roms/jamfall.ch8
EXTRA_DIST += roms/brine-patrol.8o roms/ember-hop.8o roms/jamfall.8o

unit_tests += tests/games/brine_patrol tests/games/ember_hop tests/games/jamfall
xo_game_harness = $(game_harness) tests/games/xo_game.c tests/games/xo_game.h
tests_games_brine_patrol_SOURCES = tests/games/brine_patrol.c $(xo_game_harness)
tests_games_ember_hop_SOURCES = tests/games/ember_hop.c $(xo_game_harness)
tests_games_jamfall_SOURCES = tests/games/jamfall.c $(xo_game_harness)
