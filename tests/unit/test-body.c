/* Which keys belong to a plate's body, judged by whether they change its frequencies. */
#include "check.h"
#include "model/file/body.h"
#include "model/file/keys.h"
#include "model/file/plate-read.h"
#include "study/modal-study.h"

#define COMMON                                                                                               \
  "thickness = 0.05\n[material]\nname = steel\n[mesh]\norder = 2\n[initial]\nmode = 1\n"                     \
  "[load tap]\ntype = point\nvalue = 1\nx = 0.3\ny = 0.1\n[load lift]\ntype = pressure\nvalue = 1\n"         \
  "[probe tip]\nx = 0.3\ny = 0.1\n"
#define RECTANGLE                                                                                            \
  "[plate]\nwidth = 1\nheight = 0.6\n" COMMON "[load push]\ntype = edge-shear\nedge = right\nvalue = 1\n"    \
  "[damper pad]\nedge = top\ngain = 1\n"
#define ANNULUS "[plate]\nshape = annulus\nradius = 0.5\ninner-radius = 0.2\n" COMMON
#define BEAM "[plate]\nshape = beam\nlength = 1\nwidth = 0.2\n" COMMON

#define OUTLINE "[plate]\nshape = outline\npath = M 0 0 H 1 V 0.6 H 0 Z\n" COMMON
#define ROUND_HOLE OUTLINE "[hole h]\nx = 0.6\ny = 0.3\nradius = 0.2\n"
#define STRETCH OUTLINE "[support s]\nedge = 1\nto = 0.5\n"
#define POST BEAM "[support s]\nx = 0.5\n"
#define MASS BEAM "[mass m]\nmass = 9\nx = 0.4\n"
#define ABSORBER BEAM "[absorber a]\nmass = 9\nx = 0.4\n"
#define ACTUATOR BEAM "[actuator a]\ngain = 9\nx = 0.4\n"
#define REGULATOR BEAM "[actuator a]\nlaw = lqr\nx = 0.4\n"
#define PANEL                                                                                                \
  "[plate]\nwidth = 1\nheight = 0.6\nthickness = 0.05\n[edges]\nleft = clamped\n[mesh]\norder = "            \
  "3\ndivisions = 2\n"
#define WOOD PANEL "[material]\nname = spruce\n"
#define WOODEN_CORE WOOD "[core]\nname = maple\nthickness = 0.04\n"
#define FOAM_CORE WOOD "[core]\nname = foam\nthickness = 0.04\n"
#define PATCH WOOD "[region r]\nx = 0.5\ny = 0.3\nradius = 0.2\nthickness = 0.07\n"

#define N_MODES 5

/* Another value for every key but the format, which has only one. */
static const struct
{
  const char *assignment, *plate;
} changes[] = {
  { "plate.title=A", RECTANGLE },
  { "plate.notes=B", RECTANGLE },
  { "plate.shape=ellipse", "[plate]\nwidth = 1\nheight = 0.6\n" COMMON },
  { "plate.length=2", BEAM },
  { "plate.width=2", RECTANGLE },
  { "plate.height=1", RECTANGLE },
  { "plate.radius=0.6", ANNULUS },
  { "plate.inner-radius=0.1", ANNULUS },
  { "plate.path=M 0 0 H 1 V 0.6 Z", OUTLINE },
  { "plate.thickness=0.04", RECTANGLE },
  { "plate.unit=mm", RECTANGLE },
  { "material.name=brass", RECTANGLE },
  { "material.young=1e11", RECTANGLE },
  { "material.poisson=0.2", RECTANGLE },
  { "material.density=7000", RECTANGLE },
  { "material.shear-factor=1", RECTANGLE },
  { "material.young-1=9e9", WOOD },
  { "material.young-2=9e8", WOOD },
  { "material.shear-12=6e8", WOOD },
  { "material.shear-13=5e8", WOOD },
  { "material.shear-23=5e7", WOOD },
  { "material.poisson-12=0.2", WOOD },
  { "material.angle=0.3", WOOD },
  { "material.layup=0/90/0", WOOD },
  { "core.thickness=0.03", WOODEN_CORE },
  { "core.name=spruce", WOODEN_CORE },
  { "core.young-1=9e9", WOODEN_CORE },
  { "core.young-2=9e8", WOODEN_CORE },
  { "core.shear-12=6e8", WOODEN_CORE },
  { "core.shear-13=5e8", WOODEN_CORE },
  { "core.shear-23=5e7", WOODEN_CORE },
  { "core.poisson-12=0.2", WOODEN_CORE },
  { "core.density=500", WOODEN_CORE },
  { "core.angle=0.3", WOODEN_CORE },
  { "core.layup=0/90/0", WOODEN_CORE },
  { "core.young=1e8", FOAM_CORE },
  { "core.poisson=0.2", FOAM_CORE },
  { "edges.all=clamped", RECTANGLE },
  { "edges.left=clamped", RECTANGLE },
  { "edges.bottom=guided", RECTANGLE },
  { "edges.right=pinned", RECTANGLE },
  { "edges.top=clamped", RECTANGLE },
  { "edges.outer=clamped", ANNULUS },
  { "edges.inner=clamped", ANNULUS },
  { "mesh.scheme=lagrange", RECTANGLE },
  { "mesh.form=velocity", RECTANGLE },
  { "mesh.accuracy=draft", RECTANGLE },
  { "mesh.order=3", RECTANGLE },
  { "mesh.divisions=3", RECTANGLE },
  { "time.integrator=rk4", BEAM },
  { "time.basis=modal", BEAM },
  { "time.step=1e-6", BEAM },
  { "time.end=1", BEAM },
  { "time.samples=3", BEAM },
  { "initial.mode=2", BEAM },
  { "initial.amplitude=1e-3", BEAM },
  { "initial.watch=this-mode", BEAM },
  { "initial.displacement=x", BEAM },
  { "initial.velocity=x", BEAM },
  { "damping.viscous=3", BEAM },
  { "damping.ratio=0.02", BEAM },
  { "damping.rayleigh-beta=1e-6", BEAM },
  { "lqr.modes=4", REGULATOR },
  { "lqr.cost=1e-6", REGULATOR },
  { "measured.frequencies=50", BEAM },
  { "measured.modes=2", BEAM },
  { "measured.vary=poisson", BEAM },
  { "view.page=draw", BEAM },
  { "view.mode=2", BEAM },
  { "view.frequency=3", BEAM },
  { "view.colour=mxx", BEAM },
  { "view.panel=table", BEAM },
  { "view.contours=yes", BEAM },
  { "view.nodal-lines=yes", BEAM },
  { "view.sand=yes", BEAM },
  { "view.energy-bars=yes", BEAM },
  { "view.top=yes", BEAM },
  { "view.balance=yes", BEAM },
  { "view.mesh=yes", BEAM },
  { "view.energy-flow=yes", BEAM },
  { "view.sweep-modes=chosen", BEAM },
  { "view.plot-from=10 Hz", BEAM },
  { "view.plot-to=1 kHz", BEAM },
  { "view.speed=2", BEAM },
  { "view.turn=10", BEAM },
  { "view.tilt=10", BEAM },
  { "view.zoom=2", BEAM },
  { "hole.h.x=0.65", ROUND_HOLE },
  { "hole.h.y=0.35", ROUND_HOLE },
  { "hole.h.radius=0.15", ROUND_HOLE },
  { "hole.h.path=M 0.5 0.2 h 0.3 v 0.3 Z", OUTLINE "[hole h]\npath = M 0.5 0.2 h 0.3 v 0.2 Z\n" },
  { "hole.h.support=clamped", ROUND_HOLE },
  { "region.r.x=0.4", PATCH },
  { "region.r.y=0.35", PATCH },
  { "region.r.radius=0.1", PATCH },
  { "region.r.thickness=0.03", PATCH },
  { "region.r.material=steel", PATCH },
  { "region.r.angle=0.3", PATCH },
  { "region.r.path=M 0 0 H 0.5 V 0.6 Z", WOOD "[region r]\npath = M 0 0 H 0.4 V 0.6 Z\nthickness = 0.07\n" },
  { "support.s.type=clamped", POST },
  { "support.s.edge=2", STRETCH },
  { "support.s.from=0.2", STRETCH },
  { "support.s.to=70%", STRETCH },
  { "support.s.x=0.4", POST },
  { "support.s.y=0.2", OUTLINE "[support s]\nx = 0.5\ny = 0.3\n" },
  { "support.s.radius=0.1", POST },
  { "support.s.path=M 0.4 0 V 1", OUTLINE "[support s]\npath = M 0.5 0 V 1\n" },
  { "support.s.stiffness=1e6", POST },
  { "support.s.rotation-stiffness=1e6", POST },
  { "mass.m.mass=5", MASS },
  { "mass.m.x=0.7", MASS },
  { "mass.m.y=0.2", OUTLINE "[mass m]\nmass = 9\nx = 0.5\ny = 0.3\n" },
  { "mass.m.radius=0.1", MASS },
  { "absorber.a.mass=5", ABSORBER },
  { "absorber.a.frequency=90", ABSORBER },
  /* One that is given in full has no part in the tuning of the others. */
  { "absorber.a.ratio=0.1", ABSORBER "frequency = 90\n[absorber b]\nmass = 5\nx = 0.6\n" },
  { "absorber.a.mode=4", ABSORBER },
  { "absorber.a.x=0.7", ABSORBER },
  { "absorber.a.y=0.2", OUTLINE "[absorber a]\nmass = 9\nx = 0.5\ny = 0.3\n" },
  { "absorber.a.radius=0.1", ABSORBER },
  { "load.tap.analysis=run", BEAM },
  { "load.lift.type=gravity", BEAM },
  { "load.push.edge=top", RECTANGLE },
  { "load.tap.value=2", BEAM },
  { "load.tap.x=0.4", BEAM },
  { "load.tap.y=0.15", BEAM },
  { "load.tap.radius=0.1", BEAM },
  { "load.lift.path=M 0 0 H 1 V 0.1 Z", BEAM },
  { "load.tap.profile=x", BEAM },
  { "load.tap.signal=t", BEAM },
  { "damper.pad.edge=left", RECTANGLE },
  { "damper.pad.gain=2", RECTANGLE },
  { "probe.tip.x=0.4", BEAM },
  { "probe.tip.y=0.15", BEAM },
  { "actuator.a.law=position", ACTUATOR },
  { "actuator.a.gain=2", ACTUATOR },
  { "actuator.a.sensor=tip", ACTUATOR },
  { "actuator.a.x=0.7", ACTUATOR },
  { "actuator.a.y=0.15", ACTUATOR },
  { "actuator.a.radius=0.1", ACTUATOR },
};

static gboolean
is_change_of (gsize index, const PlKey *key)
{
  g_autofree char *pattern = g_strdup_printf ("^%s(\\.\\w+)?\\.%s=", key->section, key->keyword.name);

  return g_regex_match_simple (pattern, changes[index].assignment, 0, 0);
}

static PlPlate *
override (const PlPlate *plate, const char *assignment)
{
  PlDocument *document = pl_document_copy (plate->document);

  g_assert_true (pl_document_override (document, assignment, NULL));
  return pl_plate_new (document, NULL);
}

static double
get_frequency (const PlPlate *plate)
{
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes (plate, N_MODES, NULL, NULL);

  return pl_plate_modes_get_frequency (modes, N_MODES - 1);
}

static void
check_change (gsize index, const PlKey *key)
{
  const PlFileSection *kind = pl_file_section_find (key->section);
  g_autoptr (PlPlate) before = plate_from (changes[index].plate);
  g_autoptr (PlPlate) after = override (before, changes[index].assignment);
  g_autoptr (PlPlate) body = pl_plate_new (pl_document_copy_body (after->document), NULL);
  double frequency = get_frequency (after);

  g_test_message ("%s", changes[index].assignment);
  g_assert_cmpint (pl_plate_same_body (before, after), ==, get_frequency (before) == frequency);
  g_assert_cmpfloat (get_frequency (body), ==, frequency);
  g_assert_true (pl_plate_is_at_rest (body) && body->n_probes + body->n_dampers == 0);
  g_assert_cmpint (pl_plate_same_sections (before, after, kind), ==,
                   (key->is_description && key->choices != pl_support_keyword) || kind->role == PL_ROLE_VIEW);
}

/* A new key fails here until it has a row above. */
static void
test_a_key_is_of_the_body_if_it_changes_the_modes (void)
{
  const PlKey *key;

  for (int i = 0; (key = pl_key_get (i)) != NULL; i++)
    {
      gsize index = 0;

      if (g_str_equal (key->keyword.name, "format"))
        continue;
      while (index < G_N_ELEMENTS (changes) && !is_change_of (index, key))
        index++;
      g_assert_cmpuint (index, <, G_N_ELEMENTS (changes));
      check_change (index, key);
    }
}

static void
test_sections_are_compared_by_their_values (void)
{
  g_autoptr (PlPlate) plate = plate_from (BEAM);
  g_autoptr (PlPlate) respelt = override (plate, "plate.thickness=50 mm");
  g_autoptr (PlPlate) loaded = plate_from (BEAM "[load more]\ntype = gravity\nvalue = 1\n");

  g_assert_true (pl_plate_same_body (plate, respelt));
  g_assert_false (pl_plate_same_sections (plate, loaded, pl_file_section_find ("load")));
  g_assert_false (pl_plate_same_sections (loaded, plate, pl_file_section_find ("load")));
}

/* The table of keys does not list these. */
static void
test_the_edges_of_an_outline_are_of_the_body (void)
{
  g_autoptr (PlPlate) plate = plate_from (OUTLINE);
  g_autoptr (PlPlate) clamped = override (plate, "edges.3=clamped");
  g_autoptr (PlPlate) spelt_out = override (plate, "edges.3=free");

  g_assert_false (pl_plate_same_body (plate, clamped));
  g_assert_true (pl_plate_same_body (plate, spelt_out));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/body/numbered-edges", test_the_edges_of_an_outline_are_of_the_body);
  g_test_add_func ("/body/keys", test_a_key_is_of_the_body_if_it_changes_the_modes);
  g_test_add_func ("/body/values", test_sections_are_compared_by_their_values);
  return g_test_run ();
}
