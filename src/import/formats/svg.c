#include "formats/svg.h"

#include "curves/curve-edits.h"
#include "error.h"
#include "formats/svg-shapes.h"
#include "formats/svg-style.h"
#include "formats/xml.h"

#include <glib/gi18n.h>
#include <string.h>

/* A background covers the page but for this fraction of it. */
#define PAGE_TOLERANCE 1e-3

/* Of the attributes read, where those of each copy count. */
#define MAX_TEXT ((gsize) PL_MAX_DRAWING_MEGABYTES << 20)

typedef struct
{
  PlLinework *linework;
  PlStyleSheet *sheet;
  GHashTable *ids; /* to elements */
  gsize text_length;
  PlVec2 page; /* its size, in the drawing's unit */
} Reader;

/* What an element inherits. */
typedef struct
{
  PlAffine map;
  PlVec2 viewport;
  PlSvgStyle style;
  int depth;
} Context;

static gboolean add_element (Reader *self, const xmlNode *element, const xmlNode *use, Context context,
                             GError **error);

static gboolean
refuse (const xmlNode *element, GError **error)
{
  return PL_REFUSE (error, NULL, _ ("the drawing is damaged at line %d"), (int) xmlGetLineNo (element));
}

static gboolean
get_view_box (const xmlNode *element, double box[4])
{
  g_autofree char *text = pl_svg_get_attribute (element, "viewBox");

  return text != NULL && pl_svg_read_numbers (&(const char *){ text }, box, 4) == 4 && box[2] > 0
         && box[3] > 0;
}

/* Fits the element's viewBox into a viewport of that size. */
static void
enter_viewport (const xmlNode *element, PlVec2 size, Context *context)
{
  g_autofree char *given = pl_svg_get_attribute (element, "preserveAspectRatio");
  const char *aspect = given != NULL ? given : "";
  double box[4];

  context->viewport = size;
  if (!get_view_box (element, box))
    return;

  PlVec2 scale = { size.x / box[2], size.y / box[3] };
  PlVec2 alignment = { strstr (aspect, "xMin") != NULL   ? 0
                       : strstr (aspect, "xMax") != NULL ? 1
                                                         : 0.5,
                       strstr (aspect, "YMin") != NULL   ? 0
                       : strstr (aspect, "YMax") != NULL ? 1
                                                         : 0.5 };

  if (strstr (aspect, "none") == NULL)
    scale.x = scale.y = strstr (aspect, "slice") != NULL ? fmax (scale.x, scale.y) : fmin (scale.x, scale.y);

  PlAffine fit = pl_affine_scaling (scale.x, scale.y);

  fit.origin = (PlVec2){ alignment.x * (size.x - scale.x * box[2]) - scale.x * box[0],
                         alignment.y * (size.y - scale.y * box[3]) - scale.y * box[1] };
  context->map = pl_affine_compose (context->map, fit);
  context->viewport = (PlVec2){ box[2], box[3] };
}

static gboolean
move_to_position (const xmlNode *element, Context *context)
{
  PlVec2 position = { 0, 0 };
  gboolean is_read = pl_svg_get_length (element, "x", context->viewport.x, &position.x)
                     && pl_svg_get_length (element, "y", context->viewport.y, &position.y);

  context->map = pl_affine_compose (context->map, pl_affine_translation (position));
  return is_read;
}

static gboolean
get_size (const xmlNode *element, PlVec2 whole, PlVec2 *size)
{
  return pl_svg_get_length (element, "width", whole.x, &size->x)
         && pl_svg_get_length (element, "height", whole.y, &size->y);
}

/* A size that is missing follows from the viewBox. The drawing's origin is the page's lower left corner. */
static void
enter_page (Reader *self, const xmlNode *root, Context *context)
{
  static const char *const names[] = { "width", "height" };
  double box[4] = { 0 }, size[2] = { 0, 0 };
  gboolean has_box = get_view_box (root, box);

  for (int k = 1; k >= 0; k--)
    {
      g_autofree char *text = pl_svg_get_attribute (root, names[k]);
      double unit = 0;

      if (text == NULL || !pl_svg_parse_length (text, 0, &size[k], &unit) || size[k] < 0)
        size[k] = 0;
      if (size[k] > 0 && unit > 0 && has_box)
        self->linework->unit = unit;
      else if (size[k] > 0 && unit > 0)
        self->linework->unit = 1e-3;
    }
  for (int k = 0; k < 2 && has_box; k++)
    if (size[k] == 0)
      size[k] = size[1 - k] > 0 ? size[1 - k] * box[2 + k] / box[3 - k] : box[2 + k];

  double scale = self->linework->unit > 0 ? PL_SVG_PIXEL / self->linework->unit : 1;

  self->page = (PlVec2){ scale * size[0], scale * size[1] };
  context->map = (PlAffine){ { scale, 0 }, { 0, -scale }, { 0, self->page.y } };
  enter_viewport (root, (PlVec2){ size[0], size[1] }, context);
}

static gboolean
is_background (const Reader *self, const GArray *curves, const Context *context)
{
  PlVec2 low = self->page, high = { 0, 0 }, margin = pl_vec2_scale (self->page, PAGE_TOLERANCE);

  if (context->style.fill != PL_PAINT_WHITE || context->style.stroke == PL_PAINT_OTHER || curves->len != 4
      || self->linework->curves->len > 0 || margin.x * margin.y == 0)
    return FALSE;
  for (int k = 0; k < 4; k++)
    pl_curve_extend_bounds ((PlCurve[]){ pl_affine_map_curve (&context->map, pl_loop_at (curves, k)) }, &low,
                            &high);
  return low.x < margin.x && low.y < margin.y && high.x > self->page.x - margin.x
         && high.y > self->page.y - margin.y;
}

static gboolean
add_shape (Reader *self, const xmlNode *element, const Context *context, GError **error)
{
  g_autoptr (GArray) curves = pl_loop_new ();
  const PlSvgStyle *style = &context->style;
  gboolean is_stroked = style->stroke != PL_PAINT_NONE || !pl_style_sheet_is_complete (self->sheet);

  if (!pl_svg_list_curves (element, context->viewport, curves))
    return refuse (element, error);
  if (curves->len == 0)
    return TRUE;
  if (!is_stroked && !pl_svg_is (element, "line"))
    pl_svg_close_subpaths (curves);
  if (style->is_invisible || (!is_stroked && style->fill == PL_PAINT_NONE)
      || is_background (self, curves, context))
    self->linework->n_hidden++;
  else if (style->is_dashed && is_stroked && (style->fill == PL_PAINT_NONE || curves->len == 1))
    self->linework->n_dashed++;
  else
    return pl_linework_add (self->linework, curves, &context->map, error);
  self->linework->n_items += (int) curves->len;
  return TRUE;
}

/* NOLINTBEGIN(misc-no-recursion): groups nest, to a limited depth */
static gboolean
add_children (Reader *self, const xmlNode *parent, Context context, GError **error)
{
  context.depth++;
  for (const xmlNode *child = parent->children; child != NULL; child = child->next)
    {
      int n_items = self->linework->n_items;

      if (!add_element (self, child, NULL, context, error))
        return FALSE;
      if (pl_svg_is (parent, "switch") && self->linework->n_items > n_items)
        break;
    }
  return TRUE;
}

/* Only an element of the same file can be used. */
static gboolean
add_use (Reader *self, const xmlNode *use, Context context, GError **error)
{
  g_autofree char *link = pl_svg_get_attribute (use, "href");
  const xmlNode *target = link != NULL && *link == '#' ? g_hash_table_lookup (self->ids, link + 1) : NULL;

  if (!move_to_position (use, &context))
    return refuse (use, error);
  context.depth++;
  self->linework->n_unsupported += target == NULL;
  return target == NULL || add_element (self, target, use, context, error);
}

static gboolean
add_viewport (Reader *self, const xmlNode *element, const xmlNode *use, Context context, GError **error)
{
  PlVec2 size = context.viewport;

  if (context.depth == 0)
    enter_page (self, element, &context);
  else if (move_to_position (element, &context) && get_size (element, context.viewport, &size)
           && (use == NULL || get_size (use, context.viewport, &size)))
    enter_viewport (element, size, &context);
  else
    return refuse (element, error);
  return add_children (self, element, context, error);
}

/* Copies of a few elements could otherwise keep the reader busy for hours. */
static gboolean
count_text (Reader *self, const xmlNode *node, GError **error)
{
  self->text_length += 2;
  for (const xmlAttr *attribute = node->type == XML_ELEMENT_NODE ? node->properties : NULL; attribute != NULL;
       attribute = attribute->next)
    {
      self->text_length += 4;
      for (const xmlNode *text = attribute->children; text != NULL; text = text->next)
        self->text_length += xmlStrlen (text->content);
    }
  return self->text_length <= MAX_TEXT || pl_linework_check_counts (G_MAXSIZE, 0, error);
}

/* `use` is the element that copies it here, or NULL. */
static gboolean
add_element (Reader *self, const xmlNode *element, const xmlNode *use, Context context, GError **error)
{
  gboolean is_viewport = pl_svg_is (element, "svg") || (use != NULL && pl_svg_is (element, "symbol"));
  gboolean is_group = pl_svg_is (element, "g") || pl_svg_is (element, "a") || pl_svg_is (element, "switch");

  if (!count_text (self, element, error))
    return FALSE;
  if (!is_viewport && !is_group && !pl_svg_is (element, "use") && !pl_svg_is_shape (element))
    return TRUE;
  if (!pl_linework_count_item (self->linework, context.depth, error))
    return FALSE;

  g_autofree char *transform = pl_svg_get_attribute (element, "transform");
  PlAffine map = PL_AFFINE_IDENTITY;

  if (transform != NULL && !pl_svg_parse_transform (transform, &map))
    return refuse (element, error);
  context.map = pl_affine_compose (context.map, map);
  context.style = pl_style_sheet_apply (self->sheet, element, context.style);
  if (context.style.is_removed)
    self->linework->n_hidden++;
  else if (context.style.has_transform && context.depth > 0)
    self->linework->n_unsupported++;
  else
    return is_viewport                  ? add_viewport (self, element, use, context, error)
           : is_group                   ? add_children (self, element, context, error)
           : pl_svg_is (element, "use") ? add_use (self, element, context, error)
                                        : add_shape (self, element, &context, error);
  return TRUE;
}
/* NOLINTEND(misc-no-recursion) */

PlLinework *
pl_svg_read (const char *bytes, gsize length, GError **error)
{
  g_autoptr (xmlDoc) document = pl_xml_parse (bytes, length, error);

  if (document == NULL)
    return NULL;

  const xmlNode *root = xmlDocGetRootElement (document);
  g_autoptr (PlLinework) linework = pl_linework_new ();
  g_autoptr (PlStyleSheet) sheet = pl_style_sheet_new ();
  g_autoptr (GHashTable) ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Reader reader = { linework, sheet, .ids = ids };
  Context context = { PL_AFFINE_IDENTITY, .style = PL_SVG_INITIAL_STYLE };

  for (const xmlNode *node = root; node != NULL; node = pl_xml_get_next (node))
    {
      g_autofree char *id = node->type == XML_ELEMENT_NODE ? pl_svg_get_attribute (node, "id") : NULL;

      if (id != NULL && !g_hash_table_contains (ids, id))
        g_hash_table_insert (ids, g_steal_pointer (&id), (gpointer) node);
      if (pl_svg_is (node, "style") && xmlFirstElementChild ((xmlNode *) node) == NULL)
        pl_style_sheet_add (sheet, node);
    }
  if (root == NULL || !pl_svg_is (root, "svg"))
    pl_error_set_input (error, NULL, _ ("this is neither a DXF nor an SVG drawing"));
  else if (add_element (&reader, root, NULL, context, error))
    return g_steal_pointer (&linework);
  return NULL;
}
