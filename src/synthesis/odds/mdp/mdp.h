/* A Markov decision process. A node has choices; a choice leads to other nodes by chance, or ends
 * the run. What a choice gains is kept apart, in an array by choice.
 *
 * A *policy* is an array with one choice for each node. It is *proper* if every run ends. */

#pragma once

#include "base/budget.h"
#include "base/vector.h"

/* The label of a choice that is taken only where no other is as good. */
#define TUTTI_LAST_RESORT TUTTI_NONE

typedef TUTTI_VECTOR (double) TuttiNumbers;

typedef struct
{
  guint32 first_edge;
  guint32 label; /* its meaning for the owner */
  double ending; /* the chance that no edge has; given, since subtracting would lose digits */
} TuttiMdpChoice;

/* Nodes are written in order. The last entries of the first two lists are those being written. */
typedef struct
{
  TuttiIds first_choices; /* by node */
  TUTTI_VECTOR (TuttiMdpChoice) choices;
  TuttiIds destinations; /* by edge */
  TuttiNumbers chances;  /* likewise; above 0 */
} TuttiMdp;

/* How much a choice gains, once, over the values that the nodes are thought to have. */
typedef struct
{
  double amount;
  double error; /* a bound on what rounding has done to it, and to the chances before */
  double scale; /* the size of the values that it compares */
} TuttiAdvantage;

void tutti_mdp_init (TuttiMdp *mdp);
void tutti_mdp_clear (TuttiMdp *mdp);

void tutti_mdp_add_edge (TuttiMdp *mdp, guint32 destination, double chance);
void tutti_mdp_end_choice (TuttiMdp *mdp, guint32 label, double ending);
void tutti_mdp_end_node (TuttiMdp *mdp);

static inline guint32
tutti_mdp_n_nodes (const TuttiMdp *mdp)
{
  return (guint32) mdp->first_choices.len - 1;
}

static inline guint32
tutti_mdp_n_choices (const TuttiMdp *mdp)
{
  return (guint32) mdp->choices.len - 1;
}

#define TUTTI_FOR_CHOICES(choice, mdp, node)                                                       \
  for (guint32 choice = (mdp)->first_choices.at[node];                                             \
       (choice) < (mdp)->first_choices.at[(node) + 1]; (choice)++)

#define TUTTI_FOR_EDGES(edge, mdp, choice)                                                         \
  for (guint32 edge = (mdp)->choices.at[choice].first_edge;                                        \
       (edge) < (mdp)->choices.at[(choice) + 1].first_edge; (edge)++)

TuttiAdvantage tutti_mdp_get_advantage (const TuttiMdp *mdp, guint32 node, guint32 choice,
                                        double gain, const double *values);

/* Gives each node of @policy that is TUTTI_NONE an @allowed choice that may lead, in the fewest
 * steps, to a node that has one. Nodes with no such way stay as they are.
 * @allowed: (nullable): by choice
 * Returns: FALSE if the budget ended */
gboolean tutti_mdp_attract (const TuttiMdp *mdp, const guint8 *allowed, guint32 *policy,
                            TuttiBudget *budget);

/* Finds a proper policy among the @allowed choices, which must hold one. It heads for a choice that
 * may end the run, and for a last resort only where it can reach no other.
 * @allowed: (nullable): by choice
 * Returns: (transfer full): the policy, or NULL if the budget ended */
guint32 *tutti_mdp_find_proper_policy (const TuttiMdp *mdp, const guint8 *allowed,
                                       TuttiBudget *budget);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiMdp, tutti_mdp_clear)
