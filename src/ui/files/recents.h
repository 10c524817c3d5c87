/* Recent files: the plates that were opened or saved lately, in the desktop's own list. */
#pragma once

#include <gtk/gtk.h>

/* NULL is ignored. */
void pl_recents_add (GFile *file);

/* Keeps a submenu of the recent plates in `section` while there are any. Its items activate
 * "win.open-uri". */
void pl_recents_bind_menu (GMenu *section);
