#include "support/random-model.h"

#include <string.h>

#include "model/solvable.h"
#include "support/random-private.h"

/* The actions that a machine draws from, as a range of letters. */
typedef struct
{
  guint first, count;
} Alphabet;

/* Returns: (transfer full): the numbers below @n in a random order */
static guint *
permutation (GRand *rand, guint n)
{
  guint *order = g_new0 (guint, n + 1);

  for (guint i = 0; i < n; i++)
    {
      guint j = between (rand, 0, i);
      order[i] = order[j];
      order[j] = i;
    }
  return order;
}

static guint
add_numbered_state (TuttiMachine *machine)
{
  g_autofree char *name =
      g_strdup_printf ("%c%u", g_ascii_tolower (machine->name[0]), machine->states->len);

  return tutti_machine_add_state (machine, name);
}

static TuttiMachine *
new_machine (TuttiRole role, const char *name, guint n_states)
{
  TuttiMachine *machine = tutti_machine_new (role, name);

  for (guint i = 0; i < n_states; i++)
    add_numbered_state (machine);
  machine->initial = 0;
  return machine;
}

static void
add_guard (const Dice *dice, TuttiTransition *transition)
{
  const TuttiMachine *environment = dice->model->environment;
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  guint certain = between (dice->rand, 0, environment->states->len - 1);

  for (guint i = 0; i < environment->states->len; i++)
    if (i == certain || chance (dice->rand, 30))
      g_ptr_array_add (names, tutti_machine_state (environment, i)->name);
  g_ptr_array_add (names, NULL);
  tutti_transition_set_guard (transition, (const char *const *) names->pdata);
}

void
random_add_transition (const Dice *dice, TuttiMachine *machine, guint from, const char *action)
{
  guint n_states = machine->states->len;

  /* Leaning towards the next state keeps most states reachable. */
  guint to =
      chance (dice->rand, 40) ? (from + 1) % n_states : between (dice->rand, 0, n_states - 1);
  if (tutti_machine_find_transition (machine, from, action, to) != TUTTI_NONE)
    return;

  guint index = tutti_machine_add_transition (machine, from, action, to);
  TuttiTransition *transition = tutti_machine_transition (machine, index);
  if (machine->role != TUTTI_ROLE_ENVIRONMENT && feature_strikes (dice, RANDOM_GUARDS, 25))
    add_guard (dice, transition);
  if (machine->role == TUTTI_ROLE_TARGET)
    transition->essential = feature_strikes (dice, RANDOM_ESSENTIALS, 15);
}

/* @density: the percentage of states and actions that get a transition
 * @branching: the percentage of those that get a second one */
static void
fill_machine (const Dice *dice, TuttiMachine *machine, Alphabet alphabet, guint density,
              guint branching)
{
  for (guint from = 0; from < machine->states->len; from++)
    {
      /* Few states are dead ends. */
      guint likely = between (dice->rand, 0, alphabet.count - 1);
      for (guint i = 0; i < alphabet.count; i++)
        {
          const char action[] = { (char) ('a' + alphabet.first + i), '\0' };
          if (!chance (dice->rand, i == likely ? 90 : density))
            continue;
          random_add_transition (dice, machine, from, action);
          if (chance (dice->rand, branching))
            random_add_transition (dice, machine, from, action);
        }
    }
}

static void
mark_final_states (const Dice *dice, TuttiMachine *machine)
{
  for (guint i = 0; i < machine->states->len; i++)
    tutti_machine_state (machine, i)->final = chance (dice->rand, i == 0 ? 75 : 40);
}

static void
append_like (TuttiMachine *machine, TuttiTransition original, guint from, guint to)
{
  tutti_machine_add_transition_like (machine, from, to, &original);
}

/* Adds a twin of some state, with @percent of its abilities, and leads into it as into the state.
 */
static void
split_state (const Dice *dice, TuttiMachine *device, guint percent)
{
  guint n_transitions = device->transitions->len;
  if (n_transitions == 0)
    return;

  guint entry = between (dice->rand, 0, n_transitions - 1);
  guint state = tutti_machine_transition (device, entry)->to;
  guint twin = add_numbered_state (device);

  tutti_machine_state (device, twin)->final =
      tutti_machine_state (device, state)->final && chance (dice->rand, percent);
  for (guint i = 0; i < n_transitions; i++)
    {
      TuttiTransition transition = *tutti_machine_transition (device, i);
      if (transition.from == state && chance (dice->rand, percent))
        append_like (device, transition, twin, transition.to);
    }

  TuttiTransition way_in = *tutti_machine_transition (device, entry);
  if (feature_strikes (dice, RANDOM_NONDETERMINISM, 70))
    append_like (device, way_in, way_in.from, twin);
  else
    tutti_machine_transition (device, entry)->to = twin;
}

static TuttiMachine *
random_device (const Dice *dice, const char *name, Alphabet alphabet)
{
  TuttiMachine *device = new_machine (TUTTI_ROLE_BEHAVIOR, name, between (dice->rand, 2, 3));
  guint branching = (dice->features & RANDOM_NONDETERMINISM) != 0 ? 35 : 0;

  fill_machine (dice, device, alphabet, between (dice->rand, 20, 55), branching);
  random_equip_device (dice, device, alphabet.first > 0);
  if (feature_strikes (dice, RANDOM_FINALS, 60))
    mark_final_states (dice, device);
  if (feature_strikes (dice, RANDOM_ORDERED_STATES, 70))
    split_state (dice, device, 55);
  if (feature_strikes (dice, RANDOM_BISIMILAR_STATES, 70))
    split_state (dice, device, 100);
  return device;
}

static char *
disguise_name (const char *name, guint32 seed)
{
  guint32 prefix = (g_str_hash (name) ^ seed) * 2654435761U;

  return g_strdup_printf ("n%03x_%s", prefix >> 20, name);
}

static void
disguise_guard (TuttiTransition *copy, const GPtrArray *guard, guint32 seed)
{
  g_auto (GStrv) names = g_new0 (char *, guard->len + 1);

  for (guint i = 0; i < guard->len; i++)
    names[guard->len - 1 - i] = disguise_name (guard->pdata[i], seed);
  tutti_transition_set_guard (copy, (const char *const *) names);
}

/* Returns: (transfer full): a copy with its states renamed, and its states and transitions in a new
 * order. Actions and guards, which tie it to other machines, stay. */
static TuttiMachine *
shuffle_machine (GRand *rand, const TuttiMachine *machine, const char *name, guint32 seed)
{
  TuttiMachine *copy = tutti_machine_new (machine->role, name);
  g_autofree guint *states = permutation (rand, machine->states->len);
  g_autofree guint *transitions = permutation (rand, machine->transitions->len);
  g_autofree guint *moved = g_new0 (guint, machine->states->len + 1);

  for (guint i = 0; i < machine->states->len; i++)
    {
      const TuttiState *state = tutti_machine_state (machine, states[i]);
      g_autofree char *state_name = disguise_name (state->name, seed);
      moved[states[i]] = tutti_machine_add_state (copy, state_name);
      tutti_machine_state (copy, i)->final = state->final;
    }
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      TuttiTransition transition = *tutti_machine_transition (machine, transitions[i]);
      append_like (copy, transition, moved[transition.from], moved[transition.to]);
    }
  copy->copies = machine->copies;
  copy->initial = machine->initial != TUTTI_NONE ? moved[machine->initial] : TUTTI_NONE;
  return copy;
}

static void
add_devices (const Dice *dice, guint n_actions)
{
  gboolean grouped = (dice->features & RANDOM_DISJOINT_GROUPS) != 0;
  gboolean crowded = (dice->features & (RANDOM_COPIES | RANDOM_HIDDEN_COPIES)) != 0;
  guint n_devices = crowded ? between (dice->rand, 1 + grouped, 2) : between (dice->rand, 2, 3);
  guint half = n_actions / 2;

  for (guint i = 0; i < n_devices; i++)
    {
      const char name[] = { (char) ('P' + i), '\0' };
      Alphabet alphabet = { 0, n_actions };
      if (grouped)
        alphabet = i % 2 == 0 ? (Alphabet){ 0, half } : (Alphabet){ half, n_actions - half };

      TuttiMachine *device = random_device (dice, name, alphabet);
      if (i == 0 && (dice->features & RANDOM_COPIES) != 0)
        device->copies = chance (dice->rand, 25) ? 3 : 2;
      tutti_model_add (dice->model, device);
    }

  if ((dice->features & RANDOM_HIDDEN_COPIES) != 0)
    {
      guint original = between (dice->rand, 0, n_devices - 1);
      TuttiMachine *pasted =
          shuffle_machine (dice->rand, tutti_model_behavior (dice->model, original), "Pasted", 0);
      pasted->copies = 1;

      /* A near copy must not be taken for a copy. */
      if (chance (dice->rand, 15))
        pasted->initial = between (dice->rand, 0, pasted->states->len - 1);
      else if (pasted->transitions->len > 0 && chance (dice->rand, 10))
        tutti_machine_remove_transition (pasted, 0);
      tutti_model_add (dice->model, pasted);
    }
}

TuttiModel *
random_model (guint32 seed, RandomFeatures features)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  Dice dice = { rand, features, tutti_model_new () };
  guint n_actions = between (rand, 2, 4) + ((features & RANDOM_DISJOINT_GROUPS) != 0);

  dice.model->keep_dead_ends = (features & RANDOM_KEEP_DEAD_ENDS) != 0;
  dice.model->must_finish = (features & RANDOM_MUST_FINISH) != 0;
  if ((features & (RANDOM_ENVIRONMENT | RANDOM_GUARDS | RANDOM_ENVIRONMENT_EVENTS)) != 0)
    {
      TuttiMachine *environment = new_machine (TUTTI_ROLE_ENVIRONMENT, "E", between (rand, 2, 3));
      guint mentioned = between (rand, 1, n_actions);
      Alphabet alphabet = { between (rand, 0, n_actions - mentioned), mentioned };
      fill_machine (&dice, environment, alphabet, 75, 35);
      tutti_model_add (dice.model, environment);
    }

  random_declare_actions (&dice, n_actions);
  add_devices (&dice, n_actions);
  random_silence_partners (&dice);

  TuttiMachine *target = new_machine (TUTTI_ROLE_TARGET, "T", between (rand, 1, 4));
  fill_machine (&dice, target, (Alphabet){ 0, n_actions }, between (rand, 20, 60),
                (features & RANDOM_TARGET_CHOICE) != 0 ? 30 : 0);
  random_expect_replies (&dice, target);
  if ((features & (RANDOM_FINALS | RANDOM_MUST_FINISH)) != 0)
    mark_final_states (&dice, target);
  tutti_model_add (dice.model, target);

  /* These must have no effect. */
  for (guint i = 0;
       dice.model->environment != NULL && i < dice.model->environment->transitions->len; i++)
    if (feature_strikes (&dice, RANDOM_GUARDS, 25))
      add_guard (&dice, tutti_machine_transition (dice.model->environment, i));
  return dice.model;
}

RandomFeatures
random_features (guint32 seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (~seed);
  RandomFeatures features = chance (rand, 60) ? RANDOM_NONDETERMINISM : RANDOM_PLAIN;

  for (guint bit = 1; bit < RANDOM_ALL; bit <<= 1)
    if (chance (rand, bit == RANDOM_ENVIRONMENT ? 15 : 30))
      features |= bit;
  return features;
}

gboolean
random_is_solvable (const TuttiModel *model)
{
  g_autoptr (GPtrArray) blockers = tutti_notices_new ();

  tutti_model_find_blockers (model, 0, blockers);
  return blockers->len == 0;
}

/* @name: interned, or NULL */
static void
disguise_in_place (char **name, guint32 seed)
{
  g_autofree char *disguised = *name != NULL ? disguise_name (*name, seed) : NULL;

  tutti_name_set (name, disguised);
}

static TuttiMachine *
disguise_machine (GRand *rand, const TuttiMachine *machine, guint32 seed)
{
  g_autofree char *name = disguise_name (machine->name, seed);
  TuttiMachine *copy = shuffle_machine (rand, machine, name, seed);

  for (guint i = 0; i < copy->transitions->len; i++)
    {
      TuttiTransition *transition = tutti_machine_transition (copy, i);
      disguise_in_place (&transition->action, seed);
      disguise_in_place (&transition->role, seed);
      disguise_in_place (&transition->reply, seed);
      if (transition->guard != NULL)
        disguise_guard (transition, transition->guard, seed);
    }
  return copy;
}

TuttiModel *
random_disguise (const TuttiModel *model, guint32 seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autofree guint *order = permutation (rand, model->behaviors->len);
  TuttiModel *copy = tutti_model_new_like (model);

  for (guint i = model->actions->list->len; i-- > 0;)
    {
      const TuttiAction *action = model->actions->list->pdata[i];
      g_autofree char *name = disguise_name (action->name, seed);
      tutti_actions_set (&copy->actions, action->name, NULL);
      tutti_actions_set (&copy->actions, name, action);
    }
  for (guint i = 0; i < model->behaviors->len; i++)
    tutti_model_add (copy, disguise_machine (rand, tutti_model_behavior (model, order[i]), seed));
  for (guint i = 0; i < model->targets->len; i++)
    tutti_model_add (copy, disguise_machine (rand, tutti_model_target (model, i), seed));
  if (model->environment != NULL)
    tutti_model_add (copy, disguise_machine (rand, model->environment, seed));
  return copy;
}

const char *
random_original_name (const char *name)
{
  return strchr (name, '_') + 1;
}

guint
random_n_seeds (guint usual)
{
  const char *text = g_getenv ("TUTTI_SEED_FACTOR");
  guint64 factor = 1;

  if (text != NULL && !g_ascii_string_to_unsigned (text, 10, 1, 100000, &factor, NULL))
    g_error ("TUTTI_SEED_FACTOR must be a number from 1 to 100000");
  return usual * (guint) factor;
}
