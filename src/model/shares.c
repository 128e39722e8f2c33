#include "model/shares.h"

#include "model/number.h"

static gboolean
compete (const TuttiMachine *machine, const TuttiTransition *a, const TuttiTransition *b)
{
  return a->from == b->from
         && (machine->role == TUTTI_ROLE_TARGET || (a->action == b->action && a->role == b->role));
}

GArray *
tutti_machine_list_rivals (const TuttiMachine *machine, guint transition)
{
  const TuttiTransition *own = tutti_machine_transition (machine, transition);
  g_autoptr (GArray) rivals = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *other = tutti_machine_transition (machine, i);

      if (!compete (machine, own, other))
        continue;
      if (other->guard != NULL || (machine->role == TUTTI_ROLE_TARGET && other->reply != NULL))
        return NULL;
      if (i != transition)
        g_array_append_val (rivals, i);
    }
  return rivals->len > 0 ? g_steal_pointer (&rivals) : NULL;
}

char *
tutti_machine_format_weight (const TuttiMachine *machine, guint transition, gboolean *is_share)
{
  g_autoptr (GArray) rivals = tutti_machine_list_rivals (machine, transition);
  double weight = tutti_machine_transition (machine, transition)->weight;
  double total = weight;
  gboolean given = weight != 1;
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  for (guint i = 0; rivals != NULL && i < rivals->len; i++)
    {
      double other = tutti_machine_transition (machine, g_array_index (rivals, guint, i))->weight;

      total += other;
      given |= other != 1;
    }
  if (is_share != NULL)
    *is_share = rivals != NULL;
  if (!given)
    return g_strdup ("");
  if (rivals == NULL)
    return tutti_number_format (weight, FALSE);

  /* A chance that is nearly certain must not read as 100%. */
  if (weight / total > 0.9999)
    return tutti_number_format (weight / total, TRUE);
  return g_strconcat (g_ascii_formatd (digits, sizeof digits, "%.4g", 100 * weight / total), "%",
                      NULL);
}
