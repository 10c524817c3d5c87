#include "paint/gl-renderer.h"

#include "error.h"
#include "render-resources.h"

#include <epoxy/gl.h>
#include <glib/gi18n.h>

#define SAMPLES 4

static const char *const attributes[] = { "position", "normal", "colour", "style" };

struct PlGlRenderer
{
  GLuint program, vertex_array, colour_map;
  GLuint buffers[2]; /* the vertices and the indices */
};

static void
attach_shader (GLuint program, GLenum type, const char *name)
{
  g_autofree char *path = g_strconcat ("/io/github/platelab/PlateLab/render/", name, NULL);
  g_autoptr (GBytes) body = g_resource_lookup_data (pl_render_get_resource (), path, 0, NULL);
  const char *sources[] = { epoxy_is_desktop_gl () ? "#version 150\n"
                                                   : "#version 300 es\nprecision highp float;\n",
                            g_bytes_get_data (body, NULL) };
  GLuint shader = glCreateShader (type);

  glShaderSource (shader, 2, sources, NULL);
  glCompileShader (shader);
  glAttachShader (program, shader);
  glDeleteShader (shader);
}

static gboolean
link_program (GLuint program, GError **error)
{
  GLint linked = GL_FALSE;
  char log[512] = "";

  attach_shader (program, GL_VERTEX_SHADER, "plate.vert.glsl");
  attach_shader (program, GL_FRAGMENT_SHADER, "plate.frag.glsl");
  for (GLuint i = 0; i < G_N_ELEMENTS (attributes); i++)
    glBindAttribLocation (program, i, attributes[i]);
  glLinkProgram (program);
  glGetProgramiv (program, GL_LINK_STATUS, &linked);
  if (linked)
    return TRUE;

  glGetProgramInfoLog (program, sizeof log, NULL, log);
  g_set_error (error, PL_ERROR, PL_ERROR_FAILED, _ ("the graphics driver refused the shaders: %s"), log);
  return FALSE;
}

static void
upload_colour_map (GLuint texture)
{
  guint8 texels[PL_COLOUR_MAP_SIZE][4];

  for (int i = 0; i < PL_COLOUR_MAP_SIZE; i++)
    {
      PlColour colour = pl_colour_map (2.0 * i / (PL_COLOUR_MAP_SIZE - 1) - 1);

      texels[i][0] = (guint8) lround (255 * colour.r);
      texels[i][1] = (guint8) lround (255 * colour.g);
      texels[i][2] = (guint8) lround (255 * colour.b);
      texels[i][3] = 255;
    }
  glBindTexture (GL_TEXTURE_2D, texture);
  glTexImage2D (GL_TEXTURE_2D, 0, GL_RGBA8, PL_COLOUR_MAP_SIZE, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
  glTexParameteri (GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri (GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  glTexParameteri (GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
}

PlGlRenderer *
pl_gl_renderer_new (GError **error)
{
  if (epoxy_gl_version () < (epoxy_is_desktop_gl () ? 32 : 30))
    {
      g_set_error_literal (error, PL_ERROR, PL_ERROR_FAILED,
                           _ ("the 3D view needs OpenGL 3.2 or OpenGL ES 3"));
      return NULL;
    }

  g_autoptr (PlGlRenderer) self = g_new0 (PlGlRenderer, 1);

  self->program = glCreateProgram ();
  if (!link_program (self->program, error))
    return NULL;

  glGenTextures (1, &self->colour_map);
  upload_colour_map (self->colour_map);
  glGenBuffers (2, self->buffers);
  glGenVertexArrays (1, &self->vertex_array);
  glBindVertexArray (self->vertex_array);
  glBindBuffer (GL_ARRAY_BUFFER, self->buffers[0]);
  glBindBuffer (GL_ELEMENT_ARRAY_BUFFER, self->buffers[1]);
  for (GLuint i = 0; i < G_N_ELEMENTS (attributes); i++)
    {
      glEnableVertexAttribArray (i);
      glVertexAttribPointer (i, 3, GL_FLOAT, GL_FALSE, sizeof (PlVertex),
                             GSIZE_TO_POINTER (i * sizeof (float[3])));
    }
  glBindVertexArray (0);
  return g_steal_pointer (&self);
}

void
pl_gl_renderer_free (PlGlRenderer *self)
{
  glDeleteProgram (self->program);
  glDeleteTextures (1, &self->colour_map);
  glDeleteBuffers (2, self->buffers);
  glDeleteVertexArrays (1, &self->vertex_array);
  g_free (self);
}

static void
set_direction (const PlGlRenderer *self, const char *name, PlVec3 unit)
{
  glUniform3f (glGetUniformLocation (self->program, name), (float) unit.x, (float) unit.y, (float) unit.z);
}

static void
set_uniforms (const PlGlRenderer *self, const PlDrawList *draw_list, double scale)
{
  float matrix[16];

  pl_projection_get_matrix (&draw_list->projection, matrix);
  glUniformMatrix4fv (glGetUniformLocation (self->program, "projection"), 1, GL_FALSE, matrix);
  set_direction (self, "to_eye", draw_list->to_eye);
  set_direction (self, "to_light", draw_list->to_light);
  glUniform1f (glGetUniformLocation (self->program, "contour_step"), (float) draw_list->contour_step);
  glUniform1f (glGetUniformLocation (self->program, "pixel_scale"), (float) scale);
}

static void
draw_triangles (const GArray *indices)
{
  glBufferData (GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr) (indices->len * sizeof (guint32)), indices->data,
                GL_STREAM_DRAW);
  glDrawElements (GL_TRIANGLES, (GLsizei) indices->len, GL_UNSIGNED_INT, NULL);
}

void
pl_gl_renderer_clear (const PlPalette *palette)
{
  PlColour colour = palette->background;

  glClearColor ((float) colour.r, (float) colour.g, (float) colour.b, 1);
  glClear (GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

static void
paint_viewport (PlGlRenderer *self, const PlViewport *viewport, double scale)
{
  g_autoptr (PlDrawList) draw_list = pl_draw_list_new (viewport);
  const PlTriangleMesh *mesh = draw_list->mesh;

  glUseProgram (self->program);
  set_uniforms (self, draw_list, scale);
  glActiveTexture (GL_TEXTURE0);
  glBindTexture (GL_TEXTURE_2D, self->colour_map);
  glBindVertexArray (self->vertex_array);
  glBindBuffer (GL_ARRAY_BUFFER, self->buffers[0]);
  glBufferData (GL_ARRAY_BUFFER, (GLsizeiptr) (mesh->vertices->len * sizeof (PlVertex)), mesh->vertices->data,
                GL_STREAM_DRAW);

  glEnable (GL_DEPTH_TEST);
  glEnable (GL_CULL_FACE);
  draw_triangles (mesh->surfaces);
  glDisable (GL_CULL_FACE);

  /* Antialiased lines hide the plate's jagged edges, at far less cost in software than multisampling. */
  glEnable (GL_BLEND);
  glBlendFuncSeparate (GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
  glDepthMask (GL_FALSE);
  draw_triangles (mesh->lines);
  glDepthMask (GL_TRUE);
  glDisable (GL_BLEND);
  glBindVertexArray (0);
}

static void
paint (PlGlRenderer *self, const PlBand *band)
{
  PlViewport viewports[PL_MAX_VIEWPORTS];
  int count =
      pl_scene_list_viewports (band->scene, band->width / band->scale, band->height / band->scale, viewports);

  glViewport (0, band->top + band->n_rows - band->height, band->width, band->height);
  pl_gl_renderer_clear (band->scene->palette);
  glEnable (GL_SCISSOR_TEST);
  for (int k = 0; k < count; k++)
    {
      const double *span = viewports[k].projection.span;
      GLint left = (GLint) lround (band->scale * span[0]);

      glScissor (left, 0, (GLint) lround (band->scale * span[1]) - left, band->n_rows);
      paint_viewport (self, &viewports[k], band->scale);
    }
  glDisable (GL_SCISSOR_TEST);
}

void
pl_gl_renderer_paint (PlGlRenderer *self, const PlScene *scene, int width, int height, double scale)
{
  paint (self, &(PlBand){ scene, width, height, scale, 0, height });
}

static void
attach_storage (GLuint renderbuffer, GLenum attachment, int samples, int width, int height)
{
  glBindRenderbuffer (GL_RENDERBUFFER, renderbuffer);
  glRenderbufferStorageMultisample (GL_RENDERBUFFER, samples,
                                    attachment == GL_DEPTH_ATTACHMENT ? GL_DEPTH_COMPONENT24 : GL_RGBA8,
                                    width, height);
  glFramebufferRenderbuffer (GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
}

/* OpenGL's rows go up and hold bytes; cairo's go down and hold words. */
static cairo_surface_t *
read_image (int width, int height)
{
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height);
  g_autofree guint8 *bytes = g_malloc0_n ((gsize) width * height, 4);
  const guint8 *from = bytes;

  glReadPixels (0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
  for (gssize y = height - 1; y >= 0; y--)
    {
      guint32 *row =
          (void *) (cairo_image_surface_get_data (image) + y * cairo_image_surface_get_stride (image));

      for (int x = 0; x < width; x++, from += 4)
        row[x] = (guint32) from[0] << 16 | (guint32) from[1] << 8 | from[2];
    }
  cairo_surface_mark_dirty (image);
  return image;
}

cairo_surface_t *
pl_gl_renderer_paint_band (PlGlRenderer *self, const PlBand *band, GError **error)
{
  int width = band->width, height = band->n_rows;
  GLuint framebuffers[2], storage[3];
  GLint samples = 0;
  cairo_surface_t *image = NULL;

  glGetIntegerv (GL_MAX_SAMPLES, &samples);
  glGenFramebuffers (2, framebuffers);
  glGenRenderbuffers (3, storage);
  glBindFramebuffer (GL_FRAMEBUFFER, framebuffers[1]);
  attach_storage (storage[2], GL_COLOR_ATTACHMENT0, 0, width, height);
  glBindFramebuffer (GL_FRAMEBUFFER, framebuffers[0]);
  attach_storage (storage[0], GL_COLOR_ATTACHMENT0, MIN (samples, SAMPLES), width, height);
  attach_storage (storage[1], GL_DEPTH_ATTACHMENT, MIN (samples, SAMPLES), width, height);

  if (glCheckFramebufferStatus (GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE)
    {
      paint (self, band);
      glBindFramebuffer (GL_DRAW_FRAMEBUFFER, framebuffers[1]);
      glBlitFramebuffer (0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
      glBindFramebuffer (GL_FRAMEBUFFER, framebuffers[1]);
      image = read_image (width, height);
    }
  else
    g_set_error (error, PL_ERROR, PL_ERROR_FAILED, _ ("the graphics driver cannot paint %d × %d pixels"),
                 width, height);

  glBindFramebuffer (GL_FRAMEBUFFER, 0);
  glDeleteFramebuffers (2, framebuffers);
  glDeleteRenderbuffers (3, storage);
  return image;
}
