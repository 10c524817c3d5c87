/* The devices of a plate: its absorbers, and then its actuators. Each is a controller that is joined to a
 * spot. */
#pragma once

#include "model/plate.h"

#define PL_MAX_LQR_MODES 100

const PlKeyword *pl_law_keyword (int law);

int pl_plate_count_devices (const PlPlate *self);
const PlDevice *pl_plate_get_device (const PlPlate *self, int index);

/* The device of the section `id`, or NULL. */
const PlDevice *pl_plate_find_device (const PlPlate *self, const char *id);

/* The probe that an actuator reads, or NULL if it reads its own spot. */
const PlProbe *pl_device_get_sensor (const PlDevice *self, const PlPlate *plate);

/* Choice `index` of the key `sensor`: its own spot, and then the probes; or NULL past the last. And the
 * choice that names a probe, or −1. */
const PlKeyword *pl_plate_get_sensor_choice (const PlPlate *self, int index);
int pl_plate_find_sensor_choice (const PlPlate *self, const char *name);

/* Whether Den Hartog's rule has anything to tune. */
gboolean pl_device_is_automatic (const PlDevice *self);

PlController pl_device_get_controller (const PlDevice *self, const PlPlate *plate);

/* A new array of those. The absorbers are not tuned yet. */
PlController *pl_plate_list_controllers (const PlPlate *plate);

gboolean pl_plate_has_law (const PlPlate *self, PlControlLaw law);

/* Whether some device may put energy into the plate. */
gboolean pl_plate_has_active_device (const PlPlate *self);

/* The watched mode, from 0. Any rigid one stands for the first elastic one. */
int pl_plate_get_watched_mode (const PlPlate *self);

/* π² √(D / ρh) / L², which is of the order of the fundamental frequency for any supports. */
double pl_plate_get_omega_scale (const PlPlate *self);

/* Writes the watched mode into each absorber that is tuned to it, so that [initial] may change or go. */
void pl_document_fix_tuning (PlDocument *self);

/* For the reader. The first comes after the probes and before the actuators, and the second after those. */
void pl_plate_list_sensors (PlPlate *self);
gboolean pl_plate_check_devices (PlPlate *self, GError **error);
