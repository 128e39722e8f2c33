/* A controller's steps, as its writers and pictures name them. */

#pragma once

#include "synthesis/control/controller.h"

/* What the one who drives the devices has to do about a step. */
typedef enum
{
  TUTTI_DUTY_SERVE, /* have it done, which answers the request */
  TUTTI_DUTY_CHORE, /* have it done first */
  TUTTI_DUTY_WAIT,  /* wait until it has happened */
  TUTTI_DUTY_EVENT, /* report it, should it happen */
} TuttiDuty;

TuttiDuty tutti_delegation_get_duty (const TuttiDelegation *step, const TuttiProblem *problem);

/* Returns: (transfer full): “Robot + Mill”, or “Arm[1] @giver + Arm[2] @taker” where a role is not
 * its device's own; the environment's name for one of its events */
char *tutti_delegation_dup_team (const TuttiDelegation *step, const TuttiProblem *problem);

/* Returns: (transfer full): “mill”, “first load” or “wait for finish” */
char *tutti_delegation_dup_order (const TuttiDelegation *step, const TuttiProblem *problem);

/* Returns: (transfer full) (nullable): “preparing mill” or “coming to rest”; NULL if the state
 * has nothing pending */
char *tutti_controller_describe_pending (const TuttiController *controller, guint state);

/* Whether every step is one device that serves a request, with no reply. */
gboolean tutti_problem_has_plain_steps (const TuttiProblem *problem);

/* Returns: (transfer none): the name of the event that has the counter */
const char *tutti_counter_name (const TuttiProblem *problem, guint counter);
