/* What a solution loses, limits or leaves open, as a list to show. The words are made on demand,
 * so a list of thousands costs little. Immutable, so any thread may read it. */

#pragma once

#include "analysis/loss.h"

/* Findings are numbered in this order. */
typedef enum
{
  TUTTI_FINDING_EMPTY, /* no request can be guaranteed at all */
  TUTTI_FINDING_LOST,
  TUTTI_FINDING_LOST_STOP,
  TUTTI_FINDING_LIMITED,
  TUTTI_FINDING_LIMITED_STOP,
  TUTTI_FINDING_COMMITMENT,
  TUTTI_FINDING_UNDECIDED,
  TUTTI_FINDING_UNDECIDED_STOP,
  TUTTI_FINDING_UNREACHABLE, /* no loss: the target itself never gets to request it */
} TuttiFindingKind;

/* An index that does not apply to the kind is TUTTI_NONE. */
typedef struct
{
  TuttiFindingKind kind;
  TuttiLoss loss;       /* for Why and Fix, if tutti_finding_is_loss() */
  guint request;        /* the target transition; also that of a commitment */
  guint state;          /* the final target state of a stop */
  guint commitment;     /* in the solution's commitments */
  TuttiSpan lost_paths; /* those of the solution's that fail at @request, shortest first */
  guint lead;           /* the finding that it is folded under, or TUTTI_NONE */
  gboolean alike; /* it is there as the same thing under other numbers, not as a consequence */
} TuttiFinding;

typedef struct _TuttiFindings TuttiFindings;

/* Keeps a reference on @solution. Takes at most one pass over the approximation.
 * Returns: (transfer full) */
TuttiFindings *tutti_findings_new (const TuttiSolution *solution);

void tutti_findings_unref (TuttiFindings *findings);

const TuttiSolution *tutti_findings_get_solution (const TuttiFindings *findings);
guint tutti_findings_get_length (const TuttiFindings *findings);
const TuttiFinding *tutti_findings_get (const TuttiFindings *findings, guint index);

/* Returns: the findings that are not folded, one for each cause, in the order in which the target
 * comes to them */
TuttiSpan tutti_findings_get_leads (const TuttiFindings *findings);

/* Returns: those that are folded under @lead, in that order too */
TuttiSpan tutti_findings_get_folded (const TuttiFindings *findings, guint lead);

/* Returns: (transfer full) (nullable): a line that names the consequences of @lead, or what is
 * @alike; NULL if there are none */
char *tutti_findings_dup_folded (const TuttiFindings *findings, guint lead, gboolean alike);

/* Returns: (transfer full): plain text such as “web is lost” or “game: not after music” */
char *tutti_findings_dup_title (const TuttiFindings *findings, guint index);

/* Returns: (transfer full): a sentence of plain text to go under the title */
char *tutti_findings_dup_detail (const TuttiFindings *findings, guint index);

/* Returns: (transfer full): “lightOn → movie → web”; the middle of a long path is left out */
char *tutti_findings_dup_lost_path (const TuttiFindings *findings, guint lost_path);

/* Whether something is proved to be missing, so that one can ask why. */
gboolean tutti_finding_is_loss (const TuttiFinding *finding);

/* Returns: the sign that goes with the kind, such as “✕” */
const char *tutti_finding_kind_get_symbol (TuttiFindingKind kind);

/* Returns: the status of what a finding is about; kept, for an early decision */
TuttiStatus tutti_finding_kind_get_status (TuttiFindingKind kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiFindings, tutti_findings_unref)
