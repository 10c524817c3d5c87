/* Other names for the keys of a file, such as E for young and diameter for radius. */
#pragma once

#include <glib.h>

/* The standard key that a spelling stands for, folded. */
char *pl_alias_resolve (const char *spelling);

/* Whether it is another name, and more than another spelling, of its key. */
gboolean pl_alias_exists (const char *spelling);

/* The value of the standard key, for a value given under `spelling`: half a diameter. What is not a
 * positive length stays as it is, for the reader to judge. */
char *pl_alias_read_value (const char *spelling, const char *text);

/* The reverse, or NULL if no text would read back as exactly that value. */
char *pl_alias_write_value (const char *spelling, const char *value);
