/* Preloaded, it keeps adding a line to the file $SCALES_LOG: the bytes that the program has allocated and not
 * freed. */
#define _GNU_SOURCE /* NOLINT: for RTLD_DEFAULT */

#include <dlfcn.h>
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define MICROSECONDS 200000

static void *
weigh (void *log)
{
  size_t (*ask_sanitizer) (void) = dlsym (RTLD_DEFAULT, "__sanitizer_get_current_allocated_bytes");

  do
    {
      struct mallinfo2 heap = mallinfo2 ();

      fprintf (log, "%zu\n", ask_sanitizer != NULL ? ask_sanitizer () : heap.uordblks + heap.hblkhd);
      usleep (MICROSECONDS);
    }
  while (fflush (log) == 0);
  return NULL;
}

__attribute__ ((constructor)) static void
begin (void)
{
  const char *path = getenv ("SCALES_LOG");
  FILE *log = path != NULL ? fopen (path, "we") : NULL;
  pthread_t thread;

  unsetenv ("SCALES_LOG");
  if (log != NULL)
    pthread_create (&thread, NULL, weigh, log);
}
