/* The plate as the user states it, checked and in SI units. Immutable, so threads may share it:
 * to change one, edit a copy of its document and make a new plate from that. */
#pragma once

#include "controller.h"
#include "geometry/path.h"
#include "model/file/document.h"
#include "model/laminate.h"
#include "model/load-types.h"
#include "model/shapes/shape.h"
#include "model/solver-options.h"

#define PL_MAX_MODES 500
#define PL_MAX_HOLES 100
#define PL_MAX_REGIONS 100
#define PL_MIN_FACE_RATIO 1e-6 /* of the core's thickness */
#define PL_MAX_CURVES 1000     /* in the outline, the holes and the walls or the regions together */
#define PL_AUTO_AMPLITUDE 0.1  /* of the thickness */

/* How the file bounds a pressure or a line load. */
typedef enum
{
  PL_EXTENT_WHOLE, /* not at all: it covers the face, or the length of a beam. Other types of load have this
                      too */
  PL_EXTENT_DISC,
  PL_EXTENT_PATH,
} PlLoadExtent;

/* The force value × profile(position) × signal (time). */
typedef struct
{
  const char *id, *name; /* of its section */
  int type;              /* a PlLoadType */
  int edge;              /* its tag, if it is on an edge */
  PlVec2 point;          /* of a point force, or the centre of a disc */
  double radius;         /* of that force's spot, or of the disc */
  double value;
  const char *profile, *signal;
  const char *path_data; /* nullable */
  int analysis;          /* a PlLoadAnalysis */

  /* Derived from those. Every line load has a path, and every patch an oriented one; for the rest it is NULL.
   */
  PlLoadExtent extent;
  PlPath *path;
  gboolean overhangs; /* a part of it is off the plate, and carries nothing */
} PlLoad;

/* The shear force −gain × ẇ along an edge. */
typedef struct
{
  const char *id, *name;
  int edge;
  double gain;
} PlDamper;

typedef struct
{
  const char *id, *name;
  PlVec2 point;
} PlProbe;

/* A disc, or else a closed path. */
typedef struct
{
  const char *id, *name;
  PlVec2 centre;
  double radius;
  const char *path_data; /* nullable */
  int support;           /* a PlSupportType */
  int tag;               /* of its edge; derived */
} PlHole;

/* A disc or a closed path, in which the plate has another thickness or material. */
typedef struct
{
  const char *id, *name;
  PlVec2 centre;
  double radius;
  const char *path_data; /* nullable */
  double thickness;      /* 0 for the plate's */
  int choice;            /* of pl_region_material_keyword */
  double angle;          /* of its grain; the plate's, unless it has its own */

  /* Derived from those. */
  PlPath *path; /* anticlockwise; it may reach past the plate */
  PlMaterial material;
  int section; /* its index in the plate's */
  gboolean has_own_angle;
  gboolean is_exposed; /* later regions do not cover all of it */
} PlRegion;

typedef enum
{
  PL_SUPPORT_POST,
  PL_SUPPORT_ON_EDGE,
  PL_SUPPORT_WALL,
} PlSupportPlace;

/* A [support] section. Its place decides which members count. */
typedef struct
{
  const char *id, *name;
  PlSupportPlace place;
  int type; /* a PlSupportType */
  int edge;
  int tag;               /* of its PlSupport; derived */
  const char *from, *to; /* as edge-positions.h reads them */
  PlVec2 point;
  double radius;
  const char *path_data;
  double stiffness, rotation_stiffness; /* 0 for a rigid hold */
} PlLocalSupport;

/* It moves with the mean deflection of its spot. */
typedef struct
{
  const char *id, *name;
  double mass;
  PlVec2 point;
  double radius;
} PlMass;

/* An absorber or an actuator; see devices.h. */
typedef struct
{
  const char *id, *name;
  PlVec2 point;
  double radius;
  int law; /* a PlControlLaw */

  double gain;
  int sensor; /* 0 for its own spot, or else a probe from 1 */

  double mass, frequency, ratio; /* the ratio may be PL_AUTO_RATIO */
  int mode;                      /* that it is tuned to, from 1 */
} PlDevice;

typedef struct
{
  PlKeyword keyword;    /* an outline's is its number, and a hole's its name */
  gboolean is_reversed; /* positions on it count against the direction of its curves */
} PlEdge;

/* A number that may be `auto` is 0 when it is. The strings belong to the document. */
typedef struct
{
  PlDocument *document;
  GPtrArray *storage;  /* the blocks of memory that its arrays are in */
  GPtrArray *warnings; /* of strings, on what is valid but probably a mistake */

  int format;
  const char *title, *notes;
  int shape;
  PlSizes sizes;         /* an outline has the width and the height of its bounding box */
  const char *path_data; /* of an outline */
  double thickness;
  const char *unit_name;
  double unit;         /* the length that 1 stands for in a path */
  PlMaterial material; /* in a sandwich, of its faces */
  PlMaterial core;
  double core_thickness; /* 0 if it has none */
  gboolean core_has_own_angle;

  int n_holes, n_regions, n_local_supports, n_masses;
  PlHole *holes;
  PlRegion *regions;
  PlLocalSupport *local_supports;
  PlMass *masses;

  /* Derived from those. */
  PlGeometry *outline;     /* the loops of the shape and of the holes, curve for curve as they are stated */
  PlGeometry *geometry;    /* the same, cut where a support ends or other curves meet them; and those */
  PlBlockStructure blocks; /* with no patch unless pl_plate_is_mapped */
  GArray *corners;         /* see corners.h */
  double reference_length; /* L of the dimensionless frequencies */

  /* The plate's own section, and then those of the regions that differ from it; see regions.h. */
  int n_sections;
  PlSection *sections;
  PlLaminate *laminates; /* the layers of each */
  double *section_areas;
  PlSection section; /* the one with the largest area */

  /* Tags count from 0: the edges of the shape, then the holes, and then the local supports. */
  int n_shape_edges, n_edges;
  PlEdge *edges;
  int all_edges; /* the PlSupportType of an edge that the file does not name */
  int n_supports;
  PlSupport *supports; /* by tag */

  int scheme, form, accuracy, order, divisions;

  int integrator, basis, samples;
  double step, end;

  int initial_mode; /* from 1; 0 to start flat */
  int watch;        /* a PlWatch */
  double amplitude;
  const char *displacement, *velocity; /* formulas of position, which add to that mode */

  /* The damping matrix is viscous × M + rayleigh_beta × K, and on top of that each mode has this ratio. */
  double viscous, rayleigh_beta, damping_ratio;

  /* The lists of [measured], as they are typed. */
  const char *measured_frequencies, *measured_modes, *varied_keys;

  int n_loads, n_dampers, n_probes;
  PlLoad *loads;
  PlDamper *dampers;
  PlProbe *probes;

  int n_absorbers, n_actuators;
  PlDevice *absorbers, *actuators;
  PlKeyword *sensors; /* derived */
  int lqr_modes;
  double lqr_cost;
} PlPlate;

PlPlate *pl_plate_ref (const PlPlate *self);
void pl_plate_unref (PlPlate *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPlate, pl_plate_unref)

/* Whether its fields are uniform across its width. */
gboolean pl_plate_is_beam (const PlPlate *self);

/* Whether the patches of its shape can follow its body. Any other plate has an unstructured mesh. */
gboolean pl_plate_is_mapped (const PlPlate *self);

/* Whether it has a post, a spring, a mass or an absorber. */
gboolean pl_plate_has_lumped_elements (const PlPlate *self);

/* Whether it can move in this way. A plate that cannot twist has no boundary layers and no singular
 * corners. */
gboolean pl_plate_has_dof (const PlPlate *self, PlDof dof);

/* The name of the edge with a tag. */
const PlKeyword *pl_plate_get_edge (const PlPlate *self, int tag);

/* The tag of the edge or the hole with a name, or PL_NO_TAG. */
int pl_plate_find_edge (const PlPlate *self, const char *name);

/* The name of any tag as the file has it, and for people to read. */
const char *pl_plate_get_tag_name (const PlPlate *self, int tag);
char *pl_plate_describe_tag (const PlPlate *self, int tag);

/* The section of a tag, or NULL if it is an edge's. */
const PlLocalSupport *pl_plate_get_local_support (const PlPlate *self, int tag);

/* Whether a local support takes over a part of an edge, or all of it. */
gboolean pl_plate_edge_is_divided (const PlPlate *self, int tag);

/* The PlSupportType of a tag, which may be PL_NO_TAG, and whether that holds `dof` rigidly. What holds a
 * curve is the tag in its `support`. */
int pl_plate_get_support (const PlPlate *self, int tag);
gboolean pl_plate_constrains (const PlPlate *self, int tag, PlDof dof);

/* Whether its [edges] section has a line for each edge. */
gboolean pl_plate_names_every_edge (const PlPlate *self);

/* The PlSupportType that all its edges have, or −1 if they differ. */
int pl_plate_get_common_support (const PlPlate *self);

/* Whether it starts from a displacement or a velocity that a formula gives. */
gboolean pl_plate_has_initial_formula (const PlPlate *self);

/* Whether it has no load and no starting state, so that a run would show nothing. */
gboolean pl_plate_is_at_rest (const PlPlate *self);
gboolean pl_plate_is_damped (const PlPlate *self);

/* Counts the loads that prescribe the motion of a support, or else the forces. */
int pl_plate_count_loads (const PlPlate *self, gboolean prescribed);

/* Whether it has a force that does not belong to its run alone; or such a driven support, if those count. */
gboolean pl_plate_has_loads_outside_run (const PlPlate *self, gboolean with_prescribed);

/* The number of edges and holes whose own support constrains `dof`. */
int pl_plate_count_constraining (const PlPlate *self, PlDof dof);

/* Whether some part of its boundary leaves θ·s free, and so has a strong boundary layer. */
gboolean pl_plate_has_strong_layer (const PlPlate *self);

/* The direction of the θ that a positive load works on at `point` of its edge; zero for a force. */
PlVec2 pl_plate_get_moment_direction (const PlPlate *self, const PlLoad *load, PlVec2 point);

/* Whether the section of a load has any of the keys of a disc. */
gboolean pl_plate_gives_disc (const PlPlate *self, const PlLoad *load);

/* The radius of a spot whose key may be `auto`, and that of a point force. */
double pl_plate_get_spot_radius (const PlPlate *self, double radius);
double pl_plate_get_load_radius (const PlPlate *self, const PlLoad *load);

/* The material of the section "material" or "core", or NULL for any other. */
const PlMaterial *pl_plate_get_material (const PlPlate *plate, const char *id);

/* Whether such a section states an orthotropic material, by its name or by a constant. The name must have
 * been read. */
gboolean pl_plate_states_orthotropy (const PlPlate *plate, const char *id);

/* How many of a named material's constants the section "material" or "core" gives itself. */
int pl_plate_count_explicit_constants (const PlPlate *self, const char *id);

/* For the reader: adds a warning, with the place of a key in the file. */
void pl_plate_warn (PlPlate *self, const char *id, const char *key, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* ω L √(ρ / G) with the shear modulus G, or G12: the paper's dimensionless frequency. */
double pl_plate_get_omega_hat (const PlPlate *self, double omega);

/* ω L² √(ρh / D) with the bending rigidity D, or D11 along the grain: Leissa's frequency parameter. */
double pl_plate_get_lambda (const PlPlate *self, double omega);
