/* One step of the devices. This is the only place that says what a step is.
 *
 * A step has an action, a *team* with a device for each of the action's roles, and *outcomes*: one
 * for each way in which the members can pick among their moves. */

#pragma once

#include "base/budget.h"
#include "semantics/problem.h"

/* Who may bring a step about. A chore is the controller's, an event chance's, a completion both's.
 */
typedef enum
{
  TUTTI_OWNER_USER = 1 << 0,        /* by a request */
  TUTTI_OWNER_CONTROLLER = 1 << 1,  /* whenever it helps */
  TUTTI_OWNER_CHANCE = 1 << 2,      /* at any time */
  TUTTI_OWNER_ENVIRONMENT = 1 << 3, /* between requests; such a step has no team */
} TuttiOwners;

/* A transition of a device, compiled. */
typedef struct
{
  guint32 label;      /* its role, and the environment state if some device has a guard */
  guint32 to;         /* a local state */
  guint32 reply;      /* or TUTTI_NONE */
  guint32 transition; /* its index in the behavior */
} TuttiLocalMove;

typedef struct
{
  guint32 role;
  guint32 device; /* TUTTI_NONE where devices are counted, not named */
  guint32 local;  /* its local state */
  guint32 count;  /* of the devices that it stands for */
  guint32 behavior;
  guint32 n_moves;
  const TuttiLocalMove *moves; /* among which it picks, by ascending destination */
} TuttiMember;

typedef struct
{
  guint32 action;
  guint32 n_outcomes;
  guint32 n_members;
  const TuttiMember *team; /* by role */
} TuttiStep;

/* A list of steps, whose teams stay valid until it is filled again. A zeroed list is empty. */
typedef struct
{
  TUTTI_VECTOR (TuttiStep) list;
  TUTTI_VECTOR (TuttiMember) members;
  TUTTI_VECTOR (TuttiMember) able; /* those that teams are formed from, by role */
  TuttiBudget *budget;             /* nullable; the list is incomplete if it ends */
} TuttiSteps;

/* What one member did in a step that has been taken. */
typedef struct
{
  guint32 device;
  guint32 from, to; /* states of its behavior */
  guint32 transition;
} TuttiDeviceMove;

TuttiOwners tutti_problem_get_owners (const TuttiProblem *problem, guint action);

/* Returns: what a device of @behavior in @state could do in @role of @action, whatever the others
 * do; a member with no moves if nothing */
TuttiMember tutti_problem_find_member (const TuttiProblem *problem, guint behavior, guint state,
                                       guint action, guint role, guint environment);

/* Fills @steps with those that named devices could take with @action, each in any of its states. */
void tutti_problem_list_possible_steps (const TuttiProblem *problem, guint action,
                                        guint environment, TuttiSteps *steps);

/* Returns: the transition of its behavior that a member takes by its move number @index */
const TuttiTransition *tutti_member_get_transition (const TuttiMember *member,
                                                    const TuttiProblem *problem, guint index);

/* Fills @steps with every team of named devices that has the action, whatever states they are in.
 * So its members have no moves; tutti_problem_find_member() gives those of each state. */
void tutti_problem_list_teams (const TuttiProblem *problem, guint action, TuttiSteps *steps);

/* Replaces the list by a step for each team that its able members can form. */
void tutti_steps_form_teams (TuttiSteps *steps, const TuttiProblem *problem);

void tutti_steps_clear (TuttiSteps *steps);

/* Returns: the move that a member picks in an outcome */
static inline const TuttiLocalMove *
tutti_step_get_local_move (const TuttiStep *step, guint outcome, guint member)
{
  for (guint i = step->n_members - 1; i > member; i--)
    outcome /= step->team[i].n_moves;
  return &step->team[member].moves[member > 0 ? outcome % step->team[member].n_moves : outcome];
}

/* Returns: how many teams of named devices a step stands for */
double tutti_step_count_teams (const TuttiStep *step);

/* Returns: the reply of an outcome, or TUTTI_NONE */
guint32 tutti_step_get_reply (const TuttiStep *step, guint outcome);

/* Whether the request accepts the reply of every outcome. */
gboolean tutti_step_can_serve (const TuttiStep *step, const TuttiProblem *problem, guint request,
                               guint environment);

/* Returns: what a member does in an outcome, in the model's terms */
TuttiDeviceMove tutti_step_get_move (const TuttiStep *step, const TuttiProblem *problem,
                                     guint outcome, guint member);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiSteps, tutti_steps_clear)
