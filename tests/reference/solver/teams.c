#include "reference/solver/teams.h"

typedef struct
{
  Rules *rules;
  guint environment;
  const char *action;
  GPtrArray *roles; /* interned; the one role of an action that is not joint is NULL */
  GArray *teams;
} Casting;

static void
clear_team (gpointer team)
{
  g_array_unref (((Team *) team)->devices);
  g_array_unref (((Team *) team)->outcomes);
  g_array_unref (((Team *) team)->costs);
}

static const char *
role_of (const Casting *casting, const TuttiMachine *device, const TuttiTransition *transition)
{
  if (!tutti_model_get_action (casting->rules->model, casting->action)->together)
    return NULL;
  return g_intern_string (tutti_transition_get_role (transition, device));
}

static void
find_roles (const Casting *casting)
{
  for (guint d = 0; d < casting->rules->devices->len; d++)
    {
      const TuttiMachine *device = casting->rules->devices->pdata[d];
      for (guint i = 0; i < device->transitions->len; i++)
        {
          const TuttiTransition *transition = tutti_machine_transition (device, i);
          if (transition->action == casting->action
              && !g_ptr_array_find (casting->roles, role_of (casting, device, transition), NULL))
            g_ptr_array_add (casting->roles, (gpointer) role_of (casting, device, transition));
        }
    }
}

static guint
change_system (Rules *rules, guint system, guint position, guint value)
{
  g_autofree guint *states =
      g_memdup2 (rules_device_states (rules, system), rules_system_width (rules) * sizeof (guint));

  states[position] = value;
  return rules_number_system (rules, states);
}

/* Returns: (transfer full): @team with @device in the next role; it has no outcome if the device
 * cannot take that role */
static Team
enlist (const Casting *casting, const Team *team, guint device)
{
  const TuttiMachine *machine = casting->rules->devices->pdata[device];
  const char *role = casting->roles->pdata[team->devices->len];
  Team larger = { g_array_copy (team->devices), g_array_new (FALSE, FALSE, sizeof (Outcome)),
                  g_array_copy (team->costs) };
  double weight = 0, cost = 0;

  g_array_append_val (larger.devices, device);
  for (guint o = 0; o < team->outcomes->len; o++)
    for (guint i = 0; i < machine->transitions->len; i++)
      {
        Outcome before = g_array_index (team->outcomes, Outcome, o);
        const TuttiTransition *transition = tutti_machine_transition (machine, i);
        if (transition->from != rules_device_states (casting->rules, before.system)[device]
            || transition->action != casting->action
            || role_of (casting, machine, transition) != role
            || !rules_guard_holds (casting->rules, transition, casting->environment))
          continue;

        Outcome after = { change_system (casting->rules, before.system, device, transition->to),
                          transition->reply != NULL ? transition->reply : before.reply,
                          before.chance * transition->weight };
        g_array_append_val (larger.outcomes, after);
        weight += after.chance;
        cost += after.chance * transition->cost;
      }
  for (guint o = 0; o < larger.outcomes->len; o++)
    g_array_index (larger.outcomes, Outcome, o).chance /= weight;
  cost = weight > 0 ? cost / weight : 0;
  g_array_append_val (larger.costs, cost);
  return larger;
}

/* Fills the remaining roles of @team (transfer full) in every way. */
static void
complete_team (const Casting *casting, Team team)
{
  if (team.outcomes->len > 0 && team.devices->len == casting->roles->len)
    {
      g_array_append_val (casting->teams, team);
      return;
    }
  for (guint device = 0; team.outcomes->len > 0 && device < casting->rules->devices->len; device++)
    if (!ids_contain (team.devices, device))
      complete_team (casting, enlist (casting, &team, device));
  clear_team (&team);
}

static GArray *
find_teams (Rules *rules, guint system, guint environment, const char *action)
{
  g_autoptr (GPtrArray) roles = g_ptr_array_new ();
  Casting casting = { rules, environment, action, roles,
                      g_array_new (FALSE, FALSE, sizeof (Team)) };
  Outcome start = { system, NULL, 1 };
  guint bound = 0;

  g_array_set_clear_func (casting.teams, clear_team);
  if (g_ptr_array_find (rules->bounded, action, &bound))
    {
      guint left = rules_device_states (rules, system)[rules->devices->len + bound];
      if (left == 0)
        return casting.teams;
      start.system = change_system (rules, system, rules->devices->len + bound, left - 1);
    }

  Team nobody = { ids_new (), g_array_new (FALSE, FALSE, sizeof (Outcome)),
                  g_array_new (FALSE, FALSE, sizeof (double)) };
  find_roles (&casting);
  if (roles->len > 0)
    g_array_append_val (nobody.outcomes, start);
  complete_team (&casting, nobody);
  return casting.teams;
}

const GArray *
list_teams (Rules *rules, guint system, guint environment, const char *action)
{
  guint index = 0;

  g_assert_true (g_ptr_array_find (rules->actions, action, &index));
  index += (system * rules->n_environments + environment) * rules->actions->len;

  GArray *teams = g_hash_table_lookup (rules->teams, GUINT_TO_POINTER (index));
  if (teams == NULL)
    {
      teams = find_teams (rules, system, environment, action);
      g_hash_table_insert (rules->teams, GUINT_TO_POINTER (index), teams);
    }
  return teams;
}
