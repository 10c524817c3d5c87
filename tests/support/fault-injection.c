/* A library for LD_PRELOAD that injects a fault half-way through each write into the folder $FAULT_FOLDER:
 * the signal whose number is $FAULT_SIGNAL, or else ENOSPC. With $FAULT_GATE it only blocks the write, for as
 * long as that file exists. */
#define _DEFAULT_SOURCE /* NOLINT: for syscall */

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

static int
is_in_folder (int descriptor)
{
  const char *folder = getenv ("FAULT_FOLDER");
  char link[64], path[PATH_MAX] = "";

  snprintf (link, sizeof link, "/proc/self/fd/%d", descriptor);
  return folder != NULL && readlink (link, path, sizeof path - 1) > 0
         && strncmp (path, folder, strlen (folder)) == 0;
}

ssize_t
write (int descriptor, const void *data, size_t size) /* NOLINT: glibc's names are reserved */
{
  if (size < 2 || !is_in_folder (descriptor))
    return syscall (SYS_write, descriptor, data, size);

  const char *gate = getenv ("FAULT_GATE");

  while (gate != NULL && access (gate, F_OK) == 0)
    usleep (10000);
  if (gate != NULL)
    return syscall (SYS_write, descriptor, data, size);

  const char *signal = getenv ("FAULT_SIGNAL");
  ssize_t written = syscall (SYS_write, descriptor, data, size / 2);

  if (signal != NULL)
    return raise ((int) strtol (signal, NULL, 10)) == 0 ? written : -1;
  errno = ENOSPC;
  return -1;
}
