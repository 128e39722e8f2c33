#include "diagram/hit.h"
#include "diagram/legibility.h"
#include "diagram/scene/text.h"
#include "support/random-model.h"
#include "support/sketch.h"

static const TuttiPoint triangle[] = { { 0, 0 }, { 220, -70 }, { 220, 70 } };
static const TuttiPoint row[] = { { 0, 0 }, { 180, 0 }, { 360, 0 } };

static TuttiScene *
draw (const char *text, const TuttiPoint *positions, const TuttiStatus *statuses)
{
  g_autoptr (TuttiMachine) machine = sketch_placed (text, positions);

  return tutti_scene_new_for_machine (machine, &(TuttiMarks){ statuses, NULL });
}

/* Checks a machine of two states with the second in every direction from the first. */
static void
assert_legible_all_round (const char *text, const TuttiStatus *statuses, guint n_edges)
{
  for (guint degrees = 0; degrees < 360; degrees += 15)
    {
      TuttiPoint direction = tutti_point_at_angle (degrees * G_PI / 180);
      TuttiPoint positions[] = { { 0, 0 }, { 210 * direction.x, 210 * direction.y } };
      g_autoptr (TuttiScene) scene = draw (text, positions, statuses);
      g_autofree char *what = g_strdup_printf ("%s, at %u°", text, degrees);

      g_assert_cmpuint (scene->edges->len, ==, n_edges);
      assert_legible (scene, what);
    }
}

static void
test_loops (void)
{
  static const TuttiStatus statuses[] = { TUTTI_STATUS_KEPT, TUTTI_STATUS_LOST,
                                          TUTTI_STATUS_PARTIAL, TUTTI_STATUS_KEPT };

  assert_legible_all_round ("target T: a recharge a, a dispose a, a wait a, a go b", NULL, 2);
  assert_legible_all_round ("target T: a recharge a, a dispose a, a wait a, a go b", statuses, 4);
  assert_legible_all_round ("device D: aVeryLongName spin aVeryLongName, b back aVeryLongName",
                            NULL, 2);
}

static void
test_loop_avoids_initial_arrow (void)
{
  static const TuttiPoint star[] = { { 0, 0 }, { -140, 40 }, { 140, 40 }, { 0, 160 } };
  g_autoptr (TuttiScene) scene =
      draw ("device D: a spin a, a x b, b y a, a z c, d w a", star, NULL);

  assert_legible (scene, "one free side");
}

static void
test_label_longer_than_its_line (void)
{
  g_autoptr (TuttiScene) scene = draw (
      "device D: platform enterTheArrivalPlatform tunnel, tunnel go a; final tunnel", row, NULL);

  assert_legible (scene, "long label");
}

static void
test_hemmed_in_label_stays_by_its_line (void)
{
  static const TuttiPoint fan[] = { { 0, 0 }, { 130, 0 }, { 290, -70 }, { 290, 70 } };
  g_autoptr (TuttiScene) scene = draw ("device D: a movie b, c x a, d y a", fan, NULL);
  const TuttiLabel *movie = tutti_scene_label (scene, tutti_scene_find_label (scene, 0));

  g_assert_cmpfloat (fabs (tutti_box_centre (movie->box).y), <, 30);
}

static void
test_long_labels_between_two_roads (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("action pick: chore together\n"
                                               "action load: chore together\n"
                                               "action unload: chore together");
  g_autoptr (TuttiMachine) robot =
      sketch_placed ("device R: free pick holding role=taker, holding load free role=giver, "
                     "free unload carrying role=taker, carrying ship free, carrying scrap free",
                     (TuttiPoint[]){ { 120, 80 }, { 70, 190 }, { 200, 190 } });
  g_autoptr (TuttiScene) scene =
      tutti_scene_new_for_machine (robot, &(TuttiMarks){ .actions = model->actions });

  assert_legible (scene, "a robot with roles");
}

static void
test_opposite_and_parallel (void)
{
  static const TuttiStatus statuses[] = { TUTTI_STATUS_KEPT, TUTTI_STATUS_LOST,
                                          TUTTI_STATUS_PARTIAL, TUTTI_STATUS_KEPT };

  assert_legible_all_round ("device D: a there b, b back a", NULL, 2);
  assert_legible_all_round ("target T: a one b, a two b, a three b, b back a", NULL, 2);
  assert_legible_all_round ("target T: a one b, a two b, a three b, b back a", statuses, 4);
}

static void
test_stack (void)
{
  g_autoptr (TuttiScene) scene = draw ("device D: a movie b, a music b", row, NULL);
  TuttiBox first = tutti_scene_label (scene, 0)->box;
  TuttiBox second = tutti_scene_label (scene, 1)->box;

  g_assert_cmpuint (scene->edges->len, ==, 1);
  g_assert_cmpfloat_with_epsilon (second.y, first.y + first.height, 0.01);
  g_assert_cmpfloat_with_epsilon (tutti_box_centre (first).x, tutti_box_centre (second).x, 0.01);
}

static void
test_same_bend_does_not_hide (void)
{
  g_autoptr (TuttiMachine) machine = sketch_placed ("device D: a there b, b back a", row);

  for (guint i = 0; i < 2; i++)
    {
      tutti_machine_transition (machine, i)->bent = TRUE;
      tutti_machine_transition (machine, i)->bend_y = -50;
    }
  g_autoptr (TuttiScene) scene = tutti_scene_new_for_machine (machine, NULL);
  assert_legible (scene, "one bend both ways");
}

static void
test_detour (void)
{
  g_autoptr (TuttiScene) scene = draw ("device D: a x b, b y c, c back a, a skip c", row, NULL);

  assert_legible (scene, "past a state");
}

static void
test_forks (void)
{
  static const char *const forking[] = { "device D: a web b, a web c",
                                         "environment E: a web b, a web c" };

  for (guint i = 0; i < G_N_ELEMENTS (forking); i++)
    {
      g_autoptr (TuttiScene) scene = draw (forking[i], triangle, NULL);

      g_assert_cmpuint (scene->nodes->len, ==, 4);
      g_assert_cmpint (tutti_scene_edge (scene, 0)->kind, ==, TUTTI_EDGE_STEM);
      g_assert_cmpuint (tutti_scene_edge (scene, 0)->n_outcomes, ==, 2);
      assert_legible (scene, forking[i]);
    }

  g_autoptr (TuttiScene) target = draw ("target T: a web b, a web c", triangle, NULL);
  g_autoptr (TuttiScene) guarded = draw ("device D: a web[day] b, a web[night] c", triangle, NULL);
  g_autoptr (TuttiScene) in_line = draw ("device D: a web b, a web c", row, NULL);
  g_assert_cmpuint (target->nodes->len, ==, 3);
  g_assert_cmpuint (guarded->nodes->len, ==, 3);
  g_assert_cmpstr (tutti_scene_label (guarded, 1)->guard, ==, "[night]");
  assert_legible (in_line, "outcomes in line");

  assert_legible_all_round ("device D: a try a, a try b, b reset a", NULL, 4);
}

static void
test_bend_is_on_the_curve (void)
{
  static const TuttiPoint bends[] = { { 0, -60 }, { 50, 40 }, { -140, 90 } };

  for (guint i = 0; i < G_N_ELEMENTS (bends); i++)
    {
      g_autoptr (TuttiMachine) machine = sketch_placed ("device D: a go b", row);
      TuttiTransition *transition = tutti_machine_transition (machine, 0);

      transition->bent = TRUE;
      transition->bend_x = bends[i].x;
      transition->bend_y = bends[i].y;

      g_autoptr (TuttiScene) scene = tutti_scene_new_for_machine (machine, NULL);
      TuttiHit hit = tutti_scene_hit (scene, (TuttiPoint){ 90 + bends[i].x, bends[i].y }, 10);
      g_assert_cmpint (hit.kind, ==, TUTTI_HIT_CURVE);
    }
}

static void
test_long_names_fit (void)
{
  g_autofree char *endless = g_strnfill (5000, 'W');
  const char *names[] = { "a", "waiting", "waiting for the operator to confirm the order",
                          "状態の名前", endless };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (TuttiMachine) machine = tutti_machine_new (TUTTI_ROLE_BEHAVIOR, "D");
      tutti_machine_add_state (machine, names[i]);
      g_autoptr (TuttiScene) scene = tutti_scene_new_for_machine (machine, NULL);
      const TuttiSceneNode *node = tutti_scene_node (scene, 0);

      g_assert_cmpfloat (node->box.width, <, 200);
      g_assert_cmpfloat (node->box.height, >, node->n_lines * TUTTI_LINE_HEIGHT);
      for (guint j = 0; j < node->n_lines; j++)
        g_assert_cmpfloat (tutti_text_measure (scene->lines->pdata[j], TUTTI_FONT_NAME) + 8, <,
                           node->box.width);
    }
}

static void
assert_hit (const TuttiScene *scene, TuttiPoint point, double zoom, TuttiHitKind kind,
            guint n_transitions)
{
  TuttiHit hit = tutti_scene_hit (scene, point, zoom);
  g_autoptr (GArray) transitions = tutti_scene_list_transitions (scene, hit);

  g_assert_cmpint (hit.kind, ==, kind);
  g_assert_cmpuint (transitions->len, ==, n_transitions);
}

static void
test_hits (void)
{
  static const double zooms[] = { 0.5, 1, 4 };
  g_autoptr (TuttiScene) scene = draw ("device D: a movie b, a music b", row, NULL);
  TuttiPoint second = tutti_box_centre (tutti_scene_label (scene, 1)->box);

  for (guint i = 0; i < G_N_ELEMENTS (zooms); i++)
    {
      double zoom = zooms[i];

      assert_hit (scene, (TuttiPoint){ 3, -4 }, zoom, TUTTI_HIT_STATE, 0);
      assert_hit (scene, (TuttiPoint){ 0, 20 + 4 / zoom }, zoom, TUTTI_HIT_RIM, 0);
      assert_hit (scene, (TuttiPoint){ 90, 5 / zoom }, zoom, TUTTI_HIT_CURVE, 2);
      assert_hit (scene, (TuttiPoint){ 90, 8 / zoom }, zoom, TUTTI_HIT_NOTHING, 0);
      assert_hit (scene, (TuttiPoint){ 33, 0 }, zoom, TUTTI_HIT_START, 2);
      assert_hit (scene, (TuttiPoint){ 154, 0 }, zoom, TUTTI_HIT_END, 2);
      assert_hit (scene, second, zoom, TUTTI_HIT_LABEL, 1);
      g_assert_cmpuint (tutti_scene_hit (scene, second, zoom).label, ==, 1);
    }

  g_autoptr (TuttiScene) fork = draw ("device D: a web b, a web c", triangle, NULL);
  assert_hit (fork, tutti_box_centre (tutti_scene_label (fork, 0)->box), 1, TUTTI_HIT_LABEL, 2);
  assert_hit (fork, tutti_scene_edge (fork, 2)->via, 1, TUTTI_HIT_CURVE, 1);
  g_assert_cmpuint (tutti_scene_find_label (fork, 0), ==, 1);
}

static void
assert_complete (const TuttiScene *scene, const TuttiMachine *machine)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiLabel *label = tutti_scene_label (scene, tutti_scene_find_label (scene, i));

      g_assert_cmpuint (label->from, ==, tutti_machine_transition (machine, i)->from);
      g_assert_cmpuint (label->to, ==, tutti_machine_transition (machine, i)->to);
    }
  for (guint i = 0; i < scene->points->len; i++)
    g_assert_true (isfinite (g_array_index (scene->points, TuttiPoint, i).x));
  g_assert_true (isfinite (scene->bounds.width + scene->bounds.height));
}

static void
test_provisional_places (void)
{
  for (guint32 seed = 0; seed < random_n_seeds (60); seed++)
    {
      g_autoptr (TuttiModel) model = random_model (seed, random_features (seed));
      g_autoptr (TuttiMachine) machine = tutti_machine_copy (tutti_model_behavior (model, 0));

      tutti_machine_state (machine, 0)->placed = seed % 2 == 0;
      g_autoptr (TuttiScene) scene = tutti_scene_new_for_machine (machine, NULL);
      assert_complete (scene, machine);
      for (guint i = 0; i < scene->n_states; i++)
        for (guint j = 0; j < i; j++)
          g_assert_false (tutti_box_overlaps (tutti_scene_node (scene, i)->box,
                                              tutti_scene_node (scene, j)->box));
    }
}

static void
test_absurd_positions (void)
{
  static const TuttiPoint positions[][3] = { { { 5, 5 }, { 5, 5 }, { 5, 5 } },
                                             { { -1e300, 0 }, { 1e300, 1e300 }, { 0, 1e-300 } } };

  for (guint i = 0; i < G_N_ELEMENTS (positions); i++)
    {
      g_autoptr (TuttiMachine) machine =
          sketch_placed ("device D: a x b, a x c, b y a, c z c, c w a", positions[i]);
      g_autoptr (TuttiScene) scene = tutti_scene_new_for_machine (machine, NULL);

      assert_complete (scene, machine);
    }
}

static void
test_check_finds_faults (void)
{
  g_autoptr (TuttiScene) scene = draw ("device D: a there b, b back a", row, NULL);
  TuttiBox *box = &tutti_scene_label (scene, 1)->box;
  TuttiBox spots[] = { tutti_scene_label (scene, 0)->box, tutti_scene_node (scene, 1)->box,
                       tutti_box_around (tutti_scene_edge (scene, 0)->via, 4, 2) };

  for (guint i = 0; i < G_N_ELEMENTS (spots); i++)
    {
      *box = spots[i];
      g_autofree char *fault = find_illegibility (scene);
      g_assert_nonnull (fault);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/scene/loops", test_loops);
  g_test_add_func ("/scene/label-longer-than-its-line", test_label_longer_than_its_line);
  g_test_add_func ("/scene/hemmed-in-label-stays-by-its-line",
                   test_hemmed_in_label_stays_by_its_line);
  g_test_add_func ("/scene/long-labels-between-two-roads", test_long_labels_between_two_roads);
  g_test_add_func ("/scene/opposite-and-parallel", test_opposite_and_parallel);
  g_test_add_func ("/scene/loop-avoids-initial-arrow", test_loop_avoids_initial_arrow);
  g_test_add_func ("/scene/stack", test_stack);
  g_test_add_func ("/scene/same-bend-does-not-hide", test_same_bend_does_not_hide);
  g_test_add_func ("/scene/detour", test_detour);
  g_test_add_func ("/scene/forks", test_forks);
  g_test_add_func ("/scene/bend-is-on-the-curve", test_bend_is_on_the_curve);
  g_test_add_func ("/scene/long-names-fit", test_long_names_fit);
  g_test_add_func ("/scene/hits", test_hits);
  g_test_add_func ("/scene/provisional-places", test_provisional_places);
  g_test_add_func ("/scene/absurd-positions", test_absurd_positions);
  g_test_add_func ("/scene/check-finds-faults", test_check_finds_faults);
  return g_test_run ();
}
