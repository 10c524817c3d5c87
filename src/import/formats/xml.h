/* Parses XML with libxml2, within the limits of a drawing. Nothing is read but the bytes given: no DTD, no
 * external entity, and nothing from the network. */
#pragma once

#include <glib.h>
#include <libxml/tree.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlDoc, xmlFreeDoc)

xmlDoc *pl_xml_parse (const char *bytes, gsize length, GError **error);

/* The node after this one in the order of the document, or NULL. */
xmlNode *pl_xml_get_next (const xmlNode *node);
