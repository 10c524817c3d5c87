/* Files are read and written while the plate is being edited, and no change is lost. A request cannot end
 * before the main loop runs, so whatever a test does before `wait_for` happens meanwhile. */
#include "check.h"
#include "model/file/plate-file.h"
#include "model/file/plate-read.h"
#include "state/background-task.h"
#include "state/file-queue.h"

#include <glib/gstdio.h>
#include <sys/stat.h>

typedef struct
{
  PlEditor *editor;
  PlFileQueue *queue;
  GFile *file, *other;
  int n_done;
  GError *error; /* of the last to end */
} Fixture;

static void
on_request_done (gpointer data, const GError *error)
{
  Fixture *fixture = data;

  fixture->n_done++;
  g_clear_error (&fixture->error);
  fixture->error = error != NULL ? g_error_copy (error) : NULL;
}

static void
set_up (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (PlPlate) plate = plate_from (THICK_SQUARE);

  g_mkdir_with_parents (g_get_user_data_dir (), 0700);
  fixture->editor = pl_editor_new (plate);
  fixture->queue = pl_file_queue_new (fixture->editor, on_request_done, on_request_done, fixture);
  fixture->file = g_file_new_build_filename (g_get_user_data_dir (), "a.plate", NULL);
  fixture->other = g_file_new_build_filename (g_get_user_data_dir (), "b.plate", NULL);
}

static void
tear_down (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  pl_file_queue_free (fixture->queue);
  g_assert_true (pl_background_tasks_finish (G_MAXINT));
  g_object_unref (fixture->editor);
  g_object_unref (fixture->file);
  g_object_unref (fixture->other);
  g_clear_error (&fixture->error);
}

/* Whether the last of those requests succeeded. */
static gboolean
wait_for (Fixture *fixture, int n_requests)
{
  fixture->n_done = 0;
  wait_until (fixture->n_done == n_requests);
  g_assert_false (pl_file_queue_is_saving (fixture->queue));
  return fixture->error == NULL;
}

static void
set_width (Fixture *fixture, const char *width)
{
  g_autoptr (PlPlate) plate = plate_with (pl_editor_get_plate (fixture->editor), "plate", "width", width);

  pl_editor_commit (fixture->editor, plate);
}

static double
get_width (Fixture *fixture)
{
  return pl_editor_get_plate (fixture->editor)->sizes.width;
}

static double
read_width (GFile *file)
{
  g_autoptr (PlPlate) plate = pl_plate_load (file, NULL);

  return plate->sizes.width;
}

static void
test_a_failed_open_or_save_loses_nothing (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  g_autoptr (GFile) nowhere = g_file_new_build_filename (g_get_user_data_dir (), "none", "a.plate", NULL);

  set_width (fixture, "2");
  pl_file_queue_open (fixture->queue, nowhere);
  g_assert_false (wait_for (fixture, 1));
  pl_file_queue_save (fixture->queue, nowhere);
  pl_file_queue_save (fixture->queue, NULL);
  g_assert_false (wait_for (fixture, 1));
  g_assert_true (pl_editor_is_modified (fixture->editor));
  g_assert_null (pl_editor_get_file (fixture->editor));

  pl_file_queue_save (fixture->queue, fixture->file);
  g_assert_true (wait_for (fixture, 1));
  g_assert_false (pl_editor_is_modified (fixture->editor));
  set_width (fixture, "3");
  pl_file_queue_open (fixture->queue, fixture->file);
  g_assert_true (wait_for (fixture, 1));
  g_assert_cmpfloat (get_width (fixture), ==, 2);

  g_file_delete (fixture->file, NULL, NULL);
  g_assert_no_errno (g_rmdir (g_get_user_data_dir ()));
}

static void
test_an_edit_during_a_save_stays_unsaved (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  set_width (fixture, "2");
  pl_file_queue_save (fixture->queue, fixture->file);
  set_width (fixture, "3");
  g_assert_true (wait_for (fixture, 1) && pl_editor_is_modified (fixture->editor));
  g_assert_cmpfloat (read_width (fixture->file), ==, 2);

  pl_editor_undo (fixture->editor);
  g_assert_false (pl_editor_is_modified (fixture->editor));
}

/* None of them takes the write before it for a change made elsewhere. */
static void
test_of_many_saves_the_last_stays (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  pl_file_queue_save (fixture->queue, fixture->other);
  pl_file_queue_save (fixture->queue, fixture->file);
  for (int width = 2; width <= 20; width++)
    {
      g_autofree char *text = g_strdup_printf ("%d", width);

      set_width (fixture, text);
      pl_file_queue_save (fixture->queue, NULL);
    }
  g_assert_true (wait_for (fixture, 21) && !pl_editor_is_modified (fixture->editor));
  g_assert_cmpfloat (read_width (fixture->other), ==, 1);
  g_assert_cmpfloat (read_width (fixture->file), ==, 20);
}

static void
test_a_file_changed_elsewhere_is_replaced_only_by_name (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  pl_file_queue_save (fixture->queue, fixture->file);
  g_assert_true (wait_for (fixture, 1));
  g_assert_true (
      g_file_set_attribute_uint64 (fixture->file, G_FILE_ATTRIBUTE_TIME_MODIFIED, 1, 0, NULL, NULL));

  set_width (fixture, "2");
  pl_file_queue_save (fixture->queue, NULL);
  pl_file_queue_save (fixture->queue, NULL);
  wait_for (fixture, 1);
  g_assert_error (fixture->error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG);
  g_assert_cmpfloat (read_width (fixture->file), ==, 1);

  pl_file_queue_save (fixture->queue, fixture->file);
  g_assert_true (wait_for (fixture, 1));
  g_assert_cmpfloat (read_width (fixture->file), ==, 2);
}

static void
test_an_edit_during_an_opening_is_kept (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  g_assert_true (g_file_set_contents (g_file_peek_path (fixture->file), THICK_SQUARE, -1, NULL));
  pl_file_queue_open (fixture->queue, fixture->file);
  set_width (fixture, "2");
  wait_for (fixture, 1);

  g_assert_error (fixture->error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG);
  g_assert_cmpfloat (get_width (fixture), ==, 2);
  g_assert_null (pl_editor_get_file (fixture->editor));
}

/* A silent pipe stands for a network mount that does not answer. */
static void
test_a_file_that_never_comes_holds_nothing_up (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  g_assert_no_errno (mkfifo (g_file_peek_path (fixture->other), 0600));
  pl_file_queue_open (fixture->queue, fixture->other);

  g_autoptr (GFileOutputStream) pipe = g_file_append_to (fixture->other, G_FILE_CREATE_NONE, NULL, NULL);

  set_width (fixture, "2");
  pl_file_queue_save (fixture->queue, fixture->file);
  g_assert_true (wait_for (fixture, 1) && pl_file_queue_is_opening (fixture->queue));
  set_width (fixture, "3");
  pl_file_queue_open (fixture->queue, fixture->file);
  g_assert_true (wait_for (fixture, 1));

  /* The file arrives after all, too late. */
  g_output_stream_printf (G_OUTPUT_STREAM (pipe), NULL, NULL, NULL, THICK_SQUARE);
  g_output_stream_close (G_OUTPUT_STREAM (pipe), NULL, NULL);
  g_assert_true (pl_background_tasks_finish (G_MAXINT));
  g_assert_cmpfloat (get_width (fixture), ==, 2);
}

static void
add (const char *path, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  add ("/file-queue/failures", test_a_failed_open_or_save_loses_nothing);
  add ("/file-queue/edit-while-saving", test_an_edit_during_a_save_stays_unsaved);
  add ("/file-queue/many-saves", test_of_many_saves_the_last_stays);
  add ("/file-queue/changed-elsewhere", test_a_file_changed_elsewhere_is_replaced_only_by_name);
  add ("/file-queue/edit-while-opening", test_an_edit_during_an_opening_is_kept);
  add ("/file-queue/never-comes", test_a_file_that_never_comes_holds_nothing_up);
  return g_test_run ();
}
