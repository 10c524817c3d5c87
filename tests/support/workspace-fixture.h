/* A workspace on a thick square, as the window has it. */
#pragma once

#include "check.h"
#include "state/workspace.h"

typedef struct
{
  PlEditor *editor;
  PlSession *session;
  PlWorkspace *workspace;
  PlPlayback *playback;
} Fixture;

void add_workspace_test (const char *path, void (*test) (Fixture *, gconstpointer));

/* These fail the test on any error. */
void edit (Fixture *fixture, const char *id, const char *key, const char *text);
void open_text (Fixture *fixture, const char *text);

/* What the editor would save. */
char *save_text (Fixture *fixture);

/* Until the modes, and the run if there is one, have arrived for both plates. */
void wait_until_idle (Fixture *fixture);
