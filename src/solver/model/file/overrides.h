/* Overrides: the lines by which one plate differs from another. In a file their headings have a prefix, as in
 * [compare edges] or [step 2 load lift]. An empty value removes a key, and "remove = yes" a section. */
#pragma once

#include "model/file/document.h"

/* The sections whose headings begin with `prefix` and go on, without that prefix. Fails on two that are then
 * the same. */
PlDocument *pl_document_extract_overrides (const PlDocument *self, const char *prefix, GError **error);

/* Applies one such section. Messages on what it sets will name its own lines. */
gboolean pl_document_apply_override (PlDocument *self, const PlDocumentSection *override, GError **error);

/* Adds the overrides that turn `from` into `to`, under `prefix`. Titles and notes are not compared, and
 * views only if `with_view`. */
void pl_document_add_overrides (PlDocument *self, const char *prefix, const PlDocument *from,
                                const PlDocument *to, gboolean with_view);

/* Whether there would be any, views apart. */
gboolean pl_document_differs (const PlDocument *self, const PlDocument *other);

/* Takes the keys that no override may change from `source`: the format, the title and the notes. */
void pl_document_copy_description (PlDocument *self, const PlDocument *source);
