#include "paint/triangle-mesh.h"

#define N_AROUND 14
#define N_BALL_RINGS 8

/* Lines move this many pixels' worth towards the eye, so that the surface under them does not hide them. */
#define LINE_LIFT 2.5

PlSolid *
pl_solid_new (const PlLens *lens)
{
  PlSolid *self = g_new0 (PlSolid, 1);

  self->lens = lens;
  self->vertices = g_array_new (FALSE, FALSE, sizeof (PlVertex));
  self->surfaces = g_array_new (FALSE, FALSE, sizeof (guint32));
  self->lines = g_array_new (FALSE, FALSE, sizeof (guint32));
  return self;
}

void
pl_solid_free (PlSolid *self)
{
  g_array_unref (self->vertices);
  g_array_unref (self->surfaces);
  g_array_unref (self->lines);
  g_free (self);
}

static void
store (float to[3], double a, double b, double c)
{
  to[0] = (float) a;
  to[1] = (float) b;
  to[2] = (float) c;
}

static guint32
append (PlSolid *self, PlVector position, PlVector normal, PlColour colour, PlVector style)
{
  PlVertex vertex;

  store (vertex.position, position.x, position.y, position.z);
  store (vertex.normal, normal.x, normal.y, normal.z);
  store (vertex.colour, colour.r, colour.g, colour.b);
  store (vertex.style, style.x, style.y, style.z);
  g_array_append_val (self->vertices, vertex);
  return self->vertices->len - 1;
}

guint32
pl_solid_add_vertex (PlSolid *self, PlVector position, PlVector normal, double value)
{
  return append (self, position, normal, self->colour, (PlVector){ self->finish, value, 0 });
}

void
pl_solid_add_face_vertex (PlSolid *self, PlVector position, PlVector normal, double value, double height)
{
  append (self, position, normal, self->colour, (PlVector){ PL_FINISH_FACE, value, height });
}

void
pl_solid_add_quad (PlSolid *self, guint32 a, guint32 b, guint32 c, guint32 d)
{
  const guint32 indices[] = { a, b, c, a, c, d };

  g_array_append_vals (self->surfaces, indices, 6);
}

/* A ribbon that faces the eye, a pixel wider than the line for its soft edge. */
void
pl_solid_add_line (PlSolid *self, PlVector from, PlVector to, double width, PlColour colour)
{
  const PlLens *lens = self->lens;
  PlVector to_eye = pl_vector3_normalise (pl_vector3_from_to (from, lens->eye));
  PlVector across = pl_vector3_normalise (pl_vector3_cross (pl_vector3_from_to (from, to), to_eye));
  double pixel = pl_lens_get_depth (lens, from) / lens->focal, reach = width / 2 + 1;
  guint32 first = self->vertices->len;

  for (int k = 0; k < 4; k++)
    {
      double offset = k % 2 == 0 ? -reach : reach;
      PlVector lifted = pl_vector3_along (k < 2 ? from : to, to_eye, (LINE_LIFT + width / 2) * pixel);

      append (self, pl_vector3_along (lifted, across, offset * pixel), to_eye, colour,
              (PlVector){ PL_FINISH_LINE, offset, width / 2 });
    }

  const guint32 indices[] = { first, first + 1, first + 3, first, first + 3, first + 2 };

  g_array_append_vals (self->lines, indices, 6);
}

/* One circle of a turned body. `lean` is the sine of the angle by which its normal tips along the axis. */
typedef struct
{
  double height, radius, lean;
} Ring;

static void
add_turned (PlSolid *self, PlVector base, PlVector axis, const Ring *rings, int n_rings)
{
  PlVector u =
      pl_vector3_normalise (pl_vector3_cross (axis, fabs (axis.z) < 0.9 ? PL_UP : (PlVector){ 1, 0, 0 }));
  PlVector v = pl_vector3_cross (axis, u), zero = { 0 };
  guint32 first = self->vertices->len;

  for (int j = 0; j < n_rings; j++)
    for (int i = 0; i < N_AROUND; i++)
      {
        PlVec2 turn = pl_vec2_polar (1, 2 * G_PI * i / N_AROUND);
        PlVector out = pl_vector3_along (pl_vector3_along (zero, u, turn.x), v, turn.y);
        PlVector normal = pl_vector3_along (zero, out, sqrt (1 - rings[j].lean * rings[j].lean));
        guint32 here = first + j * N_AROUND + i, next = first + j * N_AROUND + (i + 1) % N_AROUND;

        pl_solid_add_vertex (
            self, pl_vector3_along (pl_vector3_along (base, axis, rings[j].height), out, rings[j].radius),
            pl_vector3_along (normal, axis, rings[j].lean), 0);
        if (j > 0)
          pl_solid_add_quad (self, here - N_AROUND, next - N_AROUND, next, here);
      }
}

void
pl_solid_add_rod (PlSolid *self, PlVector from, PlVector to, double from_radius, double to_radius)
{
  PlVector axis = pl_vector3_from_to (from, to);
  double length = sqrt (pl_vector3_dot (axis, axis));
  double lean = (from_radius - to_radius) / hypot (length, from_radius - to_radius);
  const Ring rings[] = { { 0, 0, -1 },
                         { 0, from_radius, -1 },
                         { 0, from_radius, lean },
                         { length, to_radius, lean },
                         { length, to_radius, 1 },
                         { length, 0, 1 } };

  add_turned (self, from, pl_vector3_normalise (axis), rings, G_N_ELEMENTS (rings));
}

void
pl_solid_add_ball (PlSolid *self, PlVector centre, double radius)
{
  Ring rings[N_BALL_RINGS + 1];

  for (int j = 0; j <= N_BALL_RINGS; j++)
    {
      double angle = G_PI * j / N_BALL_RINGS;

      rings[j] = (Ring){ -radius * cos (angle), radius * sin (angle), -cos (angle) };
    }
  add_turned (self, centre, PL_UP, rings, N_BALL_RINGS + 1);
}
