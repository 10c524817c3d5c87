#include "recovery-dialog.h"

#include "files/chooser.h"
#include "model/locale.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

typedef struct
{
  PlWindow *window;
  PlDraftStore *stash; /* until it is answered for */
  PlDraft *draft;
} Offer;

static void
offer_free (gpointer data, G_GNUC_UNUSED GClosure *closure)
{
  Offer *offer = data;

  g_clear_pointer (&offer->stash, pl_draft_store_leave);
  pl_draft_free (offer->draft);
  g_free (offer);
}

static void
on_answer (Offer *offer, const char *answer)
{
  if (g_str_equal (answer, "later"))
    return;
  if (g_str_equal (answer, "recover"))
    offer->window = pl_window_restore (offer->window, g_steal_pointer (&offer->stash), offer->draft);
  else
    g_clear_pointer (&offer->stash, pl_draft_store_discard);
  pl_recovery_dialog_offer (offer->window);
}

void
pl_recovery_dialog_offer (PlWindow *window)
{
  static const PlAnswer answers[] = {
    { "later", N_ ("_Not Now"), ADW_RESPONSE_DEFAULT },
    { "discard", N_ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE },
    { "recover", N_ ("_Recover"), ADW_RESPONSE_SUGGESTED },
  };
  Offer offer = { .window = window };

  offer.stash = pl_draft_store_claim (&offer.draft);
  if (offer.stash == NULL)
    return;

  g_autofree char *name =
      offer.draft->file != NULL
          ? pl_get_file_name (offer.draft->file)
          : g_strdup (*offer.draft->plate->title != '\0' ? pl_locale_show_prose (offer.draft->plate->title)
                                                         : _ ("Untitled"));
  g_autofree char *text =
      g_strdup_printf (_ ("Plate Lab ended before the changes to “%s” were saved."), name);

  g_signal_connect_data (pl_ask (GTK_WINDOW (window), _ ("Recover the Plate?"), text, answers), "response",
                         G_CALLBACK (on_answer), g_memdup2 (&offer, sizeof offer), offer_free,
                         G_CONNECT_SWAPPED);
}
