#include "state/figure-options.h"

#include "output/animation.h"

PlFigureOptions
pl_figure_options_get_default (void)
{
  return (PlFigureOptions){ .sizes = { { PL_SLIDE_WIDTH, PL_SLIDE_HEIGHT },
                                       { PL_ANIMATION_WIDTH, PL_ANIMATION_HEIGHT } } };
}

int
pl_figure_count_choices (const PlScene *scene)
{
  return PL_SHOW_SNAPSHOTS + (scene->kind == PL_SCENE_RUN);
}

int
pl_figure_count_formats (const PlScene *scene, PlFigureChoice choice)
{
  gboolean moves = scene->kind != PL_SCENE_STATIC && scene->view.page != PL_PAGE_DRAW;
  gboolean has_moving_plots = (scene->kind == PL_SCENE_RUN && scene->view.panel != PL_PANEL_POLES)
                              || scene->view.panel == PL_PANEL_SECTION;

  return PL_FORMAT_GIF
         + (moves && choice != PL_SHOW_SNAPSHOTS && (choice != PL_SHOW_PLOTS || has_moving_plots));
}

void
pl_figure_options_fit (PlFigureOptions *self, const PlScene *scene)
{
  if ((int) self->choice >= pl_figure_count_choices (scene))
    self->choice = PL_SHOW_ALL;
  if ((int) self->format >= pl_figure_count_formats (scene, self->choice))
    self->format = PL_FORMAT_PNG;
}

PlFigure
pl_figure_options_apply (const PlFigureOptions *self, PlScene *scene)
{
  static const PlFigureContent contents[] = { PL_CONTENT_ALL, PL_CONTENT_PLATE, PL_CONTENT_PLATE,
                                              PL_CONTENT_PLOTS, PL_CONTENT_SNAPSHOTS };
  const int *size = self->sizes[self->format == PL_FORMAT_GIF];

  scene->layout = self->choice == PL_SHOW_PLAIN ? PL_LAYOUT_PLAIN : PL_LAYOUT_FULL;
  scene->palette = pl_background_get_palette (self->background);
  return (PlFigure){ self->format, size[0], size[1], contents[self->choice] };
}
