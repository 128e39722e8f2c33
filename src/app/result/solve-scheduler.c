#include "app/result/solve-scheduler.h"

#include "app/document/job.h"
#include "app/document/signals.h"
#include "synthesis/solve.h"

/* A target that nobody is looking at must not keep a core busy for long. */
#define SECONDS_FOR_OTHER_TARGET 20.0

/* A solve that takes less shows nothing before its answer, which would only flicker. */
#define INTERIM_INTERVAL_MS 200

/* The active target's solve, which the worker and the scheduler share. */
typedef struct
{
  TuttiModel *model;
  guint target;
  TuttiSolution *interim; /* atomic, nullable: not yet collected */
} Order;

typedef struct
{
  TuttiSolveState state;
  TuttiVerdict verdict;
} Verdict;

struct _TuttiSolveScheduler
{
  GObject parent_instance;

  TuttiDocument *document;
  guint generation;
  TuttiModel *model; /* it means what the document's does */
  guint target;      /* the id of the active target, or TUTTI_NONE */

  TuttiJob job;
  guint job_target;
  Order *order;
  guint interim_source;

  TuttiSolveState state;
  TuttiSolution *solution;
  TuttiSolution *previous;
  char *obstacle;
  GHashTable *verdicts; /* from target id to Verdict, for those that are known */
};

static guint changed_signal;
static guint verdicts_changed_signal;

G_DEFINE_FINAL_TYPE (TuttiSolveScheduler, tutti_solve_scheduler, G_TYPE_OBJECT)

static gpointer
solve (gpointer input, TuttiBudget *budget, GError **error)
{
  const TuttiInquiry *question = input;

  return tutti_solve_model (question->model, question->target, budget, error);
}

static void
clear_order (gpointer data)
{
  Order *order = data;

  tutti_model_unref (order->model);
  tutti_clear_later (&order->interim, tutti_solution_unref);
}

static void
release_order (gpointer order)
{
  g_atomic_rc_box_release_full (order, clear_order);
}

static void
post_interim (TuttiSolution *interim, gpointer data)
{
  Order *order = data;
  g_autoptr (TuttiSolution) missed = g_atomic_pointer_exchange (&order->interim, interim);
}

static gpointer
solve_in_view (gpointer input, TuttiBudget *budget, GError **error)
{
  Order *order = input;
  g_autoptr (TuttiProblem) problem = tutti_problem_new (order->model, order->target, error);

  if (problem == NULL)
    return NULL;
  return tutti_solve_watched (problem, (TuttiWatcher){ post_interim, order }, budget, error);
}

static void active_target_solved (gpointer owner, gpointer result, const GError *error);
static void other_target_solved (gpointer owner, gpointer result, const GError *error);

static const TuttiJobKind solve_active_target = { solve_in_view, active_target_solved,
                                                  release_order,
                                                  (GDestroyNotify) tutti_solution_unref };

static const TuttiJobKind solve_other_target = { solve, other_target_solved, tutti_inquiry_free,
                                                 (GDestroyNotify) tutti_solution_unref,
                                                 SECONDS_FOR_OTHER_TARGET };

static guint
get_target_id (const TuttiModel *model, guint index)
{
  return index < model->targets->len ? tutti_model_target (model, index)->id : TUTTI_NONE;
}

static void
ask_for_next_verdict (TuttiSolveScheduler *self)
{
  for (guint i = 0; i < self->model->targets->len; i++)
    if (!g_hash_table_contains (self->verdicts, GUINT_TO_POINTER (get_target_id (self->model, i))))
      {
        self->job_target = get_target_id (self->model, i);
        tutti_job_start (&self->job, &solve_other_target,
                         tutti_inquiry_copy ((TuttiInquiry){ self->model, i }), self);
        return;
      }
}

static void
record_verdict (TuttiSolveScheduler *self, const TuttiSolution *solution)
{
  Verdict *verdict = g_new (Verdict, 1);

  *verdict = solution != NULL ? (Verdict){ TUTTI_SOLVE_STATE_SOLVED, solution->verdict }
                              : (Verdict){ TUTTI_SOLVE_STATE_UNSOLVABLE };
  g_hash_table_insert (self->verdicts, GUINT_TO_POINTER (self->job_target), verdict);
}

static void
announce (TuttiSolveScheduler *self)
{
  g_autoptr (TuttiSolveScheduler) alive = g_object_ref (self);

  g_signal_emit (alive, changed_signal, 0);
  g_signal_emit (alive, verdicts_changed_signal, 0);
}

static gboolean
collect_interim (gpointer data)
{
  TuttiSolveScheduler *self = data;
  TuttiSolution *interim = g_atomic_pointer_exchange (&self->order->interim, NULL);

  if (interim != NULL)
    {
      tutti_clear_later (&self->solution, tutti_solution_unref);
      self->solution = interim;
      record_verdict (self, interim);
      announce (self);
    }
  return G_SOURCE_CONTINUE;
}

static void
close_order (TuttiSolveScheduler *self)
{
  g_clear_handle_id (&self->interim_source, g_source_remove);
  g_clear_pointer (&self->order, release_order);
}

static void
place_order (TuttiSolveScheduler *self, guint target)
{
  close_order (self);
  self->order = g_atomic_rc_box_new0 (Order);
  *self->order = (Order){ tutti_model_ref (self->model), target };
  self->job_target = get_target_id (self->model, target);
  self->interim_source = g_timeout_add (INTERIM_INTERVAL_MS, collect_interim, self);
  tutti_job_start (&self->job, &solve_active_target, g_atomic_rc_box_acquire (self->order), self);
}

static void
active_target_solved (gpointer owner, gpointer result, const GError *error)
{
  TuttiSolveScheduler *self = owner;

  close_order (self);
  tutti_clear_later (&self->solution, tutti_solution_unref);
  self->solution = result;
  self->state = result != NULL ? TUTTI_SOLVE_STATE_SOLVED : TUTTI_SOLVE_STATE_UNSOLVABLE;
  self->obstacle = result != NULL ? NULL : g_strdup (error->message);
  record_verdict (self, result);
  ask_for_next_verdict (self);
  announce (self);
}

static void
other_target_solved (gpointer owner, gpointer result, const GError *error)
{
  TuttiSolveScheduler *self = owner;

  record_verdict (self, result);
  tutti_clear_later (&result, tutti_solution_unref);
  ask_for_next_verdict (self);
  g_signal_emit (self, verdicts_changed_signal, 0);
}

/* Whether a target that is the same in both models has the same answer in both. */
static gboolean
have_the_same_setup (const TuttiModel *a, const TuttiModel *b)
{
  g_autoptr (TuttiModel) setup_a = tutti_model_copy (a);
  g_autoptr (TuttiModel) setup_b = tutti_model_copy (b);

  g_ptr_array_set_size (setup_a->targets, 0);
  g_ptr_array_set_size (setup_b->targets, 0);
  return tutti_model_means_the_same (setup_a, setup_b);
}

static void
forget_outdated_verdicts (TuttiSolveScheduler *self, const TuttiModel *model)
{
  if (self->model == NULL || !have_the_same_setup (self->model, model))
    {
      g_hash_table_remove_all (self->verdicts);
      return;
    }

  for (guint i = 0; i < self->model->targets->len; i++)
    {
      const TuttiMachine *before = tutti_model_target (self->model, i);
      const TuttiMachine *after = tutti_model_lookup (model, before->id);

      if (after == NULL || !tutti_machine_means_the_same (before, after))
        g_hash_table_remove (self->verdicts, GUINT_TO_POINTER (before->id));
    }
}

void
tutti_solve_scheduler_start_over (TuttiSolveScheduler *self)
{
  const TuttiModel *model = tutti_document_get_model (self->document);
  guint index = tutti_document_get_target (self->document);
  guint generation = tutti_document_get_generation (self->document);
  guint target = get_target_id (model, index);

  if (self->solution != NULL)
    {
      tutti_clear_later (&self->previous, tutti_solution_unref);
      self->previous = g_steal_pointer (&self->solution);
    }
  if (target != self->target || generation != self->generation)
    tutti_clear_later (&self->previous, tutti_solution_unref);

  forget_outdated_verdicts (self, model);
  g_hash_table_remove (self->verdicts, GUINT_TO_POINTER (target));
  g_clear_pointer (&self->model, tutti_model_unref);
  g_clear_pointer (&self->obstacle, g_free);
  self->model = tutti_model_ref (model);
  self->target = target;
  self->generation = generation;
  self->state = TUTTI_SOLVE_STATE_SOLVING;

  place_order (self, index);
  announce (self);
}

static void
document_changed (TuttiSolveScheduler *self, gboolean meaning_changed)
{
  if (meaning_changed || self->generation != tutti_document_get_generation (self->document))
    tutti_solve_scheduler_start_over (self);
}

static void
tutti_solve_scheduler_dispose (GObject *object)
{
  TuttiSolveScheduler *self = TUTTI_SOLVE_SCHEDULER (object);

  tutti_job_cancel (&self->job);
  close_order (self);
  tutti_clear_later (&self->solution, tutti_solution_unref);
  tutti_clear_later (&self->previous, tutti_solution_unref);
  g_clear_pointer (&self->model, tutti_model_unref);
  g_clear_pointer (&self->obstacle, g_free);
  g_clear_pointer (&self->verdicts, g_hash_table_unref);
  g_clear_object (&self->document);

  G_OBJECT_CLASS (tutti_solve_scheduler_parent_class)->dispose (object);
}

static void
tutti_solve_scheduler_class_init (TuttiSolveSchedulerClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = tutti_solve_scheduler_dispose;

  changed_signal = tutti_signal_new (klass, "changed", G_TYPE_NONE);
  verdicts_changed_signal = tutti_signal_new (klass, "verdicts-changed", G_TYPE_NONE);
}

static void
tutti_solve_scheduler_init (TuttiSolveScheduler *self)
{
  self->verdicts = g_hash_table_new_full (NULL, NULL, NULL, g_free);
}

TuttiSolveScheduler *
tutti_solve_scheduler_new (TuttiDocument *document)
{
  g_return_val_if_fail (TUTTI_IS_DOCUMENT (document), NULL);

  TuttiSolveScheduler *self = g_object_new (TUTTI_TYPE_SOLVE_SCHEDULER, NULL);
  self->document = g_object_ref (document);
  tutti_connect (document, "changed", G_CALLBACK (document_changed), self);
  tutti_solve_scheduler_start_over (self);
  return self;
}

TuttiDocument *
tutti_solve_scheduler_get_document (TuttiSolveScheduler *self)
{
  return self->document;
}

TuttiSolveState
tutti_solve_scheduler_get_state (TuttiSolveScheduler *self)
{
  return self->state;
}

const TuttiSolution *
tutti_solve_scheduler_get_solution (TuttiSolveScheduler *self)
{
  return self->solution;
}

const TuttiSolution *
tutti_solve_scheduler_get_previous (TuttiSolveScheduler *self)
{
  return self->previous;
}

const char *
tutti_solve_scheduler_get_obstacle (TuttiSolveScheduler *self)
{
  return self->obstacle;
}

TuttiSolveState
tutti_solve_scheduler_get_verdict (TuttiSolveScheduler *self, guint target, TuttiVerdict *verdict)
{
  const Verdict *known = g_hash_table_lookup (self->verdicts, GUINT_TO_POINTER (target));

  if (known == NULL)
    return TUTTI_SOLVE_STATE_SOLVING;
  if (known->state == TUTTI_SOLVE_STATE_SOLVED)
    *verdict = known->verdict;
  return known->state;
}

TuttiProgress
tutti_solve_scheduler_get_progress (TuttiSolveScheduler *self)
{
  if (self->state != TUTTI_SOLVE_STATE_SOLVING)
    return (TuttiProgress){ 0 };
  return tutti_budget_get_progress (self->job.budget);
}

void
tutti_solve_scheduler_stop (TuttiSolveScheduler *self)
{
  if (self->state == TUTTI_SOLVE_STATE_SOLVING)
    tutti_job_stop (&self->job);
}
