/* A page of Markdown as a column of widgets: paragraphs, lists, code, tables, pictures and formulas. It emits
 * "link" with the address of a link that is followed. */
#pragma once

#include <gtk/gtk.h>

#define PL_TYPE_ARTICLE (pl_article_get_type ())
G_DECLARE_FINAL_TYPE (PlArticle, pl_article, PL, ARTICLE, GtkBox)

/* From a resource. Its pictures are resources beside it. */
void pl_article_load (PlArticle *self, const char *path);

/* The heading that a link names after its "#", or NULL. */
GtkWidget *pl_article_find_heading (PlArticle *self, const char *anchor);
