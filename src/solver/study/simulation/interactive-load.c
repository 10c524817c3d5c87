#include "study/simulation/interactive-load.h"

#include "fem/loads.h"
#include "linalg/dense.h"

#include <string.h>

#define CONTACT_RADIUS 0.04   /* of the plate's extent */
#define UNRELEASED G_MAXINT64 /* the last step of a contact that is still attached */

/* In reference periods: the duration of an impact, and the time that the spring's end takes to follow the
 * pointer, at least and for a pull to its limit. */
#define IMPACT_DURATION (1.0 / 6)
#define MIN_RAMP_TIME 0.08
#define FULL_RAMP_TIME 0.4
#define MIN_IMPACT_STEPS 8 /* which resolve the pulse */

/* Near a support, an impact is at most this many times as strong as elsewhere. */
#define MAX_IMPACT_RATIO 4

/* The spring is this many times as stiff as the plate under it, and has a dashpot in parallel. */
#define STIFFNESS_RATIO 12
#define DASHPOT_TIME 0.5 /* c / k, times the reference ω */

/* While the spring is attached the whole plate has viscous damping, so that it does not overshoot. This is
 * its rate over the reference ω. */
#define VISCOUS_RATIO 0.6

/* An impact is scaled as if no mode were below this fraction of the reference ω, since a slower one would
 * take too long to show. */
#define MIN_OMEGA_RATIO 0.16

/* The force lags by one step, so for stability it may change the velocity of the contact by only this
 * fraction in a step. */
#define MAX_GAIN 0.4

typedef struct
{
  gint64 step;
  double from, to;
} Ramp;

/* One impact, or one pull from its grab to its release. */
typedef struct
{
  gint64 first, end;   /* its steps */
  double *nodal_loads; /* b, for 1 N */
  double *column;      /* the same on the stepped system */
  double peak_force;   /* of an impact */

  GArray *ramps; /* of the spring's end; NULL for an impact */
  double origin, limit;
  double stiffness, damping;
} Contact;

struct PlInteractiveLoad
{
  PlPlateModes *modes;
  const PlModalBasis *basis;
  double reference_period;
  GArray *events, *contacts;
};

static void
contact_clear (gpointer data)
{
  Contact *contact = data;

  g_free (contact->nodal_loads);
  g_free (contact->column);
  g_clear_pointer (&contact->ramps, g_array_unref);
}

PlInteractiveLoad *
pl_interactive_load_new (const PlPlateModes *modes, const PlModalBasis *basis, double reference_period)
{
  PlInteractiveLoad *self = g_new0 (PlInteractiveLoad, 1);

  *self = (PlInteractiveLoad){ pl_plate_modes_ref (modes), basis, reference_period,
                               g_array_new (FALSE, FALSE, sizeof (PlLoadEvent)),
                               g_array_new (FALSE, FALSE, sizeof (Contact)) };
  g_array_set_clear_func (self->contacts, contact_clear);
  return self;
}

void
pl_interactive_load_free (PlInteractiveLoad *self)
{
  pl_plate_modes_unref (self->modes);
  g_array_unref (self->events);
  g_array_unref (self->contacts);
  g_free (self);
}

/* The nodal loads with inertia relief, so that an unsupported plate bends and gains no rigid motion. */
static double *
make_nodal_loads (const PlDiscretisation *discretisation, PlVec2 point)
{
  const PlPlate *plate = discretisation->plate;
  const PlSystem *system = discretisation->system;
  PlLoad load = { .type = PL_LOAD_POINT,
                  .point = point,
                  .radius =
                      fmax (CONTACT_RADIUS * pl_geometry_get_extent (plate->geometry), plate->thickness / 2),
                  .value = 1,
                  .profile = "1" };
  g_autofree double *acceleration = pl_dense_new (system->n_velocities, 1);
  double *column = pl_dense_new (system->n_velocities, 1);

  pl_load_assemble (&load, discretisation, discretisation->dofs, acceleration, NULL);
  pl_spd_matrix_solve (system->mass, acceleration);
  pl_system_remove_rigid (system, acceleration);
  pl_system_apply_mass (system, acceleration, column);
  return column;
}

static double
get_participation (const PlInteractiveLoad *self, const Contact *contact, int mode)
{
  return pl_vector_dot (pl_plate_modes_get_discretisation (self->modes)->system->n_velocities,
                        contact->nodal_loads, pl_plate_modes_get_shape (self->modes, mode));
}

/* An impulse J gives a mode the amplitude J bᵀφ / ω, and less if it lasts longer than the mode's period. */
static void
size_impact (const PlInteractiveLoad *self, const Contact *contact, PlLoadEvent *event, double dt)
{
  const PlPlate *plate = pl_plate_modes_get_plate (self->modes);
  gint64 n_steps = MAX (llround (IMPACT_DURATION * self->reference_period / dt), MIN_IMPACT_STEPS);
  double duration = (double) n_steps * dt, response = 0, mean_response = 0;

  for (int k = pl_plate_modes_count_rigid (self->modes); k < pl_plate_modes_get_count (self->modes); k++)
    {
      double omega = pl_plate_modes_get_omega (self->modes, k);
      double amplitude = pl_field_snapshot_get_deflection (pl_plate_modes_get_snapshot (self->modes, k))
                         / fmax (omega, MIN_OMEGA_RATIO * 2 * G_PI / self->reference_period)
                         / (1 + pow (omega * duration / (2 * G_PI), 3));

      response = hypot (response, amplitude * get_participation (self, contact, k));
      mean_response = hypot (mean_response, amplitude / sqrt (plate->section.mass * plate->geometry->area));
    }
  event->duration = duration;
  event->impulse = mean_response > 0 ? event->size / fmax (response, mean_response / MAX_IMPACT_RATIO) : 0;
}

static void
set_up_impact (const PlInteractiveLoad *self, Contact *contact, PlLoadEvent *event, double dt)
{
  if (event->duration == 0)
    size_impact (self, contact, event, dt);

  gint64 n_steps = MAX (llround (event->duration / dt), MIN_IMPACT_STEPS);

  contact->end = contact->first + n_steps;
  contact->peak_force = 2 * event->impulse / ((double) n_steps * dt);
}

/* The compliance to a force that rises at the rate z is Σ φ bᵀφ / (ω² + z²). */
static void
set_up_spring (const PlInteractiveLoad *self, Contact *contact, const PlTimeState *state, double size)
{
  const PlSystem *system = state->system;
  int n = system->n_velocities, count = pl_plate_modes_get_count (self->modes);
  double z = 2 * G_PI / self->reference_period, dynamic_compliance = 0, static_compliance = 0;
  g_autofree double *coordinates = pl_dense_new (count, 1);
  g_autofree double *acceleration = g_memdup2 (contact->column, sizeof (double) * n);

  for (int k = system->n_rigid; k < count; k++)
    {
      double omega = pl_plate_modes_get_omega (self->modes, k),
             participation = get_participation (self, contact, k);

      coordinates[k] = participation / (omega * omega);
      static_compliance += participation * coordinates[k];
      dynamic_compliance += participation * participation / (omega * omega + z * z);
    }
  pl_spd_matrix_solve (system->mass, acceleration);

  g_autoptr (PlFieldSnapshot) static_shape = pl_plate_modes_combine (self->modes, coordinates, 0, count);
  double effective_mass = 1 / pl_vector_dot (n, contact->column, acceleration);

  contact->end = UNRELEASED;
  contact->ramps = g_array_new (FALSE, FALSE, sizeof (Ramp));
  contact->origin = pl_vector_dot (n, contact->column, state->a);
  contact->limit = fmax (size * static_compliance / pl_field_snapshot_get_deflection (static_shape),
                         fabs (contact->origin));
  contact->damping =
      fmin (DASHPOT_TIME * STIFFNESS_RATIO / (dynamic_compliance * z), MAX_GAIN * effective_mass / state->dt);
  contact->stiffness = fmin (STIFFNESS_RATIO / dynamic_compliance, MAX_GAIN * contact->damping / state->dt);
}

/* The position of the spring's end. */
static double
find_target (const PlInteractiveLoad *self, const Contact *contact, const PlTimeState *state)
{
  for (guint i = contact->ramps->len; i > 0; i--)
    {
      const Ramp *ramp = &g_array_index (contact->ramps, Ramp, i - 1);
      double duration =
          self->reference_period
          * fmax (MIN_RAMP_TIME, FULL_RAMP_TIME * fabs (ramp->to - ramp->from) / contact->limit);
      double fraction = (double) (state->steps - ramp->step) * state->dt / duration;

      if (fraction >= 0)
        return ramp->from + fmin (fraction, 1) * (ramp->to - ramp->from);
    }
  return contact->origin;
}

static Contact *
get_last_contact (const PlInteractiveLoad *self)
{
  return self->contacts->len > 0 ? &g_array_index (self->contacts, Contact, self->contacts->len - 1) : NULL;
}

static void
discard_after (PlInteractiveLoad *self, gint64 step)
{
  while (self->events->len > 0
         && g_array_index (self->events, PlLoadEvent, self->events->len - 1).step > step)
    g_array_set_size (self->events, self->events->len - 1);
  while (self->contacts->len > 0 && get_last_contact (self)->first > step)
    g_array_set_size (self->contacts, self->contacts->len - 1);

  GArray *ramps = self->contacts->len > 0 ? get_last_contact (self)->ramps : NULL;

  while (ramps != NULL && ramps->len > 0 && g_array_index (ramps, Ramp, ramps->len - 1).step > step)
    g_array_set_size (ramps, ramps->len - 1);
}

void
pl_interactive_load_add_event (PlInteractiveLoad *self, const PlTimeState *state, PlLoadEvent event)
{
  event.step = state->steps;
  event.time = (double) state->steps * state->dt;
  discard_after (self, event.step);
  g_array_append_val (self->events, event);

  Contact *last = get_last_contact (self);

  if (event.kind == PL_LOAD_EVENT_PULL && last != NULL && last->end == UNRELEASED)
    {
      Ramp ramp = { event.step, find_target (self, last, state),
                    CLAMP (last->origin + event.size, -last->limit, last->limit) };

      g_array_append_val (last->ramps, ramp);
    }
  else if (last != NULL && last->ramps != NULL)
    last->end = MIN (last->end, event.step);
  if (event.kind > PL_LOAD_EVENT_GRAB)
    return;

  Contact contact = { .first = event.step,
                      .nodal_loads =
                          make_nodal_loads (pl_plate_modes_get_discretisation (self->modes), event.point) };

  contact.column = self->basis != NULL ? pl_modal_basis_project_force (self->basis, contact.nodal_loads)
                                       : pl_dense_copy (state->system->n_velocities, 1, contact.nodal_loads);
  if (event.kind == PL_LOAD_EVENT_STRIKE)
    set_up_impact (self, &contact, &g_array_index (self->events, PlLoadEvent, self->events->len - 1),
                   state->dt);
  else
    set_up_spring (self, &contact, state, event.size);
  g_array_append_val (self->contacts, contact);
}

GArray *
pl_interactive_load_get_events (const PlInteractiveLoad *self)
{
  return self->events;
}

gboolean
pl_interactive_load_is_holding (const PlInteractiveLoad *self)
{
  return self->contacts->len > 0 && get_last_contact (self)->end == UNRELEASED;
}

static double
get_contact_force (const PlInteractiveLoad *self, const Contact *contact, const PlTimeState *state)
{
  int n = state->system->n_velocities;

  if (contact->ramps == NULL)
    return contact->peak_force
           * pow (sin (G_PI * ((double) (state->steps - contact->first) + 0.5)
                       / (double) (contact->end - contact->first)),
                  2);
  return contact->stiffness
             * (find_target (self, contact, state) - pl_vector_dot (n, contact->column, state->a))
         - contact->damping * pl_vector_dot (n, contact->column, state->v);
}

static gboolean
get_force (gconstpointer data, const PlTimeState *state, double *force)
{
  const PlInteractiveLoad *self = data;
  int n = state->system->n_velocities;
  gboolean is_active = FALSE;

  for (guint i = 0; i < self->contacts->len; i++)
    {
      const Contact *contact = &g_array_index (self->contacts, Contact, i);

      if (state->steps < contact->first || state->steps >= contact->end)
        continue;
      if (!is_active)
        memset (force, 0, sizeof (double) * n);
      is_active = TRUE;
      if (contact->ramps != NULL)
        pl_spd_matrix_apply (state->system->mass,
                             -fmin (VISCOUS_RATIO * 2 * G_PI / self->reference_period, MAX_GAIN / state->dt),
                             state->v, force);
      pl_vector_add (n, get_contact_force (self, contact, state), contact->column, force);
    }
  return is_active;
}

PlFeedback
pl_interactive_load_as_feedback (const PlInteractiveLoad *self)
{
  return (PlFeedback){ get_force, self };
}
