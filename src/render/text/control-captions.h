/* Captions on a plate's devices, its poles and the ports of its edges. */
#pragma once

#include "model/edge-ports.h"
#include "scene/scene.h"

/* "3.12 %" */
char *pl_caption_damping_ratio (double ratio);

/* "−186 rad/s" */
char *pl_caption_growth_rate (double complex pole);

/* "244.1 Hz · ζ = 3.12 %", or the growth rate of a real pole. */
char *pl_caption_pole (double complex pole);

/* A device's name, and an absorber's tuning once the scene has it. */
char *pl_caption_device (const PlScene *scene, int index);

/* One sentence on whether the loop is stable. */
char *pl_caption_stability (const PlPoleStudy *study);

/* The name of port `index` of an edge. */
const char *pl_caption_edge_port (int index);

/* The edge and its support, and then a line for each of its ports. */
char *pl_caption_edge_ports (const PlPlate *plate, const PlEdgePorts *ports);
