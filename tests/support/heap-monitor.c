/* A library for LD_PRELOAD that monitors the heap. At intervals it appends a line to the file $HEAP_LOG: the
 * bytes that the program has allocated and not freed. */
#define _GNU_SOURCE /* NOLINT: for RTLD_DEFAULT */

#include <dlfcn.h>
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define INTERVAL_MICROSECONDS 200000

static void *
log_heap_size (void *log)
{
  size_t (*sanitizer_bytes) (void) = dlsym (RTLD_DEFAULT, "__sanitizer_get_current_allocated_bytes");

  do
    {
      struct mallinfo2 heap = mallinfo2 ();

      fprintf (log, "%zu\n", sanitizer_bytes != NULL ? sanitizer_bytes () : heap.uordblks + heap.hblkhd);
      usleep (INTERVAL_MICROSECONDS);
    }
  while (fflush (log) == 0);
  return NULL;
}

__attribute__ ((constructor)) static void
start_monitor (void)
{
  const char *path = getenv ("HEAP_LOG");
  FILE *log = path != NULL ? fopen (path, "we") : NULL;
  pthread_t thread;

  unsetenv ("HEAP_LOG");
  if (log != NULL)
    pthread_create (&thread, NULL, log_heap_size, log);
}
