#include "config.h"

#include "app/board/private.h"

#include "app/document/signals.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

G_DEFINE_FINAL_TYPE (TuttiBoard, tutti_board, GTK_TYPE_WIDGET)

static guint message_signal;

void
tutti_board_say (TuttiBoard *self, const char *text)
{
  g_signal_emit (self, message_signal, 0, text);
}

void
tutti_board_select (TuttiBoard *self, TuttiPlace place)
{
  tutti_document_select (self->document, &place, 1);
}

TuttiPlace
tutti_board_get_last_selected (TuttiBoard *self)
{
  guint n_places = 0;
  const TuttiPlace *places = tutti_document_get_selection (self->document, &n_places);

  return n_places > 0 ? places[n_places - 1] : TUTTI_PLACE_MODEL;
}

TuttiModel *
tutti_board_draft (TuttiBoard *self, guint machine)
{
  TuttiModel *draft = tutti_document_draft (self->document);
  const TuttiMachine *original = tutti_model_lookup (tutti_board_model (self), machine);
  const TuttiFrame *frame =
      self->preview == NULL ? tutti_sheet_lookup (self->sheet, machine) : NULL;

  g_hash_table_remove (self->self_arranged, GUINT_TO_POINTER (machine));
  for (guint i = 0; frame != NULL && i < original->states->len; i++)
    if (!tutti_machine_state (original, i)->placed)
      {
        TuttiPoint centre = tutti_scene_centre (frame->scene, i);
        tutti_edit_move_state (draft, machine, i, centre.x, centre.y);
      }
  return draft;
}

void
tutti_board_show_popover (TuttiBoard *self, GtkWidget *popover, TuttiBox box)
{
  TuttiBox area = tutti_canvas_to_widget (self->canvas, box);
  graphene_rect_t canvas;
  graphene_rect_t bounds;

  if (!gtk_widget_compute_bounds (GTK_WIDGET (self->canvas), GTK_WIDGET (self), &canvas))
    graphene_rect_init (&canvas, 0, 0, 1, 1);
  graphene_rect_init (&bounds, canvas.origin.x + area.x, canvas.origin.y + area.y,
                      MAX (area.width, 1), MAX (area.height, 1));
  if (!graphene_rect_intersection (&bounds, &canvas, &bounds))
    graphene_rect_inset_r (&canvas, canvas.size.width / 2 - 1, canvas.size.height / 2 - 1, &bounds);

  g_clear_pointer (&self->popover, gtk_widget_unparent);
  self->popover = popover;
  gtk_widget_set_parent (popover, GTK_WIDGET (self));
  gtk_popover_set_pointing_to (
      GTK_POPOVER (popover), &(GdkRectangle){ (int) bounds.origin.x, (int) bounds.origin.y,
                                              (int) bounds.size.width, (int) bounds.size.height });
  g_signal_connect_swapped (popover, "closed", G_CALLBACK (gtk_widget_grab_focus), self->canvas);
  gtk_popover_popup (GTK_POPOVER (popover));
}

static void
show_model (TuttiBoard *self)
{
  const TuttiModel *model =
      self->preview != NULL ? tutti_preview_get_model (self->preview) : tutti_board_model (self);
  gboolean empty = tutti_model_get_n_machines (model) == 0;

  gtk_widget_set_visible (self->empty_page, empty);
  tutti_sheet_show (self->sheet, model, self->preview != NULL ? NULL : self->solution);
}

static void
light_partners (TuttiBoard *self)
{
  g_autoptr (GArray) partners = tutti_places_find_partners (
      tutti_board_model (self), self->selected.places, self->selected.len);

  tutti_board_mark (self, &self->partners, (const TuttiPlace *) partners->data, partners->len);
}

static void
on_selection_changed (TuttiBoard *self)
{
  guint n_places = 0;
  const TuttiPlace *places = tutti_document_get_selection (self->document, &n_places);

  /* A selection shows where the keys go, so the canvas then needs no focus ring. */
  tutti_widget_set_style (self->canvas, "unselected", n_places == 0);

  tutti_board_mark (self, &self->selected, places, n_places);
  light_partners (self);
  tutti_board_update_commands (self);
  tutti_board_describe_selection (self);
  tutti_board_update_hint (self);
}

static void
on_document_changed (TuttiBoard *self, gboolean meaning_changed)
{
  gboolean fresh = self->generation != tutti_document_get_generation (self->document);

  self->generation = tutti_document_get_generation (self->document);
  if (self->drag.kind != TUTTI_DRAG_BAND || fresh)
    tutti_board_cancel_drag (self);
  if (meaning_changed)
    {
      tutti_board_cancel_typing (self);
      tutti_board_preview (self, NULL);
    }
  if (fresh)
    {
      tutti_board_stop_arranging (self);
      tutti_canvas_fit (self->canvas);
    }

  show_model (self);
  on_selection_changed (self);
  tutti_board_place_soon (self, fresh);
}

static void
on_highlight_changed (TuttiBoard *self, guint layer)
{
  guint n_places = 0;
  const TuttiPlace *places =
      self->highlight != NULL ? tutti_highlight_get (self->highlight, layer, &n_places) : NULL;

  tutti_board_mark (self, &self->lit[layer], places, n_places);
}

static void
on_found (TuttiBoard *self)
{
  guint n_places = 0;
  const TuttiPlace *places = tutti_find_get_matches (self->find, &n_places);

  tutti_board_mark (self, &self->found, places, n_places);
}

static void
on_find_chose (TuttiBoard *self, const TuttiPlace *place)
{
  TuttiPlace chosen = *place;

  tutti_board_select (self, chosen);
  tutti_board_reveal (self, chosen);
}

static void
on_find_closed (TuttiBoard *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

static gboolean
tutti_board_grab_focus (GtkWidget *widget)
{
  TuttiBoard *self = TUTTI_BOARD (widget);

  return self->typing.kind != TUTTI_TYPING_NONE
         || gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

static void
tutti_board_dispose (GObject *object)
{
  TuttiBoard *self = TUTTI_BOARD (object);

  if (self->content != NULL)
    {
      tutti_board_cancel_drag (self);
      tutti_board_cancel_typing (self);
      tutti_board_drop_overlay (self);
      tutti_board_stop_arranging (self);
      tutti_board_set_highlight (self, NULL);
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_signal_handlers_disconnect_by_data (self->sheet, self);
      g_signal_handlers_disconnect_by_data (self->find, self);
      g_signal_handlers_disconnect_by_data (adw_style_manager_get_default (), self);
      g_clear_pointer (&self->popover, gtk_widget_unparent);
      g_clear_pointer (&self->content, gtk_widget_unparent);
    }

  G_OBJECT_CLASS (tutti_board_parent_class)->dispose (object);
}

static void
tutti_board_finalize (GObject *object)
{
  TuttiBoard *self = TUTTI_BOARD (object);

  g_object_unref (self->actions);
  g_object_unref (self->document);
  g_object_unref (self->sheet);
  g_hash_table_unref (self->self_arranged);
  g_clear_pointer (&self->solution, tutti_solution_unref);
  g_clear_pointer (&self->preview, tutti_preview_free);
  tutti_places_clear (&self->selected);
  tutti_places_clear (&self->partners);
  tutti_places_clear (&self->found);
  tutti_places_clear (&self->hovered);

  G_OBJECT_CLASS (tutti_board_parent_class)->finalize (object);
}

static void
tutti_board_class_init (TuttiBoardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_board_dispose;
  G_OBJECT_CLASS (klass)->finalize = tutti_board_finalize;
  widget_class->grab_focus = tutti_board_grab_focus;

  message_signal = tutti_signal_new (klass, "message", G_TYPE_STRING);

  g_type_ensure (TUTTI_TYPE_CANVAS);
  g_type_ensure (TUTTI_TYPE_FIELD);
  g_type_ensure (TUTTI_TYPE_FIND);
  gtk_widget_class_set_css_name (widget_class, "board");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class, TUTTI_RESOURCE_PATH "/board/board.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiBoard, content);
  gtk_widget_class_bind_template_child (widget_class, TuttiBoard, find);
  gtk_widget_class_bind_template_child (widget_class, TuttiBoard, canvas);
  gtk_widget_class_bind_template_child (widget_class, TuttiBoard, field);
  gtk_widget_class_bind_template_child (widget_class, TuttiBoard, empty_page);
  gtk_widget_class_bind_template_child (widget_class, TuttiBoard, zoom_label);
  gtk_widget_class_bind_template_child (widget_class, TuttiBoard, hint);
  gtk_widget_class_bind_template_child (widget_class, TuttiBoard, spinner);
  gtk_widget_class_bind_template_child (widget_class, TuttiBoard, board_menu);
  gtk_widget_class_bind_template_child (widget_class, TuttiBoard, machine_menu);
  gtk_widget_class_bind_template_child (widget_class, TuttiBoard, frame_menu);
  gtk_widget_class_bind_template_child (widget_class, TuttiBoard, parts_menu);
  gtk_widget_class_bind_template_callback (widget_class, tutti_board_position_field);
  gtk_widget_class_bind_template_callback (widget_class, on_found);
  gtk_widget_class_bind_template_callback (widget_class, on_find_chose);
  gtk_widget_class_bind_template_callback (widget_class, on_find_closed);
}

static void
tutti_board_init (TuttiBoard *self)
{
  g_autoptr (TuttiDocument) blank = tutti_document_new (NULL);

  self->sheet = g_object_new (TUTTI_TYPE_SHEET, NULL);
  self->self_arranged = g_hash_table_new (NULL, NULL);
  self->to_reveal = TUTTI_PLACE_MODEL;
  self->hover = self->press = self->menu_spot = TUTTI_SPOT_NOWHERE;

  gtk_widget_init_template (GTK_WIDGET (self));
  tutti_board_init_commands (self);
  tutti_board_init_view (self);
  tutti_board_init_painting (self);
  tutti_board_init_pointer (self);
  tutti_board_init_keyboard (self);
  tutti_board_init_typing (self);
  tutti_board_set_document (self, blank);
}

void
tutti_board_set_document (TuttiBoard *self, TuttiDocument *document)
{
  g_return_if_fail (TUTTI_IS_BOARD (self) && TUTTI_IS_DOCUMENT (document));

  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  g_set_object (&self->document, document);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_document_changed), self);
  g_signal_connect_swapped (document, "selection-changed", G_CALLBACK (on_selection_changed), self);
  tutti_find_set_document (self->find, document);

  self->generation = tutti_document_get_generation (document) - 1;
  on_document_changed (self, TRUE);
}

void
tutti_board_set_highlight (TuttiBoard *self, TuttiHighlight *highlight)
{
  g_return_if_fail (TUTTI_IS_BOARD (self));

  if (self->highlight != NULL)
    g_signal_handlers_disconnect_by_data (self->highlight, self);
  g_set_object (&self->highlight, highlight);
  if (highlight != NULL)
    g_signal_connect_swapped (highlight, "changed", G_CALLBACK (on_highlight_changed), self);
  for (guint layer = 0; layer < TUTTI_N_HIGHLIGHTS; layer++)
    on_highlight_changed (self, layer);
}

void
tutti_board_set_solution (TuttiBoard *self, const TuttiSolution *solution)
{
  g_return_if_fail (TUTTI_IS_BOARD (self));

  if (solution == self->solution)
    return;

  g_clear_pointer (&self->solution, tutti_solution_unref);
  self->solution = solution != NULL ? tutti_solution_ref (solution) : NULL;
  show_model (self);
  tutti_board_describe_selection (self);
}

void
tutti_board_preview (TuttiBoard *self, const TuttiModel *model)
{
  g_return_if_fail (TUTTI_IS_BOARD (self));

  if (model == NULL && self->preview == NULL)
    return;

  tutti_board_cancel_drag (self);
  tutti_board_cancel_typing (self);
  g_clear_pointer (&self->preview, tutti_preview_free);
  if (model != NULL)
    self->preview = tutti_preview_new (tutti_board_model (self), model);

  tutti_canvas_damage (self->canvas, NULL);
  show_model (self);
  on_selection_changed (self);
  if (model != NULL)
    tutti_board_reveal (self, tutti_preview_get_first_change (self->preview));
}

GActionGroup *
tutti_board_get_actions (TuttiBoard *self)
{
  return G_ACTION_GROUP (self->actions);
}
