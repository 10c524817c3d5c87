#include "study/simulation/interactive-load.h"

#include "fem/loads.h"
#include "linalg/dense.h"

#include <string.h>

#define FINGERTIP 0.04 /* its radius, of the plate's extent */
#define HELD G_MAXINT64

/* As shares of a beat: how long a blow lasts, and how long the hand takes to follow the pointer, at least and
 * for a pull to its limit. */
#define BLOW_SHARE (1.0 / 6)
#define GLIDE_SHARE 0.08
#define FULL_GLIDE_SHARE 0.4
#define LEAST_BLOW_STEPS 8

/* Near a support, a blow is at most this many times as hard as elsewhere. */
#define MOST_EFFORT 4

/* The hand is a spring, this many times as stiff as the plate under it, beside a dashpot. */
#define FIRMNESS 12
#define DASHPOT_TIME 0.5 /* c / k, over the angular frequency of the beat */

/* It also steadies the whole plate, which then follows it and is not flung past it. This is the viscous rate,
 * over that frequency. */
#define STEADYING 0.6

/* A blow is sized as if no mode were slower than this share of the beat's frequency, or it would take too
 * long to show. */
#define SLOWEST 0.16

/* Its force lags by a step, so it may change the fingertip's own velocity by only this share in one. */
#define MOST_GAIN 0.4

typedef struct
{
  gint64 step;
  double from, to;
} Move;

/* One blow, or one pull from its grab to its release. */
typedef struct
{
  gint64 first, end; /* its steps */
  double *column;    /* the force for 1 N */
  double peak;       /* the force of a blow */

  GArray *moves; /* NULL for a blow */
  double origin, limit;
  double stiffness, damping;
} Grip;

struct PlInteractiveLoad
{
  PlPlateModes *modes;
  double beat;
  GArray *touches, *grips;
};

static void
grip_clear (gpointer data)
{
  Grip *grip = data;

  g_free (grip->column);
  g_clear_pointer (&grip->moves, g_array_unref);
}

PlInteractiveLoad *
pl_interactive_load_new (const PlPlateModes *modes, double beat)
{
  PlInteractiveLoad *self = g_new0 (PlInteractiveLoad, 1);

  *self =
      (PlInteractiveLoad){ pl_plate_modes_ref (modes), beat, g_array_new (FALSE, FALSE, sizeof (PlLoadEvent)),
                           g_array_new (FALSE, FALSE, sizeof (Grip)) };
  g_array_set_clear_func (self->grips, grip_clear);
  return self;
}

void
pl_interactive_load_free (PlInteractiveLoad *self)
{
  pl_plate_modes_unref (self->modes);
  g_array_unref (self->touches);
  g_array_unref (self->grips);
  g_free (self);
}

/* The plate's own inertia balances it, so a plate that nothing holds is bent and not thrown. */
static double *
make_column (const PlDiscretisation *discretisation, PlVec2 point)
{
  const PlPlate *plate = discretisation->plate;
  const PlSystem *system = discretisation->system;
  PlLoad load = { .type = PL_LOAD_POINT,
                  .point = point,
                  .radius = fmax (FINGERTIP * pl_geometry_get_extent (plate->geometry), plate->thickness / 2),
                  .value = 1,
                  .profile = "1" };
  g_autofree double *push = pl_dense_new (system->n_velocities, 1);
  double *column = pl_dense_new (system->n_velocities, 1);

  pl_load_assemble (&load, discretisation, discretisation->dofs, push, NULL);
  pl_spd_matrix_solve (system->mass, push);
  pl_system_remove_rigid (system, push);
  pl_system_apply_mass (system, push, column);
  return column;
}

static double
get_gain (const PlInteractiveLoad *self, const Grip *grip, int mode)
{
  return pl_vector_dot (pl_plate_modes_get_discretisation (self->modes)->system->n_velocities, grip->column,
                        pl_plate_modes_get_shape (self->modes, mode));
}

/* An impulse J swings a mode by J bᵀφ / ω, and less if it lasts for more than the mode's period. */
static void
size_blow (const PlInteractiveLoad *self, Grip *grip, double size, double dt)
{
  const PlPlate *plate = pl_plate_modes_get_plate (self->modes);
  gint64 n_steps = MAX (llround (BLOW_SHARE * self->beat / dt), LEAST_BLOW_STEPS);
  double duration = (double) n_steps * dt, here = 0, usual = 0;

  for (int k = pl_plate_modes_count_rigid (self->modes); k < pl_plate_modes_get_count (self->modes); k++)
    {
      double omega = pl_plate_modes_get_omega (self->modes, k);
      double swing = pl_field_snapshot_get_deflection (pl_plate_modes_get_snapshot (self->modes, k))
                     / fmax (omega, SLOWEST * 2 * G_PI / self->beat)
                     / (1 + pow (omega * duration / (2 * G_PI), 3));

      here = hypot (here, swing * get_gain (self, grip, k));
      usual = hypot (usual, swing / sqrt (plate->section.mass * plate->geometry->area));
    }
  grip->end = grip->first + n_steps;
  grip->peak = usual > 0 ? 2 * size / fmax (here, usual / MOST_EFFORT) / duration : 0;
}

/* The plate gives way by Σ φ bᵀφ / (ω² + z²) to a force that rises at the rate z. */
static void
size_grab (const PlInteractiveLoad *self, Grip *grip, const PlTimeState *state, double size)
{
  const PlSystem *system = state->system;
  int n = system->n_velocities, count = pl_plate_modes_get_count (self->modes);
  double z = 2 * G_PI / self->beat, give = 0, slow_give = 0;
  g_autofree double *shares = pl_dense_new (count, 1);
  g_autofree double *push = g_memdup2 (grip->column, sizeof (double) * n);

  for (int k = system->n_rigid; k < count; k++)
    {
      double omega = pl_plate_modes_get_omega (self->modes, k), gain = get_gain (self, grip, k);

      shares[k] = gain / (omega * omega);
      slow_give += gain * shares[k];
      give += gain * gain / (omega * omega + z * z);
    }
  pl_spd_matrix_solve (system->mass, push);

  g_autoptr (PlFieldSnapshot) bent = pl_plate_modes_combine (self->modes, shares, 0, count);
  double fingertip_mass = 1 / pl_vector_dot (n, grip->column, push);

  grip->end = HELD;
  grip->moves = g_array_new (FALSE, FALSE, sizeof (Move));
  grip->origin = pl_vector_dot (n, grip->column, state->a);
  grip->limit = fmax (size * slow_give / pl_field_snapshot_get_deflection (bent), fabs (grip->origin));
  grip->damping = fmin (DASHPOT_TIME * FIRMNESS / (give * z), MOST_GAIN * fingertip_mass / state->dt);
  grip->stiffness = fmin (FIRMNESS / give, MOST_GAIN * grip->damping / state->dt);
}

/* Where the hand is. */
static double
find_target (const PlInteractiveLoad *self, const Grip *grip, const PlTimeState *state)
{
  for (guint i = grip->moves->len; i > 0; i--)
    {
      const Move *move = &g_array_index (grip->moves, Move, i - 1);
      double glide =
          self->beat * fmax (GLIDE_SHARE, FULL_GLIDE_SHARE * fabs (move->to - move->from) / grip->limit);
      double share = (double) (state->steps - move->step) * state->dt / glide;

      if (share >= 0)
        return move->from + fmin (share, 1) * (move->to - move->from);
    }
  return grip->origin;
}

static Grip *
get_last_grip (const PlInteractiveLoad *self)
{
  return self->grips->len > 0 ? &g_array_index (self->grips, Grip, self->grips->len - 1) : NULL;
}

static void
forget_after (PlInteractiveLoad *self, gint64 step)
{
  while (self->touches->len > 0
         && g_array_index (self->touches, PlLoadEvent, self->touches->len - 1).step > step)
    g_array_set_size (self->touches, self->touches->len - 1);
  while (self->grips->len > 0 && get_last_grip (self)->first > step)
    g_array_set_size (self->grips, self->grips->len - 1);

  GArray *moves = self->grips->len > 0 ? get_last_grip (self)->moves : NULL;

  while (moves != NULL && moves->len > 0 && g_array_index (moves, Move, moves->len - 1).step > step)
    g_array_set_size (moves, moves->len - 1);
}

void
pl_interactive_load_add_event (PlInteractiveLoad *self, const PlTimeState *state, PlLoadEvent touch)
{
  touch.step = state->steps;
  forget_after (self, touch.step);
  g_array_append_val (self->touches, touch);

  Grip *last = get_last_grip (self);

  if (touch.kind == PL_LOAD_EVENT_PULL && last != NULL && last->end == HELD)
    {
      Move move = { touch.step, find_target (self, last, state),
                    CLAMP (last->origin + touch.size, -last->limit, last->limit) };

      g_array_append_val (last->moves, move);
    }
  else if (last != NULL && last->moves != NULL)
    last->end = MIN (last->end, touch.step);
  if (touch.kind > PL_LOAD_EVENT_GRAB)
    return;

  Grip grip = { .first = touch.step,
                .column = make_column (pl_plate_modes_get_discretisation (self->modes), touch.point) };

  if (touch.kind == PL_LOAD_EVENT_STRIKE)
    size_blow (self, &grip, touch.size, state->dt);
  else
    size_grab (self, &grip, state, touch.size);
  g_array_append_val (self->grips, grip);
}

GArray *
pl_interactive_load_get_events (const PlInteractiveLoad *self)
{
  return self->touches;
}

gboolean
pl_interactive_load_is_holding (const PlInteractiveLoad *self)
{
  return self->grips->len > 0 && get_last_grip (self)->end == HELD;
}

static double
find_strength (const PlInteractiveLoad *self, const Grip *grip, const PlTimeState *state)
{
  int n = state->system->n_velocities;

  if (grip->moves == NULL)
    return grip->peak
           * pow (sin (G_PI * ((double) (state->steps - grip->first) + 0.5)
                       / (double) (grip->end - grip->first)),
                  2);
  return grip->stiffness * (find_target (self, grip, state) - pl_vector_dot (n, grip->column, state->a))
         - grip->damping * pl_vector_dot (n, grip->column, state->v);
}

static gboolean
get_force (gconstpointer data, const PlTimeState *state, double *force)
{
  const PlInteractiveLoad *self = data;
  int n = state->system->n_velocities;
  gboolean acts = FALSE;

  for (guint i = 0; i < self->grips->len; i++)
    {
      const Grip *grip = &g_array_index (self->grips, Grip, i);

      if (state->steps < grip->first || state->steps >= grip->end)
        continue;
      if (!acts)
        memset (force, 0, sizeof (double) * n);
      acts = TRUE;
      if (grip->moves != NULL)
        pl_sparse_apply_transposed (pl_spd_matrix_get_matrix (state->system->mass),
                                    -fmin (STEADYING * 2 * G_PI / self->beat, MOST_GAIN / state->dt),
                                    state->v, force);
      pl_vector_add (n, find_strength (self, grip, state), grip->column, force);
    }
  return acts;
}

PlFeedback
pl_interactive_load_as_feedback (const PlInteractiveLoad *self)
{
  return (PlFeedback){ get_force, self };
}
