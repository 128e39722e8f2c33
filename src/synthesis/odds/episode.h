/* An episode as a decision process, for all devices or for one group of them.
 *
 * At a *race*, chance picks the next request or event. At a *decision*, the controller has a
 * request before it. To a group, the requests of other groups are served surely and for nothing. */

#pragma once

#include "base/interner.h"
#include "semantics/chances.h"
#include "semantics/system.h"
#include "synthesis/odds/mdp/mdp.h"

typedef struct
{
  guint32 request; /* its lead, or TUTTI_NONE at a race */
  guint32 target, environment, state;
} TuttiMoment;

typedef enum
{
  TUTTI_DEED_RACE,
  TUTTI_DEED_SERVE,
  TUTTI_DEED_PASS, /* the request is left to another group */
  TUTTI_DEED_PREPARE,
  TUTTI_DEED_END, /* a refusal, or a race that nothing can win */
} TuttiDeed;

typedef struct
{
  const TuttiProblem *problem;
  const TuttiChances *chances;
  TuttiSystem *system;
  guint8 *has_action;  /* by action: whether it falls to these devices, or to none at all */
  gboolean acts_early; /* a chore may be worth doing before the request of another group */
  gboolean expects_surprises;

  TuttiInterner *moments; /* by node */
  TuttiMdp mdp;
  TuttiNumbers values, savings; /* by choice; a saving is a cost, negated */
  TuttiSteps steps;             /* scratch */
} TuttiEpisode;

/* @table and @chances must outlive it.
 * @behaviors: (nullable): a group, or NULL for all
 * Returns: (transfer full): an episode with no node yet */
TuttiEpisode *tutti_episode_new (const TuttiDeviceTable *table, const TuttiProblem *problem,
                                 const TuttiChances *chances, const TuttiSpan *behaviors);

void tutti_episode_free (TuttiEpisode *episode);

/* Lists all that can follow node 0: @situation, with the request that @lead leads or TUTTI_NONE.
 *
 * A request is given when something has happened that an episode rules out, such as an event in the
 * middle of a decision. More of that will come, so then it also lists all that can follow the start
 * with events and completions at any time.
 * Returns: FALSE if the budget ended */
gboolean tutti_episode_explore (TuttiEpisode *episode, const TuttiSituation *situation,
                                guint32 lead, TuttiBudget *budget);

/* Returns: the node, or TUTTI_NONE if the episode does not get there */
guint32 tutti_episode_find_node (TuttiEpisode *episode, const TuttiSituation *situation,
                                 guint32 lead);

TuttiMoment tutti_episode_get_moment (const TuttiEpisode *episode, guint32 node);
TuttiDeed tutti_episode_get_deed (const TuttiEpisode *episode, guint32 choice);

/* Returns: (transfer none): the step of a choice that serves or prepares, until the next call */
const TuttiStep *tutti_episode_get_step (TuttiEpisode *episode, guint32 node, guint32 choice);

/* Whether a choice may end the episode by a refusal, or by a reply that is not accepted. */
gboolean tutti_episode_may_fail (TuttiEpisode *episode, guint32 node, guint32 choice);

/* Fills the episode's steps with the unrequested ones of a race that is not over.
 * Returns: the sum of the rates of all that takes part */
double tutti_episode_list_rivals (TuttiEpisode *episode, TuttiMoment race);

/* Returns: the rate of all the teams that a step stands for */
double tutti_episode_get_rate (const TuttiEpisode *episode, const TuttiStep *step);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiEpisode, tutti_episode_free)
