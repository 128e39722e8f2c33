#include "app/result/context.h"

#include "analysis/lookup.h"
#include "app/document/places.h"
#include "app/document/signals.h"

/* A neighbourhood has room for the end of a long path only. */
#define MAX_PINNED_STATES 8

static guint changed_signal;
static guint spotlight_signal;
static guint reveal_signal;
static guint preview_signal;
static guint message_signal;

G_DEFINE_FINAL_TYPE (TuttiContext, tutti_context, G_TYPE_OBJECT)

static void
enter_stage (TuttiContext *self, TuttiStage stage)
{
  if (stage != TUTTI_STAGE_EDITED)
    g_clear_handle_id (&self->patience_source, g_source_remove);
  self->stage = stage;
  g_signal_emit (self, changed_signal, 0);
}

static TuttiStage
get_waiting_stage (TuttiContext *self)
{
  return tutti_solve_scheduler_get_previous (self->scheduler) != NULL ? TUTTI_STAGE_SLOW
                                                                      : TUTTI_STAGE_BLANK;
}

static void
lose_patience (gpointer data)
{
  TuttiContext *self = data;

  self->patience_source = 0;
  enter_stage (self, get_waiting_stage (self));
}

static void
scheduler_changed (TuttiContext *self)
{
  TuttiSolveState state = tutti_solve_scheduler_get_state (self->scheduler);

  if (state != TUTTI_SOLVE_STATE_SOLVING)
    {
      enter_stage (self,
                   state == TUTTI_SOLVE_STATE_SOLVED ? TUTTI_STAGE_SOLVED : TUTTI_STAGE_UNSOLVABLE);
      return;
    }

  if (tutti_solve_scheduler_get_solution (self->scheduler) != NULL)
    {
      enter_stage (self, TUTTI_STAGE_INTERIM);
      return;
    }

  tutti_context_show_nothing (self);
  if (self->stage == TUTTI_STAGE_SLOW || self->stage == TUTTI_STAGE_BLANK
      || self->stage == TUTTI_STAGE_INTERIM)
    {
      enter_stage (self, get_waiting_stage (self));
      return;
    }

  if (self->patience_source == 0)
    self->patience_source = g_timeout_add_once (TUTTI_PATIENCE_MS, lose_patience, self);
  enter_stage (self, TUTTI_STAGE_EDITED);
}

static void
tutti_context_dispose (GObject *object)
{
  TuttiContext *self = TUTTI_CONTEXT (object);

  g_clear_handle_id (&self->patience_source, g_source_remove);
  g_clear_object (&self->scheduler);
  g_clear_object (&self->highlight);

  G_OBJECT_CLASS (tutti_context_parent_class)->dispose (object);
}

static void
tutti_context_class_init (TuttiContextClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = tutti_context_dispose;

  changed_signal = tutti_signal_new (klass, "changed", G_TYPE_NONE);
  spotlight_signal = tutti_signal_new (klass, "spotlight", G_TYPE_POINTER);
  reveal_signal = tutti_signal_new (klass, "reveal", G_TYPE_POINTER);
  preview_signal = tutti_signal_new (klass, "preview", G_TYPE_POINTER);
  message_signal = tutti_signal_new (klass, "message", G_TYPE_STRING);
}

static void
tutti_context_init (TuttiContext *self)
{
  self->stage = TUTTI_STAGE_EDITED;
}

TuttiContext *
tutti_context_new (TuttiSolveScheduler *scheduler, TuttiHighlight *highlight)
{
  TuttiContext *self = g_object_new (TUTTI_TYPE_CONTEXT, NULL);

  self->scheduler = g_object_ref (scheduler);
  self->document = tutti_solve_scheduler_get_document (scheduler);
  self->highlight = g_object_ref (highlight);
  tutti_connect (scheduler, "changed", G_CALLBACK (scheduler_changed), self);
  scheduler_changed (self);
  return self;
}

const TuttiSolution *
tutti_context_get_solution (TuttiContext *self)
{
  return tutti_solve_scheduler_get_solution (self->scheduler);
}

gboolean
tutti_context_is_current (TuttiContext *self, const TuttiSolution *solution)
{
  return solution != NULL && solution == tutti_context_get_solution (self);
}

void
tutti_context_reveal (TuttiContext *self, TuttiPlace place)
{
  if (place.machine != TUTTI_NONE)
    g_signal_emit (self, reveal_signal, 0, &place);
}

void
tutti_context_preview (TuttiContext *self, const TuttiModel *model)
{
  g_signal_emit (self, preview_signal, 0, model);
}

void
tutti_context_tell (TuttiContext *self, const char *text)
{
  g_signal_emit (self, message_signal, 0, text);
}

void
tutti_context_spotlight (TuttiContext *self, TuttiSpotlight spotlight)
{
  g_signal_emit (self, spotlight_signal, 0, &spotlight);
}

void
tutti_context_light (TuttiContext *self, TuttiHighlightLayer layer, const GArray *places)
{
  if (places == NULL)
    tutti_highlight_set (self->highlight, layer, NULL, 0);
  else
    tutti_highlight_set (self->highlight, layer, &g_array_index (places, TuttiPlace, 0),
                         places->len);
}

void
tutti_context_point_at (TuttiContext *self, TuttiPlace place)
{
  tutti_highlight_set (self->highlight, TUTTI_HIGHLIGHT_POINTED, &place,
                       place.machine != TUTTI_NONE);
}

void
tutti_context_show_place (TuttiContext *self, TuttiPlace place)
{
  tutti_highlight_set (self->highlight, TUTTI_HIGHLIGHT_PATH, &place, place.machine != TUTTI_NONE);
  tutti_context_reveal (self, place);
}

void
tutti_context_show_path (TuttiContext *self, const TuttiMachine *target, const GArray *steps,
                         gboolean fails)
{
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));
  g_autoptr (GArray) pinned = g_array_new (FALSE, FALSE, sizeof (guint));
  guint state = target->initial;

  tutti_append_place (places, TUTTI_PLACE_STATE (target->id, state));
  for (guint i = 0; i < steps->len; i++)
    {
      guint request = g_array_index (steps, TuttiPathStep, i).request;

      tutti_append_place (places, TUTTI_PLACE_TRANSITION (target->id, request));
      if (fails && i + 1 == steps->len)
        break;
      if (steps->len - i <= MAX_PINNED_STATES)
        g_array_append_val (pinned, state);
      state = tutti_machine_transition (target, request)->to;
      tutti_append_place (places, TUTTI_PLACE_STATE (target->id, state));
    }

  tutti_context_light (self, TUTTI_HIGHLIGHT_PATH, places);
  tutti_context_reveal (self, g_array_index (places, TuttiPlace, places->len - 1));
  tutti_context_spotlight (self, (TuttiSpotlight){ TUTTI_VIEW_TARGET, state, pinned });
}

/* Appends the machines that took @step to @chosen, and brings the first into view. */
static void
show_movers (TuttiContext *self, const TuttiProblem *problem, const TuttiTraceStep *step,
             GArray *chosen)
{
  const TuttiMachine *first = step->n_members > 0
                                  ? tutti_device_machine (problem, step->team[0].device)
                                  : tutti_problem_get_model (problem)->environment;

  tutti_append_place (chosen, TUTTI_PLACE_MACHINE (first->id));
  for (guint i = 1; i < step->n_members; i++)
    tutti_append_place (
        chosen, TUTTI_PLACE_MACHINE (tutti_device_machine (problem, step->team[i].device)->id));
  tutti_context_reveal (
      self,
      TUTTI_PLACE_STATE (first->id, step->n_members > 0 ? step->team[0].to : step->environment));
}

void
tutti_context_show_trace (TuttiContext *self, const TuttiTrace *trace, guint n_steps)
{
  g_autoptr (GArray) places = tutti_trace_list_places (trace, n_steps);
  g_autoptr (GArray) states = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));
  g_autoptr (GArray) chosen = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));

  for (guint i = 0; i < places->len; i++)
    {
      TuttiPlace place = g_array_index (places, TuttiPlace, i);

      tutti_append_place (place.state != TUTTI_NONE ? states : chosen, place);
    }

  if (n_steps > 0)
    show_movers (self, trace->problem, tutti_trace_step (trace, n_steps - 1), chosen);

  tutti_context_light (self, TUTTI_HIGHLIGHT_CURRENT, states);
  tutti_context_light (self, TUTTI_HIGHLIGHT_CHOSEN, chosen);
}

void
tutti_context_show_nothing (TuttiContext *self)
{
  for (TuttiHighlightLayer layer = 0; layer < TUTTI_N_HIGHLIGHTS; layer++)
    tutti_context_light (self, layer, NULL);
}
