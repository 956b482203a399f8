dnl With no --prefix, the config and the saves are where the manual says they are.
AS_IF([test "$prefix" = NONE || test "$prefix" = /usr], [
	test "$sysconfdir" = '${prefix}/etc' && sysconfdir=/etc
	test "$localstatedir" = '${prefix}/var' && localstatedir=/var
])
