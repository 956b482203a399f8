dist_roms_DATA += roms/brine-patrol.ch8 roms/ember-hop.ch8 roms/jamfall.ch8
EXTRA_DIST += roms/brine-patrol.8o roms/ember-hop.8o roms/jamfall.8o
