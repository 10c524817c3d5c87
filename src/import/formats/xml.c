#include "formats/xml.h"

#include "error.h"
#include "formats/linework.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

/* libxml2 compares each attribute of an element with all the others. */
#define MAX_ATTRIBUTES 500

/* So many attributes count as an object. */
#define ATTRIBUTES_PER_ITEM 5

#define MAX_EXPANSION ((gsize) PL_MAX_DRAWING_MEGABYTES << 20)

typedef struct
{
  gsize n_tags, n_attributes, most_attributes, n_references;
} Census;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlParserCtxt, xmlFreeParserCtxt)

static Census
take_census (const char *bytes, gsize length)
{
  Census census = { 0 };
  gsize n_attributes = 0;

  for (gsize k = 0; k + 1 < length; k++)
    {
      n_attributes = bytes[k] == '<' ? 0 : n_attributes + (bytes[k] == '=');
      census.most_attributes = MAX (census.most_attributes, n_attributes);
      census.n_attributes += bytes[k] == '=';
      census.n_tags += bytes[k] == '<' && bytes[k + 1] != '/';
      census.n_references += bytes[k] == '&';
    }
  return census;
}

/* Illustrator names its styles and namespaces by entities, so plain text is allowed. Any other entity stays
 * undeclared. */
static void
declare_entity (void *data, const xmlChar *name, int type, G_GNUC_UNUSED const xmlChar *public_id,
                G_GNUC_UNUSED const xmlChar *system_id, xmlChar *content)
{
  xmlParserCtxt *parser = data;
  const Census *census = parser->_private;
  const char *text = (const char *) content;

  if (type == XML_INTERNAL_GENERAL_ENTITY && text != NULL && strpbrk (text, "&<") == NULL
      && strlen (text) * census->n_references <= MAX_EXPANSION)
    xmlSAX2EntityDecl (parser, name, type, NULL, NULL, content);
}

/* libxml2 would print a fault in the encoding, whatever the options say. */
static void
ignore_message (G_GNUC_UNUSED void *data, G_GNUC_UNUSED const char *format, ...)
{
}

/* XML_PARSE_HUGE admits an embedded picture. The census and the entities above stand in for the limits that
 * it lifts. */
xmlDoc *
pl_xml_parse (const char *bytes, gsize length, GError **error)
{
  Census census = take_census (bytes, length);
  gsize n_items = MAX (census.n_tags, census.n_attributes / ATTRIBUTES_PER_ITEM);

  if (!pl_linework_check_counts (census.most_attributes > MAX_ATTRIBUTES ? G_MAXSIZE : n_items, 0, error))
    return NULL;
  xmlInitParser ();
  xmlSetGenericErrorFunc (NULL, ignore_message);

  g_autoptr (xmlParserCtxt) parser = xmlNewParserCtxt ();

  parser->_private = &census;
  parser->sax->entityDecl = declare_entity;
  parser->sax->externalSubset = NULL;
  parser->sax->attributeDecl = NULL;

  xmlDoc *document = xmlCtxtReadMemory (parser, bytes, (int) length, NULL, NULL,
                                        XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING
                                            | XML_PARSE_HUGE | XML_PARSE_BIG_LINES | XML_PARSE_NOBLANKS);
  const xmlError *failure = xmlCtxtGetLastError (parser);

  xmlSetGenericErrorFunc (NULL, NULL);
  if (document == NULL)
    pl_error_set_input (error, NULL, _ ("the drawing is damaged at line %d"),
                        failure != NULL ? failure->line : 1);
  return document;
}

xmlNode *
pl_xml_get_next (const xmlNode *node)
{
  if (node->type == XML_ELEMENT_NODE && node->children != NULL)
    return node->children;
  while (node != NULL && node->next == NULL)
    node = node->parent;
  return node != NULL ? node->next : NULL;
}
