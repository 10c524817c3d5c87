/* What each program does first. */
#pragma once

/* Sets up the locale, the translations and the numerical libraries. */
void pl_start_up (void);
