#include "config.h"

#include "app/result/panels/proposal-list.h"

#include <glib/gi18n.h>

#include "analysis/proposals/proposals.h"
#include "app/document/job.h"
#include "app/document/places.h"
#include "app/document/signals.h"
#include "app/result/widgets/paged-list.h"

#define PAGE_SIZE 2

struct _TuttiProposalList
{
  AdwBin parent_instance;

  TuttiPagedList *list;
  TuttiContext *context;
  TuttiJob job;
  GPtrArray *proposals;
  GPtrArray *shown;     /* those of them that are not dismissed */
  gboolean current;     /* whether they are for the document as it is now */
  GPtrArray *dismissed; /* nullable: the model's list, when @shown was made */
};

G_DEFINE_FINAL_TYPE (TuttiProposalList, tutti_proposal_list, ADW_TYPE_BIN)

static guint changed_signal;

/* Returns: (nullable): the proposal, unless an edit has outdated it */
static const TuttiProposal *
lookup (TuttiProposalList *self, guint index)
{
  return self->current && index < self->shown->len ? self->shown->pdata[index] : NULL;
}

static TuttiRow *
make_row (gpointer data, guint index)
{
  const TuttiProposal *proposal = g_ptr_array_index ((GPtrArray *) data, index);
  TuttiRow *row = tutti_row_new (TUTTI_MARK_NONE, proposal->question, proposal->reason);

  tutti_row_set_icon (row, "dialog-question-symbolic", "accent");
  tutti_row_put_buttons_below (row);
  for (guint i = 0; proposal->choices[i] != NULL; i++)
    tutti_row_add_button (row, proposal->choices[i], "proposal.accept",
                          g_variant_new ("(uu)", index, i));
  tutti_row_add_button (row, proposal->refusal != NULL ? proposal->refusal : _ ("Dismiss"),
                        "proposal.dismiss", g_variant_new_uint32 (index));
  return row;
}

static void
show_rows (TuttiProposalList *self)
{
  g_autoptr (GPtrArray) old = self->shown;
  const TuttiModel *model = tutti_document_get_model (self->context->document);

  g_clear_pointer (&self->dismissed, g_ptr_array_unref);
  if (model->dismissed_proposals != NULL)
    self->dismissed = g_ptr_array_ref (model->dismissed_proposals);

  self->shown = g_ptr_array_new ();
  for (guint i = 0; i < self->proposals->len; i++)
    if (!tutti_proposal_is_dismissed (self->proposals->pdata[i], model))
      g_ptr_array_add (self->shown, self->proposals->pdata[i]);
  tutti_paged_list_fill (self->list, self->shown->len, make_row, self->shown);
  g_signal_emit (self, changed_signal, 0);
}

static void
accept_proposal (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TuttiProposalList *self = TUTTI_PROPOSAL_LIST (widget);
  TuttiDocument *document = self->context->document;
  guint index, choice;

  g_variant_get (parameter, "(uu)", &index, &choice);
  if (lookup (self, index) == NULL)
    return;

  g_autoptr (TuttiModel) draft = tutti_document_draft (document);
  g_autoptr (GError) error = NULL;
  const char *label = tutti_proposal_apply (lookup (self, index), choice, draft,
                                            tutti_document_get_target (document), &error);
  if (label != NULL)
    tutti_document_commit (document, draft, label);
  else
    tutti_context_tell (self->context, error->message);
}

static void
dismiss (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TuttiProposalList *self = TUTTI_PROPOSAL_LIST (widget);
  const TuttiProposal *proposal = lookup (self, g_variant_get_uint32 (parameter));

  if (proposal == NULL)
    return;

  g_autoptr (TuttiModel) draft = tutti_document_draft (self->context->document);
  tutti_proposal_dismiss (proposal, draft);
  tutti_document_commit (self->context->document, draft, _ ("Dismiss Proposal"));
}

static void
on_document_changed (TuttiProposalList *self, gboolean meaning_changed, TuttiDocument *document)
{
  if (self->dismissed != tutti_document_get_model (document)->dismissed_proposals)
    show_rows (self);
}

static void
on_selected (TuttiProposalList *self, guint index)
{
  if (lookup (self, index) != NULL)
    tutti_context_show_place (self->context, lookup (self, index)->place);
}

static void
on_pointed (TuttiProposalList *self, guint index)
{
  const TuttiProposal *proposal = lookup (self, index);

  tutti_context_point_at (self->context, proposal != NULL ? proposal->place : TUTTI_PLACE_MODEL);
}

static gpointer
propose (gpointer input, TuttiBudget *budget, GError **error)
{
  const TuttiInquiry *inquiry = input;

  return tutti_propose (inquiry->model, inquiry->target);
}

static void
on_proposed (gpointer owner, gpointer result, const GError *error)
{
  TuttiProposalList *self = owner;
  g_autoptr (GPtrArray) old = self->proposals;

  self->proposals = result;
  self->current = TRUE;
  if (old->len > 0 || self->proposals->len > 0)
    show_rows (self);
}

static void
on_context_changed (TuttiProposalList *self)
{
  static const TuttiJobKind kind = { propose, on_proposed, tutti_inquiry_free,
                                     (GDestroyNotify) g_ptr_array_unref,
                                     .priority = G_PRIORITY_DEFAULT_IDLE };
  TuttiDocument *document = self->context->document;
  const TuttiSolution *solution = tutti_context_get_solution (self->context);
  TuttiInquiry inquiry = { tutti_document_get_model (document),
                           tutti_document_get_target (document) };

  tutti_job_cancel (&self->job);
  self->current = FALSE;
  if (solution != NULL && solution->verdict != TUTTI_VERDICT_EXACT)
    tutti_job_start (&self->job, &kind, tutti_inquiry_copy (inquiry), self);
  else if (self->context->stage != TUTTI_STAGE_EDITED)
    on_proposed (self, g_ptr_array_new (), NULL);
}

gboolean
tutti_proposal_list_covers (TuttiProposalList *self, const TuttiNotice *notice)
{
  for (guint i = 0; g_strcmp0 (notice->key, "kind") == 0 && i < self->proposals->len; i++)
    {
      const TuttiProposal *proposal = self->proposals->pdata[i];
      if (proposal->kind == TUTTI_PROPOSAL_UNREQUESTED
          && tutti_place_equal (proposal->place, notice->place))
        return TRUE;
    }
  return FALSE;
}

gboolean
tutti_proposal_list_focus (TuttiProposalList *self)
{
  return tutti_paged_list_focus (self->list);
}

void
tutti_proposal_list_bind (TuttiProposalList *self, TuttiContext *context)
{
  self->context = g_object_ref (context);
  tutti_connect (context, "changed", G_CALLBACK (on_context_changed), self);
  tutti_connect (context->document, "changed", G_CALLBACK (on_document_changed), self);
  on_context_changed (self);
}

static void
tutti_proposal_list_dispose (GObject *object)
{
  TuttiProposalList *self = TUTTI_PROPOSAL_LIST (object);

  tutti_job_cancel (&self->job);
  G_OBJECT_CLASS (tutti_proposal_list_parent_class)->dispose (object);
  g_clear_pointer (&self->shown, g_ptr_array_unref);
  g_clear_pointer (&self->proposals, g_ptr_array_unref);
  g_clear_pointer (&self->dismissed, g_ptr_array_unref);
  g_clear_object (&self->context);
}

static void
tutti_proposal_list_class_init (TuttiProposalListClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = tutti_proposal_list_dispose;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "proposal.accept", "(uu)",
                                   accept_proposal);
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "proposal.dismiss", "u", dismiss);
  changed_signal = tutti_signal_new (klass, "changed", G_TYPE_NONE);
}

static void
tutti_proposal_list_init (TuttiProposalList *self)
{
  self->proposals = g_ptr_array_new ();
  self->shown = g_ptr_array_new ();
  self->list =
      g_object_new (TUTTI_TYPE_PAGED_LIST, "title", _ ("Proposals"), "page-size", PAGE_SIZE, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->list));
  g_signal_connect_swapped (self->list, "selected", G_CALLBACK (on_selected), self);
  g_signal_connect_swapped (self->list, "pointed", G_CALLBACK (on_pointed), self);
}
