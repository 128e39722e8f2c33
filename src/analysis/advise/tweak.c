#include "config.h"

#include "analysis/advise/tweak.h"

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "analysis/wording.h"
#include "model/edit/edit.h"

#include <glib/gi18n.h>

#define MOST_NAMED 4

/* Returns: the transition that is added or removed, which owns nothing */
static TuttiTransition
spell_out (TuttiTweak tweak, const TuttiProblem *problem)
{
  TuttiTransition transition = *(const TuttiTransition *) tutti_transition_record ()->defaults;

  transition.action = (char *) tutti_problem_get_action_name (problem, tweak.action);
  if (tweak.like != TUTTI_NONE)
    {
      const TuttiTransition *like =
          tutti_machine_transition (tutti_behavior (problem, tweak.behavior), tweak.like);

      transition.role = like->role;
      transition.reply = like->reply;
      transition.option = like->option;
    }
  return transition;
}

TuttiMember
tutti_tweak_find_member (TuttiTweak tweak, const TuttiProblem *problem, guint environment)
{
  TuttiTransition transition = spell_out (tweak, problem);
  const char *name =
      tutti_transition_get_role (&transition, tutti_behavior (problem, tweak.behavior));
  guint role = 0;

  while (role + 1 < tutti_problem_get_n_roles (problem, tweak.action)
         && tutti_problem_get_role_name (problem, tweak.action, role) != name)
    role++;
  return tutti_problem_find_member (problem, tweak.behavior, tweak.from, tweak.action, role,
                                    environment);
}

/* Lists the environment states in which the tweak's transition exists afterwards, and those in
 * which that is a change. Without an environment, the one state's name is NULL. */
static void
split_environment (TuttiTweak tweak, const TuttiProblem *problem, GPtrArray *remaining,
                   GPtrArray *changed)
{
  const char *reply = spell_out (tweak, problem).reply;

  for (guint e = 0; e < tutti_problem_get_n_environment_states (problem); e++)
    {
      const char *name = tutti_environment_name (problem, e);
      TuttiMember member = tutti_tweak_find_member (tweak, problem, e);
      gboolean needed = TRUE;
      gboolean before = FALSE;

      for (guint i = 0; i < member.n_moves; i++)
        {
          const TuttiTransition *other = tutti_member_get_transition (&member, problem, i);

          if (other->to == tweak.to && other->reply == reply)
            before = TRUE;
          else
            needed = FALSE;
        }

      gboolean after =
          tweak.kind == TUTTI_REPAIR_ADD_TRANSITION ? before || needed : before && needed;

      if (after && remaining != NULL)
        g_ptr_array_add (remaining, (gpointer) name);
      if (after != before && changed != NULL)
        g_ptr_array_add (changed, (gpointer) name);
    }
}

static void
change_transition (TuttiTweak tweak, const TuttiProblem *problem, TuttiMachine *machine)
{
  TuttiTransition transition = spell_out (tweak, problem);
  guint index = tutti_machine_find_transition_like (machine, tweak.from, tweak.to, &transition);
  g_autoptr (GPtrArray) remaining = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  split_environment (tweak, problem, remaining, NULL);
  if (remaining->len == 0)
    {
      if (index != TUTTI_NONE)
        tutti_machine_remove_transition (machine, index);
      return;
    }

  gboolean is_confined = remaining->len < tutti_problem_get_n_environment_states (problem);
  if (index == TUTTI_NONE)
    index = tutti_machine_add_transition_like (machine, tweak.from, tweak.to, &transition);
  tutti_transition_set_guard (tutti_machine_transition (machine, index),
                              is_confined ? (const char *const *) remaining->pdata : NULL);
}

/* Returns: (transfer full): an interned name that no action of @model has */
static char *
name_recovery (const TuttiModel *model)
{
  g_autoptr (GHashTable) taken = tutti_model_collect_actions (model);
  /* Translators: the name of a new chore, which goes into the model. */
  const char *stem = C_ ("an action", "repair");
  char *name = g_ref_string_new_intern (stem);

  for (guint i = 2;
       g_hash_table_contains (taken, name) || tutti_model_get_action (model, name)->name != NULL;
       i++)
    {
      g_autofree char *numbered = g_strdup_printf ("%s%u", stem, i);

      tutti_name_set (&name, numbered);
    }
  return name;
}

/* Returns: (transfer full) (nullable): the interned name of the action that it concerns */
static char *
dup_action (TuttiTweak tweak, const TuttiProblem *problem)
{
  if (tweak.kind == TUTTI_REPAIR_ADD_COPY)
    return NULL;
  if (tweak.kind == TUTTI_REPAIR_ADD_RECOVERY)
    return name_recovery (tutti_problem_get_model (problem));
  if (tweak.kind == TUTTI_REPAIR_MAKE_CHORE)
    return g_ref_string_acquire (
        tutti_machine_transition (tutti_behavior (problem, tweak.behavior), tweak.like)->action);
  return g_ref_string_new_intern (tutti_problem_get_action_name (problem, tweak.action));
}

void
tutti_tweak_apply (TuttiTweak tweak, const TuttiProblem *problem, TuttiModel *model)
{
  guint id = tutti_behavior (problem, tweak.behavior)->id;
  g_autoptr (GRefString) action = dup_action (tweak, problem);

  switch (tweak.kind)
    {
    case TUTTI_REPAIR_ADD_COPY:
      tutti_model_edit_machine (model, id)->copies++;
      break;
    case TUTTI_REPAIR_ADD_RECOVERY:
      tutti_machine_add_transition (tutti_model_edit_machine (model, id), tweak.from, action,
                                    tweak.to);
      G_GNUC_FALLTHROUGH;
    case TUTTI_REPAIR_MAKE_CHORE:
      tutti_edit_set_kind (model, action, TUTTI_ACTION_CHORE);
      break;
    case TUTTI_REPAIR_BOUND_EVENT:
      tutti_edit_set_at_most (model, action, tweak.to, NULL);
      break;
    default:
      change_transition (tweak, problem, tutti_model_edit_machine (model, id));
    }
}

void
tutti_repair_clear (TuttiRepair *repair)
{
  g_free (repair->action);
  g_free (repair->text);
  g_clear_pointer (&repair->guard, g_ptr_array_unref);
}

GArray *
tutti_repairs_new (void)
{
  GArray *repairs = g_array_new (FALSE, FALSE, sizeof (TuttiRepair));

  g_array_set_clear_func (repairs, (GDestroyNotify) tutti_repair_clear);
  return repairs;
}

static char *
word_repair (const TuttiRepair *repair, const TuttiMachine *machine, const char *reply)
{
  const char *from = tutti_state_name (machine, repair->from);
  const char *state = tutti_state_name (machine, repair->to);
  g_autofree char *to =
      reply != NULL ? g_strdup_printf ("%s (%s)", state, reply) : g_strdup (state);
  gboolean adds = repair->kind == TUTTI_REPAIR_ADD_TRANSITION;

  if (repair->guard == NULL && adds)
    /* Translators: a device, an action, and two states. */
    return g_strdup_printf (_ ("Let %s do “%s” from “%s” to “%s”"), machine->name, repair->action,
                            from, to);
  if (repair->guard == NULL)
    /* Translators: a device, an action, and two states. */
    return g_strdup_printf (_ ("Make %s reliable, so that “%s” in “%s” never ends in “%s”"),
                            machine->name, repair->action, from, to);

  g_autoptr (GPtrArray) names = tutti_words_new ();
  for (guint i = 0; i < repair->guard->len; i++)
    g_ptr_array_add (names, tutti_word_quote (repair->guard->pdata[i]));

  g_autofree char *list = tutti_phrase_any (names, MOST_NAMED);
  if (adds)
    /* Translators: a device, an action, two states, and a list of the environment's states. */
    return g_strdup_printf (_ ("Let %s do “%s” from “%s” to “%s” while the environment is in %s"),
                            machine->name, repair->action, from, to, list);
  /* Translators: a device, an action, two states, and a list of the environment's states. */
  return g_strdup_printf (_ ("Make %s reliable, so that “%s” in “%s” never ends in “%s” while the "
                             "environment is in %s"),
                          machine->name, repair->action, from, to, list);
}

static void
describe_transition (TuttiTweak tweak, const TuttiProblem *problem, const TuttiModel *repaired,
                     TuttiRepair *repair)
{
  const TuttiMachine *machine = tutti_behavior (problem, tweak.behavior);
  TuttiTransition transition = spell_out (tweak, problem);
  g_autoptr (GPtrArray) changed = g_ptr_array_new ();

  repair->place.transition = tutti_machine_find_transition_like (
      tweak.kind == TUTTI_REPAIR_ADD_TRANSITION ? tutti_model_behavior (repaired, tweak.behavior)
                                                : machine,
      tweak.from, tweak.to, &transition);
  split_environment (tweak, problem, NULL, changed);
  if (changed->len > 0 && changed->len < tutti_problem_get_n_environment_states (problem))
    repair->guard = g_steal_pointer (&changed);
  repair->text = word_repair (repair, machine, transition.reply);
}

char *
tutti_word_make_chore (const char *action)
{
  return g_strdup_printf (_ ("Make “%s” a chore, which the controller has done when it helps"),
                          action);
}

static char *
word_bound (const char *action, guint n)
{
  if (n == 0)
    return g_strdup_printf (_ ("See to it that “%s” never happens"), action);
  if (n == 1)
    return g_strdup_printf (_ ("See to it that “%s” happens at most once"), action);
  return g_strdup_printf (ngettext ("See to it that “%s” happens at most %u time",
                                    "See to it that “%s” happens at most %u times", n),
                          action, n);
}

TuttiRepair
tutti_tweak_describe (TuttiTweak tweak, const TuttiProblem *problem, const TuttiModel *repaired)
{
  const TuttiMachine *machine = tutti_behavior (problem, tweak.behavior);
  g_autoptr (GRefString) action = dup_action (tweak, problem);
  TuttiRepair repair = { tweak.kind, TUTTI_PLACE_MACHINE (machine->id), tweak.from, tweak.to,
                         g_strdup (action) };

  switch (tweak.kind)
    {
    case TUTTI_REPAIR_ADD_COPY:
      /* Translators: %s is a device. */
      repair.text = g_strdup_printf (_ ("Add one more copy of %s"), machine->name);
      break;
    case TUTTI_REPAIR_ADD_RECOVERY:
      repair.place.transition = tutti_machine_find_transition (
          tutti_model_behavior (repaired, tweak.behavior), tweak.from, action, tweak.to);
      /* Translators: a device, an action, and two states. */
      repair.text = g_strdup_printf (
          _ ("Give %s a chore “%s” that takes it from “%s” back to “%s”"), machine->name, action,
          tutti_state_name (machine, tweak.from), tutti_state_name (machine, tweak.to));
      break;
    case TUTTI_REPAIR_MAKE_CHORE:
      repair.text = tutti_word_make_chore (action);
      break;
    case TUTTI_REPAIR_BOUND_EVENT:
      repair.to = TUTTI_NONE;
      repair.at_most = tweak.to;
      repair.text = word_bound (action, tweak.to);
      break;
    default:
      describe_transition (tweak, problem, repaired, &repair);
    }
  return repair;
}
