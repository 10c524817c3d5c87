/* scripts/lint puts this before each file. For every type that g_autoptr takes, GLib defines five inline
 * functions, and walking those of GTK and GIO is half of clang-tidy's work. It never follows a cleanup
 * attribute, so one declaration serves as well. */
#pragma once

#if __has_include(<glib/gmacros.h>)
#define __GLIB_H_INSIDE__
#include <glib/gmacros.h>
#undef __GLIB_H_INSIDE__

#undef _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS
#define _GLIB_DEFINE_AUTOPTR_CLEANUP_FUNCS(Type, Parent, cleanup)                                            \
  typedef Type *Type##_autoptr;                                                                              \
  void glib_autoptr_cleanup_##Type (Type##_autoptr *);
#endif
