#include "geometry/box-tree.h"

#include <stdlib.h>

#define MAX_DEPTH 64

typedef struct
{
  PlBox box;
  int index; /* of the item in a leaf; or else −1, and the first child follows the node */
  int second_child;
} Node;

struct PlBoxTree
{
  int n_nodes;
  Node *nodes;
};

typedef struct
{
  double key;
  int index;
} Item;

/* Some consecutive items, and the node whose second child they are, or −1. */
typedef struct
{
  int first, count, parent;
} Range;

static int
compare_items (const void *first, const void *second)
{
  const Item *a = first, *b = second;

  return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->index - b->index;
}

/* Bounds the items, and sorts them along the longer side. */
static PlBox
sort_items (const PlBox *boxes, Item *items, int count)
{
  PlBox all = boxes[items->index];

  for (int k = 1; k < count; k++)
    {
      PlBox box = boxes[items[k].index];

      all = (PlBox){ { MIN (all.low.x, box.low.x), MIN (all.low.y, box.low.y) },
                     { MAX (all.high.x, box.high.x), MAX (all.high.y, box.high.y) } };
    }
  for (int k = 0; k < count; k++)
    {
      PlVec2 sum = pl_vec2_add (boxes[items[k].index].low, boxes[items[k].index].high);

      items[k].key = all.high.x - all.low.x > all.high.y - all.low.y ? sum.x : sum.y;
    }
  qsort (items, count, sizeof *items, compare_items);
  return all;
}

PlBoxTree *
pl_box_tree_new (const PlBox *boxes, int count)
{
  PlBoxTree *self = g_new0 (PlBoxTree, 1);
  g_autofree Item *items = g_new0 (Item, count);
  Range stack[MAX_DEPTH] = { { 0, count, -1 } };

  self->nodes = g_new0 (Node, (gsize) 2 * count);
  for (int k = 0; k < count; k++)
    items[k].index = k;
  for (int top = 0; top >= 0; self->n_nodes++)
    {
      Range range = stack[top--];
      int half = range.count / 2;

      self->nodes[self->n_nodes] = (Node){ sort_items (boxes, items + range.first, range.count),
                                           half == 0 ? items[range.first].index : -1, 0 };
      if (range.parent >= 0)
        self->nodes[range.parent].second_child = self->n_nodes;
      if (half == 0)
        continue;
      stack[++top] = (Range){ range.first + half, range.count - half, self->n_nodes };
      stack[++top] = (Range){ range.first, half, -1 };
    }
  return self;
}

void
pl_box_tree_free (PlBoxTree *self)
{
  g_free (self->nodes);
  g_free (self);
}

static double
get_square_distance (const PlBox *box, PlVec2 point)
{
  double x = MAX (MAX (box->low.x - point.x, point.x - box->high.x), 0),
         y = MAX (MAX (box->low.y - point.y, point.y - box->high.y), 0);

  return x * x + y * y;
}

void
pl_box_tree_search (const PlBoxTree *self, PlVec2 point, double enough,
                    double (*measure) (gpointer data, int index), gpointer data)
{
  int stack[MAX_DEPTH] = { 0 };
  double least = INFINITY;

  for (int top = 0; top >= 0 && least > enough;)
    {
      int at = stack[top--];
      const Node *node = &self->nodes[at];

      if (get_square_distance (&node->box, point) > least * least)
        continue;
      if (node->index >= 0)
        {
          least = fmin (least, measure (data, node->index));
          continue;
        }

      gboolean first_is_nearer = get_square_distance (&node[1].box, point)
                                 <= get_square_distance (&self->nodes[node->second_child].box, point);

      stack[++top] = first_is_nearer ? node->second_child : at + 1;
      stack[++top] = first_is_nearer ? at + 1 : node->second_child;
    }
}
