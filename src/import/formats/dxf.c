#include "formats/dxf.h"

#include "curves/curve-edits.h"
#include "error.h"
#include "formats/dxf-entities.h"
#include "formats/dxf-filter.h"

#include <glib/gi18n.h>

#define LAYER_IS_FROZEN 1
#define BLOCK_IS_EXTERNAL 4

/* In metres, by the value of $INSUNITS. */
static const double units[] = { 0,       0.0254, 0.3048, 1609.344, 1e-3, 1e-2, 1,  1e3, 2.54e-8,
                                2.54e-5, 0.9144, 1e-10,  1e-9,     1e-6, 0.1,  10, 100 };

typedef struct
{
  GArray *records;
  GHashTable *linetypes, *layers, *blocks; /* from names to records */
  GHashTable *curves;                      /* from the entities met so far to their curves */
  PlLinework *linework;
} Reader;

/* What the entities of a block take from the insert that places it. */
typedef struct
{
  PlAffine map;
  const char *layer, *linetype;
  int depth;
} Placement;

static gboolean add_entity (Reader *self, const PlDxfRecord *entity, Placement placement, GError **error);

static const PlDxfRecord *
get_end (const Reader *self)
{
  return &g_array_index (self->records, PlDxfRecord, self->records->len);
}

/* NOLINTBEGIN(misc-no-recursion): blocks nest, to a limited depth */
static gboolean
add_block (Reader *self, const PlDxfRecord *block, Placement placement, GError **error)
{
  if (!pl_linework_count_item (self->linework, placement.depth, error))
    return FALSE;
  for (const PlDxfRecord *entity = block + 1; entity < get_end (self) && entity->kind >= PL_DXF_INSERT;
       entity++)
    if (!add_entity (self, entity, placement, error))
      return FALSE;
  return TRUE;
}

/* The rows and columns of an array turn with the insert, but are not scaled by it. */
static gboolean
add_insert (Reader *self, const PlDxfRecord *insert, Placement placement, GError **error)
{
  const PlDxfRecord *block = g_hash_table_lookup (self->blocks, insert->name);

  if (block == NULL || (block->flags & BLOCK_IS_EXTERNAL) != 0)
    {
      self->linework->n_unsupported++;
      return TRUE;
    }

  PlAffine turned = pl_affine_compose (pl_affine_translation ((PlVec2){ insert->point.x, insert->point.y }),
                                       pl_affine_rotation (insert->angles[0]));
  PlAffine outer = pl_affine_compose (placement.map, turned);
  PlAffine inner = pl_affine_compose (pl_affine_scaling (insert->vector.x, insert->vector.y),
                                      pl_affine_translation ((PlVec2){ -block->point.x, -block->point.y }));

  placement.depth++;
  for (int row = 0; row < MAX (insert->counts[1], 1); row++)
    for (int column = 0; column < MAX (insert->counts[0], 1); column++)
      {
        PlVec2 offset = { column * insert->spacings[0], row * insert->spacings[1] };

        placement.map = pl_affine_compose (outer, pl_affine_compose (pl_affine_translation (offset), inner));
        if (!add_block (self, block, placement, error))
          return FALSE;
      }
  return TRUE;
}

static gboolean
add_curves (Reader *self, const PlDxfRecord *entity, const PlAffine *map, GError **error)
{
  GArray *curves = g_hash_table_lookup (self->curves, entity);

  if (curves == NULL)
    {
      curves = pl_loop_new ();
      g_hash_table_insert (self->curves, (gpointer) entity, curves);
      self->linework->n_unsupported += !pl_dxf_list_curves (entity, curves);
      self->linework->has_depth |= pl_dxf_has_depth (entity);
    }
  return pl_linework_add (self->linework, curves, map, error);
}

/* In a block, layer 0 stands for the layer of the insert. */
static gboolean
add_entity (Reader *self, const PlDxfRecord *entity, Placement placement, GError **error)
{
  PlAffine frame;

  if (!pl_linework_count_item (self->linework, placement.depth, error))
    return FALSE;
  if (!g_str_equal (entity->layer, "0"))
    placement.layer = entity->layer;

  const PlDxfRecord *layer = g_hash_table_lookup (self->layers, placement.layer);

  if (g_str_equal (entity->linetype, "BYLAYER"))
    placement.linetype = layer != NULL ? layer->linetype : "";
  else if (!g_str_equal (entity->linetype, "BYBLOCK"))
    placement.linetype = entity->linetype;

  const PlDxfRecord *linetype = g_hash_table_lookup (self->linetypes, placement.linetype);
  gboolean is_insert = entity->kind == PL_DXF_INSERT;

  /* A frozen layer hides all of an insert, but one that is off hides only what is drawn on it. */
  if (entity->is_in_paper_space
      || (layer != NULL && ((layer->flags & LAYER_IS_FROZEN) != 0 || (layer->is_off && !is_insert))))
    self->linework->n_hidden++;
  else if (!is_insert && linetype != NULL && linetype->flags > 0)
    self->linework->n_dashed++;
  else if (!pl_dxf_get_frame (entity, &frame))
    self->linework->n_unsupported++;
  else
    {
      placement.map = pl_affine_compose (placement.map, frame);
      return is_insert ? add_insert (self, entity, placement, error)
                       : add_curves (self, entity, &placement.map, error);
    }
  return TRUE;
}
/* NOLINTEND(misc-no-recursion) */

static gboolean
add_model_space (Reader *self, GError **error)
{
  const PlDxfRecord *first = (const PlDxfRecord *) self->records->data;
  gboolean is_in_block = FALSE;

  for (const PlDxfRecord *record = first; record < get_end (self); record++)
    if (record->kind == PL_DXF_UNITS && record->flags > 0 && record->flags < (int) G_N_ELEMENTS (units))
      self->linework->unit = units[record->flags];
    else if (record->kind == PL_DXF_LINETYPE)
      g_hash_table_insert (self->linetypes, record->name, (gpointer) record);
    else if (record->kind == PL_DXF_LAYER)
      g_hash_table_insert (self->layers, record->name, (gpointer) record);
    else if (record->kind == PL_DXF_BLOCK)
      g_hash_table_insert (self->blocks, record->name, (gpointer) record);
  for (const PlDxfRecord *record = first; record < get_end (self); record++)
    if (record->kind < PL_DXF_INSERT)
      is_in_block = record->kind == PL_DXF_BLOCK;
    else if (!is_in_block && !add_entity (self, record, (Placement){ PL_AFFINE_IDENTITY, "0", "", 0 }, error))
      return FALSE;
  return TRUE;
}

PlLinework *
pl_dxf_read (const char *bytes, gsize length, GError **error)
{
  g_autoptr (PlLinework) linework = pl_linework_new ();
  g_autoptr (GString) text = pl_dxf_filter (bytes, length, linework, error);

  if (text == NULL)
    return NULL;

  g_autoptr (GArray) records = pl_dxf_parse_records (text);
  g_autoptr (GHashTable) linetypes = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) layers = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) blocks = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) curves = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  Reader reader = { records, linetypes, layers, blocks, curves, linework };

  if (records == NULL)
    pl_error_set_input (error, NULL, _ ("this is neither a DXF nor an SVG drawing"));
  else if (records->len == 0 || add_model_space (&reader, error))
    return g_steal_pointer (&linework);
  return NULL;
}
