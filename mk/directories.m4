dnl With no --prefix, the config is where the manual says it is.
AS_IF([test "$prefix" = NONE || test "$prefix" = /usr],
	[test "$sysconfdir" = '${prefix}/etc' && sysconfdir=/etc])
dnl systemd keeps a service's state in /var/lib, whatever the prefix.
test "$localstatedir" = '${prefix}/var' && localstatedir=/var

AM_CONDITIONAL([HAVE_SCDOC], [test -n "$SCDOC"])
