#include "config.h"

#include "formats/import/context.h"

#include <glib/gi18n.h>

#define MAX_LISTED 8

/* Who has an action. */
typedef struct
{
  const char *name;
  guint n_plants;
  const TuttiMachine *last_plant;
  const TuttiMachine *other_device; /* nullable */
  const TuttiMachine *requester;    /* nullable: a target or the environment */
} Use;

TuttiImportContext *
tutti_import_context_new (TuttiReadings readings)
{
  TuttiImportContext *context = g_new0 (TuttiImportContext, 1);

  context->readings = readings;
  context->plants = g_hash_table_new (NULL, NULL);
  context->uncontrollable = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  return context;
}

void
tutti_import_context_free (TuttiImportContext *context)
{
  g_hash_table_unref (context->plants);
  g_hash_table_unref (context->uncontrollable);
  g_free (context);
}

gboolean
tutti_import_has_events (const TuttiImportContext *context)
{
  return g_hash_table_size (context->plants) > 1 || g_hash_table_size (context->uncontrollable) > 0;
}

static void
note_user (const TuttiImportContext *context, Use *use, const TuttiMachine *machine)
{
  if (machine->role != TUTTI_ROLE_BEHAVIOR)
    use->requester = machine;
  else if (!g_hash_table_contains (context->plants, GUINT_TO_POINTER (machine->id)))
    use->other_device = machine;
  else if (use->last_plant != machine)
    {
      use->last_plant = machine;
      use->n_plants++;
    }
}

/* Returns: (transfer full) (element-type Use): in the order of the model */
static GPtrArray *
collect_uses (const TuttiImportContext *context, const TuttiModel *model)
{
  g_autoptr (GHashTable) by_name = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *uses = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < tutti_model_get_n_machines (model) && tutti_import_has_events (context);
       i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (model, i);
      for (guint j = 0; j < machine->transitions->len; j++)
        {
          char *name = tutti_machine_transition (machine, j)->action;
          Use *use = g_hash_table_lookup (by_name, name);
          if (use == NULL)
            {
              use = g_new0 (Use, 1);
              use->name = name;
              g_hash_table_insert (by_name, name, use);
              g_ptr_array_add (uses, use);
            }
          note_user (context, use, machine);
        }
    }
  return uses;
}

static gboolean
is_uncontrollable (const TuttiImportContext *context, const Use *use)
{
  return use->n_plants > 0 && g_hash_table_contains (context->uncontrollable, use->name);
}

/* @message has one %s, for the first few of @names. */
static void
warn_of_names (GPtrArray *notices, const GPtrArray *names, const char *message)
{
  g_autoptr (GString) list = g_string_new (NULL);
  g_autoptr (GString) text = g_string_new (message);

  for (guint i = 0; i < MIN (names->len, MAX_LISTED); i++)
    g_string_append_printf (list, "%s%s", i > 0 ? ", " : "", (const char *) names->pdata[i]);
  g_string_append (list, names->len > MAX_LISTED ? ", …" : "");
  g_string_replace (text, "%s", list->str, 1);
  if (names->len > 0)
    tutti_notices_add (notices, TUTTI_NOTICE_WARNING, TUTTI_PLACE_MODEL, "%s", text->str);
}

void
tutti_import_keep_events (const TuttiImportContext *context, TuttiModel *model,
                          TuttiActionKind kind, GPtrArray *notices)
{
  g_autoptr (GPtrArray) uses = collect_uses (context, model);
  g_autoptr (GPtrArray) foreign = g_ptr_array_new ();
  g_autoptr (GPtrArray) requested = g_ptr_array_new ();

  for (guint i = 0; i < uses->len; i++)
    {
      const Use *use = uses->pdata[i];
      TuttiAction action = *tutti_model_get_action (model, use->name);
      if (use->n_plants > 0 && use->other_device != NULL)
        g_ptr_array_add (foreign, (char *) use->name);
      if (use->n_plants == 0 || use->other_device != NULL)
        continue;

      action.together |= use->n_plants > 1;
      if (is_uncontrollable (context, use) && use->requester != NULL)
        g_ptr_array_add (requested, (char *) use->name);
      else if (is_uncontrollable (context, use))
        action.kind = kind;
      tutti_actions_set (&model->actions, use->name, &action);
    }
  warn_of_names (notices, foreign,
                 _ ("Other devices have these actions too, so they stay as they are: %s"));
  warn_of_names (notices, requested,
                 _ ("These uncontrollable events stay actions on request, since a target or the "
                    "environment has them: %s"));
}

void
tutti_import_warn_of_events (const TuttiImportContext *context, const TuttiModel *model,
                             GPtrArray *notices)
{
  g_autoptr (GPtrArray) uses = collect_uses (context, model);
  g_autoptr (GPtrArray) shared = g_ptr_array_new ();
  g_autoptr (GPtrArray) uncontrollable = g_ptr_array_new ();

  for (guint i = 0; i < uses->len; i++)
    {
      const Use *use = uses->pdata[i];
      if (use->n_plants > 1)
        g_ptr_array_add (shared, (char *) use->name);
      if (is_uncontrollable (context, use))
        g_ptr_array_add (uncontrollable, (char *) use->name);
    }
  warn_of_names (notices, shared,
                 _ ("The plants share events that each now does alone (with --keep-events they do "
                    "them together): %s"));
  warn_of_names (notices, uncontrollable,
                 _ ("Uncontrollable events have become actions on request (with --keep-events they "
                    "happen by themselves): %s"));
}
