/* A widget that shows a page of Markdown: paragraphs, lists, code, tables, pictures and formulas. "link" is
 * emitted with the address of a link that is followed. */
#pragma once

#include <gtk/gtk.h>

#define PL_TYPE_ARTICLE (pl_article_get_type ())
G_DECLARE_FINAL_TYPE (PlArticle, pl_article, PL, ARTICLE, GtkBox)

/* Loads a resource, whose pictures are resources beside it. */
void pl_article_load (PlArticle *self, const char *path);

/* The heading that a link names after its "#", or NULL. */
GtkWidget *pl_article_find_heading (PlArticle *self, const char *anchor);
