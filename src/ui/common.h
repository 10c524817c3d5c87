/* What all the widgets share. */
#pragma once

#include "access.h"
#include "model/point.h"
#include "palette.h"

#include <adwaita.h>

#define PL_RESOURCES "/io/github/platelab/PlateLab"

/* A press that moves further than this many pixels is a drag. */
#define PL_CLICK_SLOP 5

/* Those of a GActionEntry's `activate`, of which most use only `data`. */
#define PL_ACTION_PARAMETERS                                                                                 \
  G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer data

/* The colours of the pictures: in the light or the dark style, and with high contrast if that is set. */
const PlPalette *pl_get_palette (void);

/* Calls `handler (listener)` when they change. */
void pl_follow_palette (GCallback handler, gpointer listener);

/* How many of a widget's pixels make one of a picture's: more than 1 in a presentation. */
double pl_get_zoom (GtkWidget *widget);

/* A widget's size, and a place in it, in the picture's pixels. */
cairo_rectangle_t pl_get_box (GtkWidget *widget);
PlPoint pl_get_pixel (GtkWidget *widget, double x, double y);

/* Scales a drawing area's context to them, and returns its box. */
cairo_rectangle_t pl_begin_drawing (GtkDrawingArea *area, cairo_t *cr);

/* Shows plain text in a toast of the widget's window. A failure stays until it is dismissed. */
void pl_tell (GtkWidget *widget, const char *text);
void pl_tell_failure (GtkWidget *widget, const char *text);

/* Sets a label's text, and hides it if that is NULL or empty. */
void pl_show_text (GtkLabel *label, const char *text);

/* The solver's messages begin in lower case, to follow "FILE:LINE: ". This one stands alone. */
char *pl_make_sentence (const char *message);

/* Makes a button show what a click on it will do: pause, or play. */
void pl_show_playing (GtkWidget *button, gboolean playing);

/* Commits the entry that has the focus, as leaving it would. */
void pl_finish_typing (GtkWindow *window);

/* Fades a widget whose content is that of an earlier plate, if it stays so for long. */
void pl_show_stale (GtkWidget *widget, gboolean stale);

/* A small, dim label. */
GtkWidget *pl_new_caption (const char *text);

/* Makes `parent` that of a popover which closes when `editor` changes, since its edge may then be gone. */
void pl_adopt_popover (GtkWidget *parent, GtkPopover *popover, gpointer editor);

/* Drops a menu's arrow where there is no compositor, since it would stand on a black bar. When it closes,
 * `heir` gets the keys, so that Space plays and does not open it again. */
void pl_fit_menu (GtkMenuButton *button, GtkWidget *heir);

/* `pixel` is in its parent. */
void pl_open_popover (GtkPopover *popover, PlPoint pixel);

typedef struct
{
  const char *id, *label; /* the label is untranslated */
  AdwResponseAppearance appearance;
} PlAnswer;

/* Shows a question, and returns its dialog for the "response" signal. Escape gives the first answer, and
 * Return the last. */
AdwMessageDialog *pl_ask (GtkWindow *window, const char *heading, const char *text,
                          const PlAnswer answers[3]);
