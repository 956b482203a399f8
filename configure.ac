AC_INIT([chip8-arcade], [1.3.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_CHECK_TOOL([NM], [nm])
AC_PATH_PROG([SCDOC], [scdoc])
AC_ARG_VAR([CC_FOR_BUILD], [C compiler for programs that run during the build])
: "${CC_FOR_BUILD:=cc}"

PKG_CHECK_MODULES([DEPS],
	[libevdev alsa libconfig >= 1.5 libsystemd jansson libmd libpng libzip freetype2])
dnl Only some distributions give these two a pkg-config file.
AC_CHECK_LIB([unistring], [u8_check], [DEPS_LIBS="$DEPS_LIBS -lunistring"],
	[AC_MSG_ERROR([libunistring is missing])])
AC_CHECK_LIB([gif], [DGifOpen], [DEPS_LIBS="$DEPS_LIBS -lgif"], [AC_MSG_ERROR([giflib is missing])])
PKG_CHECK_MODULES([CMOCKA], [cmocka], [],
	[AC_MSG_WARN([cmocka is missing, so "make check" will not build])])

AC_ARG_WITH([fonts], [AS_HELP_STRING([--with-fonts=DIR],
	[where Debian's font packages are @<:@/usr/share/fonts@:>@])], [], [with_fonts=/usr/share/fonts])
AC_SUBST([fontdir], [$with_fonts])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make warnings errors])])
AS_IF([test "$enable_werror" = yes], [AC_SUBST([WERROR], [-Werror])])

AC_ARG_ENABLE([sanitizers], [AS_HELP_STRING([--enable-sanitizers], [build with ASan and UBSan])])
AC_ARG_ENABLE([fuzzers],
	[AS_HELP_STRING([--enable-fuzzers], [the same, instrumented for "make fuzz"; needs CC=clang])])
AS_IF([test "$enable_sanitizers" = yes || test "$enable_fuzzers" = yes],
	[SANITIZE="-fsanitize=address,undefined -fno-sanitize-recover=all"])
AS_IF([test "$enable_fuzzers" = yes], [SANITIZE="$SANITIZE -fsanitize=fuzzer-no-link"])
AC_SUBST([SANITIZE])

dnl With no --prefix, the config is where the manual says it is.
AS_IF([test "$prefix" = NONE || test "$prefix" = /usr],
	[test "$sysconfdir" = '${prefix}/etc' && sysconfdir=/etc])
dnl systemd keeps a service's state in /var/lib, whatever the prefix.
test "$localstatedir" = '${prefix}/var' && localstatedir=/var

AM_CONDITIONAL([HAVE_SCDOC], [test -n "$SCDOC"])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
