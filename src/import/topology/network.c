#include "topology/network.h"

#include "curves/curve-edits.h"

/* Fractions of the drawing's extent: ends within the first are the same but for round-off, those within the
 * second but for the digits of a file, and loose ones are joined up to the third. */
#define ROUND_OFF 1e-10
#define SAME_POINT 1e-6
#define MAX_GAP 1e-3

/* Nor is a gap wider than this fraction of the curves that it joins. */
#define MAX_RELATIVE_GAP 0.1

/* The ends of link k have the numbers 2k and 2k + 1. */
typedef struct
{
  const GArray *curves;
  PlNetwork *network;
  PlBoxIndex *index; /* of the ends of open links */
  int *nodes;        /* a disjoint-set forest of the ends */
  int *chains;       /* and one of the links */
  int *degrees;      /* of the ends that stand for nodes */
  double *lengths;   /* of the links that stand for chains */
} Graph;

typedef struct
{
  int a, b;
  double key;
  int link;
} Pair;

static int
find_root (int *parents, int k)
{
  while (parents[k] != k)
    k = parents[k] = parents[parents[k]];
  return k;
}

static void
unite (int *parents, int a, int b)
{
  int root = find_root (parents, b);

  parents[find_root (parents, a)] = root;
}

static PlVec2
get_end (const Graph *self, int end)
{
  const PlCurve *curve = &g_array_index (self->curves, PlCurve, end / 2);

  return end % 2 == 0 ? curve->from : curve->to;
}

static gboolean
is_open (const Graph *self, int end)
{
  return self->network->links[end / 2].group == PL_GROUP_OPEN;
}

static gboolean
is_loose (const Graph *self, int end)
{
  return is_open (self, end) && self->degrees[find_root (self->nodes, end)] == 1;
}

static double
get_reach (const Graph *self, int end)
{
  return fmin (MAX_GAP * self->network->extent,
               MAX_RELATIVE_GAP * self->lengths[find_root (self->chains, end / 2)]);
}

static void
group_closed_entities (Graph *self)
{
  PlNetwork *network = self->network;
  double tolerance = ROUND_OFF * network->extent;

  for (int k = 0, first = 0; k < network->n_links; k++)
    {
      if (k > first
          && (g_array_index (self->curves, PlCurve, k).tag != g_array_index (self->curves, PlCurve, first).tag
              || pl_vec2_distance (get_end (self, 2 * k - 1), get_end (self, 2 * k)) > tolerance))
        first = k;
      if (pl_vec2_distance (get_end (self, 2 * k + 1), get_end (self, 2 * first)) > tolerance)
        continue;
      for (int i = first; i <= k; i++)
        {
          network->links[i].group = network->n_groups;
          unite (self->nodes, 2 * i + 1, 2 * (i < k ? i + 1 : first));
        }
      network->n_groups++;
      first = k + 1;
    }
}

static void
join_same_points (Graph *self)
{
  const PlNetwork *network = self->network;

  for (int end = 0, n; end < 2 * network->n_links; end++)
    if (is_open (self, end))
      {
        PlVec2 point = get_end (self, end);
        double radius = fmin (SAME_POINT * network->extent,
                              MAX_RELATIVE_GAP * g_array_index (self->curves, PlCurve, end / 2).length);
        const int *found = pl_box_index_search (self->index, point, point, radius, &n);

        for (int k = 0; k < n; k++)
          unite (self->nodes, end, found[k]);
      }
}

static int
compare_keys (gconstpointer a, gconstpointer b)
{
  return (((const Pair *) a)->key > ((const Pair *) b)->key)
         - (((const Pair *) a)->key < ((const Pair *) b)->key);
}

static int
compare_pairs (gconstpointer first, gconstpointer second)
{
  const Pair *a = first, *b = second;

  return a->a != b->a ? a->a - b->a : a->b != b->b ? a->b - b->b : compare_keys (a, b);
}

/* A curve drawn twice would be a cycle. It has the same nodes and the same middle as the first. */
static void
mark_duplicates (Graph *self)
{
  g_autoptr (GArray) pairs = g_array_new (FALSE, FALSE, sizeof (Pair));
  PlLink *links = self->network->links;

  for (int k = 0; k < self->network->n_links; k++)
    if (is_open (self, 2 * k))
      {
        int a = find_root (self->nodes, 2 * k), b = find_root (self->nodes, 2 * k + 1);
        PlVec2 middle = pl_curve_get_point (links[k].curve, 0.5);

        g_array_append_vals (pairs, &(Pair){ MIN (a, b), MAX (a, b), middle.x + G_LN2 * middle.y, k }, 1);
      }
  g_array_sort (pairs, compare_pairs);
  for (guint k = 1; k < pairs->len; k++)
    {
      const Pair *pair = &g_array_index (pairs, Pair, k), *before = pair - 1;

      if (pair->a == before->a && pair->b == before->b
          && pl_vec2_distance (pl_curve_get_point (links[pair->link].curve, 0.5),
                               pl_curve_get_point (links[before->link].curve, 0.5))
                 <= SAME_POINT * self->network->extent)
        links[pair->link].group = PL_GROUP_DUPLICATE;
    }
}

/* Finds the degrees and the chains of the links that are still open. */
static void
survey (Graph *self)
{
  int n = self->network->n_links;
  g_autofree int *first_links = g_new0 (int, 2 * (gsize) n);

  for (int end = 0; end < 2 * n; end++)
    {
      self->degrees[end] = 0;
      self->chains[end / 2] = end / 2;
      self->lengths[end / 2] = 0;
    }
  for (int end = 0; end < 2 * n; end++)
    if (is_open (self, end))
      {
        int node = find_root (self->nodes, end);

        if (self->degrees[node]++ == 0)
          first_links[node] = end / 2;
        unite (self->chains, end / 2, first_links[node]);
      }
  for (int k = 0; k < n; k++)
    self->lengths[find_root (self->chains, k)] += g_array_index (self->curves, PlCurve, k).length;
}

/* The narrowest gaps come first. A loose end takes another, or with `to_nodes` any node of another chain. */
static void
close_gaps (Graph *self, gboolean to_nodes)
{
  g_autoptr (GArray) gaps = g_array_new (FALSE, FALSE, sizeof (Pair));

  survey (self);
  for (int end = 0, n; end < 2 * self->network->n_links; end++)
    if (is_loose (self, end))
      {
        PlVec2 point = get_end (self, end);
        Pair gap = { end, -1, get_reach (self, end), 0 };
        const int *found = pl_box_index_search (self->index, point, point, gap.key, &n);

        for (int k = 0; k < n; k++)
          if (found[k] != end && is_open (self, found[k])
              && pl_vec2_distance (point, get_end (self, found[k])) <= gap.key
              && (to_nodes ? find_root (self->chains, end / 2) != find_root (self->chains, found[k] / 2)
                           : is_loose (self, found[k])))
            gap = (Pair){ end, found[k], pl_vec2_distance (point, get_end (self, found[k])), 0 };
        if (gap.b >= 0)
          g_array_append_val (gaps, gap);
      }
  g_array_sort (gaps, compare_keys);
  for (guint k = 0; k < gaps->len; k++)
    {
      const Pair *gap = &g_array_index (gaps, Pair, k);

      if (!is_loose (self, gap->a) || (!to_nodes && !is_loose (self, gap->b)))
        continue;
      unite (self->nodes, gap->a, gap->b);
      self->degrees[find_root (self->nodes, gap->b)]++;
      self->network->widest_gap = fmax (self->network->widest_gap, gap->key);
    }
}

/* Prunes the loose links, and those that become so. The last end at a node is the XOR of all that are left
 * there. */
static void
group_cycles (Graph *self)
{
  PlNetwork *network = self->network;
  int n = network->n_links;
  g_autofree int *last_ends = g_new0 (int, 2 * (gsize) n);
  g_autofree int *groups = g_new0 (int, n);
  g_autofree gboolean *is_pruned = g_new0 (gboolean, n);

  for (int end = 0; end < 2 * n; end++)
    last_ends[find_root (self->nodes, end)] ^= is_open (self, end) ? end : 0;
  for (int first = 0; first < 2 * n; first++)
    for (int node = first; self->degrees[node] == 1;)
      {
        int end = last_ends[node];

        is_pruned[end / 2] = TRUE;
        self->degrees[node] = 0;
        node = find_root (self->nodes, end ^ 1);
        self->degrees[node]--;
        last_ends[node] ^= end ^ 1;
      }
  for (int k = 0; k < n; k++)
    if (is_open (self, 2 * k) && !is_pruned[k])
      {
        int *group = &groups[find_root (self->chains, k)];

        *group = *group > 0 ? *group : ++network->n_groups;
        network->links[k].group = *group - 1;
      }
}

/* Among the open links, by Euler's formula: links − nodes + chains. */
static int
count_cycles (const Graph *self)
{
  int count = 0;

  for (int end = 0; end < 2 * self->network->n_links; end++)
    count -= self->degrees[end] > 0;
  for (int k = 0; k < self->network->n_links; k++)
    count += is_open (self, 2 * k) ? 1 + (self->chains[k] == k) : 0;
  return count;
}

PlNetwork *
pl_network_new (PlGeos *geos, const GArray *curves)
{
  int n = (int) curves->len;
  PlNetwork *self = g_new0 (PlNetwork, 1);
  g_autoptr (PlBoxIndex) index = pl_box_index_new (geos);
  g_autofree int *nodes = g_new0 (int, 2 * (gsize) n);
  g_autofree int *degrees = g_new0 (int, 2 * (gsize) n);
  g_autofree int *chains = g_new0 (int, n);
  g_autofree double *lengths = g_new0 (double, n);
  Graph graph = { curves, self, index, nodes, chains, degrees, lengths };

  *self = (PlNetwork){ n, .links = g_new0 (PlLink, n), .extent = pl_loop_get_extent (curves) };
  for (int end = 0; end < 2 * n; end++)
    {
      self->links[end / 2] = (PlLink){ &g_array_index (curves, PlCurve, end / 2), .group = PL_GROUP_OPEN };
      nodes[end] = end;
    }
  group_closed_entities (&graph);
  for (int end = 0; end < 2 * n; end++)
    if (is_open (&graph, end))
      pl_box_index_add (index, get_end (&graph, end), get_end (&graph, end), end);
  join_same_points (&graph);
  mark_duplicates (&graph);
  close_gaps (&graph, FALSE);
  close_gaps (&graph, TRUE);
  survey (&graph);
  for (int end = 0; end < 2 * n; end++)
    {
      self->links[end / 2].ends[end % 2] = get_end (&graph, find_root (nodes, end));
      self->links[end / 2].reaches[end % 2] = is_loose (&graph, end) ? get_reach (&graph, end) : 0;
      self->links[end / 2].chain_length = lengths[find_root (chains, end / 2)];
    }
  self->n_cycles = self->n_groups + count_cycles (&graph);
  group_cycles (&graph);
  return self;
}

void
pl_network_free (PlNetwork *self)
{
  g_free (self->links);
  g_free (self);
}
