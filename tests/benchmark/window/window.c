/* Times the real window under a real pointer. run.py starts it as
 *
 *   window-benchmark HOUSE LARGE-MODEL MODEL-WITH-A-LARGE-ANSWER… */

#include "config.h"

#include "app/board/hands.h"
#include "app/shell/application.h"
#include "app/shell/window-private.h"
#include "benchmark/window/stopwatch.h"
#include "formats/model-json.h"
#include "model/edit/edit.h"

#define N_EDITS 15
#define N_DRAG_STEPS 100

static gboolean
is_placed (const TuttiModel *model)
{
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    if (!tutti_machine_state (tutti_model_get_machine (model, i), 0)->placed)
      return FALSE;
  return TRUE;
}

static void
wait_for_frame (TuttiWindow *window)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (window));
  gint64 frame = gdk_frame_clock_get_frame_counter (clock);

  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_PAINT);
  wait_until (gdk_frame_clock_get_frame_counter (clock) > frame);
}

static gboolean
is_solved (TuttiWindow *window)
{
  return tutti_solve_scheduler_get_state (window->scheduler) == TUTTI_SOLVE_STATE_SOLVED;
}

static void
wait_for_quiet (TuttiWindow *window)
{
  wait_until (is_placed (tutti_document_get_model (window->document)) && is_solved (window)
              && tutti_result_pane_get_scene (window->result) != NULL);
  hands_do ("sleep 0.5");
}

static void
open_model (TuttiWindow *window, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiModel) model = tutti_model_load (path, NULL, &error);

  g_assert_no_error (error);
  stopwatch_reset ();
  tutti_window_open (window, &(TuttiContents){ .model = model });
  wait_for_quiet (window);
}

static void
show_view (TuttiWindow *window, const char *view)
{
  g_action_group_activate_action (tutti_result_pane_get_actions (window->result), "show",
                                  g_variant_new_string (view));
}

/* Each edit gives the target another loop, so no answer and no layout comes up twice. */
static void
add_loop (TuttiWindow *window, guint number)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (window->document);
  const TuttiMachine *target = tutti_model_target (draft, 0);
  const TuttiTransition *like =
      tutti_machine_transition (target, number / target->states->len % target->transitions->len);
  guint state = number % target->states->len;

  tutti_edit_add_transitions (draft, target->id, state, like->action, state, NULL);
  g_assert_true (tutti_document_commit (window->document, draft, "Edit"));
}

static void
time_edits (TuttiWindow *window)
{
  g_autoptr (GArray) verdicts = g_array_new (FALSE, FALSE, sizeof (Span));
  g_autoptr (GArray) diagrams = g_array_new (FALSE, FALSE, sizeof (Span));

  for (guint i = 0; i < N_EDITS; i++)
    {
      wait_for_quiet (window);
      Span start = stopwatch_now ();
      add_loop (window, i);
      wait_until (is_solved (window));
      wait_for_frame (window);
      stopwatch_lap (verdicts, start);
      wait_until (tutti_result_pane_get_scene (window->result) != NULL);
      wait_for_frame (window);
      stopwatch_lap (diagrams, start);
      tutti_document_undo (window->document);
    }
  stopwatch_print ("house: edit to painted verdict", verdicts);
  stopwatch_print ("house: edit to painted approximation", diagrams);
  show_view (window, "losses");
}

/* The pointer goes round a circle, one step for each frame. The press is not part of it. */
static void
time_drag (const char *what, TuttiPoint start, guint button)
{
  g_autoptr (GString) steps = g_string_new ("sleep 0");

  for (guint i = 0; i < N_DRAG_STEPS; i++)
    g_string_append_printf (steps, " mousemove_relative -- %.0f %.0f sleep 0.02",
                            4 * cos (i * 2 * G_PI / N_DRAG_STEPS),
                            4 * sin (i * 2 * G_PI / N_DRAG_STEPS));
  hands_move (start);
  hands_do ("mousedown %u sleep 0.3", button);
  stopwatch_reset ();
  hands_do ("%s", steps->str);
  stopwatch_report_frames (what);
  hands_do ("mousemove_relative 12 12 mouseup %u", button);
}

static TuttiPoint
zoom_in_on (TuttiWindow *window, TuttiPlace place)
{
  g_action_group_activate_action (tutti_board_get_actions (window->board), "zoom-fit", NULL);
  hands_find (place);
  tutti_board_reveal (window->board, place);
  wait_for_quiet (window);
  return hands_find_centre (place);
}

static void
time_large_model (TuttiWindow *window)
{
  const TuttiModel *model = tutti_document_get_model (window->document);
  const TuttiMachine *target = tutti_model_target (model, 0);
  TuttiPlace in_target = TUTTI_PLACE_STATE (target->id, target->states->len / 2);
  TuttiPlace in_device =
      TUTTI_PLACE_STATE (tutti_model_behavior (model, model->behaviors->len / 2)->id, 0);

  time_drag ("large: frame of a drag, all in view", hands_find_centre (in_target), 1);
  time_drag ("large: frame of a pan, all in view", hands_find_centre (in_device), 2);
  time_drag ("large: frame of a drag in a device, 100%", zoom_in_on (window, in_device), 1);
  time_drag ("large: frame of a drag in the target, 100%", zoom_in_on (window, in_target), 1);
  time_drag ("large: frame of a pan, 100%", hands_find_centre (in_target), 2);
  time_drag ("large: frame of a drag of the target's initial state, 100%",
             zoom_in_on (window, TUTTI_PLACE_STATE (in_target.machine, 0)), 1);
  zoom_in_on (window, in_target);

  stopwatch_reset ();
  hands_drag (hands_find_centre (in_target),
              tutti_point_add (hands_find_centre (in_target), (TuttiPoint){ 30, 30 }));
  add_loop (window, 0);
  wait_for_quiet (window);
  hands_do ("key ctrl+a ctrl+Right ctrl+z ctrl+z");
  wait_for_quiet (window);
  hands_do ("keydown ctrl click --repeat 30 --delay 30 5 keyup ctrl key ctrl+9");
  wait_for_quiet (window);
  stopwatch_report_stalls ("large: main loop busy, while editing, undoing and zooming");
}

static void
time_large_answer (TuttiWindow *window, const char *path)
{
  g_autofree char *name = g_path_get_basename (path);

  show_view (window, "approximation");
  open_model (window, path);

  g_autofree char *what = g_strdup_printf (
      "%s: main loop busy, until %s is shown", name,
      tutti_result_pane_get_scene (window->result)->focus != TUTTI_NONE ? "a neighbourhood"
                                                                        : "all");
  stopwatch_report_stalls (what);
}

int
main (int argc, char **argv)
{
  g_autoptr (TuttiApplication) application = tutti_application_new ();

  if (argc < 3 || !g_application_register (G_APPLICATION (application), NULL, NULL))
    return 2;

  TuttiWindow *window = tutti_window_new (GTK_APPLICATION (application));
  tutti_window_start_new (window);
  hands_use (window->board);
  stopwatch_attach (GTK_WIDGET (window));
  stopwatch_print_header ();

  show_view (window, "approximation");
  open_model (window, argv[1]);
  time_edits (window);

  open_model (window, argv[2]);
  stopwatch_report_stalls ("large: main loop busy, while opening");
  time_large_model (window);

  for (int i = 3; i < argc; i++)
    time_large_answer (window, argv[i]);
  gtk_window_destroy (GTK_WINDOW (window));
  return 0;
}
