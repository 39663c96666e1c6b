# Finds the libraries and writes config.mak.autogen, which the Makefile includes.
AC_INIT([libcx], m4_esyscmd_s([sed -n 's/^#define CX_VERSION "\(.*\)"/\1/p' include/cx/common.h]))
AC_CONFIG_SRCDIR([include/cx/common.h])

AC_ARG_VAR([PKG_CONFIG], [the pkg-config program])
AC_PATH_PROG([PKG_CONFIG], [pkg-config])
AS_IF([test -z "$PKG_CONFIG"], [AC_MSG_ERROR([pkg-config is missing; on Debian, run 'make deps'])])
AC_PROG_CC

# setting NAME VALUE: a line of config.mak.autogen.
setting() {
	SETTINGS="$SETTINGS$[]1 = $[]2
"
}

# CX_MODULE(NAME, MODULE): sets `found`, and the flags of a pkg-config module.
AC_DEFUN([CX_MODULE], [
	AC_MSG_CHECKING([for $2])
	AS_IF([$PKG_CONFIG --exists $2], [
		found=yes
		setting $1.module $2
		setting $1.cflags "$($PKG_CONFIG --cflags $2)"
		setting $1.ldlibs "$($PKG_CONFIG --libs $2)"
	], [found=no])
	AC_MSG_RESULT([$found])
])

# CX_REQUIRED(NAME, MODULE)
AC_DEFUN([CX_REQUIRED], [
	CX_MODULE([$1], [$2])
	AS_IF([test $found = no], [AC_MSG_ERROR([$2 is missing; on Debian, run 'make deps'])])
])

# CX_OPTIONAL(switch, WHAT-IT-NEEDS, PROBE): PROBE sets `found`; success adds to FEATURES.
AC_DEFUN([CX_OPTIONAL], [
	AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [do not build libcx-$1 (needs $2)])])
	AS_IF([test "$with_$1" != no], [
		$3
		AS_IF([test $found = yes], [FEATURES="$FEATURES m4_toupper([$1])"],
		      [test "$with_$1" = yes], [AC_MSG_ERROR([--with-$1 needs $2])],
		      [AC_MSG_NOTICE([libcx-$1 will not be built: it needs $2])])
	])
])

FEATURES= SETTINGS=
CX_REQUIRED([xml], [libxml-2.0])
CX_REQUIRED([pcre2], [libpcre2-8])
CX_MODULE([check], [check])
CX_OPTIONAL([auc], [Nettle], [CX_MODULE([nettle], [nettle])])
CX_OPTIONAL([conformance], [nothing more], [found=yes])
CX_OPTIONAL([sqlite], [SQLite 3], [CX_MODULE([sqlite3], [sqlite3])])
CX_OPTIONAL([postgres], [libpq], [CX_MODULE([libpq], [libpq])])
CX_OPTIONAL([freediameter], [freeDiameter], [
	# It has no pkg-config module.
	AC_CHECK_HEADER([freeDiameter/freeDiameter-host.h], [found=yes], [found=no], [ ])
	setting fdcore.ldlibs "-lfdcore -lfdproto"
])

AC_SUBST([FEATURES])
AC_SUBST([SETTINGS])
AC_CONFIG_FILES([config.mak.autogen:mk/config.mak.in])
AC_OUTPUT
