#include "export/mat.h"

#include "error.h"
#include "linalg/dense.h"
#include "model/devices.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <matio.h>
#include <unistd.h>

#define PADDING_BYTES 65536 /* more than a disk block */

/* Writes the variable, and frees it. */
static gboolean
write_variable (mat_t *file, matvar_t *variable)
{
  gboolean written = variable != NULL && Mat_VarWrite (file, variable, MAT_COMPRESSION_ZLIB) == 0;

  Mat_VarFree (variable);
  return written;
}

static matvar_t *
new_dense (const char *name, size_t n_rows, size_t n_columns, const void *values)
{
  return Mat_VarCreate (name, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, (size_t[]){ n_rows, n_columns }, (void *) values,
                        0);
}

/* Readers expect the rows of each column in order, which two transposes give. */
static matvar_t *
new_sparse (const char *name, const PlSparse *matrix)
{
  g_autoptr (PlSparse) transposed = pl_sparse_transpose (matrix);
  g_autoptr (PlSparse) sorted = pl_sparse_transpose (transposed);
  PlCscArrays view = pl_sparse_get_arrays (sorted);
  guint32 count = view.starts[view.n_columns];
  mat_sparse_t sparse = {
    .nzmax = MAX (count, 1),
    .ir = (mat_uint32_t *) view.rows,
    .nir = count,
    .jc = (mat_uint32_t *) view.starts,
    .njc = view.n_columns + 1,
    .ndata = count,
    .data = (void *) view.values,
  };

  return Mat_VarCreate (name, MAT_C_SPARSE, MAT_T_DOUBLE, 2, (size_t[]){ view.n_rows, view.n_columns },
                        &sparse, 0);
}

static matvar_t *
new_text (const char *text)
{
  glong length = 0;
  g_autofree gunichar2 *units = g_utf8_to_utf16 (text, -1, NULL, &length, NULL);

  return Mat_VarCreate (NULL, MAT_C_CHAR, MAT_T_UTF16, 2, (size_t[]){ 1, length }, units, 0);
}

typedef const char *(*NameGetter) (const PlPlate *plate, int index);

static const char *
get_load_name (const PlPlate *plate, int index)
{
  return plate->loads[index].name;
}

static const char *
get_probe_name (const PlPlate *plate, int index)
{
  return plate->probes[index].name;
}

static const char *
get_device_name (const PlPlate *plate, int index)
{
  return pl_plate_get_device (plate, index)->name;
}

static matvar_t *
new_names (const char *name, const PlPlate *plate, int count, NameGetter get_name)
{
  matvar_t *cell = Mat_VarCreate (name, MAT_C_CELL, MAT_T_CELL, 2, (size_t[]){ 1, count }, NULL, 0);

  for (int i = 0; i < count; i++)
    Mat_VarSetCell (cell, i, new_text (get_name (plate, i)));
  return cell;
}

static gboolean
write_loops (mat_t *file, const PlStateSpace *self)
{
  int size = self->matrices->size, count = self->matrices->n_loops;
  g_autofree double *gains = pl_dense_new (count, size);

  for (int k = 0; k < count; k++)
    for (int j = 0; j < size; j++)
      PL_COLUMN (gains, count, j)[k] = PL_COLUMN (self->matrices->gains, size, k)[j];
  return count == 0
         || (write_variable (file, new_dense ("Bc", size, count, self->matrices->actuators))
             && write_variable (file, new_dense ("K", count, size, gains))
             && write_variable (file, new_names ("devices", self->plate, count, get_device_name)));
}

static gboolean
write_file (const char *path, const PlStateSpace *self)
{
  mat_t *file = Mat_CreateVer (path, "MATLAB 5.0 MAT-file, written by Plate Lab", MAT_FT_MAT5);
  gboolean written =
      file != NULL && write_variable (file, new_sparse ("M", self->matrices->m))
      && write_variable (file, new_sparse ("J", self->matrices->j))
      && write_variable (file, new_sparse ("R", self->matrices->r))
      && write_variable (file, new_sparse ("B", self->matrices->b))
      && write_variable (file, new_sparse ("G", self->matrices->g))
      && write_variable (file, new_sparse ("C", self->matrices->c))
      && write_variable (file, new_names ("inputs", self->plate, self->plate->n_loads, get_load_name))
      && write_variable (file, new_names ("probes", self->plate, self->plate->n_probes, get_probe_name))
      && write_variable (file, new_dense ("velocities", 1, 1, &(double){ self->matrices->n_velocities }))
      && write_variable (file, new_dense ("supports", 3, self->supports->len / 3, self->supports->data))
      && write_loops (file, self);

  return file != NULL && Mat_Close (file) == 0 && written;
}

/* matio reports no failed write. But whatever cut the file short will refuse more of it too. */
static gboolean
has_room_left (int handle)
{
  static const char padding[PADDING_BYTES];

  return lseek (handle, 0, SEEK_END) >= 0 && write (handle, padding, sizeof padding) == sizeof padding;
}

/* matio writes only to a named file. */
GBytes *
pl_mat_from_state_space (const PlStateSpace *model, GError **error)
{
  g_autofree char *path = NULL;
  int handle = g_file_open_tmp ("platelab-XXXXXX.mat", &path, error);
  char *data = NULL;
  gsize size = 0;

  if (handle < 0)
    return NULL;
  if (write_file (path, model) && has_room_left (handle))
    g_file_get_contents (path, &data, &size, error);
  else
    g_set_error (error, PL_ERROR, PL_ERROR_FAILED,
                 _ ("there is no room for the matrices in the temporary folder %s"), g_get_tmp_dir ());
  g_close (handle, NULL);
  g_unlink (path);
  return data != NULL ? g_bytes_new_take (data, size - PADDING_BYTES) : NULL;
}
