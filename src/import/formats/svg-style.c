#include "formats/svg-style.h"

#include "formats/svg-values.h"

#include <string.h>

#define SPACES " \t\r\n"
#define MAX_CLASSES 32 /* of one element */

enum
{
  DISPLAY,
  OPACITY,
  VISIBILITY,
  FILL,
  STROKE,
  DASHES,
  TRANSFORM,
  N_PROPERTIES,
};

static const char *const properties[] = { "display", "opacity",          "visibility", "fill",
                                          "stroke",  "stroke-dasharray", "transform" };

/* For each property a PlPaint or a boolean, or UNSET. */
typedef struct
{
  int values[N_PROPERTIES];
} Declarations;

#define UNSET (-1)

struct PlStyleSheet
{
  GHashTable *rules; /* from selectors to Declarations */
  gboolean is_complete;
};

static Declarations
declare_nothing (void)
{
  return (Declarations){ { UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, UNSET } };
}

static int
read_value (int property, const char *text)
{
  static const char *const whites[] = { "white",
                                        "#fff",
                                        "#ffffff",
                                        "rgb(255,255,255)",
                                        "rgb(255, 255, 255)",
                                        "rgb(100%,100%,100%)",
                                        "rgb(100%, 100%, 100%)",
                                        NULL };
  g_autofree char *value = g_strstrip (g_ascii_strdown (text, (gssize) strcspn (text, "!")));
  gboolean is_none = g_str_equal (value, "none");

  if (*value == '\0' || g_str_equal (value, "inherit"))
    return UNSET;
  switch (property)
    {
    case DISPLAY:
      return is_none;
    case OPACITY:
      return strspn (value, "0.%") == strlen (value);
    case VISIBILITY:
      return !g_str_equal (value, "visible");
    case DASHES:
      return strpbrk (value, "123456789") != NULL;
    case TRANSFORM:
      return !is_none;
    default:
      return is_none || g_str_equal (value, "transparent") ? PL_PAINT_NONE
             : g_strv_contains (whites, value)             ? PL_PAINT_WHITE
                                                           : PL_PAINT_OTHER;
    }
}

/* Cuts `*text` at the first of some characters, and returns what came before; NULL at the end. */
static char *
take (char **text, const char *delimiters)
{
  char *token = *text;

  if (token == NULL || *token == '\0')
    return NULL;
  *text += strcspn (token, delimiters);
  if (**text != '\0')
    *(*text)++ = '\0';
  return g_strstrip (token);
}

static void
read_declarations (char *text, Declarations *declarations)
{
  for (char *value; (value = take (&text, ";")) != NULL;)
    {
      const char *name = take (&value, ":");

      for (int k = 0; name != NULL && k < N_PROPERTIES; k++)
        if (g_ascii_strcasecmp (name, properties[k]) == 0)
          declarations->values[k] = read_value (k, value);
    }
}

static void
override (Declarations *self, const Declarations *other)
{
  for (int k = 0; other != NULL && k < N_PROPERTIES; k++)
    if (other->values[k] != UNSET)
      self->values[k] = other->values[k];
}

PlStyleSheet *
pl_style_sheet_new (void)
{
  PlStyleSheet *self = g_new0 (PlStyleSheet, 1);

  self->rules = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->is_complete = TRUE;
  return self;
}

void
pl_style_sheet_free (PlStyleSheet *self)
{
  g_hash_table_unref (self->rules);
  g_free (self);
}

static void
blank_comments (char *text)
{
  for (char *start = text; (start = strstr (start, "/*")) != NULL;)
    {
      const char *end = strstr (start + 2, "*/");

      memset (start, ' ', end != NULL ? (gsize) (end + 2 - start) : strlen (start));
    }
}

static void
add_rule (PlStyleSheet *self, const char *selector, const Declarations *declarations)
{
  Declarations *rule = g_hash_table_lookup (self->rules, selector);

  if (*selector == '\0' || strpbrk (selector + 1, SPACES ".#>+~[:") != NULL)
    self->is_complete = FALSE;
  else if (rule != NULL)
    override (rule, declarations);
  else
    g_hash_table_insert (self->rules, g_strdup (selector), g_memdup2 (declarations, sizeof *declarations));
}

void
pl_style_sheet_add (PlStyleSheet *self, const xmlNode *element)
{
  xmlChar *content = xmlNodeGetContent (element);
  char *text = (char *) content;

  if (text != NULL)
    blank_comments (text);
  for (char *body; (body = take (&text, "}")) != NULL;)
    {
      char *selectors = take (&body, "{");
      Declarations declarations = declare_nothing ();

      read_declarations (body, &declarations);
      for (const char *selector; (selector = take (&selectors, ",")) != NULL;)
        add_rule (self, selector, &declarations);
    }
  xmlFree (content);
}

gboolean
pl_style_sheet_is_complete (const PlStyleSheet *self)
{
  return self->is_complete;
}

static void
apply_rule (const PlStyleSheet *self, const char *prefix, const char *name, Declarations *declarations)
{
  g_autofree char *selector = g_strconcat (prefix, name, NULL);

  override (declarations, g_hash_table_lookup (self->rules, selector));
}

/* In the order of CSS's specificity. */
static Declarations
cascade (const PlStyleSheet *self, const xmlNode *element)
{
  Declarations declarations = declare_nothing ();
  g_autofree char *classes = pl_svg_get_attribute (element, "class");
  g_autofree char *id = pl_svg_get_attribute (element, "id");
  g_autofree char *style = pl_svg_get_attribute (element, "style");
  char *rest = classes;

  for (int k = 0; k < TRANSFORM; k++)
    {
      g_autofree char *value = pl_svg_get_attribute (element, properties[k]);

      declarations.values[k] = value != NULL ? read_value (k, value) : UNSET;
    }
  override (&declarations, g_hash_table_lookup (self->rules, "*"));
  override (&declarations, g_hash_table_lookup (self->rules, element->name));
  for (int k = 0; k < MAX_CLASSES && rest != NULL && *rest != '\0'; k++)
    apply_rule (self, ".", take (&rest, SPACES), &declarations);
  if (id != NULL)
    apply_rule (self, "#", id, &declarations);
  read_declarations (style, &declarations);
  return declarations;
}

PlSvgStyle
pl_style_sheet_apply (const PlStyleSheet *self, const xmlNode *element, PlSvgStyle inherited)
{
  Declarations all = { { FALSE, FALSE, inherited.is_invisible, inherited.fill, inherited.stroke,
                         inherited.is_dashed, FALSE } };
  Declarations own = cascade (self, element);

  override (&all, &own);
  return (PlSvgStyle){ all.values[DISPLAY] || all.values[OPACITY],
                       all.values[VISIBILITY],
                       all.values[DASHES],
                       all.values[TRANSFORM],
                       all.values[FILL],
                       all.values[STROKE] };
}
