/* Gives random models their chores, events, joint actions and replies. */

#include "support/random-private.h"

/* The actions that no target requests, with a name for each of two disjoint groups. */
static const struct
{
  RandomFeatures feature;
  TuttiActionKind kind;
  const char *names[2];
  guint density; /* the percentage of a device's states that have it */
} unrequested[] = {
  { RANDOM_CHORES, TUTTI_ACTION_CHORE, { "fix", "mend" }, 45 },
  { RANDOM_EVENTS, TUTTI_ACTION_EVENT, { "jam", "slip" }, 25 },
  { RANDOM_COMPLETIONS, TUTTI_ACTION_COMPLETION, { "done", "over" }, 25 },
};

static gboolean
has_action (const TuttiMachine *machine, const char *action)
{
  for (guint i = 0; machine != NULL && i < machine->transitions->len; i++)
    if (g_str_equal (tutti_machine_transition (machine, i)->action, action))
      return TRUE;
  return FALSE;
}

static void
declare (const Dice *dice, const char *name, TuttiActionKind kind)
{
  TuttiAction action = *tutti_model_get_action (dice->model, name);

  action.kind = kind;
  if (!has_action (dice->model->environment, name) || kind == TUTTI_ACTION_REQUEST)
    {
      action.together = feature_strikes (dice, RANDOM_TOGETHER, 35);
      if (kind == TUTTI_ACTION_EVENT && feature_strikes (dice, RANDOM_BOUNDS, 90))
        action.at_most = chance (dice->rand, 65) ? 1 : 2 * chance (dice->rand, 85);
    }
  tutti_actions_set (&dice->model->actions, name, &action);
}

/* Gives about @density percent of the states a transition for @action, and some of them two. */
static void
scatter (const Dice *dice, TuttiMachine *machine, const char *action, guint density)
{
  for (guint from = 0; from < machine->states->len; from++)
    if (chance (dice->rand, density))
      {
        random_add_transition (dice, machine, from, action);
        if (feature_strikes (dice, RANDOM_NONDETERMINISM, 35))
          random_add_transition (dice, machine, from, action);
      }
}

void
random_declare_actions (const Dice *dice, guint n_requests)
{
  guint n_groups = (dice->features & RANDOM_DISJOINT_GROUPS) != 0 ? 2 : 1;

  for (guint i = 0; i < n_requests; i++)
    {
      const char name[] = { (char) ('a' + i), '\0' };
      gboolean is_chore = !has_action (dice->model->environment, name)
                          && feature_strikes (dice, RANDOM_REQUESTED_CHORES, 40);
      declare (dice, name, is_chore ? TUTTI_ACTION_CHORE : TUTTI_ACTION_REQUEST);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (unrequested); i++)
    for (guint group = 0; group < n_groups; group++)
      if ((dice->features & unrequested[i].feature) != 0)
        declare (dice, unrequested[i].names[group], unrequested[i].kind);

  if ((dice->features & RANDOM_ENVIRONMENT_EVENTS) != 0)
    {
      scatter (dice, dice->model->environment, "dusk", 55);
      if (has_action (dice->model->environment, "dusk"))
        declare (dice, "dusk", TUTTI_ACTION_EVENT);
    }
}

/* The first and third of the target's actions, and a chore, where replies must have no effect. */
static gboolean
takes_replies (const Dice *dice, const char *action)
{
  return (dice->features & RANDOM_REPLIES) != 0
         && (g_str_equal (action, "a") || g_str_equal (action, "c") || g_str_equal (action, "fix"));
}

static const char *
random_reply (const Dice *dice)
{
  if (chance (dice->rand, 10))
    return chance (dice->rand, 50) ? "maybe" : NULL;
  return chance (dice->rand, 50) ? "yes" : "no";
}

/* Adds a copy of a transition with another @reply, to a random state or to the same one. */
static TuttiTransition *
add_branch (const Dice *dice, TuttiMachine *machine, guint index, const char *reply)
{
  TuttiTransition like = *tutti_machine_transition (machine, index);
  guint to = between (dice->rand, 0, machine->states->len - 1);
  guint added = tutti_machine_add_transition_like (machine, like.from, to, &like);
  TuttiTransition *branch = tutti_machine_transition (machine, added);

  tutti_name_set (&branch->reply, reply);
  return branch;
}

void
random_equip_device (const Dice *dice, TuttiMachine *device, guint group)
{
  for (gsize i = 0; i < G_N_ELEMENTS (unrequested); i++)
    if (feature_strikes (dice, unrequested[i].feature, 75))
      scatter (dice, device, unrequested[i].names[group], unrequested[i].density);

  for (guint i = 0, n = device->transitions->len; i < n; i++)
    {
      TuttiTransition *transition = tutti_machine_transition (device, i);
      gboolean is_joint = tutti_model_get_action (dice->model, transition->action)->together;

      /* A role must have no effect unless the action is joint. */
      if (feature_strikes (dice, RANDOM_SHARED_ROLES, is_joint ? 100 : 10))
        tutti_name_set (&transition->role, chance (dice->rand, 50) ? "left" : "right");
      if (!takes_replies (dice, transition->action))
        continue;

      tutti_name_set (&transition->reply, random_reply (dice));
      if (g_strcmp0 (transition->reply, "yes") == 0 && chance (dice->rand, 30))
        add_branch (dice, device, i, "no");
    }
}

void
random_silence_partners (const Dice *dice)
{
  g_autoptr (GHashTable) speakers = g_hash_table_new (NULL, NULL);

  for (guint b = 0; b < dice->model->behaviors->len; b++)
    {
      TuttiMachine *device = dice->model->behaviors->pdata[b];
      for (guint i = 0; i < device->transitions->len; i++)
        {
          TuttiTransition *transition = tutti_machine_transition (device, i);
          const char *role = tutti_transition_get_role (transition, device);
          if (transition->reply == NULL
              || !tutti_model_get_action (dice->model, transition->action)->together)
            continue;

          if (!g_hash_table_contains (speakers, transition->action))
            g_hash_table_insert (speakers, transition->action, (gpointer) role);
          else if (!g_str_equal (g_hash_table_lookup (speakers, transition->action), role))
            tutti_name_set (&transition->reply, NULL);
        }
    }
}

/* Lets the reply of a guarded transition lead elsewhere in the other environment states. */
static void
add_branch_outside_guard (const Dice *dice, TuttiMachine *target, guint index)
{
  const TuttiTransition original = *tutti_machine_transition (target, index);
  const TuttiMachine *environment = dice->model->environment;
  g_autoptr (GPtrArray) others = g_ptr_array_new_null_terminated (0, NULL, TRUE);

  for (guint e = 0; e < environment->states->len; e++)
    if (!tutti_transition_guard_holds (&original, tutti_machine_state (environment, e)->name))
      g_ptr_array_add (others, tutti_machine_state (environment, e)->name);
  if (others->len == 0)
    return;

  TuttiTransition *branch = add_branch (dice, target, index, original.reply);
  tutti_transition_set_guard (branch, (const char *const *) others->pdata);
  if (branch->to == original.to)
    tutti_machine_remove_transition (target, target->transitions->len - 1);
}

/* Turns a transition into a request with replies. */
static void
expect_replies (const Dice *dice, TuttiMachine *target, guint index, guint option)
{
  TuttiTransition *transition = tutti_machine_transition (target, index);
  gboolean is_guarded = transition->guard != NULL;
  gboolean yes_first = chance (dice->rand, 50);

  transition->option = option;
  tutti_name_set (&transition->reply, yes_first ? "yes" : "no");
  if (chance (dice->rand, 80))
    {
      TuttiTransition *other = add_branch (dice, target, index, yes_first ? "no" : "yes");
      other->essential = feature_strikes (dice, RANDOM_ESSENTIALS, 10);
      if (chance (dice->rand, 50))
        tutti_transition_set_guard (other, NULL);
    }
  if (chance (dice->rand, 15))
    add_branch (dice, target, index, "maybe");
  if (is_guarded && chance (dice->rand, 50))
    add_branch_outside_guard (dice, target, index);
}

void
random_expect_replies (const Dice *dice, TuttiMachine *target)
{
  for (guint i = 0, n = target->transitions->len; i < n; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (target, i);
      const TuttiTransition *previous = i > 0 ? transition - 1 : NULL;
      gboolean is_second = previous != NULL && previous->from == transition->from
                           && previous->action == transition->action;

      if (takes_replies (dice, transition->action)
          && (is_second ? feature_strikes (dice, RANDOM_OPTIONS, 85) : chance (dice->rand, 80)))
        expect_replies (dice, target, i, 1 + is_second);
    }
}

RandomFeatures
random_real_features (guint32 seed)
{
  static const struct
  {
    RandomFeatures features;
    guint percent;
  } odds[] = {
    { RANDOM_CHORES, 55 },
    { RANDOM_REQUESTED_CHORES, 25 },
    { RANDOM_EVENTS, 45 },
    { RANDOM_BOUNDS, 45 },
    { RANDOM_COMPLETIONS, 30 },
    { RANDOM_TOGETHER, 40 },
    { RANDOM_SHARED_ROLES, 50 },
    { RANDOM_REPLIES, 45 },
    { RANDOM_OPTIONS | RANDOM_TARGET_CHOICE, 25 },
    { RANDOM_ENVIRONMENT_EVENTS, 8 },
    { RANDOM_ENVIRONMENT_EVENTS | RANDOM_GUARDS, 15 },
    { RANDOM_MUST_FINISH, 25 },
  };
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed ^ 0x5a5a5a5aU);
  RandomFeatures features = random_features (seed);

  /* Chores reach many system states, so these shapes, which multiply them, are rarer. */
  for (guint bit = RANDOM_HIDDEN_COPIES; bit <= RANDOM_BISIMILAR_STATES; bit <<= 1)
    if (chance (rand, 40))
      features &= ~bit;
  for (gsize i = 0; i < G_N_ELEMENTS (odds); i++)
    if (chance (rand, odds[i].percent))
      features |= odds[i].features;
  return features;
}
