#include "import/import-dialog.h"

#include "drawing-units.h"
#include "files/chooser.h"
#include "import/import-preview.h"
#include "model/locale.h"
#include "state/background-task.h"
#include "state/signals.h"
#include "widgets/a11y.h"
#include "widgets/common.h"
#include "widgets/form.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>
#include <string.h>

#define DIALOG_WIDTH 1020
#define DIALOG_HEIGHT 560

/* A smaller part is chosen in the picture. */
#define MAX_LISTED_PARTS 50

/* Reads the file unless it has the drawing already, and converts a part. */
typedef struct
{
  GFile *file;
  char *name;
  PlImportOptions options;

  /* As many of these as it got to. */
  PlDrawingFile *drawing;
  PlConversion *conversion;
  PlPlate *plate;
} Job;

#define PL_TYPE_IMPORT_DIALOG (pl_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PlImportDialog, pl_import_dialog, PL, IMPORT_DIALOG, AdwWindow)

struct _PlImportDialog
{
  AdwWindow parent;
  AdwWindowTitle *heading;
  PlImportPreview *preview;
  PlForm *form;
  GtkLabel *summary, *problem, *notices;
  GtkCheckButton *smooth;
  GtkWidget *import_button;
  PlRow *part, *unit, *min_hole;

  GFile *file;
  PlImportOptions options;
  PlDrawingFile *drawing; /* NULL until it is read */
  PlPlate *plate;         /* NULL if the part cannot be one */
  GCancellable *task;
  gboolean is_accepted; /* as soon as that task is done */
  PlImportFunc callback;
  gpointer data;
};

G_DEFINE_FINAL_TYPE (PlImportDialog, pl_import_dialog, ADW_TYPE_WINDOW)

static gboolean
run_job (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  if (job->drawing == NULL)
    job->drawing = pl_drawing_file_load (job->file, job->name, cancellable, error);
  if (job->drawing == NULL || !pl_drawing_file_require_part (job->drawing, error))
    return FALSE;
  job->conversion = pl_conversion_new (job->drawing, job->options);
  job->plate = pl_conversion_make_plate (job->conversion, NULL, error);
  return job->plate != NULL;
}

static void
free_job (gpointer data)
{
  Job *job = data;

  g_object_unref (job->file);
  g_free (job->name);
  g_clear_pointer (&job->drawing, pl_drawing_file_unref);
  g_clear_pointer (&job->conversion, pl_conversion_free);
  g_clear_pointer (&job->plate, pl_plate_unref);
  g_free (job);
}

static double
get_unit (PlImportDialog *self)
{
  return pl_import_options_get_unit (&self->options, self->drawing);
}

static int
count_listed_parts (PlImportDialog *self)
{
  return MIN ((int) self->drawing->parts->len, MAX (MAX_LISTED_PARTS, self->options.part + 1));
}

static void
show_parts (PlImportDialog *self)
{
  g_auto (GStrv) labels = g_new0 (char *, count_listed_parts (self) + 1);

  for (int k = 0; k < count_listed_parts (self); k++)
    {
      g_autofree char *size = pl_part_show_size (self->drawing->parts->pdata[k], get_unit (self));

      labels[k] = g_strdup_printf ("%d: %s", k + 1, size);
    }
  pl_row_show_choices (self->part, (const char *const *) labels, self->options.part);
  gtk_widget_set_visible (GTK_WIDGET (self->part), self->drawing->parts->len > 1);
}

/* A drawing's own unit that is not in the table comes after it. */
static void
show_units (PlImportDialog *self)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  int selected = pl_drawing_unit_find (get_unit (self));

  for (int k = 0; pl_drawing_unit_get (k) != NULL; k++)
    g_ptr_array_add (labels, g_strdup (_ (pl_drawing_unit_get (k)->keyword.label)));
  if (self->drawing->unit > 0 && pl_drawing_unit_find (self->drawing->unit) < 0)
    g_ptr_array_add (labels, pl_quantity_show (self->drawing->unit, PL_LENGTH, NULL, 6));
  pl_row_show_choices (self->unit, (const char *const *) labels->pdata,
                       selected >= 0 ? selected : (int) labels->len - 1);
}

static void
show_min_hole (PlImportDialog *self)
{
  const PlDrawingUnit *unit = pl_drawing_unit_get_for_plate (get_unit (self));
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_autofree char *text =
      g_strconcat (g_ascii_formatd (digits, sizeof digits, "%.6g", self->options.min_hole / unit->metres),
                   " ", unit->keyword.name, NULL);

  pl_row_show_quantity (self->min_hole, text, PL_LENGTH);
}

static void
show_conversion (PlImportDialog *self, const PlConversion *conversion)
{
  g_autofree char *summary =
      conversion != NULL ? pl_part_describe (conversion->part, conversion->unit) : NULL;
  g_autoptr (GString) notices = g_string_new (NULL);

  for (guint k = 0; conversion != NULL && k < conversion->notices->len; k++)
    g_string_append_printf (notices, "%s%s", k > 0 ? "\n\n" : "", (char *) conversion->notices->pdata[k]);
  pl_show_text (self->summary, summary);
  pl_show_text (self->notices, notices->str);
  gtk_widget_set_visible (GTK_WIDGET (self->form), conversion != NULL);
  if (conversion == NULL)
    return;

  const PlPart *drawn = self->drawing->parts->pdata[self->options.part];

  show_parts (self);
  show_units (self);
  if (!pl_row_has_error (self->min_hole))
    show_min_hole (self);
  gtk_widget_set_visible (GTK_WIDGET (self->min_hole),
                          drawn->holes->len > 0 || pl_row_has_error (self->min_hole));
  gtk_widget_set_visible (GTK_WIDGET (self->smooth),
                          conversion->has_fine_polylines || self->options.keeps_polylines);
}

/* The file's name is in the title already. */
static void
show_problem (PlImportDialog *self, const char *name, const GError *error)
{
  g_autofree char *prefix = g_strconcat (name, ": ", NULL);
  const char *message = error != NULL ? error->message : "";
  g_autofree char *sentence =
      error != NULL ? pl_make_sentence (message + (g_str_has_prefix (message, prefix) ? strlen (prefix) : 0))
                    : NULL;

  pl_show_text (self->problem, sentence);
}

static void
finish (PlImportDialog *self)
{
  g_autoptr (PlPlate) plate = pl_plate_ref (self->plate);
  PlImportFunc callback = self->callback;
  gpointer data = self->data;

  gtk_window_destroy (GTK_WINDOW (self));
  callback (data, plate);
}

static void
on_job_done (gpointer owner, gpointer data, const GError *error)
{
  PlImportDialog *self = owner;
  Job *job = data;
  gboolean is_first = self->drawing == NULL, is_accepted = self->is_accepted;

  if (job->drawing == NULL || job->drawing->curves->len == 0)
    {
      pl_show_error_toast (GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (self))), error->message);
      gtk_window_destroy (GTK_WINDOW (self));
      return;
    }
  if (is_first)
    self->drawing = pl_drawing_file_ref (job->drawing);
  g_clear_pointer (&self->plate, pl_plate_unref);
  self->plate = g_steal_pointer (&job->plate);
  self->is_accepted = FALSE;
  show_conversion (self, job->conversion);
  show_problem (self, job->name, error);
  pl_import_preview_show (self->preview, self->drawing, g_steal_pointer (&job->conversion));
  gtk_widget_set_sensitive (self->import_button, self->plate != NULL);
  if (self->plate != NULL && is_first)
    gtk_window_set_focus (GTK_WINDOW (self), self->import_button);
  if (self->plate != NULL && is_accepted)
    finish (self);
}

static void
convert (PlImportDialog *self)
{
  static const PlBackgroundTask task = { run_job, on_job_done, free_job };
  Job job = { g_object_ref (self->file), pl_get_file_name (self->file), self->options,
              .drawing = self->drawing != NULL ? pl_drawing_file_ref (self->drawing) : NULL };

  pl_background_task_start (&task, &self->task, self, g_memdup2 (&job, sizeof job));
}

static void
on_part_clicked (PlImportDialog *self, int part)
{
  self->options.part = part;
  convert (self);
}

static void
on_part_selected (PlImportDialog *self)
{
  on_part_clicked (self, pl_row_get_selected (self->part));
}

/* The same holes stay left out. */
static void
on_unit_selected (PlImportDialog *self)
{
  const PlDrawingUnit *unit = pl_drawing_unit_get (pl_row_get_selected (self->unit));
  double before = get_unit (self);

  self->options.unit = unit != NULL ? unit->metres : 0;
  self->options.min_hole *= get_unit (self) / before;
  convert (self);
}

static void
on_min_hole_entered (PlImportDialog *self)
{
  g_autofree char *typed = pl_row_get_text (self->min_hole);
  g_autoptr (GError) error = NULL;
  double size = 0;

  if (*g_strstrip (typed) != '\0' && !pl_drawing_parse_length (typed, get_unit (self), &size, &error))
    {
      pl_row_show_error (self->min_hole, error->message);
      return;
    }
  self->options.min_hole = size;
  pl_row_show_text (self->min_hole, NULL);
  show_min_hole (self);
  convert (self);
}

static void
on_smooth_toggled (PlImportDialog *self)
{
  self->options.keeps_polylines = !gtk_check_button_get_active (self->smooth);
  convert (self);
}

static void
on_accepted (PlImportDialog *self)
{
  pl_commit_focused_entry (GTK_WINDOW (self));
  if (pl_row_has_error (self->min_hole))
    return;
  if (self->task != NULL)
    self->is_accepted = TRUE;
  else if (self->plate != NULL)
    finish (self);
}

/* An entry that loses the focus as the dialog closes may start another task. */
static void
pl_import_dialog_dispose (GObject *object)
{
  G_OBJECT_CLASS (pl_import_dialog_parent_class)->dispose (object);
  pl_background_task_cancel (&PL_IMPORT_DIALOG (object)->task);
}

static void
pl_import_dialog_finalize (GObject *object)
{
  PlImportDialog *self = PL_IMPORT_DIALOG (object);

  g_object_unref (self->file);
  g_clear_pointer (&self->drawing, pl_drawing_file_unref);
  g_clear_pointer (&self->plate, pl_plate_unref);
  G_OBJECT_CLASS (pl_import_dialog_parent_class)->finalize (object);
}

static void
pl_import_dialog_class_init (PlImportDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = pl_import_dialog_dispose;
  G_OBJECT_CLASS (class)->finalize = pl_import_dialog_finalize;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  g_type_ensure (PL_TYPE_FORM);
  g_type_ensure (PL_TYPE_IMPORT_PREVIEW);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/import-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, form);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, problem);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, notices);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, smooth);
  gtk_widget_class_bind_template_child (widget_class, PlImportDialog, import_button);
  gtk_widget_class_bind_template_callback (widget_class, on_accepted);
  gtk_widget_class_bind_template_callback (widget_class, on_part_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_smooth_toggled);
}

static PlRow *
add_row (PlImportDialog *self, const char *label, gboolean is_choice, void (*handler) (PlImportDialog *self))
{
  PlRow *row = pl_form_add_row (self->form, label, is_choice);

  pl_connect (row, "entered", handler, self);
  return row;
}

static void
pl_import_dialog_init (PlImportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pl_a11y_name_buttons (GTK_WIDGET (self));
  self->part = add_row (self, _ ("Part"), TRUE, on_part_selected);
  self->unit = add_row (self, _ ("Unit"), TRUE, on_unit_selected);
  self->min_hole = add_row (self, _ ("Smallest hole"), FALSE, on_min_hole_entered);
  pl_row_set_hint (self->min_hole, _ ("Smaller holes are left out, which makes the plate quicker to solve"));
}

void
pl_import_dialog_show (GtkWindow *window, GFile *file, PlImportFunc callback, gpointer data)
{
  PlImportDialog *self = g_object_new (PL_TYPE_IMPORT_DIALOG, "transient-for", window, NULL);
  g_autofree char *name = pl_get_file_name (file);

  self->file = g_object_ref (file);
  self->callback = callback;
  self->data = data;
  adw_window_title_set_subtitle (self->heading, name);
  gtk_window_set_default_size (GTK_WINDOW (self),
                               MIN (gtk_widget_get_width (GTK_WIDGET (window)), DIALOG_WIDTH),
                               MIN (gtk_widget_get_height (GTK_WIDGET (window)), DIALOG_HEIGHT));
  convert (self);
  gtk_window_present (GTK_WINDOW (self));
}
