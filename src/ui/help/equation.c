#include "help/equation.h"

#include "help/math/layout.h"
#include "help/math/parser.h"
#include "help/math/speech.h"
#include "widgets/a11y.h"

#include <math.h>

#define NUMBER_GAP 1.5 /* the least, in ems */
#define MIN_SCALE 0.5  /* below this it could not be read, so the page gets no narrower */

struct _PlEquation
{
  GtkWidget parent;
  PlMathBox *formula;
  PlMathBox *number; /* empty if there is none */
};

G_DEFINE_FINAL_TYPE (PlEquation, pl_equation, GTK_TYPE_WIDGET)

/* In ems. */
static double
get_natural_width (PlEquation *self)
{
  return self->formula->width + (self->number->width > 0 ? NUMBER_GAP + self->number->width : 0);
}

/* The em in pixels: that of the text, or less if `width` is given and is too small for that. */
static double
get_em (PlEquation *self, int width)
{
  PangoContext *context = gtk_widget_get_pango_context (GTK_WIDGET (self));
  const PangoFontDescription *font = pango_context_get_font_description (context);
  double em = pango_units_to_double (pango_font_description_get_size (font));

  if (!pango_font_description_get_size_is_absolute (font))
    em *= pango_cairo_context_get_resolution (context) / 72;
  return width < 0 ? em : fmin (em, width / get_natural_width (self));
}

/* The axis is in the middle, so that equations side by side line up. The height is the same at every width,
 * since GTK does not let a narrower widget be shorter. */
static void
pl_equation_measure (GtkWidget *widget, GtkOrientation orientation, G_GNUC_UNUSED int for_size, int *minimum,
                     int *natural, G_GNUC_UNUSED int *minimum_baseline, G_GNUC_UNUSED int *natural_baseline)
{
  PlEquation *self = PL_EQUATION (widget);
  double height = 2
                  * fmax (fmax (self->formula->height, self->number->height) - PL_MATH_AXIS,
                          fmax (self->formula->depth, self->number->depth) + PL_MATH_AXIS);
  gboolean is_width = orientation == GTK_ORIENTATION_HORIZONTAL;

  *natural = (int) ceil (get_em (self, -1) * (is_width ? get_natural_width (self) : height));
  *minimum = is_width ? (int) ceil (MIN_SCALE * *natural) : *natural;
}

static void
fill_at (const PlMathBox *box, cairo_t *cr, double x, double y, double em)
{
  cairo_save (cr);
  cairo_translate (cr, x, y);
  cairo_scale (cr, em, em);
  pl_math_box_fill (box, cr);
  cairo_restore (cr);
}

static void
pl_equation_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PlEquation *self = PL_EQUATION (widget);
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  double em = get_em (self, width), spare = width - em * get_natural_width (self);
  double baseline = round (height / 2.0 + em * PL_MATH_AXIS);

  /* A pixel more all round, for the rounding of the baseline. */
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (-1, -1, width + 2, height + 2);
  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &bounds);
  GdkRGBA colour;

  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &colour);
  gdk_cairo_set_source_rgba (cr, &colour);
  fill_at (self->formula, cr, fmin ((width - em * self->formula->width) / 2, spare), baseline, em);
  fill_at (self->number, cr, width - em * self->number->width, baseline, em);
  cairo_destroy (cr);
}

static void
pl_equation_finalize (GObject *object)
{
  pl_math_box_free (PL_EQUATION (object)->formula);
  pl_math_box_free (PL_EQUATION (object)->number);
  G_OBJECT_CLASS (pl_equation_parent_class)->finalize (object);
}

static void
pl_equation_class_init (PlEquationClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_equation_finalize;
  widget_class->measure = pl_equation_measure;
  widget_class->snapshot = pl_equation_snapshot;
  gtk_widget_class_set_css_name (widget_class, "equation");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_MATH);
}

static void
pl_equation_init (G_GNUC_UNUSED PlEquation *self)
{
}

GtkWidget *
pl_equation_new (const char *tex, GError **error)
{
  g_autofree char *number = NULL;
  g_autoptr (PlMathNode) formula = pl_math_parse_equation (tex, &number, error);

  if (formula == NULL)
    return NULL;

  PlEquation *self = g_object_new (PL_TYPE_EQUATION, NULL);
  g_autofree char *speech = pl_math_to_speech (formula);
  g_autofree char *name = number != NULL ? g_strdup_printf ("Equation %s: %s", number, speech) : NULL;

  self->formula = pl_math_lay_out (formula);
  self->number = number != NULL ? pl_math_box_new_text (number, FALSE, FALSE) : pl_math_box_new ();
  pl_a11y_set_name (self, name != NULL ? name : speech);
  return GTK_WIDGET (self);
}
