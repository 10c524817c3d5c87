/* The start-up of each program: the locale, the translations and the data folders. */
#pragma once

/* Sets up the locale and the translations. */
void pl_start_up (void);

/* The folder `built` of the build tree if the program runs from there, and else `installed`. */
char *pl_find_folder (const char *built, const char *installed);

/* Gives freed memory back to the system. Each thread would otherwise keep that of its largest solve. */
void pl_release_free_memory (void);
