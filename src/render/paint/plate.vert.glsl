// The painter puts the version line in front, for desktop OpenGL or for GLES.
uniform mat4 projection;

in vec3 position;
in vec3 normal;
in vec3 colour;
in vec3 style;

out vec3 surface_normal;
out float value;
out float height;
flat out vec3 own_colour;
flat out int finish;
flat out float half_width;

void main ()
{
  surface_normal = normal;
  own_colour = colour;
  finish = int (style.x + 0.5);
  value = style.y;
  height = style.z;
  half_width = style.z;
  gl_Position = projection * vec4 (position, 1.0);
}
