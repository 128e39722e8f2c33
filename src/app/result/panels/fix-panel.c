#include "config.h"

#include "app/result/panels/fix-panel.h"

#include <glib/gi18n.h>

#include "analysis/advise/advise.h"
#include "app/result/widgets/mark.h"
#include "app/result/widgets/paged-list.h"
#include "app/ui.h"
#include "app/widget-helpers.h"
#include "model/edit/edit.h"

struct _TuttiFixPanel
{
  TuttiPanel parent_instance;

  TuttiPagedList *suggestions;
  GtkLabel *remark;

  TuttiAdvice *advice;
  GPtrArray *rejected; /* nullable, of GStrv; replaced, never changed, since a job may read it */
};

G_DEFINE_FINAL_TYPE (TuttiFixPanel, tutti_fix_panel, TUTTI_TYPE_PANEL)

static const TuttiSuggestion *
get_suggestion (TuttiFixPanel *self, guint index)
{
  return g_ptr_array_index (self->advice->suggestions, index);
}

static TuttiRow *
make_row (gpointer data, guint index)
{
  const TuttiSuggestion *suggestion = get_suggestion (data, index);
  g_auto (GStrv) lines = tutti_suggestion_dup_lines (suggestion);
  g_autofree char *list = g_strjoinv ("\n• ", lines);
  g_autofree char *edits = g_strconcat (lines[1] != NULL ? "• " : "", list, NULL);
  g_autofree char *outcome = tutti_suggestion_dup_outcome (suggestion);
  TuttiRow *row = tutti_row_new (tutti_mark_for_verdict (suggestion->verdict), edits, outcome);

  if (suggestion->harm != NULL)
    tutti_row_set_icon (row, "dialog-warning-symbolic", "warning");
  tutti_row_put_buttons_below (row);
  tutti_row_add_button (row, _ ("Apply"), "fix.apply", g_variant_new_uint32 (index));
  tutti_row_add_button (row, _ ("Reject"), "fix.reject", g_variant_new_uint32 (index));
  return row;
}

static TuttiModel *
dup_repaired_model (TuttiFixPanel *self, guint index)
{
  TuttiContext *context = tutti_panel_get_context (TUTTI_PANEL (self));
  TuttiModel *model = tutti_model_copy (get_suggestion (self, index)->model);

  /* Moving a state does not solve again, so the suggestion may be drawn as the board once was. */
  tutti_edit_redraw_like (model, tutti_document_get_model (context->document));
  return model;
}

static void
preview (TuttiFixPanel *self, guint index)
{
  TuttiContext *context = tutti_panel_get_context (TUTTI_PANEL (self));
  g_autoptr (TuttiModel) model = index != TUTTI_NONE ? dup_repaired_model (self, index) : NULL;

  tutti_context_preview (context, model);
  if (model != NULL)
    {
      TuttiPlace place = g_array_index (get_suggestion (self, index)->edits, TuttiRepair, 0).place;

      tutti_context_reveal (context, TUTTI_PLACE_MACHINE (place.machine));
    }
}

static void
apply (GtkWidget *widget, const char *name, GVariant *index)
{
  TuttiFixPanel *self = TUTTI_FIX_PANEL (widget);
  TuttiContext *context = tutti_panel_get_context (TUTTI_PANEL (self));

  if (self->advice == NULL || g_variant_get_uint32 (index) >= self->advice->suggestions->len)
    return;
  g_autoptr (TuttiModel) model = dup_repaired_model (self, g_variant_get_uint32 (index));
  tutti_document_commit (context->document, model, _ ("Apply Fix"));
}

static gpointer
advise (gpointer input, TuttiBudget *budget, GError **error)
{
  const TuttiInquiry *inquiry = input;

  return tutti_advise_without (inquiry->solution, inquiry->loss, inquiry->rejected, 0, budget,
                               error);
}

static void
ask (TuttiPanel *panel)
{
  g_clear_pointer (&TUTTI_FIX_PANEL (panel)->rejected, g_ptr_array_unref);
  tutti_panel_inquire (panel, (TuttiInquiry){ 0 });
}

static void
reject (GtkWidget *widget, const char *name, GVariant *index)
{
  TuttiFixPanel *self = TUTTI_FIX_PANEL (widget);

  if (self->advice == NULL || g_variant_get_uint32 (index) >= self->advice->suggestions->len)
    return;

  GPtrArray *rejected = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  for (guint i = 0; self->rejected != NULL && i < self->rejected->len; i++)
    g_ptr_array_add (rejected, g_strdupv (self->rejected->pdata[i]));
  g_ptr_array_add (rejected,
                   tutti_suggestion_dup_key (get_suggestion (self, g_variant_get_uint32 (index))));
  g_clear_pointer (&self->rejected, g_ptr_array_unref);
  self->rejected = rejected;

  preview (self, TUTTI_NONE);
  tutti_panel_inquire (TUTTI_PANEL (self), (TuttiInquiry){ .rejected = rejected });
}

static void
advised (TuttiPanel *panel, gpointer result)
{
  TuttiFixPanel *self = TUTTI_FIX_PANEL (panel);
  gboolean had_focus = tutti_widget_holds_focus (self);

  self->advice = result;
  tutti_label_show (self->remark, self->advice->remark);
  tutti_paged_list_fill (self->suggestions, self->advice->suggestions->len, make_row, self);
  tutti_paged_list_select (self->suggestions, 0);
  if (had_focus)
    tutti_paged_list_focus (self->suggestions);
}

static void
forget (TuttiPanel *panel)
{
  TuttiFixPanel *self = TUTTI_FIX_PANEL (panel);

  tutti_paged_list_clear (self->suggestions);
  tutti_label_show (self->remark, NULL);
  tutti_clear_later (&self->advice, tutti_advice_unref);
}

static void
tutti_fix_panel_finalize (GObject *object)
{
  g_clear_pointer (&TUTTI_FIX_PANEL (object)->rejected, g_ptr_array_unref);
  G_OBJECT_CLASS (tutti_fix_panel_parent_class)->finalize (object);
}

static void
tutti_fix_panel_class_init (TuttiFixPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tutti_fix_panel_finalize;
  TUTTI_PANEL_CLASS (klass)->ask = ask;
  TUTTI_PANEL_CLASS (klass)->job.work = advise;
  TUTTI_PANEL_CLASS (klass)->job.free_result = (GDestroyNotify) tutti_advice_unref;
  TUTTI_PANEL_CLASS (klass)->activity = N_ ("Trying changes to the devices…");
  TUTTI_PANEL_CLASS (klass)->show = advised;
  TUTTI_PANEL_CLASS (klass)->forget = forget;

  gtk_widget_class_install_action (widget_class, "fix.apply", "u", apply);
  gtk_widget_class_install_action (widget_class, "fix.reject", "u", reject);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/result/fix-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiFixPanel, suggestions);
  gtk_widget_class_bind_template_child (widget_class, TuttiFixPanel, remark);
  gtk_widget_class_bind_template_callback (widget_class, preview);
}

static void
tutti_fix_panel_init (TuttiFixPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
