#include "config.h"

#include "app/result/warning-list.h"

#include <glib/gi18n.h>

#include "analysis/warnings/warnings.h"
#include "app/document/job.h"
#include "app/document/signals.h"
#include "app/result/widgets/paged-list.h"

#define WARNINGS_PER_PAGE 2

struct _TuttiWarningList
{
  GtkBox parent_instance;

  TuttiPagedList *list;
  TuttiContext *context;
  TuttiJob job;
  TuttiSolution *solution; /* nullable: the one that the warnings are about */
  GPtrArray *warnings;
};

G_DEFINE_FINAL_TYPE (TuttiWarningList, tutti_warning_list, GTK_TYPE_BOX)

static TuttiRow *
make_row (gpointer data, guint index)
{
  TuttiWarningList *self = data;
  const TuttiWarning *warning = self->warnings->pdata[index];
  g_autofree char *run = tutti_warning_dup_run (warning, self->solution->problem);
  TuttiRow *row = tutti_row_new (TUTTI_MARK_NONE, warning->text, run);

  tutti_row_set_icon (row, "dialog-warning-symbolic", "warning");
  return row;
}

static void
show_run (TuttiWarningList *self, guint index)
{
  if (index == TUTTI_NONE || !tutti_context_is_current (self->context, self->solution))
    return;

  const TuttiWarning *warning = self->warnings->pdata[index];
  const TuttiMachine *target = tutti_problem_get_target (self->solution->problem);

  if (warning->run->len == 0 && warning->request != TUTTI_NONE)
    tutti_context_show_place (self->context, TUTTI_PLACE_TRANSITION (target->id, warning->request));
  else
    tutti_context_show_path (self->context, target, warning->run, FALSE);
}

static void
forget (TuttiWarningList *self)
{
  tutti_clear_later (&self->solution, tutti_solution_unref);
  g_clear_pointer (&self->warnings, g_ptr_array_unref);
}

static gpointer
list_warnings (gpointer solution, TuttiBudget *budget, GError **error)
{
  return tutti_list_warnings (solution, budget);
}

/* @result: (nullable): for the present solution, as any change of that cancels the job */
static void
show_warnings (gpointer owner, gpointer result, const GError *error)
{
  TuttiWarningList *self = owner;

  forget (self);
  self->warnings = result;
  if (result != NULL)
    self->solution = tutti_solution_ref (tutti_context_get_solution (self->context));
  tutti_paged_list_fill (self->list, result != NULL ? self->warnings->len : 0, make_row, self);
}

static void
context_changed (TuttiWarningList *self)
{
  static const TuttiJobKind kind = { list_warnings, show_warnings,
                                     (GDestroyNotify) tutti_solution_unref,
                                     (GDestroyNotify) g_ptr_array_unref,
                                     .priority = G_PRIORITY_DEFAULT_IDLE };
  TuttiStage stage = self->context->stage;

  tutti_job_cancel (&self->job);
  if (stage == TUTTI_STAGE_SOLVED)
    tutti_job_start (&self->job, &kind,
                     tutti_solution_ref (tutti_context_get_solution (self->context)), self);
  else if (stage != TUTTI_STAGE_EDITED)
    show_warnings (self, NULL, NULL);
}

static void
tutti_warning_list_dispose (GObject *object)
{
  TuttiWarningList *self = TUTTI_WARNING_LIST (object);

  tutti_job_cancel (&self->job);
  forget (self);
  g_clear_object (&self->context);
  G_OBJECT_CLASS (tutti_warning_list_parent_class)->dispose (object);
}

static void
tutti_warning_list_class_init (TuttiWarningListClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = tutti_warning_list_dispose;
}

static void
tutti_warning_list_init (TuttiWarningList *self)
{
  self->list = g_object_new (TUTTI_TYPE_PAGED_LIST, "title", _ ("Keep in Mind"), "page-size",
                             WARNINGS_PER_PAGE, "hexpand", TRUE, NULL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->list));
  g_signal_connect_swapped (self->list, "selected", G_CALLBACK (show_run), self);
  g_signal_connect_swapped (self->list, "activated", G_CALLBACK (show_run), self);
}

void
tutti_warning_list_bind (TuttiWarningList *self, TuttiContext *context)
{
  self->context = g_object_ref (context);
  tutti_connect (context, "changed", G_CALLBACK (context_changed), self);
  context_changed (self);
}
