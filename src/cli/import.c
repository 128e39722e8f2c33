/* tutti-cli import: a model from the files of other tools. */

#include "config.h"

#include "base/error.h"
#include "cli/invocation.h"
#include "cli/terminal.h"
#include "formats/import/import.h"
#include "formats/model-json.h"
#include "formats/name-pool.h"
#include "model/check/names.h"

#include <glib/gi18n.h>

typedef struct
{
  GPtrArray *machines; /* of TuttiMachine, in the order of the files */
  GPtrArray *names;    /* for each, a name that no other has */
  GPtrArray *stems;    /* for each, its file's name if it is alone there, or NULL */
  GArray *choices;     /* of TuttiImportChoice */
  TuttiNamePool *pool;
  TuttiImportContext *context;
} Selection;

static void
clear_selection (Selection *selection)
{
  g_ptr_array_unref (selection->machines);
  g_ptr_array_unref (selection->names);
  g_ptr_array_unref (selection->stems);
  g_array_unref (selection->choices);
  g_hash_table_unref (selection->pool);
  tutti_import_context_free (selection->context);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Selection, clear_selection)

static gboolean
add_file (Selection *selection, const char *path, gboolean keep_roles, GError **error)
{
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (GPtrArray) machines = tutti_import_file (path, selection->context, notices, error);
  gboolean has_roles = FALSE;

  if (machines == NULL)
    return FALSE;

  for (guint i = 0; i < machines->len; i++)
    {
      const TuttiMachine *machine = machines->pdata[i];
      TuttiImportChoice choice = { machine, keep_roles ? machine->role : TUTTI_ROLE_BEHAVIOR };
      has_roles |= choice.role != machine->role;
      g_array_append_val (selection->choices, choice);
      g_ptr_array_add (selection->machines, tutti_machine_ref (machine));
      g_ptr_array_add (selection->names,
                       (char *) tutti_name_pool_take_like (selection->pool, machine->name));
      g_ptr_array_add (selection->stems,
                       machines->len == 1 ? tutti_import_name_after (path) : NULL);
    }

  if (has_roles && machines->len > 1)
    tutti_notices_add (notices, TUTTI_NOTICE_WARNING, TUTTI_PLACE_MODEL,
                       _ ("The file gives its machines roles; --keep-roles takes them"));
  tutti_print_notices (path, notices);
  return TRUE;
}

static gboolean
fail_for_unknown_name (const Selection *selection, const char *name, GError **error)
{
  const guint max_listed = 20;
  g_autoptr (GString) list = g_string_new (NULL);

  for (guint i = 0; i < MIN (selection->names->len, max_listed); i++)
    g_string_append_printf (list, "%s%s", i > 0 ? ", " : "",
                            (const char *) selection->names->pdata[i]);
  g_string_append (list, selection->names->len > max_listed ? ", …" : "");
  return tutti_fail (error, TUTTI_ERROR_INVALID,
                     /* Translators: a name, then a list of names */
                     _ ("No automaton is called “%s”. The files hold: %s"), name, list->str);
}

/* @typed is the name of an automaton, or else that of a file with just one. */
static gboolean
give_role (Selection *selection, const char *typed, TuttiRole role, GError **error)
{
  g_autofree char *name = tutti_name_clean (typed);
  g_autofree char *stem = tutti_import_name_after (typed);
  guint index = TUTTI_NONE;

  g_ptr_array_find_with_equal_func (selection->names, name, g_str_equal, &index);
  for (guint i = 0; i < selection->stems->len && index == TUTTI_NONE; i++)
    if (g_strcmp0 (selection->stems->pdata[i], name) == 0
        || g_strcmp0 (selection->stems->pdata[i], stem) == 0)
      index = i;
  if (index == TUTTI_NONE)
    return fail_for_unknown_name (selection, name, error);

  g_array_index (selection->choices, TuttiImportChoice, index).role = role;
  return TRUE;
}

static gboolean
give_roles (Selection *selection, char **names, TuttiRole role, GError **error)
{
  for (; names != NULL && *names != NULL; names++)
    if (!give_role (selection, *names, role, error))
      return FALSE;
  return TRUE;
}

/* @uncontrollable: what those events become, or a request to keep no events */
static gboolean
write_model (const Selection *selection, TuttiActionKind uncontrollable, const char *output,
             GError **error)
{
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (TuttiModel) empty = tutti_model_new ();
  g_autoptr (TuttiModel) model =
      tutti_import_merge (empty, (const TuttiImportChoice *) selection->choices->data,
                          selection->choices->len, notices, error);

  if (model != NULL && uncontrollable != TUTTI_ACTION_REQUEST)
    tutti_import_keep_events (selection->context, model, uncontrollable, notices);
  else if (model != NULL)
    tutti_import_warn_of_events (selection->context, model, notices);
  if (model != NULL)
    tutti_model_unref (tutti_model_move_keys_aside (model, notices));
  tutti_print_notices (g_str_equal (output, "-") ? "<stdout>" : output, notices);
  return model != NULL && tutti_model_save (model, output, error);
}

/* @word: (nullable). Returns: a request if no events are to be kept, or if @word is unknown */
static TuttiActionKind
choose_kind (gboolean keep_events, const char *word)
{
  for (TuttiActionKind kind = TUTTI_ACTION_EVENT; kind <= TUTTI_ACTION_COMPLETION; kind++)
    if (g_strcmp0 (word, tutti_action_kind_words ()[kind]) == 0)
      return kind;
  return keep_events && word == NULL ? TUTTI_ACTION_EVENT : TUTTI_ACTION_REQUEST;
}

void
tutti_command_import (TuttiInvocation *invocation)
{
  g_auto (GStrv) targets = NULL;
  g_auto (GStrv) environments = NULL;
  g_autofree char *uncontrollable = NULL;
  gboolean keep_roles = FALSE;
  gboolean keep_events = FALSE;
  gboolean whole_labels = FALSE;
  gboolean split_labels = FALSE;
  gboolean one_machine = FALSE;
  const GOptionEntry entries[] = {
    { "as-target", 0, 0, G_OPTION_ARG_STRING_ARRAY, &targets,
      N_ ("Make this automaton a target; may be repeated"), N_ ("NAME") },
    { "as-environment", 0, 0, G_OPTION_ARG_STRING_ARRAY, &environments,
      N_ ("Make this automaton the environment"), N_ ("NAME") },
    { "keep-roles", 0, 0, G_OPTION_ARG_NONE, &keep_roles, N_ ("Keep the roles that the files give"),
      NULL },
    { "keep-events", 0, 0, G_OPTION_ARG_NONE, &keep_events,
      N_ ("Keep the shared and uncontrollable events of plants"), NULL },
    { "uncontrollable", 0, 0, G_OPTION_ARG_STRING, &uncontrollable,
      /* Translators: keep “event” and “completion” */
      N_ ("Keep events, and make each uncontrollable one an event or a completion"), N_ ("KIND") },
    { "whole-labels", 0, 0, G_OPTION_ARG_NONE, &whole_labels,
      N_ ("Read each DOT label as one action"), NULL },
    { "split-labels", 0, 0, G_OPTION_ARG_NONE, &split_labels,
      N_ ("Split DOT labels at every line break, bar and comma"), NULL },
    { "one-machine", 0, 0, G_OPTION_ARG_NONE, &one_machine,
      N_ ("Read the tables of a file as one machine"), NULL },
    { NULL },
  };

  if (!tutti_invocation_parse (invocation, entries))
    return;
  if (invocation->output == NULL)
    {
      tutti_invocation_misuse (invocation, _ ("Name the model to write with -o MODEL"));
      return;
    }

  TuttiActionKind kind = choose_kind (keep_events, uncontrollable);
  if (uncontrollable != NULL && kind == TUTTI_ACTION_REQUEST)
    {
      tutti_invocation_misuse (invocation, _ ("--uncontrollable takes “event” or “completion”"));
      return;
    }
  if (whole_labels && split_labels)
    {
      tutti_invocation_misuse (invocation, _ ("Choose either --whole-labels or --split-labels"));
      return;
    }

  g_auto (Selection) selection = {
    .machines = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_machine_unref),
    .names = g_ptr_array_new (),
    .stems = g_ptr_array_new_with_free_func (g_free),
    .choices = g_array_new (FALSE, FALSE, sizeof (TuttiImportChoice)),
    .pool = tutti_name_pool_new (),
    .context = tutti_import_context_new ((whole_labels ? TUTTI_READ_WHOLE_LABELS : 0)
                                         | (split_labels ? TUTTI_READ_SPLIT_LABELS : 0)
                                         | (one_machine ? TUTTI_READ_ONE_MACHINE : 0)),
  };
  g_autoptr (GError) error = NULL;
  for (char **path = invocation->operands; *path != NULL; path++)
    if (!add_file (&selection, *path, keep_roles, &error))
      {
        tutti_invocation_reject (invocation, error);
        return;
      }

  if (!give_roles (&selection, targets, TUTTI_ROLE_TARGET, &error)
      || !give_roles (&selection, environments, TUTTI_ROLE_ENVIRONMENT, &error)
      || !write_model (&selection, kind, invocation->output, &error))
    tutti_invocation_fail (invocation, NULL, error);
}
