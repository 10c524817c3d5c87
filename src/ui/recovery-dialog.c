#include "recovery-dialog.h"

#include "files/chooser.h"
#include "model/locale.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

typedef struct
{
  PlWindow *window;
  PlDraftStore *store; /* NULL after the response */
  PlDraft *draft;
} Recovery;

static void
recovery_free (gpointer data, G_GNUC_UNUSED GClosure *closure)
{
  Recovery *recovery = data;

  g_clear_pointer (&recovery->store, pl_draft_store_close);
  pl_draft_free (recovery->draft);
  g_free (recovery);
}

static void
on_response (Recovery *recovery, const char *response)
{
  if (g_str_equal (response, "later"))
    return;
  if (g_str_equal (response, "recover"))
    recovery->window =
        pl_window_restore (recovery->window, g_steal_pointer (&recovery->store), recovery->draft);
  else
    g_clear_pointer (&recovery->store, pl_draft_store_discard);
  pl_recovery_dialog_offer (recovery->window);
}

void
pl_recovery_dialog_offer (PlWindow *window)
{
  static const PlDialogResponse responses[] = {
    { "later", N_ ("_Not Now"), ADW_RESPONSE_DEFAULT },
    { "discard", N_ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE },
    { "recover", N_ ("_Recover"), ADW_RESPONSE_SUGGESTED },
  };
  Recovery recovery = { .window = window };

  recovery.store = pl_draft_store_claim (&recovery.draft);
  if (recovery.store == NULL)
    return;

  g_autofree char *name = recovery.draft->file != NULL
                              ? pl_get_file_name (recovery.draft->file)
                              : g_strdup (*recovery.draft->contents->plate->title != '\0'
                                              ? pl_locale_show_prose (recovery.draft->contents->plate->title)
                                              : _ ("Untitled"));
  g_autofree char *text =
      g_strdup_printf (_ ("Plate Lab ended before the changes to “%s” were saved."), name);

  g_signal_connect_data (
      pl_show_question_dialog (GTK_WINDOW (window), _ ("Recover the Plate?"), text, responses), "response",
      G_CALLBACK (on_response), g_memdup2 (&recovery, sizeof recovery), recovery_free, G_CONNECT_SWAPPED);
}
