/* Small helpers that all the widgets use. */
#pragma once

#include <adwaita.h>

#define PL_RESOURCES "/io/github/platelab/PlateLab"

/* The parameters of a GActionEntry's `activate`; most handlers use only `data`. */
#define PL_ACTION_PARAMETERS                                                                                 \
  G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer data

/* Sets a label's text, and hides it if that is NULL or empty. */
void pl_show_text (GtkLabel *label, const char *text);

/* Makes a button show what a click on it will do: pause, or play. */
void pl_show_playing (GtkWidget *button, gboolean playing);

/* Commits the entry that has the focus, as leaving it would. */
void pl_commit_focused_entry (GtkWindow *window);

/* Fades a widget whose content is that of an earlier plate, if it stays so for long. */
void pl_show_stale (GtkWidget *widget, gboolean stale);

/* A small, dim label. */
GtkWidget *pl_new_caption (const char *text);

/* An action of a window, by its name without "win.". */
GSimpleAction *pl_get_action (gpointer window, const char *name);

/* Whether the widget's window is in presentation mode. */
gboolean pl_is_presenting (gpointer widget);

/* Shows a page and hides the others. GTK 4.8 offers every page of a stack to a screen reader, unless the page
 * itself is hidden. */
void pl_stack_show_only (GtkStack *stack, const char *name);
