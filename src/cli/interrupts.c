#include "interrupts.h"

#include <glib.h>
#include <signal.h>

static const int signals[] = { SIGINT, SIGTERM, SIGHUP };
static struct sigaction old_actions[G_N_ELEMENTS (signals)];
static volatile sig_atomic_t pending;

static void
record_signal (int number)
{
  pending = number;
}

/* A mask would not do, since a library's thread could take the signal. */
void
pl_interrupts_defer (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (signals); i++)
    sigaction (signals[i], &(struct sigaction){ .sa_handler = record_signal }, &old_actions[i]);
}

void
pl_interrupts_resume (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (signals); i++)
    sigaction (signals[i], &old_actions[i], NULL);
  if (pending != 0)
    raise (pending);
  pending = 0;
}
