#include "mesh/quadrature/quadrature.h"

/* When the work runs out, this multiple of the target is accepted. */
#define SLACK 10

/* For the halving of panels, in evaluations of a short formula. It takes about a second. */
#define MAX_WORK 8e6
#define WORK_PER_CURVE 1e5 /* more, for each curve of a region */

/* A pass halves the panels whose errors are within this factor of the largest. */
#define ERROR_RATIO 1e-3

static void
add_panel (PlQuadrature *self, PlIntegrand *integrand, const PlDomain *domain, PlRectangle part)
{
  PlQuadraturePanel panel;

  pl_quadrature_panel_init (&panel, integrand, domain, part);
  self->is_plain &= !panel.is_cut;
  if (!panel.is_finite && self->is_finite)
    {
      self->is_finite = FALSE;
      self->singular_point = panel.singular_point;
    }
  if (panel.points->len > 0 || panel.error > 0)
    g_array_append_val (self->panels, panel);
  else
    pl_quadrature_panel_clear (&panel);
}

static gboolean
can_split (const PlQuadraturePanel *panel)
{
  return panel->splits[0] || panel->splits[1];
}

/* Returns the error above which a panel is to be halved, or INFINITY if none is. */
static double
take_stock (PlQuadrature *self)
{
  double reducible = 0, largest = 0;

  self->magnitude = self->error = 0;
  for (guint k = 0; k < self->panels->len; k++)
    {
      const PlQuadraturePanel *panel = pl_quadrature_get_panel (self, k);

      self->magnitude += panel->magnitude;
      self->error += panel->error;
      reducible += can_split (panel) ? panel->error : 0;
      largest = can_split (panel) ? fmax (largest, panel->error) : largest;
    }
  if (!(reducible > self->target * self->magnitude) || reducible < ERROR_RATIO * self->error)
    return INFINITY;
  return fmax (ERROR_RATIO * largest, 0.5 * self->target * self->magnitude / self->panels->len);
}

static void
halve_panels (PlQuadrature *self, PlIntegrand *integrand, double threshold, double max_work)
{
  g_autoptr (GArray) old = g_steal_pointer (&self->panels);

  self->panels = g_array_sized_new (FALSE, FALSE, sizeof (PlQuadraturePanel), 2 * old->len);
  self->is_plain = FALSE;
  for (guint k = 0; k < old->len; k++)
    {
      PlQuadraturePanel *panel = &g_array_index (old, PlQuadraturePanel, k);
      PlRectangle parts[4];

      if (panel->error <= threshold || !can_split (panel) || integrand->work > max_work)
        {
          g_array_append_val (self->panels, *panel);
          continue;
        }

      int count = pl_rectangle_bisect (panel->part, panel->splits[0], panel->splits[1], parts);

      pl_quadrature_panel_clear (panel);
      for (int i = 0; i < count; i++)
        add_panel (self, integrand, panel->domain, parts[i]);
    }
}

/* A pole that cannot be integrated keeps its error however small its panel gets. */
static void
look_for_pole (PlQuadrature *self)
{
  for (guint k = 0; k < self->panels->len && self->is_finite; k++)
    {
      const PlQuadraturePanel *panel = pl_quadrature_get_panel (self, k);

      if (!panel->is_bounded && !can_split (panel) && panel->error > SLACK * self->target * self->magnitude
          && panel->magnitude > ERROR_RATIO * ERROR_RATIO * self->magnitude)
        {
          self->is_finite = FALSE;
          self->singular_point = pl_domain_map (panel->domain, panel->part.low);
        }
    }
}

PlQuadrature *
pl_quadrature_new_with_target (PlIntegrand *integrand, const GArray *domains, double target)
{
  PlQuadrature *self = g_new0 (PlQuadrature, 1);

  *self = (PlQuadrature){ g_array_new (FALSE, FALSE, sizeof (PlQuadraturePanel)), target, .is_plain = TRUE,
                          .is_finite = TRUE };
  for (guint k = 0; k < domains->len; k++)
    {
      const PlDomain *domain = &g_array_index (domains, PlDomain, k);

      add_panel (self, integrand, domain, (PlRectangle){ { 0, 0 }, { 1, !domain->is_line } });
    }

  double max_work = integrand->work + MAX_WORK + WORK_PER_CURVE * integrand->n_curves,
         threshold = take_stock (self);

  while (threshold < INFINITY && self->is_finite && integrand->work <= max_work)
    {
      halve_panels (self, integrand, threshold, max_work);
      threshold = take_stock (self);
    }
  look_for_pole (self);
  return self;
}

PlQuadrature *
pl_quadrature_new (PlIntegrand *integrand, const GArray *domains)
{
  return pl_quadrature_new_with_target (integrand, domains, PL_QUADRATURE_TARGET);
}

void
pl_quadrature_free (PlQuadrature *self)
{
  for (guint k = 0; k < self->panels->len; k++)
    pl_quadrature_panel_clear (&g_array_index (self->panels, PlQuadraturePanel, k));
  g_array_unref (self->panels);
  g_free (self);
}

gboolean
pl_quadrature_is_accurate (const PlQuadrature *self)
{
  return self->error <= SLACK * self->target * self->magnitude;
}
