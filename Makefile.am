AM_CPPFLAGS = -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -I$(srcdir)/src \
	-I$(srcdir)/tests/support $(DEPS_CFLAGS) \
	-DSYSCONFDIR='"$(sysconfdir)"' -DLOCALSTATEDIR='"$(localstatedir)"' \
	-DPKGDATADIR='"$(pkgdatadir)"' -DFONTDIR='"$(fontdir)"' -DSOURCE_DIR='"$(srcdir)"'
AM_CFLAGS = -std=gnu11 -pthread -Wall -Wextra $(strict_warnings) $(WERROR) $(SANITIZE)
AM_LDFLAGS = -Wl,--as-needed
strict_warnings = -Wshadow -Wconversion -Wno-sign-conversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wold-style-definition -Wformat=2 -Wwrite-strings -Wvla -Wundef \
	-Wpointer-arith
ARFLAGS = cr

CLEANFILES =
EXTRA_DIST = LICENSE README.md quickstart image

include mk/sources.mk
include mk/tests.mk
include mk/device.mk
include mk/roms.mk
include mk/install.mk
include mk/vm.mk
include mk/measure.mk
