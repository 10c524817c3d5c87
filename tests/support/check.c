#include "check.h"

#include "model/edit/edit.h"
#include "model/file/ini.h"
#include "model/file/plate-read.h"

#include <string.h>

PlPlate *
plate_from (const char *text)
{
  g_autoptr (GError) error = NULL;
  PlDocument *document = pl_ini_parse (text, strlen (text), "test.plate", &error);

  g_assert_no_error (error);

  PlPlate *plate = pl_plate_new (document, &error);

  g_assert_no_error (error);
  return plate;
}

PlPlate *
plate_with (const PlPlate *plate, const char *id, const char *key, const char *text)
{
  g_autoptr (GError) error = NULL;
  PlPlate *edited = pl_plate_with_key (plate, id, key, text, &error);

  g_assert_no_error (error);
  return edited;
}
