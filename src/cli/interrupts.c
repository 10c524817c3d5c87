#include "interrupts.h"

#include <glib.h>
#include <signal.h>

static const int kinds[] = { SIGINT, SIGTERM, SIGHUP };
static struct sigaction before[G_N_ELEMENTS (kinds)];
static volatile sig_atomic_t held;

static void
note (int kind)
{
  held = kind;
}

/* A mask would not do, since a library's thread could take the signal. */
void
pl_interrupts_defer (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    sigaction (kinds[i], &(struct sigaction){ .sa_handler = note }, &before[i]);
}

void
pl_interrupts_resume (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    sigaction (kinds[i], &before[i], NULL);
  if (held != 0)
    raise (held);
  held = 0;
}
