#include "mesh/size-limits.h"

#include "error.h"

#include <glib/gi18n.h>
#include <sys/resource.h>
#include <unistd.h>

#define MAX_MODAL_ENTRIES 4e7 /* modes × velocities */

/* For the Lanczos basis, the shapes and their stresses. */
#define BYTES_PER_MODAL_ENTRY 40

#define USABLE_FRACTION 0.9 /* of the memory; the rest is left to the program and the system */

/* An unknown takes fixed + quadratic × order² bytes, which fits the peak memory of square plates. */
typedef struct
{
  double fixed, quadratic;
} Cost;

static Cost
get_cost (PlWorkload workload)
{
  if (workload.scheme == PL_SCHEME_LAGRANGE)
    return workload.is_factored ? (Cost){ 4200, 3500 } : (Cost){ 2000, 0 };
  if (workload.form == PL_FORM_VELOCITY)
    return workload.is_factored ? (Cost){ 8500, 430 } : (Cost){ 3200, 160 };
  return workload.is_factored ? (Cost){ 2900, 30 } : (Cost){ 1000, 4 };
}

/* The usable part of the physical memory, or less under `ulimit`. */
static double
count_usable_bytes (void)
{
  static const int resources[] = { RLIMIT_AS, RLIMIT_DATA };
  long n_pages = sysconf (_SC_PHYS_PAGES);
  double bytes = n_pages > 0 ? (double) n_pages * (double) sysconf (_SC_PAGESIZE) : INFINITY;
  struct rlimit limit;

  for (gsize i = 0; i < G_N_ELEMENTS (resources); i++)
    if (getrlimit (resources[i], &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
      bytes = fmin (bytes, (double) limit.rlim_cur);
  return USABLE_FRACTION * bytes;
}

gboolean
pl_check_size_limits (const PlPlate *plate, PlWorkload workload, GError **error)
{
  const char *origin =
      pl_document_locate (plate->document, "mesh", plate->divisions > 0 ? "divisions" : "order");
  double n_nodes = workload.order * workload.order * workload.n_cells;
  double n_unknowns = (workload.scheme == PL_SCHEME_LAGRANGE ? 8 : 3) * n_nodes;
  double n_velocities = 3 * workload.order * workload.order_across * workload.n_cells;
  Cost cost = get_cost (workload);
  double bytes = n_unknowns * (cost.fixed + cost.quadratic * workload.order * workload.order)
                 + (workload.is_factored ? BYTES_PER_MODAL_ENTRY * workload.n_modes * n_velocities : 0);

  if (n_unknowns > PL_MAX_UNKNOWNS)
    return PL_REFUSE (error, origin,
                      _ ("the mesh would have %.0f unknowns, and the limit is %d; ask for fewer divisions, "
                         "fewer modes or less accuracy"),
                      n_unknowns, PL_MAX_UNKNOWNS);
  if (workload.n_modes * n_velocities > MAX_MODAL_ENTRIES)
    return PL_REFUSE (
        error, origin,
        _ ("%d modes of about %.0f unknowns need too much memory; ask for fewer modes or less accuracy"),
        workload.n_modes, n_velocities);
  if (bytes > count_usable_bytes ())
    return PL_REFUSE (
        error, origin,
        _ ("this mesh needs about %.0f MB of memory, and there are %.0f MB; ask for fewer divisions, a lower "
           "order or fewer modes"),
        bytes / 1e6, count_usable_bytes () / 1e6);
  return TRUE;
}
