#include "command.h"
#include "error.h"
#include "model/file/plate-read.h"
#include "output/animation.h"
#include "output/figure.h"
#include "output/vector-figure.h"
#include "paint/headless.h"
#include "paint/software-renderer.h"
#include "solve-scene.h"
#include "study/modal-study.h"

#include <glib/gi18n.h>

/* The sizes without --slide. */
#define PICTURE_WIDTH 1600
#define PICTURE_HEIGHT 1000
#define GIF_WIDTH 800
#define GIF_HEIGHT 500

static int mode;            /* from 1; 0 for the first elastic one */
static double instant = -1; /* these three are negative unless they are given */
static double frequency = -1;
static int quantity = -1;
static int background = -1, part = -1;
static gboolean snapshots, full_run, sheet, plain, slide;
static int width, height; /* 0 for the format's own */

/* In the order of PlFormat. */
static const char *const endings[] = { ".png", ".svg", ".pdf", ".gif", NULL };
static int format;

static gboolean
take_mode (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_count (option, text, PL_MAX_MODES, &mode, error);
}

static gboolean
take_time (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  if (!pl_quantity_parse (text, PL_TIME, &instant, error))
    {
      g_prefix_error (error, "%s: ", option);
      return FALSE;
    }
  return instant >= 0 || PL_REFUSE (error, option, _ ("a run begins at 0, so %s is too early"), text);
}

static gboolean
take_frequency (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_frequency (option, text, &frequency, error)
         && (frequency > 0 || PL_REFUSE (error, option, _ ("for 0 Hz use --static w")));
}

static gboolean
take_quantity (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_keyword (option, text, pl_field_keyword, &quantity, error)
         && (quantity < PL_FIELD_VELOCITY
             || PL_REFUSE (error, option,
                           pl_field_is_rate (quantity) ? _ ("a plate at rest has no velocity")
                                                       : _ ("this field is shown only on a moving plate")));
}

static gboolean
take_size (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  if (pl_figure_parse_size (text, &width, &height, error))
    return TRUE;
  g_prefix_error (error, "%s: ", option);
  return FALSE;
}

static gboolean
take_background (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_keyword (option, text, pl_background_keyword, &background, error);
}

/* In the order of PlFigureContent, from its second. */
static const PlKeyword *
part_keyword (int index)
{
  static const PlKeyword parts[] = { { .name = "plate" }, { .name = "plots" } };

  return PL_KEYWORD_AT (parts, index);
}

static gboolean
take_part (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_keyword (option, text, part_keyword, &part, error);
}

static const GOptionEntry options[] = {
  { "mode", 0, 0, G_OPTION_ARG_CALLBACK, take_mode, N_ ("Show this mode (default: the first elastic one)"),
    "N" },
  { "time", 0, 0, G_OPTION_ARG_CALLBACK, take_time, N_ ("Show the run at this time, such as 2.5ms"), "T" },
  { "run", 0, 0, G_OPTION_ARG_NONE, &full_run, N_ ("Show the run at its end, or film all of it"), NULL },
  { "sheet", 0, 0, G_OPTION_ARG_NONE, &sheet, N_ ("Show 12 modes, or as many as --mode says, on one page"),
    NULL },
  { "snapshots", 0, 0, G_OPTION_ARG_NONE, &snapshots, N_ ("Show the run at each quarter of its length"),
    NULL },
  { "static", 0, 0, G_OPTION_ARG_CALLBACK, take_quantity,
    N_ ("Show the plate at rest, coloured by a field such as w, mxx, qx or stress"), "FIELD" },
  { "frequency", 0, 0, G_OPTION_ARG_CALLBACK, take_frequency, N_ ("Show the steady motion at this frequency"),
    "HZ" },
  { "size", 0, 0, G_OPTION_ARG_CALLBACK, take_size,
    N_ ("The size in pixels (default 1600x1000, or 800x500 for a GIF)"), "WxH" },
  { "plain", 0, 0, G_OPTION_ARG_NONE, &plain,
    N_ ("Show the plate alone, with no text, on a transparent background"), NULL },
  { "slide", 0, 0, G_OPTION_ARG_NONE, &slide,
    N_ ("Show the file’s own page as the window exports it, at 16:9"), NULL },
  { "only", 0, 0, G_OPTION_ARG_CALLBACK, take_part,
    N_ ("Show only the plate with its captions, or only the plots"), "plate|plots" },
  { "background", 0, 0, G_OPTION_ARG_CALLBACK, take_background,
    N_ ("One of light, dark, transparent and transparent-dark"), "NAME" },
  G_OPTION_ENTRY_NULL,
};

static gboolean
is_styled (void)
{
  return plain || slide || part >= 0 || background >= 0;
}

static void
choose_size (void)
{
  static const int sizes[2][2][2] = {
    { { PICTURE_WIDTH, PICTURE_HEIGHT }, { GIF_WIDTH, GIF_HEIGHT } },
    { { PL_SLIDE_WIDTH, PL_SLIDE_HEIGHT }, { PL_ANIMATION_WIDTH, PL_ANIMATION_HEIGHT } },
  };

  width = sizes[slide][format == PL_FORMAT_GIF][0];
  height = sizes[slide][format == PL_FORMAT_GIF][1];
}

static gboolean
check (const char *output, GError **error)
{
  if (!pl_command_find_ending (output, endings, &format, error))
    return FALSE;
  if ((mode > 0 || sheet) + (instant >= 0) + full_run + snapshots + (quantity >= 0) + (frequency >= 0) > 1)
    return PL_REFUSE (error, "render",
                      _ ("give either --mode, --time, --run, --snapshots, --static, --frequency or --sheet"));
  if (snapshots && format != PL_FORMAT_PNG)
    return PL_REFUSE (error, "--snapshots", _ ("the snapshots need a file name that ends in .png"));
  if (sheet && ((format != PL_FORMAT_SVG && format != PL_FORMAT_PDF) || mode > PL_MAX_SHEET_MODES))
    return PL_REFUSE (error, "--sheet",
                      _ ("a sheet has at most %d modes, and a file name that ends in .pdf or .svg"),
                      PL_MAX_SHEET_MODES);
  if (sheet && is_styled ())
    return PL_REFUSE (error, "--sheet",
                      _ ("a sheet is for paper, and takes no --plain, --slide, --only or --background"));
  if (plain + snapshots + (part >= 0) > 1)
    return PL_REFUSE (error, "render", _ ("give either --plain, --only or --snapshots"));
  if (width == 0)
    choose_size ();
  if (format == PL_FORMAT_GIF && MAX (width, height) > PL_ANIMATION_MAX_SIDE)
    return PL_REFUSE (error, "--size", _ ("an animation may have at most %d pixels a side"),
                      PL_ANIMATION_MAX_SIDE);
  return TRUE;
}

static GBytes *
paint (const PlScene *scene, const PlFigure *wanted, GError **error)
{
  g_autoptr (PlHeadless) context = pl_headless_new ();
  PlOffscreenRenderer renderer =
      context != NULL ? pl_headless_get_renderer (context) : pl_software_renderer_get_offscreen ();

  renderer.progress = pl_command_progress;

  GBytes *file = wanted->format == PL_FORMAT_GIF
                     ? pl_animation_render (wanted, &renderer, scene, scene->snapshot->time, error)
                     : pl_figure_render (wanted, &renderer, scene, error);

  pl_progress_report (&pl_command_progress, 1, NULL);
  return file;
}

static GBytes *
render_sheet (const PlPlate *plate, GError **error)
{
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes (plate, MAX (mode, PL_DEFAULT_MODES), NULL, error);
  g_autoptr (PlModeProperties) properties =
      modes != NULL ? pl_mode_properties_new (modes, mode > 0 ? mode : PL_DEFAULT_MODES,
                                              PL_PROPERTIES_DETAILS, NULL, error)
                    : NULL;

  return properties != NULL ? pl_vector_figure_of_modes (properties, plate, format, FALSE, error) : NULL;
}

static PlPage
choose_page (PlPage own)
{
  if (instant >= 0 || snapshots || full_run)
    return PL_PAGE_MOTION;
  if (quantity >= 0 || frequency >= 0)
    return quantity >= 0 ? PL_PAGE_STATICS : PL_PAGE_RESPONSE;
  return slide && mode == 0 && own != PL_PAGE_AUTO ? own : PL_PAGE_MODES;
}

/* The plate's own [view], with what the options say. */
static PlViewSettings
choose_view (const PlPlate *plate, PlLayout layout)
{
  PlViewSettings view = pl_plate_read_view (plate);

  view.page = (int) choose_page (view.page);
  view.mode = mode > 0 ? mode : view.mode;
  view.frequency = frequency >= 0 ? frequency : view.frequency;
  view.quantity = quantity >= 0 ? quantity : view.quantity;
  if (layout == PL_LAYOUT_CLASSIC)
    {
      view.bars = view.bars == PL_AUTO ? PL_YES : view.bars;
      view.balance = view.balance == PL_AUTO ? PL_YES : view.balance;
    }
  return view;
}

static GBytes *
execute (const PlPlate *plate, const PlPlate *pinned, GError **error)
{
  if (sheet)
    return render_sheet (plate, error);

  PlLayout layout = plain                            ? PL_LAYOUT_PLAIN
                    : is_styled () || pinned != NULL ? PL_LAYOUT_FULL
                                                     : PL_LAYOUT_CLASSIC;
  g_autoptr (PlScene) scene = pl_command_solve_scene (
      &(PlSceneRequest){ choose_view (plate, layout), instant }, plate, pinned, error);
  PlFigure figure = { format, width, height,
                      snapshots ? PL_CONTENT_SNAPSHOTS
                      : plain   ? PL_CONTENT_PLATE
                                : part + 1 };

  if (scene == NULL)
    return NULL;
  scene->layout = layout;
  scene->palette = pl_background_get_palette (background >= 0 ? background
                                              : plain         ? PL_BACKGROUND_TRANSPARENT
                                                              : PL_BACKGROUND_LIGHT);
  pl_scene_set_phase (scene, pl_scene_get_display_phase (scene));
  if (layout == PL_LAYOUT_CLASSIC && pl_format_is_vector (format))
    return pl_vector_figure_of_plots (scene, format, error);
  return paint (scene, &figure, error);
}

const PlCommand pl_command_render = {
  .name = "render",
  .summary = N_ ("The picture of a mode, a run, the statics or a response, as PNG, GIF, SVG or PDF"),
  .examples = { "chladni.plate --mode 9 --output mode.png",
                "twist.plate --time 2.5ms --size 1280x720 --output moment.png",
                "slab.plate --static myy --output slab.png", "washer.plate --sheet --output modes.pdf" },
  .options = options,
  .check = check,
  .execute_pair = execute,
};
