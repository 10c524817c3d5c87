#include "mesh/node-numbering.h"

#include <stdlib.h>

/* As a fraction of the extent: above round-off, and far below the spacing of the nodes in the thinnest
 * row. */
#define MERGE_TOLERANCE 1e-12

typedef struct
{
  double key;
  int index;
} SortEntry;

static int
compare_entries (const void *a, const void *b)
{
  double first = ((const SortEntry *) a)->key, second = ((const SortEntry *) b)->key;

  return (first > second) - (first < second);
}

/* Sorting along a skew line brings them together. */
int *
pl_find_coincident_points (const PlVec2 *points, int n, double extent)
{
  double tolerance = MERGE_TOLERANCE * extent;
  g_autofree SortEntry *sorted = g_new0 (SortEntry, n);
  int *lowest = g_new0 (int, n);

  for (int i = 0; i < n; i++)
    sorted[i] = (SortEntry){ pl_vec2_dot (points[i], (PlVec2){ G_SQRT2 / 2, G_LN2 }), i };
  qsort (sorted, n, sizeof *sorted, compare_entries);

  for (int i = 0, start = 0; i < n; i++)
    {
      int own = sorted[i].index;

      lowest[own] = own;
      while (sorted[start].key < sorted[i].key - tolerance)
        start++;
      for (int k = start; k < n && sorted[k].key <= sorted[i].key + tolerance; k++)
        if (sorted[k].index < lowest[own]
            && pl_vec2_distance (points[own], points[sorted[k].index]) <= tolerance)
          lowest[own] = sorted[k].index;
    }
  return lowest;
}

/* The node at (i, j) of a block with `last` + 1 nodes along a side. One on a side is known by the vertices of
 * that and its steps from the lower one; a vertex by itself; and any other by its block. */
static gint64
identify (const PlBlock *block, int index, int i, int j, int last)
{
  int side = j == 0 && i < last ? 0 : i == last && j < last ? 1 : j == last && i > 0 ? 2 : i == 0 ? 3 : -1;

  if (side < 0)
    return -1 - (((gint64) index * last + j) * last + i);

  gint64 from = block->vertices[side], to = block->vertices[(side + 1) % 4];
  int steps = (const int[]){ i, j, last - i, last - j }[side];

  if (steps == 0)
    return from;
  return MIN (from, to) << 40 | MAX (from, to) << 16 | (from < to ? steps : last - steps);
}

static guint
hash_identity (gconstpointer identity)
{
  return (guint) (*(const guint64 *) identity * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15) >> 32);
}

int *
pl_find_shared_nodes (const PlBlock *blocks, int n_blocks, int order)
{
  int p = order, n = p + 1, across = pl_block_count_cells (blocks, 0),
      count = n_blocks * across * across * n * n;
  g_autoptr (GHashTable) seen = g_hash_table_new (hash_identity, g_int64_equal);
  g_autofree gint64 *identities = g_new0 (gint64, count);
  int *lowest = g_new0 (int, count);

  for (int k = 0; k < count; k++)
    {
      int cell = k / (n * n), block = cell / (across * across), i = k % n, j = k / n % n;
      const gint64 *first = NULL;

      identities[k] =
          identify (&blocks[block], block, cell % across * p + i, cell / across % across * p + j, across * p);
      if ((i % p == 0 || j % p == 0) && (first = g_hash_table_lookup (seen, &identities[k])) == NULL)
        g_hash_table_add (seen, &identities[k]);
      lowest[k] = first != NULL ? (int) (first - identities) : k;
    }
  return lowest;
}
