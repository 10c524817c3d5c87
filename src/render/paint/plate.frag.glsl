// shading.c does the same where there is no OpenGL. The finishes are those of PlSurfaceStyle in solid.h.
const int FACE = 0;
const int SIDE = 1;
const int HATCHED = 3;
const int LINE = 4;

// In logical pixels.
const float NODAL_WIDTH = 1.6;
const float CONTOUR_WIDTH = 0.9;

const vec3 INK = vec3 (0.14, 0.13, 0.19);

uniform sampler2D colour_map;
uniform vec3 to_light;
uniform vec3 to_eye;
uniform float contour_step; // of the value; 0 for no contours
uniform float pixel_scale; // device pixels for each logical one

in vec3 surface_normal;
in float value;
in float height;
flat in vec3 own_colour;
flat in int finish;
flat in float half_width;

out vec4 result;

// How much of a device pixel lies within `reach` logical pixels of a line that is `gap` of them away.
float cover (float gap, float reach)
{
  return clamp ((reach - gap) * pixel_scale + 0.5, 0.0, 1.0);
}

void main ()
{
  float per_pixel = length (vec2 (dFdx (value), dFdy (value))) * pixel_scale + 1e-12;
  float height_per_pixel = length (vec2 (dFdx (height), dFdy (height))) * pixel_scale + 1e-12;
  vec3 paint = texture (colour_map, vec2 (0.5 + 0.498 * value, 0.5)).rgb;
  float ink = 0.0;

  if (finish > SIDE)
    paint = own_colour;
  if (finish == FACE)
    ink = 0.85 * cover (abs (height) / height_per_pixel, NODAL_WIDTH / 2.0);
  // The contour at zero is left out: it would follow the round-off of a plate that lies flat.
  if (finish == FACE && contour_step > 0.0 && abs (value) > contour_step / 2.0 && abs (value) < 1.001)
    {
      float gap = abs (value - contour_step * floor (value / contour_step + 0.5));

      ink = max (ink, 0.55 * cover (gap / per_pixel, CONTOUR_WIDTH / 2.0));
    }
  if (finish == HATCHED)
    ink = 0.6 * cover (abs (fract (value) - 0.5) / per_pixel, 0.5);

  vec3 n = normalize (surface_normal);
  float light = 0.46 + 0.37 * max (dot (n, to_light), 0.0) + 0.23 * max (dot (n, to_eye), 0.0);
  float gloss = max (dot (n, normalize (to_light + to_eye)), 0.0);

  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;

  if (finish == LINE)
    result = vec4 (own_colour, cover (abs (value), half_width));
  else
    result = vec4 (mix (paint * light + 0.06 * gloss * gloss, INK, ink), 1.0);
}
