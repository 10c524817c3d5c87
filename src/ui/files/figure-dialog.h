/* The dialog that exports a figure: a preview beside the choice of its content, format, background and size.
 */
#pragma once

#include "state/figure-options.h"
#include "state/workspace.h"

#include <gtk/gtk.h>

/* Takes ownership of `scene`, a snapshot with its layout and palette set. */
typedef void (*PlFigureFunc) (gpointer data, PlScene *scene, PlFigure figure, gboolean to_clipboard);

/* Takes ownership of `scene`, a snapshot of the workspace's. It changes `options` as the user chooses, so
 * those must live as long as the window. `callback` is not called if the user cancels. */
void pl_figure_dialog_show (GtkWindow *window, PlWorkspace *workspace, PlScene *scene,
                            PlFigureOptions *options, PlFigureFunc callback, gpointer data);
