#include "help/help.h"

#include "help/article.h"
#include "widgets/a11y.h"
#include "widgets/common.h"

#include <string.h>

#define MANUAL PL_RESOURCES "/manual/"
#define HEADING_GAP 12

static const char *const pages[] = { "first-lesson.md",
                                     "window.md",
                                     "drawing.md",
                                     "importing.md",
                                     "materials.md",
                                     "lab-bench.md",
                                     "teaching.md",
                                     "classroom.md",
                                     "experiments.md",
                                     "control.md",
                                     "desktop.md",
                                     "plate-files.md",
                                     "units-and-formulas.md",
                                     "command-line.md",
                                     "model.md",
                                     "method.md",
                                     "bodies.md",
                                     "laminates.md",
                                     "loads.md",
                                     "runs.md",
                                     "validation.md",
                                     "performance.md",
                                     "safety.md",
                                     "limits.md",
                                     "installing.md",
                                     "architecture.md",
                                     "development.md" };

typedef struct
{
  int page;
  double offset;
} Position;

struct _PlHelp
{
  AdwWindow parent;
  GtkListBox *contents;
  GtkScrolledWindow *scroller;
  GtkWidget *page;
  PlArticle *article;
  int shown;
  GArray *history; /* of Position: where each link was followed from */

  /* Where to scroll once the page is laid out: to a heading, or else by an offset. */
  char *anchor;
  double offset;
  int frames_to_wait;
};

G_DEFINE_FINAL_TYPE (PlHelp, pl_help, ADW_TYPE_WINDOW)

/* A page begins with "# " and its title. */
static char *
read_title (const char *page)
{
  g_autofree char *path = g_strconcat (MANUAL, page, NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  const char *title = (const char *) g_bytes_get_data (bytes, NULL) + strlen ("# ");

  return g_strndup (title, strcspn (title, "\n"));
}

static void
on_selected (PlHelp *self, GtkListBoxRow *row)
{
  if (row == NULL)
    return;
  self->shown = gtk_list_box_row_get_index (row);

  g_autofree char *path = g_strconcat (MANUAL, pages[self->shown], NULL);

  pl_article_load (self->article, path);
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
}

static gboolean
scroll_when_ready (GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
  PlHelp *self = PL_HELP (widget);
  GtkWidget *heading = self->anchor != NULL ? pl_article_find_heading (self->article, self->anchor) : NULL;
  graphene_rect_t bounds;

  if (--self->frames_to_wait > 0)
    return G_SOURCE_CONTINUE;
  if (heading != NULL && gtk_widget_compute_bounds (heading, GTK_WIDGET (self->article), &bounds))
    self->offset = bounds.origin.y + HEADING_GAP;
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), self->offset);
  return G_SOURCE_REMOVE;
}

static void
go_to (PlHelp *self, Position position, const char *anchor)
{
  gtk_widget_grab_focus (self->page);
  gtk_list_box_select_row (self->contents, gtk_list_box_get_row_at_index (self->contents, position.page));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "help.back", self->history->len > 0);
  g_free (self->anchor);
  self->anchor = g_strdup (anchor);
  self->offset = position.offset;
  self->frames_to_wait = 2;
  gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_when_ready, NULL, NULL);
}

static void
on_back (GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
  PlHelp *self = PL_HELP (widget);
  Position position = g_array_index (self->history, Position, self->history->len - 1);

  g_array_set_size (self->history, self->history->len - 1);
  go_to (self, position, NULL);
}

/* The label that was clicked is destroyed with its page, so the link is followed afterwards. */
static gboolean
follow_link (GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock, gpointer address)
{
  PlHelp *self = PL_HELP (widget);
  g_auto (GStrv) parts = g_strsplit (address, "#", 2);
  Position here = { self->shown,
                    gtk_adjustment_get_value (gtk_scrolled_window_get_vadjustment (self->scroller)) };
  Position there = { self->shown, 0 };

  for (gsize i = 0; i < G_N_ELEMENTS (pages); i++)
    if (g_str_equal (parts[0], pages[i]))
      there.page = (int) i;
  g_array_append_val (self->history, here);
  go_to (self, there, parts[1]);
  return G_SOURCE_REMOVE;
}

static void
on_link (PlHelp *self, const char *address)
{
  if (g_uri_peek_scheme (address) != NULL)
    gtk_show_uri (GTK_WINDOW (self), address, GDK_CURRENT_TIME);
  else
    gtk_widget_add_tick_callback (GTK_WIDGET (self), follow_link, g_strdup (address), g_free);
}

static void
pl_help_finalize (GObject *object)
{
  g_free (PL_HELP (object)->anchor);
  g_array_unref (PL_HELP (object)->history);
  G_OBJECT_CLASS (pl_help_parent_class)->finalize (object);
}

static void
pl_help_class_init (PlHelpClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_help_finalize;
  g_type_ensure (PL_TYPE_ARTICLE);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/help.ui");
  gtk_widget_class_bind_template_child (widget_class, PlHelp, contents);
  gtk_widget_class_bind_template_child (widget_class, PlHelp, scroller);
  gtk_widget_class_bind_template_child (widget_class, PlHelp, page);
  gtk_widget_class_bind_template_child (widget_class, PlHelp, article);
  gtk_widget_class_bind_template_callback (widget_class, on_selected);
  gtk_widget_class_bind_template_callback (widget_class, on_link);
  gtk_widget_class_install_action (widget_class, "help.back", NULL, on_back);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Left, GDK_ALT_MASK, "help.back", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
pl_help_init (PlHelp *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (gsize i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      g_autofree char *title = read_title (pages[i]);

      gtk_list_box_append (self->contents,
                           g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL));
    }
  pl_a11y_name_rows (GTK_WIDGET (self->contents));
  self->history = g_array_new (FALSE, FALSE, sizeof (Position));
  go_to (self, (Position){ 0, 0 }, NULL);
}

void
pl_help_show (GtkApplication *application)
{
  const GList *item = gtk_application_get_windows (application);

  while (item != NULL && !PL_IS_HELP (item->data))
    item = item->next;
  gtk_window_present (item != NULL ? item->data
                                   : g_object_new (PL_TYPE_HELP, "application", application, NULL));
}
