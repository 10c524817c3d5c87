/* Writes a length to a document, in the unit that its key already has. */
#pragma once

#include "model/file/document.h"
#include "model/units.h"

static inline void
pl_document_set_length (PlDocument *document, const char *id, const char *key, double length, int digits)
{
  g_autofree char *text = pl_quantity_format (length, PL_LENGTH, pl_document_get (document, id, key), digits);

  pl_document_set (document, id, key, text);
}
