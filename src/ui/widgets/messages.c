#include "widgets/messages.h"

#include "state/notice.h"
#include "widgets/a11y.h"
#include "widgets/common.h"
#include "widgets/widget-tree.h"

#include <glib/gi18n.h>
#include <string.h>

#define TOAST_SECONDS 5

/* libadwaita 1.2 crashes if a toast is dismissed while it slides in, which takes up to this many
 * microseconds, or longer if the window gets no frames. */
#define SLIDE_TIME 500000

/* Of a window, which has one toast at most. */
typedef struct
{
  AdwToast *toast; /* NULL if none is shown */
  guint seconds;   /* 0 for ever */
  gint64 shown_at;
} ToastState;

static ToastState *
get_toast_state (gpointer overlay)
{
  if (g_object_get_data (overlay, "toast") == NULL)
    g_object_set_data_full (overlay, "toast", g_new0 (ToastState, 1), g_free);
  return g_object_get_data (overlay, "toast");
}

static void
on_toast_dismissed (GObject *overlay, AdwToast *toast)
{
  if (get_toast_state (overlay)->toast == toast)
    get_toast_state (overlay)->toast = NULL;
}

/* A toast's own title is markup on one line, which suits neither file names nor long reasons. */
static AdwToast *
new_toast (GtkWidget *overlay)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 80,
                    "xalign", 0.0, "margin-top", 6, "margin-bottom", 6, NULL);
  AdwToast *toast = g_object_new (ADW_TYPE_TOAST, "custom-title", label, NULL);

  g_signal_connect_object (toast, "dismissed", G_CALLBACK (on_toast_dismissed), overlay, G_CONNECT_SWAPPED);
  return toast;
}

/* Adding the toast that is on show only starts its timeout afresh. */
static gboolean
start_timeout (GtkWidget *overlay, GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
  const ToastState *state = get_toast_state (overlay);

  if (state->toast == NULL)
    return G_SOURCE_REMOVE;
  if (gdk_frame_clock_get_frame_time (clock) <= state->shown_at + SLIDE_TIME)
    return G_SOURCE_CONTINUE;
  adw_toast_set_timeout (state->toast, state->seconds);
  adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (overlay), g_object_ref (state->toast));
  return G_SOURCE_REMOVE;
}

/* The newest text replaces the one before, so that a failure cannot hold the others up. */
static void
show_toast (GtkWidget *widget, const char *text, guint seconds)
{
  GtkWidget *overlay =
      adw_application_window_get_content (ADW_APPLICATION_WINDOW (gtk_widget_get_root (widget)));
  ToastState *state = get_toast_state (overlay);
  AdwToast *toast = state->toast != NULL ? g_object_ref (state->toast) : new_toast (overlay);

  *state = (ToastState){ toast, seconds, g_get_monotonic_time () };
  gtk_label_set_label (GTK_LABEL (adw_toast_get_custom_title (toast)), text);
  adw_toast_set_timeout (toast, 0);
  adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (overlay), toast);
  gtk_widget_add_tick_callback (overlay, start_timeout, NULL, NULL);
  for (GtkWidget *child = gtk_widget_get_first_child (overlay); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (child != adw_toast_overlay_get_child (ADW_TOAST_OVERLAY (overlay)))
      pl_a11y_name_buttons (child);
}

void
pl_show_toast (GtkWidget *widget, const char *text)
{
  show_toast (widget, text, TOAST_SECONDS);
}

void
pl_show_error_toast (GtkWidget *widget, const char *text)
{
  g_autofree char *sentence = pl_make_sentence (text);

  show_toast (widget, sentence, 0);
}

char *
pl_make_sentence (const char *message)
{
  /* What is about a file stays as it is, and any other word before a colon keeps its case. */
  if (g_regex_match_simple ("^[^:“]*\\.\\w+(:\\d+)?: ", message, 0, 0))
    return g_strdup (message);

  g_autofree char *labelled = pl_notice_name_key (message);
  g_autofree char *plain = pl_notice_name_sections (labelled);
  gsize keyword = strcspn (plain, " ");

  if (keyword == 0 || plain[keyword - 1] == ':')
    return g_steal_pointer (&plain);

  GString *text = g_string_append_unichar (g_string_new (NULL), g_unichar_toupper (g_utf8_get_char (plain)));

  return g_string_free (g_string_append (text, g_utf8_next_char (plain)), FALSE);
}

char *
pl_join_sentences (const GPtrArray *messages, guint limit)
{
  GString *text = g_string_new (NULL);
  guint n_shown = MIN (messages->len, limit), n_left = messages->len - n_shown;

  for (guint k = 0; k < n_shown; k++)
    {
      g_autofree char *sentence = pl_make_sentence (messages->pdata[k]);

      g_string_append (g_string_append (text, k > 0 ? "\n\n" : ""), sentence);
    }
  if (n_left > 0)
    g_string_append_printf (g_string_append (text, "\n\n"),
                            ngettext ("And %u more warning", "And %u more warnings", n_left), n_left);
  return g_string_free (text, FALSE);
}

/* libadwaita 1.7 has a large heading that it shows only where it fits, but measures at other widths too, and
 * it warns unless the label can shrink. */
void
pl_present_dialog (AdwMessageDialog *dialog)
{
  GtkWidget *top = GTK_WIDGET (dialog);

  for (GtkWidget *descendant = top; descendant != NULL; descendant = pl_get_next_descendant (descendant, top))
    if (GTK_IS_LABEL (descendant) && gtk_widget_has_css_class (descendant, "title-2")
        && !gtk_label_get_wrap (GTK_LABEL (descendant)))
      gtk_label_set_ellipsize (GTK_LABEL (descendant), PANGO_ELLIPSIZE_END);
  pl_a11y_name_buttons (top);
  gtk_window_present (GTK_WINDOW (dialog));
}

/* libadwaita 1.2 would otherwise access a parent that the response has closed. */
static void
unset_parent (GtkWindow *dialog)
{
  gtk_window_set_transient_for (dialog, NULL);
}

AdwMessageDialog *
pl_show_question_dialog (GtkWindow *window, const char *heading, const char *text,
                         const PlDialogResponse responses[3])
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (window, heading, text));

  for (int i = 0; i < 3; i++)
    {
      adw_message_dialog_add_response (dialog, responses[i].id, _ (responses[i].label));
      adw_message_dialog_set_response_appearance (dialog, responses[i].id, responses[i].appearance);
    }
  adw_message_dialog_set_close_response (dialog, responses[0].id);
  adw_message_dialog_set_default_response (dialog, responses[2].id);
  g_signal_connect (dialog, "response", G_CALLBACK (unset_parent), NULL);
  pl_present_dialog (dialog);
  return dialog;
}
