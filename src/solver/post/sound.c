#include "post/sound.h"

#include "error.h"
#include "fem/sampler.h"
#include "linalg/dense.h"
#include "model/edit/attachments.h"

#include <glib/gi18n.h>

#define SECONDS 3
#define FADE_IN 0.0005 /* in seconds */
#define FADE_OUT 0.5   /* in seconds */
#define PEAK_LEVEL 0.8 /* of full scale */

/* In Hz: the band that a fundamental is moved into, and the highest mode that is kept. */
#define MIN_FUNDAMENTAL 20
#define MAX_FUNDAMENTAL 12000
#define CUT_OFF 20000

/* The loss factor that stands for the material and the air, on top of the plate's own damping. */
#define LOSS_FACTOR 0.002

/* The spectrum of the strike falls to a half at this many times the fundamental. */
#define ROLL_OFF_RATIO 12

/* A level below this fraction of the rigid-body velocity after the impulse is round-off. */
#define MIN_LEVEL 1e-6

PlVec2
pl_sound_place_strike (const PlPlate *plate)
{
  for (int i = 0; i < plate->n_loads; i++)
    if (plate->loads[i].type == PL_LOAD_POINT)
      return plate->loads[i].point;
  return pl_plate_get_default_location (plate).point;
}

/* The rate at which a mode's amplitude falls. A damper is integrated along its edge by the midpoint rule. */
static double
find_decay_rate (const PlPlate *plate, const PlPlateModes *modes, int index)
{
  const PlFieldSnapshot *shape = pl_plate_modes_get_snapshot (modes, index);
  double omega = pl_plate_modes_get_omega (modes, index);
  double rate =
      plate->viscous + (LOSS_FACTOR + 2 * plate->damping_ratio + plate->rayleigh_beta * omega) * omega;

  for (const PlDamper *damper = plate->dampers; damper < plate->dampers + plate->n_dampers; damper++)
    for (const PlMeshSide *side = shape->grid->sides; side < shape->grid->sides + shape->grid->n_sides;
         side++)
      if (side->tag == damper->edge)
        {
          int from = pl_mesh_get_side_node (shape->grid, side, 0),
              to = pl_mesh_get_side_node (shape->grid, side, 1);

          rate += damper->gain * pow ((shape->displacements[from].w + shape->displacements[to].w) / 2, 2)
                  * pl_vec2_distance (shape->grid->nodes[from], shape->grid->nodes[to]);
        }
  for (int k = 0; k < shape->n_absorbers; k++)
    {
      const PlController *absorber = &pl_plate_modes_get_discretisation (modes)->controllers[k];

      /* Its spring's force k × stretch is what moves its mass, m ω² z. */
      rate += 2 * absorber->ratio * absorber->mass * absorber->omega
              * pow (pow (omega / absorber->omega, 2) * shape->absorbers[k], 2);
    }
  return rate / 2;
}

/* Adds amplitude × exp (−decay t) cos ωt. */
static void
add_damped_cosine (double *wave, int n, double amplitude, double decay, double omega)
{
  double complex phasor = amplitude, step_factor = cexp ((I * omega - decay) / PL_SOUND_RATE);

  for (int i = 0; i < n && fabs (creal (phasor)) + fabs (cimag (phasor)) > 1e-9 * fabs (amplitude);
       i++, phasor *= step_factor)
    wave[i] += creal (phasor);
}

/* Fades both ends, which would click, and returns the peak. */
static double
fade (double *wave, int n)
{
  double peak = 0;

  for (int i = 0; i < n; i++)
    {
      wave[i] *= fmin (fmin (i / FADE_IN, (n - 1 - i) / FADE_OUT) / PL_SOUND_RATE, 1);
      peak = fmax (peak, fabs (wave[i]));
    }
  return peak;
}

PlSound *
pl_sound_new (const PlPlate *plate, const PlPlateModes *modes, PlVec2 strike, GError **error)
{
  const PlDofMap *dofs = pl_plate_modes_get_discretisation (modes)->dofs;
  int n = SECONDS * PL_SOUND_RATE, n_probes;
  g_autofree PlProbe *probes = pl_plate_modes_list_probes (modes, plate, &n_probes);
  g_autofree double *wave = pl_dense_new (n, 1);
  double fundamental = 1 / pl_plate_modes_get_period (modes), max_amplitude = 0;
  int octaves = (int) (fundamental < MIN_FUNDAMENTAL   ? ceil (log2 (4 * MIN_FUNDAMENTAL / fundamental))
                       : fundamental > MAX_FUNDAMENTAL ? floor (log2 (MAX_FUNDAMENTAL / 8.0 / fundamental))
                                                       : 0);
  double factor = exp2 (octaves);

  for (int k = pl_plate_modes_count_rigid (modes);
       k < pl_plate_modes_get_count (modes) && factor * pl_plate_modes_get_frequency (modes, k) < CUT_OFF;
       k++)
    {
      const double *shape = pl_plate_modes_get_shape (modes, k);
      double amplitude =
          pl_sample_deflection (dofs, shape, strike) * pl_sample_deflection (dofs, shape, probes->point)
          / (1 + pow (pl_plate_modes_get_frequency (modes, k) / (ROLL_OFF_RATIO * fundamental), 2));

      max_amplitude = fmax (max_amplitude, fabs (amplitude));
      add_damped_cosine (wave, n, amplitude, factor * find_decay_rate (plate, modes, k),
                         factor * pl_plate_modes_get_omega (modes, k));
    }

  double peak = fade (wave, n);

  if (!(fmin (max_amplitude, peak) * plate->section.mass * plate->geometry->area > MIN_LEVEL))
    {
      pl_error_set_input (error, plate->document->origin,
                          _ ("the plate is silent, since the strike or the first probe is on a support, or "
                             "its damping stops it at once"));
      return NULL;
    }

  PlSound *self =
      g_memdup2 (&(PlSound){ n, g_new0 (gint16, n), octaves, plate->n_actuators > 0 }, sizeof (PlSound));

  for (int i = 0; i < n; i++)
    self->samples[i] = (gint16) lround (PEAK_LEVEL * G_MAXINT16 * wave[i] / peak);
  return self;
}

void
pl_sound_free (PlSound *self)
{
  g_free (self->samples);
  g_free (self);
}

static char *
explain_pitch (const PlSound *self)
{
  int count = ABS (self->octaves);

  if (count == 0)
    return NULL;
  return g_strdup_printf (
      self->octaves > 0
          ? ngettext ("the plate’s pitch is too low to hear, so its sound is raised by %d octave",
                      "the plate’s pitch is too low to hear, so its sound is raised by %d octaves", count)
          : ngettext ("the plate’s pitch is too high to hear, so its sound is lowered by %d octave",
                      "the plate’s pitch is too high to hear, so its sound is lowered by %d octaves", count),
      count);
}

char *
pl_sound_explain (const PlSound *self)
{
  const char *omission = _ ("the sound is that of the plate with its actuators switched off");
  g_autofree char *pitch = explain_pitch (self);

  if (!self->omits_actuators)
    return g_steal_pointer (&pitch);
  return pitch != NULL ? g_strconcat (omission, "; ", pitch, NULL) : g_strdup (omission);
}
