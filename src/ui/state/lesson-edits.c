#include "state/lesson-edits.h"

#include "error.h"
#include "model/edit/edit.h"
#include "model/edit/places.h"
#include "model/file/ini.h"
#include "model/file/sections.h"

#include <glib/gi18n.h>

static char **
locate_text (PlStep *step, PlStepText which)
{
  return which == PL_STEP_TEXT ? &step->text : which == PL_STEP_QUESTION ? &step->question : &step->answer;
}

const char *
pl_step_get_text (const PlStep *step, PlStepText which)
{
  return *locate_text ((PlStep *) step, which);
}

static void
replace_current (PlEditor *editor, const PlStep *step)
{
  int number = pl_editor_get_step_number (editor);
  g_autoptr (PlLesson) lesson = pl_lesson_splice (pl_editor_get_lesson (editor), number - 1, 1, step, 1);

  pl_editor_commit_lesson (editor, lesson, number);
}

static void
add_controls (GArray *controls, const PlPlate *plate, const char *id, const PlKey *key)
{
  if (pl_key_is_control (key) && pl_key_applies (key, plate, pl_plate_find_record (plate, id)))
    g_array_append_vals (controls, &(PlControl){ (char *) id, key }, 1);
}

GArray *
pl_plate_list_controls (const PlPlate *plate)
{
  GArray *controls = g_array_new (FALSE, FALSE, sizeof (PlControl));
  const PlKey *key;

  for (int i = 0; (key = pl_key_get (i)) != NULL; i++)
    {
      if (pl_file_section_find (key->section)->record_size == 0)
        add_controls (controls, plate, key->section, key);
      for (int k = 1;
           key == pl_key_find ("edges", "all") && pl_plate_is_outline (plate) && k <= plate->n_shape_edges;
           k++)
        add_controls (controls, plate, key->section, pl_key_get_numbered_edge (k));
    }
  for (guint k = 0; k < plate->document->sections->len; k++)
    {
      const PlDocumentSection *section = plate->document->sections->pdata[k];

      for (int i = 0; strchr (section->id, ' ') != NULL && (key = pl_key_get (i)) != NULL; i++)
        if (g_str_equal (key->section, section->heading->key))
          add_controls (controls, plate, section->id, key);
    }
  return controls;
}

static void
append_control (GString *text, const char *id, const PlKey *key)
{
  g_autofree char *control = pl_control_format (id, key);

  g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "", control);
}

static gboolean
is_control (const PlControl *control, const char *id, const PlKey *key)
{
  return control->key == key && g_str_equal (control->id, id);
}

gboolean
pl_step_has_control (const PlStep *step, const char *id, const PlKey *key)
{
  g_autoptr (GArray) controls = pl_step_list_controls (step, NULL);

  for (guint i = 0; i < controls->len; i++)
    if (is_control (&g_array_index (controls, PlControl, i), id, key))
      return TRUE;
  return FALSE;
}

/* The step's controls as text: without the key `left_out` (nullable) of `id`, and those that `plate` lacks.
 */
static GString *
write_controls (const PlStep *step, const PlPlate *plate, const char *id, const PlKey *left_out)
{
  g_autoptr (GArray) controls = pl_step_list_controls (step, NULL);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < controls->len; i++)
    {
      const PlControl *control = &g_array_index (controls, PlControl, i);

      if (!is_control (control, id, left_out)
          && (g_str_equal (control->id, "view") || pl_plate_find_record (plate, control->id) != NULL))
        append_control (text, control->id, control->key);
    }
  return text;
}

/* A new step begins with the controls of the one before. */
static gboolean
record (PlWorkspace *workspace, gboolean is_new, GError **error)
{
  PlEditor *editor = pl_workspace_get_editor (workspace);

  if (is_new && pl_lesson_count_steps (pl_editor_get_lesson (editor)) == PL_MAX_STEPS)
    return PL_REFUSE (error, NULL, _ ("a lesson may have at most %d steps"), PL_MAX_STEPS);
  if (pl_workspace_get_page (workspace) == PL_PAGE_MOTION)
    pl_comparison_commit_strike (pl_workspace_get_comparison (workspace));

  const PlStep *current = pl_editor_get_step (editor);
  PlViewSettings view = pl_workspace_capture_view (workspace);
  g_autoptr (PlPlate) plate = pl_plate_with_view (pl_editor_get_plate (editor), &view, error);
  int number = pl_editor_get_step_number (editor);

  if (plate == NULL)
    return FALSE;

  g_autoptr (GString) controls =
      current != NULL ? write_controls (current, plate, "", NULL) : g_string_new (NULL);
  PlStep step = is_new || current == NULL ? (PlStep){ .text = "", .question = "", .answer = "" } : *current;

  step.plate = plate;
  step.pinned = (PlPlate *) pl_editor_get_pinned (editor);
  step.controls = controls->str;

  g_autoptr (PlLesson) lesson =
      pl_lesson_splice (pl_editor_get_lesson (editor), number - !is_new, !is_new, &step, 1);

  pl_editor_commit_lesson (editor, lesson, number + is_new);
  return TRUE;
}

gboolean
pl_step_add (PlWorkspace *workspace, GError **error)
{
  return record (workspace, TRUE, error);
}

gboolean
pl_step_update (PlWorkspace *workspace, GError **error)
{
  return record (workspace, pl_editor_get_step (pl_workspace_get_editor (workspace)) == NULL, error);
}

void
pl_step_remove (PlEditor *editor)
{
  int number = pl_editor_get_step_number (editor);
  g_autoptr (PlLesson) lesson =
      number > 0 ? pl_lesson_splice (pl_editor_get_lesson (editor), number - 1, 1, NULL, 0) : NULL;

  if (number > 0)
    pl_editor_commit_lesson (editor, lesson, MIN (number, pl_lesson_count_steps (lesson)));
}

void
pl_step_move (PlEditor *editor, int offset)
{
  int number = pl_editor_get_step_number (editor), target = number + offset;

  if (number == 0 || target < 1 || target > pl_lesson_count_steps (pl_editor_get_lesson (editor)))
    return;

  g_autoptr (PlLesson) without = pl_lesson_splice (pl_editor_get_lesson (editor), number - 1, 1, NULL, 0);
  g_autoptr (PlLesson) lesson = pl_lesson_splice (without, target - 1, 0, pl_editor_get_step (editor), 1);

  pl_editor_commit_lesson (editor, lesson, target);
}

/* In a file a text is one line. */
gboolean
pl_step_set_text (PlEditor *editor, PlStepText which, const char *text, GError **error)
{
  if (pl_editor_get_step (editor) == NULL)
    return TRUE;

  PlStep step = *pl_editor_get_step (editor);
  g_autofree char *line = pl_ini_read_typed ("text", text);

  for (char *at = line; *at != '\0'; at++)
    *at = g_ascii_iscntrl (*at) ? ' ' : *at;
  if (!pl_ini_check_value ("notes", g_strstrip (line), error))
    return FALSE;
  if (g_str_equal (line, pl_step_get_text (&step, which)))
    return TRUE;
  *locate_text (&step, which) = line;
  replace_current (editor, &step);
  return TRUE;
}

void
pl_step_set_control (PlEditor *editor, const char *id, const PlKey *key, gboolean shown)
{
  if (pl_editor_get_step (editor) == NULL
      || shown == pl_step_has_control (pl_editor_get_step (editor), id, key))
    return;

  PlStep step = *pl_editor_get_step (editor);
  g_autoptr (GString) controls = write_controls (&step, step.plate, id, key);

  if (shown)
    append_control (controls, id, key);
  step.controls = controls->str;
  replace_current (editor, &step);
}
