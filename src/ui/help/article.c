#include "help/article.h"

#include "help/equation.h"
#include "help/math/markup.h"
#include "help/math/parser.h"
#include "help/math/speech.h"
#include "widgets/a11y.h"

#include <md4c.h>
#include <string.h>

#define TABLE_GAP 18

struct _PlArticle
{
  GtkBox parent;

  /* The block being read. */
  const char *folder;
  GString *markup;
  GString *speech;   /* the same text for a screen reader, with its formulas in words */
  GString *tex;      /* the formula being read, or NULL */
  gboolean has_math; /* in the text read so far */
  GtkGrid *table;    /* or a list, which is one of marks and items */
  int row, column;
  unsigned number; /* of a list's next item, or 0 for bullets */
  char *picture;
};

G_DEFINE_FINAL_TYPE (PlArticle, pl_article, GTK_TYPE_BOX)

static gboolean
on_link (PlArticle *self, const char *address)
{
  g_signal_emit_by_name (self, "link", address);
  return TRUE;
}

/* Consumes the text read so far. */
static GtkWidget *
new_label (PlArticle *self, const char *style)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "use-markup", TRUE, "label", g_strchomp (self->markup->str), "wrap", TRUE,
                    "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "yalign", 0.0, NULL);

  if (style != NULL)
    gtk_widget_add_css_class (label, style);
  g_signal_connect_swapped (label, "activate-link", G_CALLBACK (on_link), self);
  if (self->has_math)
    pl_a11y_set_name (label, self->speech->str);
  g_string_truncate (self->markup, 0);
  g_string_truncate (self->speech, 0);
  self->has_math = FALSE;
  return label;
}

/* As GitHub spells it. */
static char *
make_anchor (const char *heading)
{
  GString *anchor = g_string_new (NULL);

  for (const char *at = heading; *at != '\0'; at = g_utf8_next_char (at))
    if (g_unichar_isalnum (g_utf8_get_char (at)) || *at == '-' || *at == ' ')
      g_string_append_unichar (anchor, *at == ' ' ? '-' : g_unichar_tolower (g_utf8_get_char (at)));
  return g_string_free (anchor, FALSE);
}

static void
add_heading (PlArticle *self, unsigned level)
{
  GtkWidget *label = new_label (self, level == 1 ? "title-1" : level == 2 ? "title-3" : "heading");

  g_object_set_data_full (G_OBJECT (label), "anchor", make_anchor (gtk_label_get_text (GTK_LABEL (label))),
                          g_free);
  gtk_box_append (GTK_BOX (self), label);
}

/* The text of a picture's paragraph is its description. */
static void
add_paragraph (PlArticle *self)
{
  g_autofree char *path = g_steal_pointer (&self->picture);
  GtkWidget *label = new_label (self, path != NULL ? "caption" : NULL);

  if (path != NULL)
    {
      GtkWidget *picture = gtk_picture_new_for_resource (path);

      gtk_picture_set_alternative_text (GTK_PICTURE (picture), gtk_label_get_text (GTK_LABEL (label)));
      gtk_box_append (GTK_BOX (self), picture);
    }
  gtk_box_append (GTK_BOX (self), label);
}

static void
add_code (PlArticle *self)
{
  GtkWidget *label = new_label (self, "code");

  gtk_label_set_selectable (GTK_LABEL (label), TRUE);
  gtk_box_append (GTK_BOX (self), label);
}

/* The pages are compiled in, so a bad formula is the programmer's error. Its TeX is shown in its place. */
static void
add_bad_formula (PlArticle *self, const char *tex, const GError *error)
{
  g_autofree char *escaped = g_markup_escape_text (tex, -1);

  g_critical ("The manual's formula “%s”: %s", tex, error->message);
  g_string_append (self->markup, escaped);
}

static void
add_equation (PlArticle *self)
{
  g_autoptr (GString) tex = g_steal_pointer (&self->tex);
  g_autoptr (GError) error = NULL;
  GtkWidget *equation = pl_equation_new (tex->str, &error);

  if (equation != NULL)
    gtk_box_append (GTK_BOX (self), equation);
  else
    {
      add_bad_formula (self, tex->str, error);
      add_code (self);
    }
}

static void
add_inline_formula (PlArticle *self)
{
  g_autoptr (GString) tex = g_steal_pointer (&self->tex);
  g_autoptr (GError) error = NULL;
  g_autoptr (PlMathNode) formula = pl_math_parse (tex->str, &error);
  g_autofree char *markup = formula != NULL ? pl_math_to_markup (formula, &error) : NULL;

  if (markup == NULL)
    {
      add_bad_formula (self, tex->str, error);
      return;
    }

  g_autofree char *speech = pl_math_to_speech (formula);

  g_string_append (self->markup, markup);
  g_string_append (self->speech, speech);
  self->has_math = TRUE;
}

static gboolean
is_equation (const MD_BLOCK_CODE_DETAIL *code)
{
  return code->lang.size == strlen ("math") && strncmp (code->lang.text, "math", code->lang.size) == 0;
}

/* A short cell stays on one line, and the long ones divide the rest of the width. */
static void
add_cell (PlArticle *self, const char *style)
{
  GtkWidget *label = new_label (self, style);
  glong length = g_utf8_strlen (gtk_label_get_text (GTK_LABEL (label)), -1);

  gtk_label_set_width_chars (GTK_LABEL (label), (int) MIN (length, 12));
  gtk_grid_attach (self->table, label, self->column++, self->row, 1, 1);
}

static void
begin_grid (PlArticle *self, int gap)
{
  self->table = g_object_new (GTK_TYPE_GRID, "column-spacing", gap, "row-spacing", 6, NULL);
  self->row = self->column = 0;
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->table));
}

static int
enter_block (MD_BLOCKTYPE type, void *detail, void *data)
{
  PlArticle *self = data;

  if (type == MD_BLOCK_TABLE)
    begin_grid (self, TABLE_GAP);
  else if (type == MD_BLOCK_CODE && is_equation (detail))
    self->tex = g_string_new (NULL);
  else if (type == MD_BLOCK_UL || type == MD_BLOCK_OL)
    {
      begin_grid (self, TABLE_GAP / 2);
      self->number = type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *) detail)->start : 0;
    }
  else if (type == MD_BLOCK_LI && self->table != NULL)
    {
      if (self->number > 0)
        g_string_printf (self->markup, "%u.", self->number++);
      else
        g_string_assign (self->markup, "•");
      add_cell (self, NULL);
    }
  return 0;
}

static void
end_row (PlArticle *self, gboolean ruled)
{
  if (ruled)
    gtk_grid_attach (self->table, g_object_new (GTK_TYPE_SEPARATOR, NULL), 0, ++self->row, self->column, 1);
  self->row++;
  self->column = 0;
}

static int
leave_block (MD_BLOCKTYPE type, void *detail, void *data)
{
  PlArticle *self = data;

  if (type == MD_BLOCK_H)
    add_heading (self, ((MD_BLOCK_H_DETAIL *) detail)->level);
  else if (type == MD_BLOCK_CODE && self->tex != NULL)
    add_equation (self);
  else if (type == MD_BLOCK_CODE)
    add_code (self);
  else if (type == MD_BLOCK_P && self->table == NULL)
    add_paragraph (self);
  else if (type == MD_BLOCK_TABLE || type == MD_BLOCK_UL || type == MD_BLOCK_OL)
    self->table = NULL;
  else if (self->table != NULL && (type == MD_BLOCK_TH || type == MD_BLOCK_TD || type == MD_BLOCK_LI))
    add_cell (self, type == MD_BLOCK_TH ? "heading" : NULL);

  if (self->table != NULL && (type == MD_BLOCK_TR || type == MD_BLOCK_LI))
    end_row (self, type == MD_BLOCK_TR);
  return 0;
}

static const char *
get_tag (MD_SPANTYPE type)
{
  static const char *const tags[] = {
    [MD_SPAN_EM] = "i", [MD_SPAN_STRONG] = "b", [MD_SPAN_A] = "a", [MD_SPAN_CODE] = "tt"
  };

  return type < G_N_ELEMENTS (tags) ? tags[type] : NULL;
}

static int
enter_span (MD_SPANTYPE type, void *detail, void *data)
{
  PlArticle *self = data;

  if (type == MD_SPAN_IMG)
    {
      const MD_ATTRIBUTE *source = &((MD_SPAN_IMG_DETAIL *) detail)->src;

      g_free (self->picture);
      self->picture = g_strdup_printf ("%s/%.*s", self->folder, (int) source->size, source->text);
    }
  else if (type == MD_SPAN_LATEXMATH)
    self->tex = g_string_new (NULL);
  else if (type == MD_SPAN_A)
    {
      const MD_ATTRIBUTE *target = &((MD_SPAN_A_DETAIL *) detail)->href;
      g_autofree char *address = g_markup_escape_text (target->text, target->size);

      g_string_append_printf (self->markup, "<a href=\"%s\">", address);
    }
  else if (get_tag (type) != NULL)
    g_string_append_printf (self->markup, "<%s>", get_tag (type));
  return 0;
}

static int
leave_span (MD_SPANTYPE type, G_GNUC_UNUSED void *detail, void *data)
{
  if (type == MD_SPAN_LATEXMATH)
    add_inline_formula (data);
  else if (get_tag (type) != NULL)
    g_string_append_printf (PL_ARTICLE (data)->markup, "</%s>", get_tag (type));
  return 0;
}

static int
add_text (MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *data)
{
  PlArticle *self = data;

  if (self->tex != NULL)
    {
      g_string_append_len (self->tex, text, size);
      return 0;
    }

  g_autofree char *plain = type == MD_TEXT_SOFTBR ? g_strdup (" ") : g_strndup (text, size);
  g_autofree char *escaped = g_markup_escape_text (plain, -1);

  g_string_append (self->markup, escaped);
  g_string_append (self->speech, plain);

  /* A bar in a table's cell is escaped even in code, which md4c leaves as it is. */
  if (type == MD_TEXT_CODE && self->table != NULL)
    g_string_replace (self->markup, "\\|", "|", 0);
  return 0;
}

void
pl_article_load (PlArticle *self, const char *path)
{
  static const MD_PARSER parser = { .flags = MD_FLAG_TABLES | MD_FLAG_NOHTML | MD_FLAG_LATEXMATHSPANS,
                                    .enter_block = enter_block,
                                    .leave_block = leave_block,
                                    .enter_span = enter_span,
                                    .leave_span = leave_span,
                                    .text = add_text };
  g_autoptr (GBytes) text = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_autoptr (GString) markup = g_string_new (NULL);
  g_autoptr (GString) speech = g_string_new (NULL);
  g_autofree char *folder = g_path_get_dirname (path);
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL)
    gtk_box_remove (GTK_BOX (self), child);
  self->markup = markup;
  self->speech = speech;
  self->folder = folder;
  md_parse (g_bytes_get_data (text, NULL), g_bytes_get_size (text), &parser, self);
}

GtkWidget *
pl_article_find_heading (PlArticle *self, const char *anchor)
{
  GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self));

  while (child != NULL && g_strcmp0 (g_object_get_data (G_OBJECT (child), "anchor"), anchor) != 0)
    child = gtk_widget_get_next_sibling (child);
  return child;
}

static void
pl_article_class_init (G_GNUC_UNUSED PlArticleClass *class)
{
  g_signal_new ("link", PL_TYPE_ARTICLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_STRING);
}

static void
pl_article_init (PlArticle *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 12, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "article");
}
