#include "sidebar/load-shape-form.h"

#include "model/edit/load-shapes.h"
#include "model/file/sections.h"
#include "model/load-paths.h"
#include "state/signals.h"

#include <glib/gi18n.h>

#define DIGITS 7
#define N_LENGTHS 4

static const char *const shape_labels[PL_LOAD_SHAPE_NONE] = {
  [PL_LOAD_SHAPE_FACE] = N_ ("The whole face"),
  [PL_LOAD_SHAPE_RECTANGLE] = N_ ("A rectangle"),
  [PL_LOAD_SHAPE_DISC] = N_ ("A disc"),
  [PL_LOAD_SHAPE_OUTLINE] = N_ ("Any outline"),
  [PL_LOAD_SHAPE_SEGMENT] = N_ ("A straight line"),
  [PL_LOAD_SHAPE_PATH] = N_ ("Any line"),
  [PL_LOAD_SHAPE_POINT] = N_ ("A point"),
  [PL_LOAD_SHAPE_BEAM] = N_ ("The whole span"),
};

/* Of a rectangle, and of a straight line. */
static const char *const length_labels[2][N_LENGTHS] = {
  { N_ ("Centre x"), N_ ("Centre y"), N_ ("Size in x"), N_ ("Size in y") },
  { N_ ("From x"), N_ ("From y"), N_ ("To x"), N_ ("To y") },
};

#define PL_TYPE_LOAD_SHAPE_FORM (pl_load_shape_form_get_type ())
G_DECLARE_FINAL_TYPE (PlLoadShapeForm, pl_load_shape_form, PL, LOAD_SHAPE_FORM, GObject)

struct _PlLoadShapeForm
{
  GObject parent;
  PlRow *shapes, *lengths[2][N_LENGTHS];
  GtkWidget *path_fields;

  PlEditor *editor;
  char *id;
  gboolean wants_path; /* also for a rectangle or a straight line */
};

G_DEFINE_FINAL_TYPE (PlLoadShapeForm, pl_load_shape_form, G_TYPE_OBJECT)

static const PlLoad *
get_load (PlLoadShapeForm *self)
{
  return pl_plate_find_record (pl_editor_get_plate (self->editor), self->id);
}

static PlLoadShape
get_shown_shape (PlLoadShapeForm *self)
{
  PlLoadShape shape = get_load (self) != NULL ? pl_load_get_shape (get_load (self)) : PL_LOAD_SHAPE_NONE;

  if (self->wants_path && (shape == PL_LOAD_SHAPE_RECTANGLE || shape == PL_LOAD_SHAPE_SEGMENT))
    return shape == PL_LOAD_SHAPE_RECTANGLE ? PL_LOAD_SHAPE_OUTLINE : PL_LOAD_SHAPE_PATH;
  return shape;
}

static void
get_lengths (const PlLoad *load, double lengths[N_LENGTHS])
{
  const PlPath *path = load->path;
  gboolean is_line = load->type == PL_LOAD_LINE;
  PlVec2 first = is_line ? path->curves->from : pl_load_get_centre (load),
         second = is_line ? path->curves->to : pl_vec2_sub (path->high, path->low);
  const double values[] = { first.x, first.y, second.x, second.y };

  for (int k = 0; k < N_LENGTHS; k++)
    lengths[k] = fabs (values[k]) > 1e-12 * path->length ? values[k] : 0;
}

/* The lengths are in the unit of the plate's first size. */
static void
refresh (PlLoadShapeForm *self)
{
  const PlPlate *plate = pl_editor_get_plate (self->editor);
  const char *size = pl_shape_get (plate->shape)->sizes[0];
  const char *like = size != NULL ? pl_document_get (plate->document, "plate", size) : NULL;
  const char *labels[PL_LOAD_SHAPE_NONE + 1] = { NULL };
  PlLoadShape shape = get_shown_shape (self);
  double lengths[N_LENGTHS] = { 0 };

  for (int k = 0; k < PL_LOAD_SHAPE_BEAM + pl_plate_is_beam (plate); k++)
    labels[k] = _ (shape_labels[k]);
  pl_row_show_choices (self->shapes, labels, shape != PL_LOAD_SHAPE_NONE ? (int) shape : 0);
  gtk_widget_set_visible (GTK_WIDGET (self->shapes), shape != PL_LOAD_SHAPE_NONE);
  gtk_widget_set_visible (self->path_fields, shape == PL_LOAD_SHAPE_OUTLINE || shape == PL_LOAD_SHAPE_PATH);
  for (int set = 0; set < 2; set++)
    {
      gboolean applies = shape == (set == 0 ? PL_LOAD_SHAPE_RECTANGLE : PL_LOAD_SHAPE_SEGMENT);

      if (applies)
        get_lengths (get_load (self), lengths);
      for (int k = 0; k < N_LENGTHS; k++)
        {
          g_autofree char *text =
              applies ? pl_quantity_format (lengths[k], PL_LENGTH, like, DIGITS) : g_strdup ("");

          pl_row_show_quantity (self->lengths[set][k], text, PL_LENGTH);
          gtk_widget_set_visible (GTK_WIDGET (self->lengths[set][k]), applies);
        }
    }
}

static void
commit (PlLoadShapeForm *self, PlRow *row, const PlPlate *plate, const GError *error)
{
  if (error != NULL)
    {
      pl_row_show_error (row, error->message);
      return;
    }
  pl_editor_commit (self->editor, plate);
  refresh (self);
}

static void
on_shape_selected (PlLoadShapeForm *self)
{
  PlLoadShape shape = pl_row_get_selected (self->shapes);
  g_autoptr (GError) error = NULL;

  self->wants_path = shape == PL_LOAD_SHAPE_OUTLINE || shape == PL_LOAD_SHAPE_PATH;

  g_autoptr (PlPlate) plate =
      shape == get_shown_shape (self)
          ? pl_plate_ref (pl_editor_get_plate (self->editor))
          : pl_plate_with_load_shape (pl_editor_get_plate (self->editor), get_load (self), shape, &error);

  commit (self, self->shapes, plate, error);
}

static void
on_length_entered (PlLoadShapeForm *self, PlRow *row)
{
  PlLoadShape shape = get_shown_shape (self);
  gboolean is_line = shape == PL_LOAD_SHAPE_SEGMENT;
  g_autofree char *typed = pl_row_get_text (row);
  g_autoptr (GError) error = NULL;
  double lengths[N_LENGTHS];
  int index = 0;

  while (index < N_LENGTHS && self->lengths[is_line][index] != row)
    index++;
  if (index == N_LENGTHS || (!is_line && shape != PL_LOAD_SHAPE_RECTANGLE))
    return;
  get_lengths (get_load (self), lengths);
  if (!pl_quantity_parse (typed, PL_LENGTH, &lengths[index], &error))
    {
      pl_row_show_error (row, error->message);
      return;
    }
  if (!is_line && !(fmin (lengths[2], lengths[3]) > 0))
    {
      pl_row_show_error (row, _ ("a patch must have a size above zero"));
      return;
    }

  PlVec2 first = { lengths[0], lengths[1] }, second = { lengths[2], lengths[3] };
  g_autoptr (PlPath) path =
      pl_load_shape_make_path (shape, is_line ? first : pl_vec2_add_scaled (first, second, -0.5),
                               is_line ? second : pl_vec2_add_scaled (first, second, 0.5));

  if (pl_geometry_get_overlap (pl_editor_get_plate (self->editor)->geometry, path, !is_line) == PL_OFF_PLATE)
    {
      pl_row_show_error (row, _ ("the load would be off the plate"));
      return;
    }

  g_autoptr (PlPlate) plate =
      pl_plate_with_load_path (pl_editor_get_plate (self->editor), get_load (self), path, &error);

  commit (self, row, plate, error);
}

static void
pl_load_shape_form_finalize (GObject *object)
{
  PlLoadShapeForm *self = PL_LOAD_SHAPE_FORM (object);

  g_object_unref (self->editor);
  g_free (self->id);
  G_OBJECT_CLASS (pl_load_shape_form_parent_class)->finalize (object);
}

static void
pl_load_shape_form_class_init (PlLoadShapeFormClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_load_shape_form_finalize;
}

static void
pl_load_shape_form_init (G_GNUC_UNUSED PlLoadShapeForm *self)
{
}

static void
on_form_destroyed (PlLoadShapeForm *self)
{
  g_signal_handlers_disconnect_by_data (self->editor, self);
}

void
pl_load_shape_form_add (PlForm *form, PlEditor *editor, const char *id)
{
  PlLoadShapeForm *self = g_object_new (PL_TYPE_LOAD_SHAPE_FORM, NULL);

  self->editor = g_object_ref (editor);
  self->id = g_strdup (id);
  self->shapes = pl_form_add_row (form, _ ("Acts on"), TRUE);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->shapes),
                               _ ("From a point to a line or to an area, the total force stays the same"));
  pl_connect (self->shapes, "entered", on_shape_selected, self);
  for (int set = 0; set < 2; set++)
    for (int k = 0; k < N_LENGTHS; k++)
      {
        self->lengths[set][k] = pl_form_add_row (form, _ (length_labels[set][k]), FALSE);
        pl_connect (self->lengths[set][k], "entered", on_length_entered, self);
      }

  PlForm *path_fields = pl_form_add_group (form);

  self->path_fields = GTK_WIDGET (path_fields);
  pl_form_add_key (path_fields, editor, id, "path");
  pl_form_add_key (path_fields, editor, "plate", "unit");
  g_object_set_data_full (G_OBJECT (form), "load-shape-form", self, g_object_unref);
  pl_connect (form, "destroy", on_form_destroyed, self);
  pl_connect (editor, "changed", refresh, self);
  refresh (self);
}
