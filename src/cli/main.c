/* platelab-cli: picks the command, reads the plate, and delivers the result or the error. */
#include "command.h"
#include "config.h"
#include "error.h"
#include "export/save.h"
#include "interrupts.h"
#include "plate-input.h"
#include "startup.h"

#include <dlfcn.h>
#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#define EXIT_BAD_INPUT 2
#define KEPT_BYTES (32 << 20) /* of freed memory, which malloc keeps for reuse */

static const char *const names[] = { "modes", "compare", "run",    "static", "response", "poles",  "sweep",
                                     "fit",   "render",  "export", "info",   "import",   "verify", NULL };

/* Loads a command from this program, or else from its module. GModule would not search the program's own run
 * path. */
static const PlCommand *
load_command (const char *name, GError **error)
{
  g_autofree char *symbol = g_strconcat ("pl_command_", name, NULL);
  const PlCommand *command = dlsym (dlopen (NULL, RTLD_LAZY), symbol);
  void *module = command == NULL ? dlopen ("libplatelab-commands.so", RTLD_NOW) : NULL;

  if (module != NULL)
    command = dlsym (module, symbol);
  if (command == NULL)
    g_set_error (error, PL_ERROR, PL_ERROR_FAILED, _ ("the command “%s” is not fully installed: %s"), name,
                 dlerror ());
  return command;
}

static void
append_example (GString *text, const PlCommand *command, int index)
{
  g_string_append_printf (text, "\n  platelab-cli %s %s", command->name, command->examples[index]);
}

static char *
describe_examples (const PlCommand *command)
{
  GString *text = g_string_new (_ ("Examples:"));

  for (int i = 0; i < PL_COMMAND_MAX_EXAMPLES && command->examples[i] != NULL; i++)
    append_example (text, command, i);
  return g_string_free (text, FALSE);
}

static char *
describe_usage (void)
{
  GString *text =
      g_string_new (_ ("Usage: platelab-cli COMMAND FILE [--set SECTION.KEY=VALUE]… [--output PATH]"));
  g_autoptr (GString) examples = g_string_new (_ ("Examples:"));

  g_string_append (text, "\n\n");
  for (int i = 0; names[i] != NULL; i++)
    {
      const PlCommand *command = load_command (names[i], NULL);

      if (command == NULL)
        continue;
      g_string_append_printf (text, "  %-8s %s\n", command->name, _ (command->summary));
      append_example (examples, command, 0);
    }
  g_string_append_printf (text, "\n%s\n\n%s", examples->str,
                          _ ("“platelab-cli COMMAND --help” lists the options of a command."));
  return g_string_free (text, FALSE);
}

static const PlCommand *
find_command (const char *name, GError **error)
{
  if (g_strv_contains (names, name))
    return load_command (name, error);

  g_autofree char *suggestion = pl_keyword_suggest (name, names);

  pl_error_set_input (error, "platelab-cli", _ ("this version has no command “%s”; %s"), name, suggestion);
  return NULL;
}

static GBytes *
execute (const PlCommand *command, const PlInput *input, const char *path, GError **error)
{
  if (command->needs_no_file)
    return command->execute (NULL, error);
  if (command->convert != NULL)
    return command->convert (path, (const char *const *) input->overrides, error);

  g_autoptr (PlPlateFile) file = pl_input_read (input, path, command->execute_pair != NULL, error);

  if (file == NULL)
    return NULL;
  return command->execute_pair != NULL ? command->execute_pair (file->plate, file->pinned, error)
                                       : command->execute (file->plate, error);
}

static gboolean
write_result (GBytes *result, const char *output, GError **error)
{
  if (output != NULL)
    {
      g_autoptr (GFile) file = g_file_new_for_path (output);

      return pl_save_bytes (file, result, error);
    }

  gsize size;
  const char *data = g_bytes_get_data (result, &size);

  if (fwrite (data, 1, size, stdout) == size && fflush (stdout) == 0)
    return TRUE;
  g_set_error (error, PL_ERROR, PL_ERROR_FAILED, _ ("cannot write the output: %s"), g_strerror (errno));
  return FALSE;
}

/* A pipe or a terminal may keep the writer waiting, so there Ctrl+C acts at once. */
static gboolean
deliver (GBytes *result, const char *output, GError **error)
{
  GStatBuf target;

  if ((output != NULL ? g_stat (output, &target) : fstat (STDOUT_FILENO, &target)) == 0
      && !S_ISREG (target.st_mode))
    return write_result (result, output, error);
  pl_interrupts_defer ();

  gboolean written = write_result (result, output, error);

  pl_interrupts_resume ();
  return written;
}

static gboolean
check_drawing_arguments (int argc, char **argv, const PlInput *input, const char *output, GError **error)
{
  if (argc != 2 || input->step > 0 || input->pinned_only)
    return PL_REFUSE (error, g_get_prgname (), _ ("name one .dxf or .svg file, with no --step or --pinned"));
  return output == NULL || !pl_command_is_same_file (output, argv[1])
         || PL_REFUSE (error, "--output", _ ("this would overwrite the drawing; choose another name"));
}

/* The arguments begin with the command's name. */
static gboolean
run_command (int argc, char **argv, GError **error)
{
  g_auto (GStrv) overrides = NULL;
  g_autofree char *output = NULL;
  g_autofree char *step = NULL;
  PlInput input = { 0 };
  const GOptionEntry shared[] = {
    { "set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &overrides, N_ ("Override a key of the file"),
      N_ ("SECTION.KEY=VALUE") },
    { "step", 0, 0, G_OPTION_ARG_STRING, &step, N_ ("Take the plate of this step of a lesson"), "N" },
    { "pinned", 0, 0, G_OPTION_ARG_NONE, &input.pinned_only, N_ ("Take the pinned plate"), NULL },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("Write the result to this file"), N_ ("PATH") },
    G_OPTION_ENTRY_NULL,
  };
  const PlCommand *command = find_command (argv[0], error);

  if (command == NULL)
    return FALSE;

  g_autofree char *title = g_strconcat ("platelab-cli ", command->name, NULL);
  g_autofree char *examples = describe_examples (command);
  g_autoptr (GOptionContext) context = g_option_context_new (command->needs_no_file ? NULL : _ ("FILE"));

  g_set_prgname (title);
  g_option_context_set_summary (context, _ (command->summary));
  g_option_context_set_description (context, examples);
  if (command->options != NULL)
    g_option_context_add_main_entries (context, command->options, GETTEXT_PACKAGE);
  g_option_context_add_main_entries (context, shared, GETTEXT_PACKAGE);
  if (!g_option_context_parse (context, &argc, &argv, error)
      || (step != NULL && !pl_command_parse_count ("--step", step, PL_MAX_STEPS, &input.step, error))
      || (command->check != NULL && !command->check (output, error))
      || (command->convert != NULL && !check_drawing_arguments (argc, argv, &input, output, error)))
    return FALSE;
  if (command->needs_no_file && (argc != 1 || overrides != NULL || step != NULL || input.pinned_only))
    return PL_REFUSE (error, title, _ ("this command takes no file and no --set"));
  if (!command->needs_no_file && argc != 2)
    return PL_REFUSE (error, title, _ ("name one .plate file"));
  if (argc == 2 && output != NULL && pl_command_is_same_file (output, argv[1]))
    return PL_REFUSE (error, "--output", _ ("this would overwrite the plate file; choose another name"));

  input.overrides = overrides;

  g_autoptr (GBytes) result = execute (command, &input, argv[argc - 1], error);

  return result != NULL && deliver (result, output, error)
         && (command->check_result == NULL || command->check_result (error));
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  pl_start_up ();
  setlocale (LC_NUMERIC, "C"); /* so that a picture is the same file everywhere */

#ifdef __GLIBC__
  /* Freed memory is kept for the next matrix, since fresh pages cost a short solve a good part of its
   * time. */
  mallopt (M_MMAP_THRESHOLD, KEPT_BYTES);
  mallopt (M_TRIM_THRESHOLD, KEPT_BYTES);
#endif

  /* In the bare C locale GLib would print each µ and quotation mark as a question mark. */
  if (g_strcmp0 (setlocale (LC_CTYPE, NULL), "C") == 0)
    setlocale (LC_CTYPE, "C.UTF-8");

  gboolean wants_help = argc < 2 || g_str_equal (argv[1], "--help") || g_str_equal (argv[1], "-h");
  g_autofree char *usage = wants_help ? describe_usage () : NULL;

  if (argc < 2)
    pl_error_set_input (&error, NULL, "%s", usage);
  else if (wants_help)
    g_print ("%s\n", usage);
  else if (g_str_equal (argv[1], "--version"))
    g_print ("platelab-cli %s\n", PL_VERSION);
  else
    run_command (argc - 1, argv + 1, &error);

  if (error == NULL)
    return EXIT_SUCCESS;
  g_printerr ("%s\n", error->message);
  return error->domain == G_OPTION_ERROR || (error->domain == PL_ERROR && error->code <= PL_ERROR_STIFF)
             ? EXIT_BAD_INPUT
             : EXIT_FAILURE;
}
