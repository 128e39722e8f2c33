#include "base/error.h"
#include "formats/json/parse.h"
#include "formats/model-json.h"
#include "model/check/limits.h"
#include "model/solvable.h"
#include "support/notices.h"
#include "support/random-model.h"
#include "support/sketch.h"

/* JSON with ' for ", which spares the backslashes. */
static TuttiModel *
read_json (const char *json, GPtrArray *notices, GError **error)
{
  g_autofree char *text = g_strdelimit (g_strdup (json), "'", '"');

  return tutti_model_from_json (text, -1, "m.json", notices, error);
}

static void
assert_reads_as (const char *json, const char *sketch, const char *warnings)
{
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiModel) model = read_json (json, notices, &error);
  g_autoptr (TuttiModel) expected = sketch_model (sketch);

  g_assert_no_error (error);
  g_autofree char *text = tutti_model_to_json (model);
  g_autofree char *expected_text = tutti_model_to_json (expected);
  g_assert_cmpstr (text, ==, expected_text);
  assert_notices (notices, warnings);
}

static void
assert_fails (const char *json, const char *message)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (read_json (json, NULL, &error));
  g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID);
  assert_contains (error->message, message);
}

static void
assert_reopens (const TuttiModel *model)
{
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (GError) error = NULL;
  g_autofree char *text = tutti_model_to_json (model);
  g_autoptr (TuttiModel) reopened = tutti_model_from_json (text, -1, "m.json", notices, &error);

  g_assert_no_error (error);
  assert_notices (notices, "");
  g_assert_true (tutti_model_equal (model, reopened));
}

/* The fixture is never to be edited: every later Tutti must read it as this one does. */
static void
test_version_1 (void)
{
  const char *path = g_test_get_filename (G_TEST_DIST, "formats", "version-1.tutti.json", NULL);
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (TuttiModel) model = tutti_model_load (path, notices, NULL);
  g_autofree char *original = NULL;

  g_assert_cmpstr (model->name, ==, "Every key of version 1");
  g_assert_true (model->keep_dead_ends);
  g_assert_cmpstr (model->environment->name, ==, "Daylight");
  assert_notices (notices,
                  ": note: \nbehaviors[0].vendor\nstates[1].watts\ntransitions[1].seconds");

  const TuttiMachine *lamp = tutti_model_behavior (model, 0);
  const TuttiState *off = tutti_machine_state (lamp, lamp->initial);
  const TuttiTransition *light = tutti_machine_transition (lamp, 0);
  g_assert_true (lamp->copies == 2 && lamp->collapsed);
  g_assert_true (off->final && off->placed && off->x == 40 && off->y == -60.25);
  g_assert_cmpstr (tutti_machine_state (lamp, light->to)->name, ==, "on \"é\" \\ \033");
  g_assert_true (light->bent && light->bend_x == 0.1 && light->bend_y == -30);
  g_assert_true (tutti_transition_guard_holds (light, "night"));
  g_assert_false (tutti_transition_guard_holds (light, "day"));

  const TuttiMachine *evening = tutti_model_target (model, 0);
  g_assert_cmpuint (evening->initial, ==, 1);
  g_assert_cmpstr (tutti_machine_state (evening, 0)->origin, ==, "lit");
  g_assert_true (tutti_machine_transition (evening, 0)->essential);
  g_assert_false (tutti_transition_guard_holds (tutti_machine_transition (evening, 1), "night"));

  g_autofree char *saved = tutti_model_to_json (model);
  g_assert_true (g_file_get_contents (path, &original, NULL, NULL));
  g_assert_cmpstr (saved, ==, original);
}

static void
test_random_models_reopen (void)
{
  for (guint32 seed = 0; seed < random_n_seeds (200); seed++)
    {
      g_autoptr (TuttiModel) model = random_model (seed, random_features (seed));
      TuttiMachine *target = tutti_model_edit_machine (model, tutti_model_target (model, 0)->id);
      TuttiState *state = tutti_machine_state (target, 0);

      state->placed = TRUE;
      state->x = seed / 7.0;
      state->y = -1e-7 * seed;
      assert_reopens (model);
    }
}

static void
test_unfinished_models_reopen (void)
{
  g_autoptr (TuttiModel) empty = tutti_model_new ();
  g_autoptr (TuttiModel) model = sketch_model ("device Same: a go[nowhere] b\ntarget Same: t");

  assert_reopens (empty);
  tutti_model_edit_machine (model, tutti_model_behavior (model, 0)->id)->initial = TUTTI_NONE;
  tutti_model_add (model, tutti_machine_new (TUTTI_ROLE_ENVIRONMENT, "No states"));
  assert_reopens (model);
}

static void
test_awkward_names_reopen (void)
{
  static const char *const names[] = {
    "a\"b", "c\\",           "/* x */",   "// y", "#z", "a,]",
    "%s%n", "x\ny\t\r\177z", "\302\233!", "שלום", "😀",
  };
  g_autoptr (TuttiModel) model = tutti_model_new ();

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      TuttiMachine *machine = tutti_machine_new (TUTTI_ROLE_BEHAVIOR, names[i]);
      machine->initial = tutti_machine_add_state (machine, names[i]);
      tutti_machine_add_transition (machine, 0, names[i], 0);
      tutti_model_add (model, machine);
    }
  assert_reopens (model);
}

static void
test_short_forms (void)
{
  assert_reads_as ("{'behaviors': [{'name': 'L', 'initial': 'a', 'states': ['a', {'name': 'b'}],"
                   " 'copies': 2.0}], 'environment': null}",
                   "device L*2: a, b", "");
  assert_reads_as ("{'targets': [{'initial': 'a', 'transitions':"
                   " [{'from': 'a', 'action': 'go', 'to': 'b', 'guard': null}]}]}",
                   "target Target: a go b", "");
  assert_reads_as ("{'behaviors': [{'name': ' Cafe\\u0301\\u00a0', 'initial': 'a ',"
                   " 'states': ['\\ta']}]}",
                   "device Café: a", "");
}

static void
test_comments_and_trailing_commas (void)
{
  assert_reads_as ("{'targets': [{'name': 'T', 'initial': 'a', 'states': ['a',],},],}",
                   "target T: a", "");
  assert_reads_as (
      "// é\n{'targets':\302\240[ # 'x\n{'name': 'T', /* ] */ 'initial': 'a'}, // z\n]}",
      "target T: a", "comments in this file are not kept");
  assert_fails ("{'targets': [,]}", "m.json:1:14: ");
  assert_fails ("{\n /* open", "m.json:2:2: This comment is never closed");
  assert_fails ("{/* éé */ 'name' 1}", "m.json:1:18: A colon is missing");
}

static void
test_broken_json (void)
{
  g_autofree char *deep = g_strnfill (100000, '[');
  g_autoptr (GError) error = NULL;

  assert_fails ("", "m.json:1:1: The file is empty");
  assert_fails ("{'name': 'a'\n 'targets': []}",
                "m.json:2:2: A comma or a closing bracket is miss");
  assert_fails ("{'targets': [}", "m.json:1:14: ");
  assert_fails ("{'targets': [", "ends too early");
  assert_fails ("{name: 'a'}", "m.json:1:2: “name” is not JSON");
  assert_fails ("{'keep_dead_ends': True}", "m.json:1:20: “True” is not JSON");
  assert_fails ("{“name”: 1}", "m.json:1:2: Text needs straight double quotes");
  assert_fails ("{'name': 'a\n}", "m.json:1:10: This text has no closing quote");
  assert_fails ("{'name': 'C:\\dir'}", "unknown escape");
  assert_fails ("{'name': 'a\\u0000'}", "\\u0000");
  assert_fails ("{'name': 'a', 'name': 'b'}", "m.json:1:15: Duplicate key “name”");
  assert_fails ("```json\n{}\n```", "m.json:1:1: This is a Markdown fence");
  assert_fails ("{} {}", "m.json:1:4: There is more text");
  assert_fails (deep, "m.json:1:101: The nesting is deeper");

  g_assert_null (tutti_model_from_json ("{'a': 1}", -1, "m.json", NULL, &error));
  assert_contains (error->message, "straight double quotes");
}

static void
test_faults_have_a_path (void)
{
  assert_fails ("[]", "m.json: This is not a Tutti model");
  assert_fails ("{'name': 'x', 'dependencies': {}}", "not a Tutti model");
  assert_fails ("{'format': 'tutti-result'}", "m.json: format: This is not a Tutti model");
  assert_fails ("{'version': 3, 'behaviors': 'new'}", "version: The file has version 3");
  assert_fails ("{'behaviors': {}}", "m.json: behaviors: Expected a list");
  assert_fails ("{'behaviors': [null]}", "behaviors[0]: Expected an object");
  assert_fails ("{'behaviors': [{'name': 'A'}, {'name': 'A '}]}", "behaviors[1].name: Duplicate");
  assert_fails ("{'behaviors': [{'copies': 0}]}", "behaviors[0].copies: Expected a whole number");
  assert_fails ("{'behaviors': [{'copies': 1.5}]}", "copies: Expected a whole number");
  assert_fails ("{'behaviors': [{'copies': '2'}]}", "copies: Expected a number");
  assert_fails ("{'behaviors': [{'copies': 4294967297}]}", "more copies than the limit");
  assert_fails ("{'environment': {'states': ['a', 'a']}}",
                "environment.states[1]: Duplicate state");
  assert_fails ("{'targets': [{'states': [' ']}]}", "targets[0].states[0]: A name cannot be empty");
  assert_fails ("{'targets': [{'states': [{'name': 'a', 'x': 1e300}]}]}", "states[0].x: The posi");
  assert_fails ("{'targets': [{'states': [{'name': 'a', 'final': 1}]}]}", "final: Expected true");
  assert_fails ("{'targets': [{'states': ['idle'], 'initial': 'idel'}]}",
                "targets[0].initial: Unknown state “idel”. Did you mean “idle”?");
  assert_fails ("{'targets': [{'states': ['a'], 'transitions':"
                " [{'from': 'a', 'action': 'x', 'to': 'far away'}]}]}",
                "targets[0].transitions[0].to: Unknown state “far away”. Add it");
  assert_fails ("{'targets': [{'transitions': [{'from': 'a', 'event': 'x', 'to': 'a'}]}]}",
                "transitions[0]: The key “action” is missing. Is “event” meant");
  assert_fails ("{'targets': [{'transitions':"
                " [{'from': 'a', 'action': 'x', 'to': 'a', 'guard': ['e', 3]}]}]}",
                "transitions[0].guard[1]: Expected a string");
}

static void
test_slips_are_warned_about (void)
{
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (TuttiModel) model =
      read_json ("{'$schema': 's', 'behaviours': [], 'targets': [{'initial': 'Idle', 'transitions':"
                 " [{'from': 'idle', 'action': 'a', 'to': 'idle', 'esential': true},"
                 "  {'from': 'idle', 'action': 'b', 'to': 'idle', 'esential': true}]}]}",
                 notices, NULL);

  assert_notices (notices, "Did you mean “behaviors”?\n"
                           "transitions[0].esential: Unknown key “esential”. Did you mean “essen\n"
                           "initial: No transition names the state “Idle”. Did you mean “idle”?");
  g_assert_false (tutti_machine_transition (tutti_model_target (model, 0), 0)->essential);
}

static void
assert_repeats_read_as (const char *first, const char *second, const char *transitions,
                        const char *warnings)
{
  g_autofree char *json = g_strdup_printf (
      "{'targets': [{'name': 'T', 'initial': 'a', 'transitions': ["
      "{'from': 'a', 'action': 'x', 'to': 'a', %s}, {'from': 'a', 'action': 'x', 'to': 'a', %s},"
      "{'from': 'a', 'action': 'y', 'to': 'a'}]}]}",
      first, second);
  g_autofree char *sketch = g_strdup_printf ("target T: %s, a y a", transitions);

  assert_reads_as (json, sketch, warnings);
}

static void
test_repeats (void)
{
  const char *merged = "Merged 1 duplicate transition in “T”";

  assert_repeats_read_as ("", "", "a x a", merged);
  assert_repeats_read_as ("'reply': 'y'", "", "a x a reply=y, a x a", "");
  assert_repeats_read_as ("'role': 'r'", "'option': 2", "a x a role=r, a x a option=2", "");
  assert_repeats_read_as ("'value': 2", "", "a x a value=2, a x a", "");
  assert_repeats_read_as ("'guard': ['d', 'e']", "'guard': ['e', 'f']", "a x[d|e|f] a", merged);
  assert_repeats_read_as ("'guard': ['d']", "", "a x a", merged);
  assert_repeats_read_as ("'guard': ['d']", "'essential': true", "a x! a", merged);
  assert_repeats_read_as ("'guard': ['d']", "'guard': ['e'], 'essential': true",
                          "a x[d] a, a x![e] a", "");
}

static void
test_large_machine (void)
{
  const guint size = 100000;
  g_autoptr (TuttiModel) model = tutti_model_new ();
  TuttiMachine *machine = tutti_machine_new (TUTTI_ROLE_BEHAVIOR, "Long");

  machine->copies = TUTTI_MAX_COPIES;
  for (guint i = 0; i < size; i++)
    {
      g_autofree char *name = g_strdup_printf ("s%u", i);
      tutti_machine_add_transition (machine, tutti_machine_add_state (machine, name), "back",
                                    i / 2);
    }
  tutti_model_add (model, machine);
  assert_reopens (model);
}

/* As for version 1, the fixture is never to be edited. */
static void
test_version_2 (void)
{
  const char *path = g_test_get_filename (G_TEST_DIST, "formats", "version-2.tutti.json", NULL);
  g_autoptr (TuttiModel) model = tutti_model_load (path, NULL, NULL);
  g_autoptr (TuttiModel) expected = sketch_model (
      "model: must_finish discount=0.9\naction load: chore together\n"
      "action jam: event at_most=0 rate=0.002\naction cool: completion\n"
      "device Arm: ready load ready role=giver cost=2.5\n"
      "device Kiln: empty load full, full fire hot reply=whole weight=9,"
      "  full fire hot reply=cracked, full jam empty, hot cool empty; final empty\n"
      "target Pot: raw fire done reply=whole value=10, raw fire raw reply=cracked value=0,"
      "  raw fire done reply=whole option=2; final done");
  g_autofree char *saved = tutti_model_to_json (model);
  g_autofree char *original = NULL;

  g_assert_true (tutti_model_means_the_same (model, expected));
  g_assert_true (tutti_model_has_same_odds (model, expected));
  g_assert_true (g_file_get_contents (path, &original, NULL, NULL));
  g_assert_cmpstr (saved, ==, original);
}

#define WITH_TRANSITION(head, keys)                                                                \
  "{" head "'behaviors': [{'name': 'D', 'initial': 'a', 'transitions':"                            \
  " [{'from': 'a', 'action': 'x', 'to': 'a', " keys "}]}]}"

static void
test_own_keys_are_moved_aside (void)
{
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (TuttiModel) model =
      read_json (WITH_TRANSITION ("'version': 1, 'actions': [{'name': 'x', 'kind': 'event'}],",
                                  "'cost': 5, 'cost_v1': 6"),
                 notices, NULL);
  g_autofree char *as_before = tutti_model_to_json (model);

  assert_notices (notices,
                  "“actions” has no effect in a file of version 1\n“cost” has no\ncost_v1");
  assert_contains (as_before, "\"version\": 1");
  assert_contains (as_before, "\"cost\": 5,");

  g_ptr_array_set_size (notices, 0);
  model->must_finish = TRUE;
  g_autoptr (TuttiModel) moved = tutti_model_move_keys_aside (model, notices);
  g_autofree char *text = tutti_model_to_json (model);
  g_autoptr (TuttiModel) reopened = tutti_model_from_json (text, -1, "m.json", NULL, NULL);
  assert_notices (notices, "“actions” is saved as “actions_v1”\n“cost” is saved as “cost_v1_v1”");
  assert_contains (text, "\"cost_v1_v1\": 5, \"cost_v1\": 6");
  g_assert_true (tutti_model_equal (moved, reopened));
  g_assert_true (tutti_model_means_the_same (model, reopened));
  g_assert_false (tutti_model_has_odds (reopened));
}

static void
test_no_version (void)
{
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (TuttiModel) own =
      read_json (WITH_TRANSITION ("'actions': ['x'],", "'cost': 'high', 'role': 3"), notices, NULL);

  assert_notices (notices, "another type\nanother type\nanother type");
  g_assert_cmpuint (tutti_model_get_version (own), ==, 1);
  assert_reads_as (WITH_TRANSITION ("'actions': [{'name': 'x', 'kind': 'chore'}],", "'cost': 5"),
                   "action x: chore\ndevice D: a x a cost=5", "");
  assert_reads_as (WITH_TRANSITION ("'version': 2, 'actions': [{'name': 'x'}],", "'weight': 1"),
                   "device D: a x a", "");
}

static void
test_numbers_and_kinds (void)
{
  assert_reads_as (WITH_TRANSITION ("'version': 2, 'discount': '90 %',", "'weight': '0,9'"),
                   "model: discount=0.9\ndevice D: a x a weight=0.9", "");
  assert_reads_as (WITH_TRANSITION ("", "'value': -1"), "device D: a x a value=-1", "");
  assert_fails (WITH_TRANSITION ("", "'cost': -1"), "transitions[0].cost: Expected a number, 0 or");
  assert_fails (WITH_TRANSITION ("", "'weight': 0"), "weight: Expected a number above 0");
  assert_fails (WITH_TRANSITION ("", "'option': 0"), "option: Expected a whole number");
  assert_fails (WITH_TRANSITION ("'version': 2,", "'cost': '1,000'"), "cost: The comma");
  assert_fails (WITH_TRANSITION ("'version': 2,", "'cost': 'inf'"), "cost: “inf” is not a number");
  assert_fails ("{'discount': 1}", "discount: Expected a chance");
  assert_fails ("{'actions': [{'name': 'x', 'at_most': -1}]}", "actions[0].at_most: Expected a wh");
  assert_fails ("{'actions': [{'name': 'x', 'kind': 'fault'}]}", "actions[0].kind: Unknown kind");
  assert_fails ("{'actions': [{'name': 'x'}, {'name': 'x'}]}", "actions[1].name: Duplicate");
}

/* Loads with no warning about the file, can be solved, and is saved whole. */
static void
assert_shared_model_reopens (const char *text)
{
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiModel) model = tutti_model_from_json (text, -1, "m.json", notices, &error);

  g_assert_no_error (error);
  tutti_model_find_blockers (model, 0, notices);
  assert_notices (notices, "");
  assert_reopens (model);
}

static void
test_shared_cases (gconstpointer folder)
{
  const char *shared = g_getenv ("TUTTI_SHARED");
  g_autofree char *path =
      g_build_filename (shared != NULL ? shared : "", folder, "cases.jsonl", NULL);
  g_autofree char *text = NULL;

  if (shared == NULL || !g_file_get_contents (path, &text, NULL, NULL))
    {
      g_test_skip ("TUTTI_SHARED has no such cases");
      return;
    }

  g_auto (GStrv) lines = g_strsplit (g_strchomp (text), "\n", -1);
  for (char **line = lines; *line != NULL; line++)
    {
      g_autoptr (json_t) record = json_loads (*line, 0, NULL);
      g_autofree char *model = tutti_json_dup_line (json_object_get (record, "model"));
      assert_shared_model_reopens (model);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/model-json/version-1", test_version_1);
  g_test_add_func ("/model-json/random-models-reopen", test_random_models_reopen);
  g_test_add_func ("/model-json/unfinished-models-reopen", test_unfinished_models_reopen);
  g_test_add_func ("/model-json/awkward-names-reopen", test_awkward_names_reopen);
  g_test_add_func ("/model-json/short-forms", test_short_forms);
  g_test_add_func ("/model-json/comments-and-trailing-commas", test_comments_and_trailing_commas);
  g_test_add_func ("/model-json/broken-json", test_broken_json);
  g_test_add_func ("/model-json/faults-have-a-path", test_faults_have_a_path);
  g_test_add_func ("/model-json/slips-are-warned-about", test_slips_are_warned_about);
  g_test_add_func ("/model-json/repeats", test_repeats);
  g_test_add_func ("/model-json/large-machine", test_large_machine);
  g_test_add_func ("/model-json/version-2", test_version_2);
  g_test_add_func ("/model-json/own-keys-are-moved-aside", test_own_keys_are_moved_aside);
  g_test_add_func ("/model-json/no-version", test_no_version);
  g_test_add_func ("/model-json/numbers-and-kinds", test_numbers_and_kinds);
  g_test_add_data_func ("/model-json/real-devices", "real-devices", test_shared_cases);
  g_test_add_data_func ("/model-json/odds", "odds", test_shared_cases);
  return g_test_run ();
}
