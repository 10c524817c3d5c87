#include "scene/reactions.h"

/* Forces that agree to this many bits keep the order of their tags. */
#define SORT_BITS 14

const PlCurve *
pl_reactions_find_middle (const PlGeometry *geometry, int tag, double *t)
{
  const PlCurve *end = geometry->curves + geometry->n_curves + geometry->n_walls;
  double left = 0;

  for (const PlCurve *curve = geometry->curves; curve < end; curve++)
    left += curve->support == tag ? curve->length / 2 : 0;
  for (const PlCurve *curve = geometry->curves; curve < end; curve++)
    if (curve->support == tag)
      {
        *t = left / curve->length;
        if (*t <= 1)
          return curve;
        left -= curve->length;
      }
  return NULL;
}

GArray *
pl_reactions_list (const PlPlate *plate, PlDof dof)
{
  const PlGeometry *geometry = plate->geometry;
  GArray *tags = g_array_new (FALSE, FALSE, sizeof (int));
  g_autofree gboolean *holds_curve = g_new0 (gboolean, plate->n_supports);

  for (int k = 0; k < geometry->n_curves; k++)
    if (geometry->curves[k].support != PL_NO_TAG)
      holds_curve[geometry->curves[k].support] = TRUE;
  for (int tag = 0; tag < plate->n_supports; tag++)
    if (pl_support_resists (&plate->supports[tag], dof) && (tag >= plate->n_edges || holds_curve[tag]))
      g_array_append_val (tags, tag);
  return tags;
}

static double
round_force (const PlStaticStudy *statics, gconstpointer tag)
{
  int exponent;
  double mantissa = frexp (fabs (statics->reactions.forces[*(const int *) tag]), &exponent);

  return ldexp (round (ldexp (mantissa, SORT_BITS)), exponent);
}

static int
compare_forces (gconstpointer a, gconstpointer b, gpointer statics)
{
  return (round_force (statics, a) < round_force (statics, b))
         - (round_force (statics, a) > round_force (statics, b));
}

void
pl_reactions_sort (GArray *tags, const PlStaticStudy *statics)
{
  g_array_sort_with_data (tags, compare_forces, (gpointer) statics);
}
