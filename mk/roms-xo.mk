EXTRA_DIST += roms/brine-patrol.8o roms/ember-hop.8o roms/jamfall.8o
