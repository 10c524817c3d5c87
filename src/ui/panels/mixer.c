#include "panels/mixer.h"

#include "state/signals.h"
#include "widgets/a11y.h"

#include <glib/gi18n.h>

#define STEP 0.05

struct _PlMixer
{
  AdwBin parent;
  GtkBox *columns;
  GPtrArray *sliders;
  PlWorkspace *workspace;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (PlMixer, pl_mixer, ADW_TYPE_BIN)

static void
on_value_changed (PlMixer *self, GtkRange *slider)
{
  guint index;

  if (!self->updating && g_ptr_array_find (self->sliders, slider, &index))
    pl_mode_superposition_set_weight (pl_workspace_get_superposition (self->workspace), (int) index,
                                      STEP * round (gtk_range_get_value (slider) / STEP));
}

static void
add_slider (PlMixer *self)
{
  GtkWidget *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0),
            *slider = gtk_scale_new_with_range (GTK_ORIENTATION_VERTICAL, -1, 1, STEP);
  g_autofree char *name = g_strdup_printf (_ ("Weight of mode %u"), self->sliders->len + 1);
  g_autofree char *number = g_strdup_printf ("%u", self->sliders->len + 1);

  g_object_set (slider, "inverted", TRUE, "has-origin", FALSE, "vexpand", TRUE, "halign", GTK_ALIGN_CENTER,
                "draw-value", TRUE, "value-pos", GTK_POS_TOP, "digits", 2, "focus-on-click", FALSE, NULL);
  pl_a11y_set_name (slider, name);
  pl_connect (slider, "value-changed", on_value_changed, self);
  gtk_box_append (GTK_BOX (column), slider);
  gtk_box_append (GTK_BOX (column), gtk_label_new (number));
  gtk_box_append (self->columns, column);
  g_ptr_array_add (self->sliders, slider);
}

/* Sliders are made only once they are to be seen. */
static void
refresh (PlMixer *self)
{
  int count = pl_session_get_n_modes (pl_workspace_get_session (self->workspace));

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  while ((int) self->sliders->len > count)
    gtk_box_remove (self->columns,
                    gtk_widget_get_parent (g_ptr_array_steal_index (self->sliders, self->sliders->len - 1)));
  while ((int) self->sliders->len < count)
    add_slider (self);

  self->updating = TRUE;
  for (int k = 0; k < count; k++)
    gtk_range_set_value (self->sliders->pdata[k], pl_mode_superposition_get_weight (
                                                      pl_workspace_get_superposition (self->workspace), k));
  self->updating = FALSE;
}

static void
pl_mixer_finalize (GObject *object)
{
  PlMixer *self = PL_MIXER (object);

  g_ptr_array_unref (self->sliders);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (pl_mixer_parent_class)->finalize (object);
}

static void
pl_mixer_class_init (PlMixerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_mixer_finalize;
}

static void
pl_mixer_init (PlMixer *self)
{
  self->sliders = g_ptr_array_new ();
  self->columns = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "css-classes",
                                (const char *[]){ "mixer", NULL }, NULL);
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "vscrollbar-policy",
                                                   GTK_POLICY_NEVER, "focusable", FALSE, "child",
                                                   g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE,
                                                                 "child", self->columns, NULL),
                                                   NULL));
}

void
pl_mixer_attach (PlMixer *self, PlWorkspace *workspace)
{
  self->workspace = g_object_ref (workspace);
  pl_connect (pl_workspace_get_superposition (workspace), "changed", refresh, self);
  g_signal_connect_after (self, "map", G_CALLBACK (refresh), NULL);
}
