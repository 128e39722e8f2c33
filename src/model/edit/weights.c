/* A weight that is typed as a percentage is a chance, for which the rivals make room. */

#include "config.h"

#include "model/edit/private.h"
#include "model/shares.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define ROUNDING 1e-12

static double
get_weight (const TuttiMachine *machine, const GArray *rivals, guint position)
{
  return tutti_machine_transition (machine, g_array_index (rivals, guint, position))->weight;
}

static double
add_up (const TuttiMachine *machine, const GArray *rivals, guint first, guint end)
{
  double sum = 0;

  for (guint i = first; i < end; i++)
    sum += get_weight (machine, rivals, i);
  return sum;
}

/* Makes the rivals from @first on add up to @total, in their present proportions. */
static void
rescale (TuttiModel *model, guint machine, const GArray *rivals, guint first, double total)
{
  double sum = add_up (tutti_model_lookup (model, machine), rivals, first, rivals->len);

  for (guint i = first; i < rivals->len; i++)
    {
      double weight = get_weight (tutti_model_lookup (model, machine), rivals, i) / sum * total;
      g_autofree char *rounded = tutti_number_format (fmax (weight, G_MINDOUBLE), FALSE);

      tutti_edit_set_weight (model, machine, g_array_index (rivals, guint, i),
                             g_ascii_strtod (rounded, NULL), NULL);
    }
}

/* Percentages that are typed from the first outcome to the last all come to stand as typed. */
static void
make_room (TuttiModel *model, guint machine, guint transition, const GArray *rivals, double chance)
{
  const TuttiMachine *current = tutti_model_lookup (model, machine);
  guint n_earlier = 0;

  while (n_earlier < rivals->len && g_array_index (rivals, guint, n_earlier) < transition)
    n_earlier++;

  double left = 1 - chance - add_up (current, rivals, 0, n_earlier);
  gboolean is_new = tutti_machine_transition (current, transition)->weight == 1;

  if (n_earlier < rivals->len && left > ROUNDING)
    rescale (model, machine, rivals, n_earlier, left);
  else if (n_earlier < rivals->len || !is_new || left < -ROUNDING)
    rescale (model, machine, rivals, 0, 1 - chance);
}

gboolean
tutti_edit_type_weight (TuttiModel *model, guint machine, guint transition, const char *text,
                        GError **error)
{
  double weight = 0;

  if (!tutti_number_parse (text, &weight, error)
      || !tutti_number_check (TUTTI_VALUE_WEIGHT, weight, error))
    return FALSE;

  g_autoptr (GArray) rivals =
      strchr (text, '%') != NULL
          ? tutti_machine_list_rivals (tutti_model_lookup (model, machine), transition)
          : NULL;
  if (rivals != NULL && weight >= 1)
    return tutti_fail (error, TUTTI_ERROR_INVALID,
                       _ ("Something else can happen here, so the chance must be below 100%%"));
  if (rivals != NULL)
    make_room (model, machine, transition, rivals, weight);
  return tutti_edit_set_weight (model, machine, transition, weight, error);
}
