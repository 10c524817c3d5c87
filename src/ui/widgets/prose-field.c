#include "widgets/prose-field.h"

#include "state/signals.h"
#include "widgets/a11y.h"
#include "widgets/common.h"
#include "widgets/messages.h"

struct _PlProseField
{
  GtkBox parent;
  GtkTextBuffer *buffer;
  GtkLabel *reason;
  char *shown;
};

G_DEFINE_FINAL_TYPE (PlProseField, pl_prose_field, GTK_TYPE_BOX)

char *
pl_prose_field_get_text (PlProseField *self)
{
  char *text;

  g_object_get (self->buffer, "text", &text, NULL);
  return text;
}

static void
revert (PlProseField *self)
{
  gtk_text_buffer_set_text (self->buffer, self->shown != NULL ? self->shown : "", -1);
  pl_show_text (self->reason, NULL);
}

void
pl_prose_field_show (PlProseField *self, const char *text)
{
  if (g_strcmp0 (text, self->shown) == 0)
    return;
  g_free (self->shown);
  self->shown = g_strdup (text);
  revert (self);
}

void
pl_prose_field_show_error (PlProseField *self, const char *message)
{
  g_autofree char *sentence = pl_make_sentence (message);

  pl_show_text (self->reason, sentence);
}

static void
commit (PlProseField *self)
{
  g_autofree char *typed = pl_prose_field_get_text (self);

  pl_show_text (self->reason, NULL);
  if (self->shown != NULL && !g_str_equal (typed, self->shown)
      && gtk_widget_get_root (GTK_WIDGET (self)) != NULL)
    g_signal_emit_by_name (self, "entered");
}

static void
on_commit (GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
  commit (PL_PROSE_FIELD (widget));
}

static gboolean
on_key_pressed (PlProseField *self, guint key)
{
  if (key == GDK_KEY_Escape)
    revert (self);
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    commit (self);
  else
    return FALSE;
  return TRUE;
}

static void
pl_prose_field_finalize (GObject *object)
{
  PlProseField *self = PL_PROSE_FIELD (object);

  g_free (self->shown);
  G_OBJECT_CLASS (pl_prose_field_parent_class)->finalize (object);
}

static void
pl_prose_field_class_init (PlProseFieldClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_prose_field_finalize;
  pl_signals_add (PL_TYPE_PROSE_FIELD, "entered", NULL);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (class), "prose.commit", NULL, on_commit);
}

static void
pl_prose_field_init (PlProseField *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3, NULL);
}

PlProseField *
pl_prose_field_new (const char *label)
{
  PlProseField *self = g_object_new (PL_TYPE_PROSE_FIELD, NULL);
  GtkWidget *view =
      g_object_new (GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE, NULL);
  GtkEventController *keys = gtk_event_controller_key_new (), *focus = gtk_event_controller_focus_new ();

  self->buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (view));
  gtk_text_buffer_set_enable_undo (self->buffer, FALSE);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  pl_connect (keys, "key-pressed", on_key_pressed, self);
  pl_connect (focus, "leave", commit, self);
  gtk_widget_add_controller (view, keys);
  gtk_widget_add_controller (view, focus);
  gtk_widget_add_css_class (view, "prose");
  pl_a11y_set_name (view, label);
  gtk_box_append (GTK_BOX (self), g_object_new (GTK_TYPE_LABEL, "label", label, "xalign", 0.0, NULL));
  gtk_box_append (GTK_BOX (self), view);
  self->reason =
      g_object_new (GTK_TYPE_LABEL, "visible", FALSE, "wrap", TRUE, "max-width-chars", 20, "xalign", 0.0,
                    "css-classes", (const char *[]){ "error", "caption", NULL }, NULL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->reason));
  return self;
}
