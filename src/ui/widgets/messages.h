/* Toasts and message dialogs. */
#pragma once

#include <adwaita.h>

/* Shows plain text in a toast of the widget's window. A failure stays until it is dismissed. */
void pl_show_toast (GtkWidget *widget, const char *text);
void pl_show_error_toast (GtkWidget *widget, const char *text);

/* The solver's messages begin in lower case, to follow "FILE:LINE: ". Returns a copy that can stand alone. */
char *pl_make_sentence (const char *message);

/* The first `limit` of such messages, a paragraph each, and then how many are left out. */
char *pl_join_sentences (const GPtrArray *messages, guint limit);

/* Presents a dialog, after giving its buttons accessible names. */
void pl_present_dialog (AdwMessageDialog *dialog);

typedef struct
{
  const char *id, *label; /* the label is untranslated */
  AdwResponseAppearance appearance;
} PlDialogResponse;

/* Shows a question, and returns its dialog for the "response" signal. Escape gives the first response, and
 * Return the last. */
AdwMessageDialog *pl_show_question_dialog (GtkWindow *window, const char *heading, const char *text,
                                           const PlDialogResponse responses[3]);
