/* The plates that were opened or saved lately, in the desktop's own list of recent files. */
#pragma once

#include <gtk/gtk.h>

/* NULL is ignored. */
void pl_recents_add (GFile *file);

/* Keeps a submenu of them in `section` while there are any. Its items call "win.open-uri". */
void pl_recents_bind_menu (GMenu *section);
