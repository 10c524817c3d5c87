#include "formats/svg-values.h"

#include <string.h>

#define SEPARATORS " \t\r\n,"

static const struct
{
  const char *name;
  double metres;
} units[] = { { "mm", 1e-3 },        { "cm", 1e-2 },       { "in", 0.0254 },
              { "pt", 0.0254 / 72 }, { "pc", 0.0254 / 6 }, { "q", 0.25e-3 } };

/* A DTD's defaults do not count, so no DTD is ever needed. */
char *
pl_svg_get_attribute (const xmlNode *element, const char *name)
{
  for (const xmlAttr *attribute = element->properties; attribute != NULL; attribute = attribute->next)
    if (g_str_equal (attribute->name, name) && (attribute->ns == NULL || g_str_equal (name, "href")))
      {
        xmlChar *value = xmlNodeListGetString (element->doc, attribute->children, 1);
        char *copy = g_strdup (value != NULL ? (const char *) value : "");

        xmlFree (value);
        return g_strstrip (copy);
      }
  return NULL;
}

gboolean
pl_svg_is (const xmlNode *node, const char *name)
{
  return node->type == XML_ELEMENT_NODE && g_str_equal (node->name, name)
         && (node->ns == NULL || node->ns == xmlDocGetRootElement (node->doc)->ns
             || g_strcmp0 ((const char *) node->ns->href, "http://www.w3.org/2000/svg") == 0);
}

int
pl_svg_read_numbers (const char **text, double *numbers, int max)
{
  int n = 0;

  for (*text += strspn (*text, SEPARATORS); n < max; n++)
    {
      char *end;

      numbers[n] = g_ascii_strtod (*text, &end);
      if (end == *text || !isfinite (numbers[n]))
        break;
      *text = end + strspn (end, SEPARATORS);
    }
  return n;
}

gboolean
pl_svg_parse_length (const char *text, double whole, double *length, double *unit)
{
  double metres = 0;

  if (pl_svg_read_numbers (&text, length, 1) == 0)
    return FALSE;
  for (gsize k = 0; k < G_N_ELEMENTS (units); k++)
    if (g_ascii_strcasecmp (text, units[k].name) == 0)
      metres = units[k].metres;
  if (unit != NULL)
    *unit = metres;
  *length *= metres > 0 ? metres / PL_SVG_PIXEL : g_str_equal (text, "%") ? whole / 100 : 1;
  return metres > 0 || *text == '\0' || g_str_equal (text, "%") || g_ascii_strcasecmp (text, "px") == 0;
}

gboolean
pl_svg_get_length (const xmlNode *element, const char *name, double whole, double *length)
{
  g_autofree char *text = pl_svg_get_attribute (element, name);

  return text == NULL || *text == '\0' || g_str_equal (text, "auto")
         || pl_svg_parse_length (text, whole, length, NULL);
}

static gboolean
make_transform (const char *name, const double *v, int n, PlAffine *map)
{
  if (g_str_equal (name, "matrix") && n == 6)
    *map = (PlAffine){ { v[0], v[1] }, { v[2], v[3] }, { v[4], v[5] } };
  else if (g_str_equal (name, "translate") && (n == 1 || n == 2))
    *map = pl_affine_translation ((PlVec2){ v[0], n == 2 ? v[1] : 0 });
  else if (g_str_equal (name, "scale") && (n == 1 || n == 2))
    *map = pl_affine_scaling (v[0], v[n - 1]);
  else if (g_str_equal (name, "rotate") && (n == 1 || n == 3))
    {
      PlVec2 centre = n == 3 ? (PlVec2){ v[1], v[2] } : (PlVec2){ 0, 0 };

      *map = pl_affine_rotation (v[0]);
      map->origin = pl_vec2_sub (centre, pl_affine_map_point (map, centre));
    }
  else if (g_str_equal (name, "skewX") && n == 1)
    *map = (PlAffine){ { 1, 0 }, { tan (v[0] * G_PI / 180), 1 }, { 0, 0 } };
  else if (g_str_equal (name, "skewY") && n == 1)
    *map = (PlAffine){ { 1, tan (v[0] * G_PI / 180) }, { 0, 1 }, { 0, 0 } };
  else
    return FALSE;
  return TRUE;
}

gboolean
pl_svg_parse_transform (const char *text, PlAffine *map)
{
  *map = PL_AFFINE_IDENTITY;
  while (*text != '\0' && !g_str_equal (text, "none"))
    {
      gsize length = strcspn (text, "(");
      g_autofree char *name = g_strstrip (g_strndup (text, length));
      double values[6] = { 0 };
      PlAffine next;

      text += length + (text[length] != '\0');
      if (!make_transform (name, values, pl_svg_read_numbers (&text, values, 6), &next) || *text != ')')
        return FALSE;
      *map = pl_affine_compose (*map, next);
      text += 1 + strspn (text + 1, SEPARATORS);
    }
  return TRUE;
}
