/* What is saved opens again as it was, and what is not saved outlives a crash. */
#include "check.h"
#include "model/edit/attachments.h"
#include "model/edit/edit.h"
#include "model/file/body.h"
#include "model/file/ini.h"
#include "model/file/keys.h"
#include "model/file/plate-file.h"
#include "model/file/plate-read.h"
#include "state/autosave.h"

#include <string.h>

#define N_RANDOM_PLATES 200

static const char *const old_files[] = { "rectangle.plate", "annulus.plate",  "beam.plate",
                                         "patches.plate",   "lesson.plate",   "outline.plate",
                                         "laminate.plate",  "sandwich.plate", "devices.plate" };

static PlPlate *
open_old_file (int index)
{
  g_autoptr (GFile) file = g_file_new_build_filename (PL_TESTS_DIR, "format-1", old_files[index], NULL);
  g_autoptr (GError) error = NULL;
  PlPlate *plate = pl_plate_load (file, &error);

  g_assert_no_error (error);
  return plate;
}

static void
assert_strings (const char *const (*pairs)[2], gsize count)
{
  for (gsize i = 0; i < count; i++)
    g_assert_cmpstr (pairs[i][0], ==, pairs[i][1]);
}

/* A unit may cost one rounding. */
static void
assert_numbers (const double (*pairs)[2], gsize count)
{
  for (gsize i = 0; i < count; i++)
    assert_relative (pairs[i][0], pairs[i][1], 3e-16);
}

static void
test_format_1_keeps_its_meaning (void)
{
  g_autoptr (PlPlate) plate = open_old_file (0);
  g_autoptr (PlPlate) ring = open_old_file (1);
  g_autoptr (PlPlate) beam = open_old_file (2);
  const PlLoad *tap = &plate->loads[0], *shear = &plate->loads[1];
  const PlViewSettings settings = pl_plate_read_view (plate), *view = &settings;
  const double numbers[][2] = {
    { plate->sizes.width, 0.508 },
    { plate->sizes.height, 0.3 },
    { plate->thickness, 0.0125 },
    { plate->material.young, 2.1e11 },
    { plate->material.poisson, 0.29 },
    { plate->material.density, 7800 },
    { plate->material.shear_factor, 0.85 },
    { plate->order, 3 },
    { plate->divisions, 2 },
    { plate->step, 2e-5 },
    { plate->end, 0.002 },
    { plate->samples, 10 },
    { plate->initial_mode, 2 },
    { plate->amplitude, 1e-4 },
    { plate->viscous, 3 },
    { view->mode, 3 },
    { view->frequency, 200 },
    { tap->value, -2000 },
    { tap->point.x, 0.4 },
    { tap->point.y, 0.1 },
    { tap->radius, 0.02 },
    { shear->value, 1500 },
    { shear->edge, 2 },
    { plate->dampers->edge, 3 },
    { plate->dampers->gain, 2000 },
    { plate->probes->point.x, 0.5 },
    { plate->probes->point.y, 0.25 },
    { ring->sizes.radius, 0.06 },
    { ring->sizes.inner_radius, 0.015 },
    { beam->sizes.length, 0.6096 },
  };
  const char *const strings[][2] = {
    { plate->title, "Plate #1; <b>every</b> key" },
    { plate->notes, "It must open in every later release." },
    { plate->displacement, "1e-4 * x^2 * y" },
    { plate->velocity, "x^2 * y * cos(phi) * r" },
    { tap->profile, "1 + x" },
    { tap->signal, "t < period / 4" },
    { plate->probes->name, "tip" },
    { pl_material_keyword (plate->material.name)->name, "steel" },
    { pl_switch_keyword (view->contours)->name, "yes" },
    { pl_switch_keyword (view->nodal_lines)->name, "no" },
    { pl_switch_keyword (view->sand)->name, "yes" },
    { pl_switch_keyword (view->bars)->name, "no" },
    { pl_switch_keyword (view->top)->name, "yes" },
  };
  const int choices[] = { plate->scheme,
                          plate->form,
                          plate->accuracy,
                          plate->integrator,
                          plate->watch,
                          view->page,
                          view->quantity,
                          view->panel,
                          tap->type,
                          shear->type,
                          ring->scheme,
                          pl_plate_get_support (ring, 0),
                          pl_plate_get_support (ring, 1) };
  const int chosen[] = { PL_SCHEME_SPECTRAL, PL_FORM_VELOCITY,   PL_ACCURACY_DRAFT,  PL_MIDPOINT,
                         PL_WATCH_INITIAL,   PL_PAGE_RESPONSE,   PL_FIELD_M_XY,      PL_PANEL_SECTION,
                         PL_LOAD_POINT,      PL_LOAD_EDGE_SHEAR, PL_SCHEME_LAGRANGE, PL_SUPPORTED_HARD,
                         PL_CLAMPED };
  const int supports[] = { PL_CLAMPED, PL_SUPPORTED_SOFT, PL_FREE, PL_GUIDED };

  assert_numbers (numbers, G_N_ELEMENTS (numbers));
  assert_strings (strings, G_N_ELEMENTS (strings));
  g_assert_cmpmem (choices, sizeof choices, chosen, sizeof chosen);
  for (int tag = 0; tag < 4; tag++)
    g_assert_cmpint (pl_plate_get_support (plate, tag), ==, supports[tag]);
}

static void
note_keys (GHashTable *used, const PlDocument *document)
{
  for (guint i = 0; i < document->sections->len; i++)
    {
      const PlDocumentSection *section = document->sections->pdata[i];

      for (guint j = 0; j < section->entries->len; j++)
        g_hash_table_add (
            used, (gpointer) pl_key_find (section->id, ((PlEntry *) section->entries->pdata[j])->key));
    }
}

/* A new key needs a new file in that folder. */
static void
test_the_old_files_use_every_key_and_are_saved_unchanged (void)
{
  g_autoptr (GHashTable) used = g_hash_table_new (NULL, NULL);

  for (int i = 0; i < (int) G_N_ELEMENTS (old_files); i++)
    {
      g_autofree char *path = g_build_filename (PL_TESTS_DIR, "format-1", old_files[i], NULL);
      g_autoptr (GFile) file = g_file_new_for_path (path);
      g_autoptr (PlPlateFile) contents = pl_plate_file_load (file, NULL);
      g_autoptr (PlDocument) document = pl_plate_file_to_document (contents);
      g_autofree char *saved = pl_ini_format (document);
      g_autofree char *text = NULL;

      g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
      g_assert_cmpstr (saved, ==, text);
      note_keys (used, contents->plate->document);
    }
  for (int k = 0; pl_key_get (k) != NULL; k++)
    g_assert_true (g_hash_table_contains (used, pl_key_get (k)));
}

static GFile *
new_scratch_file (void)
{
  g_assert_no_errno (g_mkdir_with_parents (g_get_user_data_dir (), 0700));
  return g_file_new_build_filename (g_get_user_data_dir (), "a.plate", NULL);
}

/* As after a drag: any sizes, in the units that the plate had. */
static PlPlate *
make_random_plate (GRand *random)
{
  g_autoptr (PlPlate) start = plate_from ("[plate]\nwidth = 20 in\nheight = 30 cm\nthickness = 1 mm\n");
  double size = g_rand_double_range (random, 0.3, 3);
  const double sizes[] = { size, size * g_rand_double_range (random, 0.2, 0.9) };
  g_autofree char *young = g_strdup_printf ("%.17g psi", g_rand_double_range (random, 1e6, 3e7));
  g_autoptr (PlPlate) shaped = pl_plate_with_geometry (start, g_rand_int_range (random, 0, 5), sizes, NULL);
  g_autoptr (PlPlate) stiff = plate_with (shaped, "material", "young", young);
  const PlPatch *patch = &stiff->blocks.patches[0];
  PlLocation location = { PL_NO_TAG,
                          patch->map (patch, (PlVec2){ g_rand_double (random), g_rand_double (random) }) };

  return pl_plate_with_load (stiff, NULL, PL_LOAD_POINT, location, "1", NULL);
}

static void
test_random_plates_come_back_to_the_last_bit (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (GFile) file = new_scratch_file ();

  for (int k = 0; k < N_RANDOM_PLATES; k++)
    {
      g_autoptr (PlPlate) plate = make_random_plate (random);
      g_autoptr (PlDraft) saved = pl_draft_new (&(PlPlateFile){ .plate = plate }, NULL, NULL);

      g_assert_true (pl_draft_save (saved, file, NULL));

      g_autoptr (PlDraft) opened = pl_draft_load (file, NULL);
      const PlPlate *read = opened->contents->plate;

      g_assert_true (read != plate && pl_plate_same_body (read, plate));
      g_assert_cmpfloat (read->loads->value, ==, plate->loads->value);
      g_assert_cmpfloat (pl_vec2_distance (read->loads->point, plate->loads->point), ==, 0);
      g_assert_true (g_str_has_suffix (pl_document_get (read->document, "material", "young"), " psi"));
    }
}

static void
test_no_edit_makes_a_file_that_cannot_be_opened (void)
{
  g_autoptr (GString) text = g_string_new (THICK_SQUARE);
  g_autoptr (GError) error = NULL;
  g_autofree char *long_text = g_strnfill (4000, 'x');

  for (int i = 3; i < 256; i++)
    g_string_append_printf (text, "[probe %d]\nx = 0\ny = 0\n", i);
  while (text->len < 259000)
    g_string_append_printf (text, "# %.100s\n", long_text);

  g_autoptr (PlPlate) full = plate_from (text->str);
  g_autoptr (PlPlate) titled = plate_with (full, "plate", "title", long_text);

  g_assert_null (pl_plate_with_probe (full, (PlVec2){ 0.5, 0.5 }, &error));
  g_assert_nonnull (strstr (error->message, "at most 256 sections"));
  g_assert_null (pl_ini_write (titled->document, NULL));
}

static void
test_fields_take_the_spellings_of_a_file (void)
{
  static const char *const spellings[] = { "0,5 mm", "500 µm",       "“0.5 mm”",
                                           "'5E-4'", "0.5mm ; thin", "0.5 MM# thin" };
  g_autoptr (PlPlate) plate = plate_from (THICK_SQUARE);

  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_autoptr (PlPlate) thin = plate_with (plate, "plate", "thickness", spellings[i]);

      g_assert_cmpfloat (thin->thickness, ==, 5e-4);
    }
}

/* The draft store of a running window cannot be claimed, and is removed when the changes are saved. */
static void
test_a_draft_store_is_claimed_only_once_it_is_closed (void)
{
  g_autoptr (PlPlate) plate = plate_from (THICK_SQUARE);
  g_autoptr (PlPlate) wide = plate_with (plate, "plate", "width", "2 m");
  g_autoptr (GFile) file = new_scratch_file ();
  g_autoptr (PlEditor) editor = pl_editor_new (plate);
  g_autoptr (PlAutosave) autosave = pl_autosave_new (editor);
  g_autoptr (PlDraft) draft = NULL;
  PlDraftStore *store = pl_draft_store_new (NULL);
  PlDraft *none = NULL;

  pl_draft_store_put (store, pl_draft_new (&(PlPlateFile){ .plate = wide }, file, "1"));
  pl_draft_store_close (store);
  store = pl_draft_store_claim (&draft);
  g_assert_nonnull (store);
  g_assert_null (pl_draft_store_claim (&none));

  pl_autosave_restore (autosave, store, draft);
  g_assert_cmpfloat (pl_editor_get_plate (editor)->sizes.width, ==, 2);
  g_assert_true (pl_editor_is_modified (editor) && g_file_equal (pl_editor_get_file (editor), file));

  g_autoptr (PlDraft) saved = pl_editor_get_draft (editor);

  g_assert_true (pl_draft_save (saved, file, NULL));
  pl_editor_mark_saved (editor, saved);
  g_assert_null (pl_draft_store_claim (&none));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func ("/files/format-1", test_format_1_keeps_its_meaning);
  g_test_add_func ("/files/every-key", test_the_old_files_use_every_key_and_are_saved_unchanged);
  g_test_add_func ("/files/round-trip", test_random_plates_come_back_to_the_last_bit);
  g_test_add_func ("/files/too-large", test_no_edit_makes_a_file_that_cannot_be_opened);
  g_test_add_func ("/files/fields", test_fields_take_the_spellings_of_a_file);
  g_test_add_func ("/files/draft-store", test_a_draft_store_is_claimed_only_once_it_is_closed);
  return g_test_run ();
}
