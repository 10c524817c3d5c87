#include "draw/mesh-lines.h"

GArray *
pl_mesh_list_lines (const PlMesh *mesh)
{
  GArray *ends = g_array_new (FALSE, FALSE, sizeof (PlVec2));
  int n = mesh->basis.n, p = n - 1;

  for (int cell = 0; cell < mesh->n_cells; cell++)
    {
      const int *nodes = pl_mesh_get_cell (mesh, cell);
      gboolean rising = mesh->diagonals != NULL && mesh->diagonals[cell];

      /* The first node of each, and the stride to the next. */
      const int lines[5][2] = {
        { 0, 1 }, { 0, n }, { p, n }, { p * n, 1 }, { rising ? 0 : p, rising ? n + 1 : p }
      };

      for (int line = 0; line < (mesh->diagonals != NULL ? 5 : 4); line++)
        for (int k = 0; k < 2 * p; k++)
          g_array_append_val (ends, mesh->nodes[nodes[lines[line][0] + (k + 1) / 2 * lines[line][1]]]);
    }
  return ends;
}
