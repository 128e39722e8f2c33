/* The formats that know only devices that move one at a time, when they are asked. */

#include "config.h"

#include "base/error.h"
#include "export/text/text.h"

#include <glib/gi18n.h>

/* Returns: (transfer full) (nullable): why @format cannot hold the transition */
static char *
find_obstacle (const TuttiModel *model, const TuttiTransition *transition, const char *format)
{
  const TuttiAction *action = tutti_model_get_action (model, transition->action);

  /* Translators: in these five, a file format such as ISPL, then a name. */
  if (action->kind == TUTTI_ACTION_CHORE)
    return g_strdup_printf (_ ("%s cannot express chores, such as “%s”"), format, action->name);
  if (action->kind == TUTTI_ACTION_EVENT)
    return g_strdup_printf (_ ("%s cannot express events, such as “%s”"), format, action->name);
  if (action->kind == TUTTI_ACTION_COMPLETION)
    return g_strdup_printf (_ ("%s cannot express completions, such as “%s”"), format,
                            action->name);
  if (action->together)
    return g_strdup_printf (_ ("%s cannot express joint actions, such as “%s”"), format,
                            action->name);
  if (transition->reply != NULL)
    return g_strdup_printf (_ ("%s cannot express replies, such as “%s”"), format,
                            transition->reply);
  return NULL;
}

gboolean
tutti_export_check_plain (const TuttiModel *model, guint target, const char *format, GError **error)
{
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (model, i);

      if (machine->role == TUTTI_ROLE_TARGET && i != target)
        continue;
      for (guint j = 0; j < machine->transitions->len; j++)
        {
          g_autofree char *obstacle =
              find_obstacle (model, tutti_machine_transition (machine, j), format);
          if (obstacle != NULL)
            return tutti_fail (error, TUTTI_ERROR_UNSUPPORTED, "%s", obstacle);
        }
    }
  if (model->must_finish)
    return tutti_fail (error, TUTTI_ERROR_UNSUPPORTED,
                       /* Translators: %s is a file format. Leave must_finish as it is. */
                       _ ("%s cannot express that the user must be able to finish (must_finish)"),
                       format);
  return TRUE;
}
