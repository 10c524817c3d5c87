#include "analysis/time/response-spectrum.h"

#include "linalg/dense.h"

#include <math.h>

#define BAND_RATIO 1.2 /* of the ends of a band */
#define BANDS_PER_OCTAVE 4
#define MIN_BANDS 8

/* A probe that hardly moves is judged against this fraction of the body's largest deflection. */
#define MIN_PROBE_PEAK 0.05

/* What is left of a source above ω falls as ω to minus a power within these bounds. A concentrated force has
 * at most 1, and is one that acts on less than this multiple of the mass for each mode. */
#define MIN_EXPONENT 0.5
#define MAX_EXPONENT 2.35
#define CONCENTRATED_MASS 3
#define SPREAD_FRACTION 0.6 /* of the mass; a force on more of it has the upper bound */

/* Past the cut-off of the narrowest load its fall is faster by two powers, and the bands go on by this
 * factor. */
#define LAST_BAND 16

/* A deflection's static vector has the right energy. But where shear counts, as it does from this fraction of
 * the last mode's energy on, half of that may be in the wrong parts of H. */
#define THICK_SHEAR_FRACTION 0.1

/* A signal that varies by this many times its peak has many cycles. A band that it excites by this fraction
 * of its peak is then also tried with oscillators of this damping ratio, as many as this number of knots
 * allows. */
#define MANY_CYCLES 8
#define MIN_RESONANT_RESPONSE 0.02
#define RESONANCE_WIDTH 1e-4
#define RESONANCE_KNOTS 2e5
#define MAX_RESONANCES 48
#define RESONANCE_MARGIN 1.3 /* the true modes may lie nearer to its harmonics than these */

/* A load or an initial state. A step of it sets each coordinate vibrating with the amplitude ωη = `stresses`.
 */
typedef struct
{
  const double *stresses;
  const PlSignalTable *signal; /* NULL for just that step */
  const double *force;         /* on the whole system; NULL unless it is one */
  double kept; /* the fraction of its energy above the modes that is known, and shared out rightly */
  const PlShockResponse *control_force; /* NULL unless that stands for its signal */
} Source;

/* The bands in absolute terms, summed over the sources. */
typedef struct
{
  const PlModalBasis *basis;
  PlObservation observation;
  PlCrossovers crossovers;
  int count;
  double *energies, *kept_above, *work_above, *static_energies;
  double *coherent, *statics; /* squared deflections, with a column for each probe */
} Bands;

static double
get_last_omega (const PlModalBasis *basis)
{
  return basis->omegas[basis->n_modes - 1];
}

static double
get_band_omega (const PlModalBasis *basis, int band)
{
  return get_last_omega (basis) * pow (BAND_RATIO, band + 0.5);
}

/* A new array with the fraction of a source that lies in each band and above it, and a last 0. */
static double *
share_out (const Bands *bands, double exponent)
{
  double *above = pl_dense_new (bands->count + 1, 1);

  for (int b = bands->count - 1; b >= 0; b--)
    {
      double omega = get_band_omega (bands->basis, b);

      above[b] = above[b + 1]
                 + pow (BAND_RATIO, -exponent * b)
                       * pow (1 + omega / bands->crossovers.shear, fmin (exponent, 1))
                       / (1 + pow (omega / bands->crossovers.cut_off, 2));
    }
  pl_vector_scale (bands->count, 1 / above[0], above);
  return above;
}

/* The mass that a force acts on is (Σ |f|)² / Σ f² / m. This is its fraction of the whole. */
static double
get_loaded_fraction (const PlModalBasis *basis, const double *force)
{
  const PlSystem *system = basis->full->system;
  const double *mass = pl_spd_matrix_get_diagonal (system->mass);
  double total = 0, square = 0, whole_mass = 0;

  for (int i = 0; i < system->n_velocities; i++)
    if (!system->is_rotation[i])
      {
        total += fabs (force[i]);
        square += force[i] * force[i] / mass[i];
        whole_mass += mass[i];
      }
  return total * total / (square * whole_mass);
}

/* From how the upper modes compare with the static vectors, which hold `rest`. */
static double
fit_exponent (const PlModalBasis *basis, Source source, double rest)
{
  int n_rigid = basis->reduced->system->n_rigid, first = n_rigid + (basis->n_modes - n_rigid) / 4;
  double upper = pl_vector_dot (basis->n_modes - first, source.stresses + first, source.stresses + first);
  double exponent = log (1 + upper / rest) / log (get_last_omega (basis) / basis->omegas[first]);
  double loaded = source.force != NULL ? get_loaded_fraction (basis, source.force) : NAN;

  if (loaded > SPREAD_FRACTION)
    return MAX_EXPONENT;
  return fmin (fmax (exponent, MIN_EXPONENT), loaded * basis->n_modes < CONCENTRATED_MASS ? 1 : MAX_EXPONENT);
}

/* The many columns of a travelling load each swing that often in a single passage. */
static gboolean
has_many_cycles (const PlModalBasis *basis, const PlSignalTable *signal)
{
  return signal->variation > MANY_CYCLES * basis->full->count * signal->peak;
}

/* What a sweep or a periodic signal builds up over many cycles, in sharp resonances at quasi-random places in
 * a band. */
static double
find_resonant_response (const PlSignalTable *signal, double omega, double width, int n_ports)
{
  int count = (int) CLAMP (RESONANCE_KNOTS / signal->count / n_ports, 1, MAX_RESONANCES);
  double square = 0;

  for (int k = 0; k < count; k++)
    square += pow (pl_signal_table_get_shock_response (
                       signal, omega * pow (BAND_RATIO, fmod (k * G_SQRT2, 1) - 0.4), width)
                       .free,
                   2);
  return RESONANCE_MARGIN * sqrt (square / count);
}

/* A band that is damped past critical creeps, as its static vector does. */
static PlShockResponse
find_response (const PlModalBasis *basis, Source source, double omega)
{
  const PlSignalTable *signal = source.signal;
  double ratio = pl_system_get_decay_rate (basis->full->system, omega) / omega, width = (BAND_RATIO - 1) / 2;
  PlShockResponse response = signal != NULL ? pl_signal_table_get_shock_response (signal, omega, width)
                             : source.control_force != NULL ? *source.control_force
                                                            : (PlShockResponse){ 1, 1 };

  if (signal != NULL && ratio < width && has_many_cycles (basis, signal)
      && response.free > MIN_RESONANT_RESPONSE * signal->peak)
    response.free = fmax (response.free, find_resonant_response (signal, omega, fmax (ratio, RESONANCE_WIDTH),
                                                                 basis->full->count));
  return (PlShockResponse){ response.free / hypot (1, ratio), source.force != NULL ? response.total : 0 };
}

static void
add_source (Bands *bands, Source source)
{
  const PlModalBasis *basis = bands->basis;
  int first = basis->n_modes, count = bands->count;
  double rest = pl_vector_dot (basis->count - first, source.stresses + first, source.stresses + first);

  if (!(rest > 0))
    return;

  double exponent = fit_exponent (basis, source, rest);
  g_autofree double *energy_above = share_out (bands, exponent);
  g_autofree double *deflection_above = share_out (bands, fmax (exponent, 1));
  g_autofree PlShockResponse *responses = g_new0 (PlShockResponse, count + BANDS_PER_OCTAVE);
  g_autofree double *coordinates = pl_dense_new (basis->size, 1);

  for (int b = 0; b < count + BANDS_PER_OCTAVE; b++)
    responses[b] = find_response (basis, source, get_band_omega (basis, b));
  for (int b = 0; b < count; b++)
    {
      double energy = rest * (energy_above[b] - energy_above[b + 1]) / 2;
      PlShockResponse vector = responses[b + BANDS_PER_OCTAVE];

      bands->energies[b] += energy * pow (responses[b].free, 2);
      bands->static_energies[b] += energy * pow (responses[b].total, 2);
      bands->kept_above[b] += source.kept * rest * energy_above[b] * pow (vector.free, 2) / 2;
      if (source.signal != NULL && vector.total > 0)
        bands->work_above[b] +=
            rest * energy_above[b] * vector.free * pow (vector.total, 2) / source.signal->peak;
    }

  for (int j = first; j < basis->count; j++)
    coordinates[j] = basis->scales[j] * source.stresses[j] / basis->omegas[j];
  for (int i = 0; i < bands->observation.n_probes; i++)
    {
      double w =
          pl_vector_dot (basis->size, PL_COLUMN (bands->observation.columns, basis->size, i), coordinates);

      for (int b = 0; b < count; b++)
        {
          double part = w * (deflection_above[b] - deflection_above[b + 1]);

          bands->coherent[i * count + b] += pow (part * responses[b].free, 2);
          bands->statics[i * count + b] += pow (part * responses[b].total, 2);
        }
    }
}

/* Whether a static vector resonates with a signal of many cycles is chance, so its energy stands for nothing.
 */
static void
add_sources (Bands *bands, const PlSignalTable *const *signals)
{
  const PlModalBasis *basis = bands->basis;
  const PlPorts *ports = basis->reduced;
  g_autofree double *stresses = pl_dense_copy (basis->count, 1, basis->displacement);
  int last = basis->n_modes - 1;
  double shear_fraction = basis->shear[last * basis->size + last] / pow (basis->omegas[last], 2);

  pl_vector_multiply (basis->count, basis->omegas, stresses);
  add_source (
      bands, (Source){ stresses, NULL, NULL, 1 - fmin (shear_fraction / THICK_SHEAR_FRACTION, 1) / 2, NULL });
  add_source (bands, (Source){ basis->velocity, NULL, NULL, 1, NULL });
  for (int k = 0; k < basis->size - basis->count; k++)
    add_source (bands, (Source){ PL_COLUMN (basis->participation, basis->count, k),
                                 signals[basis->support_ports[k]], NULL, 1, NULL });
  for (int k = 0; k < ports->count; k++)
    if (ports->kinds[k] != PL_PORT_VELOCITY)
      {
        for (int j = ports->system->n_rigid; j < basis->count; j++)
          stresses[j] = pl_ports_get_column (ports, k)[j] / basis->omegas[j];
        add_source (bands, (Source){ stresses, signals[k], pl_ports_get_column (basis->full, k),
                                     !has_many_cycles (basis, signals[k]), NULL });
      }
}

static void
add_controllers (Bands *bands, const PlPilotRun *pilot)
{
  const PlModalBasis *basis = bands->basis;
  g_autofree double *stresses = pl_dense_new (basis->count, 1);

  for (int k = 0; k < pl_ports_count_controllers (basis->reduced); k++)
    {
      const double *port = pl_feedback_loop_get_column (basis->reduced->loop, PL_LOOP_PORT, k);

      for (int j = basis->reduced->system->n_rigid; j < basis->count; j++)
        stresses[j] = port[j] / basis->omegas[j];
      add_source (bands,
                  (Source){ stresses, NULL, pl_feedback_loop_get_column (basis->full->loop, PL_LOOP_PORT, k),
                            1, &pilot->control_forces[k] });
    }
}

/* The root mean square over the body of a mode that is all deflection. */
static double
get_modal_deflection (const PlModalBasis *basis, PlObservation observation)
{
  double largest = 0;

  for (int j = 0; j < basis->n_modes; j++)
    {
      double sum = 0;

      for (int i = observation.n_probes; i < observation.count; i++)
        sum += pow (PL_COLUMN (observation.columns, basis->size, i)[j], 2);
      largest = fmax (largest, sum / (observation.count - observation.n_probes));
    }
  return sqrt (largest);
}

static double
get_ratio (double value, double peak)
{
  return peak > 0 ? value / peak : 0;
}

/* Each probe's peak is that of the pilot run, or of the bands if they are what moves the body. */
static void
make_lines (PlResponseSpectrum *self, const Bands *bands, const PlPilotRun *pilot)
{
  const PlModalBasis *basis = bands->basis;
  PlSpectralLine *modes = self->lines, *above = self->lines + self->n_modes;
  int n_rigid = basis->n_modes - self->n_modes;
  double shape = get_modal_deflection (basis, bands->observation), square = 0, energy = 0;

  for (int b = 0; b < bands->count; b++)
    {
      square += 2 * bands->energies[b] * pow (shape / get_band_omega (basis, b), 2);
      energy += bands->energies[b];
    }
  energy = fmax (energy, pilot->energy);
  self->deflection = fmax (pilot->deflection, PL_CREST_FACTOR * sqrt (square));

  for (int k = 0; k < self->n_modes; k++)
    modes[k] = (PlSpectralLine){
      .omega = basis->omegas[n_rigid + k],
      .energy = get_ratio (pow (basis->omegas[n_rigid + k] * pilot->vibrations[n_rigid + k], 2) / 2, energy)
    };
  for (int b = 0; b < bands->count; b++)
    above[b] = (PlSpectralLine){ .omega = get_band_omega (basis, b),
                                 .energy = get_ratio (bands->energies[b], energy),
                                 .kept_above = get_ratio (bands->kept_above[b], energy),
                                 .work_above = get_ratio (bands->work_above[b], energy),
                                 .statics.energy = get_ratio (bands->static_energies[b], energy) };
  for (int i = 0; i < bands->observation.n_probes; i++)
    {
      const double *column = PL_COLUMN (bands->observation.columns, basis->size, i) + n_rigid;
      double peak = fmax (fmax (pilot->probes[i], PL_CREST_FACTOR / 2 * sqrt (square)),
                          MIN_PROBE_PEAK * self->deflection);

      for (int k = 0; k < self->n_modes; k++)
        modes[k].amplitude =
            fmax (modes[k].amplitude, get_ratio (fabs (column[k]) * pilot->vibrations[n_rigid + k], peak));
      for (int b = 0; b < bands->count; b++)
        {
          above[b].amplitude = fmax (
              above[b].amplitude, get_ratio (sqrt (2 * bands->energies[b]) * shape / above[b].omega, peak));
          above[b].coherent =
              fmax (above[b].coherent, get_ratio (sqrt (bands->coherent[i * bands->count + b]), peak));
          above[b].statics.deflection = fmax (above[b].statics.deflection,
                                              get_ratio (sqrt (bands->statics[i * bands->count + b]), peak));
        }
    }
  for (int k = 0; k < self->count; k++)
    self->lines[k].decay = pl_system_get_decay_rate (basis->full->system, self->lines[k].omega);
}

PlResponseSpectrum *
pl_response_spectrum_new (const PlModalBasis *basis, const PlSignalTable *const *signals,
                          PlObservation observation, double end, PlCrossovers crossovers,
                          GCancellable *cancellable, GError **error)
{
  g_autoptr (PlPilotRun) pilot = pl_pilot_run_new (basis, signals, observation, end, cancellable, error);

  if (pilot == NULL)
    return NULL;

  int n_bands = (int) fmax (
      ceil (log (LAST_BAND * crossovers.cut_off / get_last_omega (basis)) / log (BAND_RATIO)), MIN_BANDS);
  g_autofree double *energies = pl_dense_new (n_bands, 4);
  g_autofree double *coherent = pl_dense_new (n_bands, observation.n_probes);
  g_autofree double *statics = pl_dense_new (n_bands, observation.n_probes);
  Bands bands = { basis,
                  observation,
                  crossovers,
                  n_bands,
                  energies,
                  PL_COLUMN (energies, n_bands, 1),
                  PL_COLUMN (energies, n_bands, 2),
                  PL_COLUMN (energies, n_bands, 3),
                  coherent,
                  statics };
  PlResponseSpectrum *self = g_new0 (PlResponseSpectrum, 1);

  self->n_modes = basis->n_modes - basis->reduced->system->n_rigid;
  self->count = self->n_modes + n_bands;
  self->lines = g_new0 (PlSpectralLine, self->count);
  self->end = end;
  self->absorber_displacement = pilot->absorber_displacement;
  add_sources (&bands, signals);
  add_controllers (&bands, pilot);
  make_lines (self, &bands, pilot);
  return self;
}

void
pl_response_spectrum_free (PlResponseSpectrum *self)
{
  g_free (self->lines);
  g_free (self);
}
