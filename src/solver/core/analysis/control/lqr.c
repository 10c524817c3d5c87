#include "analysis/control/lqr.h"

#include "analysis/control/modal-truncation.h"
#include "error.h"
#include "linalg/dense.h"
#include "linalg/riccati.h"

#include <glib/gi18n.h>
#include <math.h>

/* Frequencies within this relative gap are one, and this many past the last are looked at. */
#define CLUSTER_GAP 1e-4
#define EXTRA_MODES 3

#define MIN_DAMPING_RATIO 1e-7 /* below which a mode counts as undamped */

/* The plant on `count` modes: their velocities, and then the stresses of the elastic ones. */
typedef struct
{
  const PlModes *modes;
  int count, size;
  int n_actuators, *actuators; /* their indices in the loop */
  double *a, *b;
} Plant;

static void
plant_clear (Plant *self)
{
  g_free (self->actuators);
  g_free (self->a);
  g_free (self->b);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Plant, plant_clear)

int
pl_lqr_count_modes (int n_modes)
{
  return n_modes + EXTRA_MODES;
}

static int
find_cluster_end (const PlModes *modes, int first)
{
  int end = first + 1;

  while (end < modes->count && modes->omegas[end] <= modes->omegas[end - 1] * (1 + CLUSTER_GAP))
    end++;
  return end;
}

static int
get_stress_row (const Plant *self, int mode)
{
  return self->count + mode - self->modes->system->n_rigid;
}

/* A −= b (d sᵀΦ, k pᵀΦ / ω) */
static void
close_loop (Plant *self, const PlFeedbackLoop *loop, int index, const double *port)
{
  for (int k = 0; k < self->count; k++)
    {
      const double *shape = pl_modes_get_shape (self->modes, k);
      double omega = self->modes->omegas[k];
      double velocity = pl_feedback_loop_read (loop, PL_LOOP_VELOCITY_SENSOR, index, shape, NULL);
      double position = pl_feedback_loop_read (loop, PL_LOOP_POSITION_SENSOR, index, shape, NULL);

      pl_vector_add (self->count, -loop->velocity_gains[index] * velocity, port,
                     PL_COLUMN (self->a, self->size, k));
      if (omega > 0)
        pl_vector_add (self->count, -loop->position_gains[index] * position / omega, port,
                       PL_COLUMN (self->a, self->size, get_stress_row (self, k)));
    }
}

static Plant
make_plant (const PlPorts *ports, const PlModes *modes, int count)
{
  const PlFeedbackLoop *loop = ports->loop;
  g_autoptr (PlPorts) none = pl_ports_new (ports->system, NULL, 0, NULL, NULL);
  g_autoptr (PlDescriptorSystem) open = pl_truncate_to_modes (none, NULL, modes, count);
  Plant self = { modes,
                 count,
                 open->size,
                 0,
                 g_new0 (int, loop->count),
                 pl_descriptor_system_get_dynamics (open),
                 pl_dense_new (open->size, loop->count) };

  for (int j = 0; j < loop->count; j++)
    {
      double *port = PL_COLUMN (self.b, self.size, self.n_actuators);

      pl_dense_apply_transposed (loop->n_velocities, count, modes->shapes,
                                 pl_feedback_loop_get_column (loop, PL_LOOP_PORT, j), port);
      if (loop->controllers[j].law == PL_LAW_LQR)
        self.actuators[self.n_actuators++] = j;
      else
        close_loop (&self, loop, j, port);
    }
  return self;
}

/* Appends the states of one mix of a cluster's modes to `basis`, unless it is to be left out. */
static void
keep_mix (const Plant *self, int first, int n_mixed, const double *mix, gboolean is_controllable,
          GArray *basis)
{
  const PlModes *modes = self->modes;
  g_autofree double *states = pl_dense_new (self->size, 2);
  gboolean is_elastic = modes->omegas[first] > 0;

  pl_vector_add (n_mixed, 1, mix, states + first);
  if (is_elastic)
    pl_vector_add (n_mixed, 1, mix, states + self->size + get_stress_row (self, first));
  if (is_controllable
      || -pl_dense_get_quadratic_form (self->size, self->a, states)
             > 2 * MIN_DAMPING_RATIO * fmax (modes->omegas[first], modes->system->typical_omega))
    g_array_append_vals (basis, states, self->size * (1 + is_elastic));
}

/* The eigenvectors of B Bᵀ within a cluster part the mixes that the actuators reach from those that they do
 * not. */
static gboolean
sort_cluster (const Plant *self, int first, int end, double min_amplitude, GArray *basis,
              GArray *uncontrollable, GError **error)
{
  int n = end - first;
  g_autofree double *mixes = pl_dense_new (n, n);
  g_autofree double *squares = pl_dense_new (n, 1);

  for (int j = 0; j < self->n_actuators; j++)
    for (int k = 0; k < n; k++)
      {
        const double *port = PL_COLUMN (self->b, self->size, j) + first;

        pl_vector_add (n, port[k], port, PL_COLUMN (mixes, n, k));
      }
  if (!pl_dense_eigen (n, mixes, squares, error))
    return FALSE;
  for (int k = 0; k < n; k++)
    {
      gboolean is_controllable = squares[n - 1 - k] >= min_amplitude * min_amplitude;

      keep_mix (self, first, n, PL_COLUMN (mixes, n, n - 1 - k), is_controllable, basis);
      if (!is_controllable && uncontrollable != NULL)
        g_array_append_vals (uncontrollable, &(int){ first + k }, 1);
    }
  return TRUE;
}

/* The gains BᵀX / cost as a column for each actuator, for the part of the plant that `basis` spans. G and Q
 * are scaled to one size, and A to the size of 1. */
static double *
solve_gains (const Plant *self, int m, const double *basis, double cost)
{
  int n = self->size, count = self->n_actuators;
  g_autofree double *product = pl_dense_multiply (n, n, m, self->a, basis);
  g_autofree double *a = pl_dense_multiply_transposed (n, m, m, basis, product);
  g_autofree double *b = pl_dense_multiply_transposed (n, m, count, basis, self->b);
  g_autofree double *g = pl_dense_new (m, m);
  g_autofree double *x = pl_dense_new (m, m);
  double rate = sqrt (pl_vector_dot (m * count, b, b) / cost);
  double time = 1 / fmax (self->modes->omegas[self->count - 1], rate);

  if (rate == 0)
    return pl_dense_new (n, count);
  pl_vector_scale (m * m, time, a);
  for (int k = 0; k < m; k++)
    {
      PL_COLUMN (x, m, k)[k] = time * rate;
      for (int j = 0; j < count; j++)
        pl_vector_add (m, time * PL_COLUMN (b, m, j)[k] / (cost * rate), PL_COLUMN (b, m, j),
                       PL_COLUMN (g, m, k));
    }
  if (!pl_riccati_solve (m, a, g, x))
    return NULL;

  g_autofree double *gains = pl_dense_multiply (m, m, count, x, b);

  pl_vector_scale (m * count, 1 / (cost * rate), gains);
  return pl_dense_multiply (n, m, count, basis, gains);
}

/* A moving support strains mode k by (Dφ)ᵀb U / ω, on top of ωq. */
static void
set_sensors (const Plant *self, PlPorts *ports, int index, const double *gains)
{
  const PlSystem *system = ports->system;
  int n = system->n_velocities;
  g_autofree double *shapes = pl_dense_new (n, 3);
  g_autofree double *stresses = pl_dense_new (system->n_stresses, 1);
  double *velocity = shapes, *position = PL_COLUMN (shapes, n, 1), *strained = PL_COLUMN (shapes, n, 2);

  pl_dense_apply (n, self->count, self->modes->shapes, gains, velocity);
  for (int k = system->n_rigid; k < self->count; k++)
    {
      double gain = gains[get_stress_row (self, k)], omega = self->modes->omegas[k];

      pl_vector_add (n, gain * omega, pl_modes_get_shape (self->modes, k), position);
      pl_vector_add (n, gain / omega, pl_modes_get_shape (self->modes, k), strained);
    }
  pl_system_apply_mass (system, velocity,
                        pl_feedback_loop_get_column (ports->loop, PL_LOOP_VELOCITY_SENSOR, index));
  pl_system_apply_mass (system, position,
                        pl_feedback_loop_get_column (ports->loop, PL_LOOP_POSITION_SENSOR, index));
  pl_system_apply_gradient (system, 1, strained, stresses);
  for (int k = 0; k < ports->count; k++)
    if (ports->kinds[k] == PL_PORT_VELOCITY)
      pl_feedback_loop_get_feedthrough (ports->loop, PL_LOOP_POSITION_SENSOR, index)[k] =
          pl_vector_dot (system->n_stresses, stresses, pl_ports_get_stress_column (ports, k));
}

gboolean
pl_lqr_design (PlPorts *ports, const PlModes *modes, PlLqrRequest request, GArray *uncontrollable,
               GError **error)
{
  g_auto (Plant) plant =
      make_plant (ports, modes, find_cluster_end (modes, MIN (request.n_modes, modes->count) - 1));
  g_autoptr (GArray) basis = g_array_new (FALSE, FALSE, sizeof (double));

  for (int first = 0; first < plant.count; first = find_cluster_end (modes, first))
    if (!sort_cluster (&plant, first, find_cluster_end (modes, first), request.min_amplitude, basis,
                       uncontrollable, error))
      return FALSE;
  if (basis->len == 0)
    return TRUE;

  g_autofree double *gains =
      solve_gains (&plant, (int) basis->len / plant.size, (const double *) basis->data, request.cost);

  if (gains == NULL)
    {
      g_set_error_literal (error, PL_ERROR, PL_ERROR_FAILED,
                           _ ("no regulator was found, since the actuators have too little hold on some mode "
                              "at this cost; move them, or change the cost"));
      return FALSE;
    }
  for (int j = 0; j < plant.n_actuators; j++)
    set_sensors (&plant, ports, plant.actuators[j], PL_COLUMN (gains, plant.size, j));
  return TRUE;
}
