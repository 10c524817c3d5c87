#include "workspace-fixture.h"

#include "model/file/ini.h"
#include "state/background-task.h"

#include <string.h>

static void
set_up (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (PlPlate) plate = plate_from (THICK_SQUARE);

  fixture->editor = pl_editor_new (plate);
  fixture->session = pl_session_new (fixture->editor);
  fixture->workspace = pl_workspace_new (fixture->session);
  fixture->playback = pl_workspace_get_playback (fixture->workspace);
}

static void
tear_down (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  g_object_unref (fixture->workspace);
  g_object_unref (fixture->session);
  g_object_unref (fixture->editor);
  g_assert_true (pl_background_tasks_finish (G_MAXINT));
}

void
add_workspace_test (const char *path, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

void
edit (Fixture *fixture, const char *id, const char *key, const char *text)
{
  g_autoptr (PlPlate) plate = plate_with (pl_editor_get_plate (fixture->editor), id, key, text);

  pl_editor_commit (fixture->editor, plate);
}

void
open_text (Fixture *fixture, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlDocument) document = pl_ini_parse (text, strlen (text), "test.plate", &error);
  g_autoptr (PlPlateFile) contents = document != NULL ? pl_plate_file_new (document, &error) : NULL;

  g_assert_no_error (error);

  g_autoptr (PlDraft) draft = pl_draft_new (contents, NULL, NULL);

  pl_editor_open (fixture->editor, draft);
}

char *
save_text (Fixture *fixture)
{
  g_autoptr (PlDraft) draft = pl_editor_get_draft (fixture->editor);
  g_autoptr (PlDocument) document = pl_plate_file_to_document (draft->contents);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = pl_ini_write (document, &error);

  g_assert_no_error (error);
  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

void
wait_until_idle (Fixture *fixture)
{
  wait_until (!pl_session_is_busy (fixture->session)
              && !pl_comparison_is_busy (pl_workspace_get_comparison (fixture->workspace)));
}
