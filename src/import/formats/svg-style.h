/* As much of CSS as tells whether an element of SVG is drawn: its attributes, its style, and the rules of a
 * style sheet that select by one type, class or id. */
#pragma once

#include <glib.h>
#include <libxml/tree.h>

typedef enum
{
  PL_PAINT_NONE,
  PL_PAINT_WHITE,
  PL_PAINT_OTHER,
} PlPaint;

typedef struct
{
  gboolean is_removed; /* with all that it contains */
  gboolean is_invisible, is_dashed;
  gboolean has_transform; /* in CSS, where it is not read */
  PlPaint fill, stroke;
} PlSvgStyle;

#define PL_SVG_INITIAL_STYLE ((PlSvgStyle){ .fill = PL_PAINT_OTHER })

typedef struct PlStyleSheet PlStyleSheet;

PlStyleSheet *pl_style_sheet_new (void);
void pl_style_sheet_free (PlStyleSheet *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlStyleSheet, pl_style_sheet_free)

/* Adds the rules of a <style> element. */
void pl_style_sheet_add (PlStyleSheet *self, const xmlNode *element);

/* Whether it has understood every selector. If not, what seems to have no paint may have some. */
gboolean pl_style_sheet_is_complete (const PlStyleSheet *self);

PlSvgStyle pl_style_sheet_apply (const PlStyleSheet *self, const xmlNode *element, PlSvgStyle inherited);
