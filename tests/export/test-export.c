#include <glib/gstdio.h>
#include <libxml/parser.h>
#include <locale.h>
#include <string.h>

#include "base/error.h"
#include "diagram/legibility.h"
#include "export/export.h"
#include "formats/import/import.h"
#include "model/edit/edit.h"
#include "support/random-model.h"
#include "support/sketch.h"
#include "synthesis/solve.h"

static const char *const awkward_names[] = {
  "<b>&amp;</b>", "back\\slash\\", "\"quoted\" 'too'", "100% {of} $x_1^2$ #~",
  "*/ %s %n \\N", "a,b; -> [c]",   "bell\a\x1b[0m",    "Größe 状態 حالة",
};

static GBytes *
export_bytes (const TuttiModel *model, TuttiView view, TuttiExportFormat format)
{
  g_autoptr (GError) error = NULL;
  GBytes *bytes = tutti_export_to_bytes (&(TuttiExport){ view, format, model }, NULL, &error);

  g_assert_no_error (error);
  return bytes;
}

static char *
export_text (const TuttiModel *model, TuttiView view, TuttiExportFormat format)
{
  g_autoptr (GBytes) bytes = export_bytes (model, view, format);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static void
assert_has (const char *text, const char *part)
{
  if (strstr (text, part) == NULL)
    g_error ("“%s” is missing from:\n%s", part, text);
}

static void
test_every_pair (void)
{
  static const char *const signatures[TUTTI_N_EXPORT_FORMATS] = {
    "<?xml", "%PDF", "\x89PNG",      "digraph",           "%",          "{", "des", "--", "//",
    "/*",    "/*",   "\xef\xbb\xbf", "stateDiagram-v2\n", "@startuml\n"
  };
  g_autoptr (TuttiModel) model = sketch_model ("device D: a x b, b y a\ntarget T: s x t, t y s");

  for (TuttiView view = 0; view < TUTTI_N_VIEWS; view++)
    for (TuttiExportFormat format = 0; format < TUTTI_N_EXPORT_FORMATS; format++)
      {
        g_autoptr (GError) error = NULL;
        g_autoptr (GBytes) bytes =
            tutti_export_to_bytes (&(TuttiExport){ view, format, model }, NULL, &error);
        const char *signature = signatures[format];

        if (tutti_export_supports (view, format))
          g_assert_cmpmem (g_bytes_get_data (bytes, NULL), strlen (signature), signature,
                           strlen (signature));
        else
          g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_UNSUPPORTED);
      }
}

static cairo_status_t
read_from_stream (void *stream, unsigned char *data, unsigned int length)
{
  return g_input_stream_read (stream, data, length, NULL, NULL) == (gssize) length
             ? CAIRO_STATUS_SUCCESS
             : CAIRO_STATUS_READ_ERROR;
}

/* Ink that keeps off the border on every side has not been cropped. */
static void
assert_framed_in_white (GBytes *png)
{
  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_bytes (png);
  cairo_surface_t *image = cairo_image_surface_create_from_png_stream (read_from_stream, stream);
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (image);
  gsize width = cairo_image_surface_get_width (image);
  gsize height = cairo_image_surface_get_height (image);
  const gsize border = 8;
  gsize n_inked = 0;

  g_assert_cmpuint (width * height, <=, 50000000);
  for (gsize y = 0; y < height; y++)
    for (gsize x = 0; x < width; x++)
      if ((pixels[y * width + x] & 0xffffff) != 0xffffff)
        {
          g_assert_true (x >= border && y >= border && x + border < width && y + border < height);
          n_inked++;
        }
  g_assert_cmpuint (n_inked, >, 1000);
  cairo_surface_destroy (image);
}

static void
test_notes_are_drawn (void)
{
  g_autoptr (TuttiModel) model = load_example ("unreliable");
  guint printer = tutti_model_behavior (model, 0)->id;

  tutti_edit_set_note (model, TUTTI_PLACE_MACHINE (printer), "Leased", NULL);
  tutti_edit_set_note (model, TUTTI_PLACE_STATE (printer, 2), "daily", NULL);
  tutti_edit_set_note (model, TUTTI_PLACE_TRANSITION (printer, 4), "by hand", NULL);
  for (guint i = 0; i < 2; i++)
    {
      g_autofree char *text =
          export_text (model, TUTTI_VIEW_MODEL, i == 0 ? TUTTI_EXPORT_SVG : TUTTI_EXPORT_TIKZ);
      assert_has (text, "Leased");
      assert_has (text, "jammed: daily");
      assert_has (text, "clear, from jammed: by hand");
    }
}

static void
test_whole_on_white (void)
{
  g_autoptr (TuttiModel) model = load_example ("unreliable");
  TuttiMachine *target = tutti_model_edit_machine (model, tutti_model_target (model, 0)->id);

  tutti_machine_state (target, 0)->y = -400;
  for (TuttiView view = TUTTI_VIEW_MODEL; view <= TUTTI_VIEW_CONTROLLER; view++)
    {
      g_autoptr (GBytes) png = export_bytes (model, view, TUTTI_EXPORT_PNG);
      assert_framed_in_white (png);
    }

  target = tutti_model_edit_machine (model, target->id);
  target->collapsed = TRUE;
  g_autofree char *svg = export_text (model, TUTTI_VIEW_MODEL, TUTTI_EXPORT_SVG);
  assert_has (svg, ">scanned</text>");
}

static void
test_too_large (void)
{
  g_autoptr (TuttiModel) model = load_example ("first-steps");
  TuttiMachine *target = tutti_model_edit_machine (model, tutti_model_target (model, 0)->id);
  static const TuttiExportFormat bounded[] = { TUTTI_EXPORT_PNG, TUTTI_EXPORT_TIKZ };

  tutti_machine_state (target, 0)->x = -100000;
  for (guint i = 0; i < G_N_ELEMENTS (bounded); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (tutti_export_to_bytes (&(TuttiExport){ TUTTI_VIEW_TARGET, bounded[i], model },
                                            NULL, &error));
      g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_UNSUPPORTED);
    }
  g_autofree char *svg = export_text (model, TUTTI_VIEW_TARGET, TUTTI_EXPORT_SVG);
  assert_has (svg, ">hungry</text>");
}

static TuttiModel *
make_awkward_model (void)
{
  const guint n = G_N_ELEMENTS (awkward_names);
  TuttiModel *model = tutti_model_new ();

  for (TuttiRole role = TUTTI_ROLE_BEHAVIOR; role <= TUTTI_ROLE_ENVIRONMENT; role++)
    {
      TuttiMachine *machine = tutti_machine_new (role, awkward_names[role]);

      for (guint i = 0; i < n; i++)
        tutti_machine_add_state (machine, awkward_names[i]);
      for (guint i = 0; i < n; i++)
        {
          tutti_machine_add_transition (machine, i, awkward_names[i], (i + 1) % n);
          if (role != TUTTI_ROLE_ENVIRONMENT)
            tutti_transition_set_guard (tutti_machine_transition (machine, i),
                                        (const char *[]){ awkward_names[i], NULL });
        }
      machine->initial = 0;
      tutti_model_add (model, machine);
    }
  return model;
}

static void
test_names_stay_text (void)
{
  g_autoptr (TuttiModel) model = make_awkward_model ();
  g_autofree char *svg = export_text (model, TUTTI_VIEW_CONTROLLER, TUTTI_EXPORT_SVG);
  g_autofree char *tex = export_text (model, TUTTI_VIEW_TARGET, TUTTI_EXPORT_TIKZ);
  g_autofree char *dot = export_text (model, TUTTI_VIEW_TARGET, TUTTI_EXPORT_DOT);
  g_autoptr (GBytes) report = export_bytes (model, TUTTI_VIEW_REPORT, TUTTI_EXPORT_PDF);
  xmlDoc *document = xmlReadMemory (svg, (int) strlen (svg), NULL, NULL, XML_PARSE_NONET);

  g_assert_nonnull (document);
  xmlChar *words = xmlNodeGetContent (xmlDocGetRootElement (document));
  for (guint i = 0; i < G_N_ELEMENTS (awkward_names); i++)
    assert_has ((char *) words, strchr (awkward_names[i], '\a') ? "bell␇␛[0m" : awkward_names[i]);
  xmlFree (words);
  xmlFreeDoc (document);

  assert_has (tex, "back{\\ttfamily\\char92}slash{\\ttfamily\\char92}");
  assert_has (tex, "100\\% {\\ttfamily\\char123}of");
  assert_has (tex, "Größe \\tuttichar{72B6}{状}");
  assert_has (dot, "<b>&amp;amp;</b>");
  assert_has (dot, "back\\\\slash\\\\");
  g_assert_cmpuint (g_bytes_get_size (report), >, 1000);
}

static guint
find_counterpart (const TuttiMachine *read, const TuttiMachine *written, guint state)
{
  guint found = tutti_machine_find_state (read, tutti_machine_state (written, state)->name);

  g_assert_cmpuint (found, !=, TUTTI_NONE);
  return found;
}

static void
assert_same_graph (const TuttiMachine *read, const TuttiMachine *written)
{
  g_assert_cmpstr (read->name, ==, written->name);
  g_assert_cmpint (read->role, ==, written->role);
  g_assert_cmpuint (read->copies, ==, written->copies);
  g_assert_cmpuint (read->initial, ==, find_counterpart (read, written, written->initial));
  g_assert_cmpuint (read->states->len, ==, written->states->len);
  g_assert_cmpuint (read->transitions->len, ==, written->transitions->len);

  for (guint i = 0; i < written->states->len; i++)
    g_assert_cmpint (tutti_machine_state (read, find_counterpart (read, written, i))->final, ==,
                     tutti_machine_state (written, i)->final);
  for (guint i = 0; i < written->transitions->len; i++)
    {
      const TuttiTransition *before = tutti_machine_transition (written, i);
      guint index = tutti_machine_find_transition (
          read, find_counterpart (read, written, before->from), before->action,
          find_counterpart (read, written, before->to));
      g_assert_cmpuint (index, !=, TUTTI_NONE);

      const TuttiTransition *after = tutti_machine_transition (read, index);
      g_assert_cmpint (after->essential, ==, before->essential);
      g_assert_cmpint (after->guard == NULL, ==, before->guard == NULL);
      if (before->guard != NULL)
        g_assert_cmpmem (after->guard->pdata, after->guard->len * sizeof (gpointer),
                         before->guard->pdata, before->guard->len * sizeof (gpointer));
    }
}

static const TuttiExportFormat importable[] = { TUTTI_EXPORT_DOT, TUTTI_EXPORT_MERMAID,
                                                TUTTI_EXPORT_PLANTUML };

static GPtrArray *
go_through (TuttiExportFormat format, const TuttiModel *model, const TuttiSolution *solution,
            TuttiView view)
{
  g_autoptr (GBytes) text =
      tutti_export_to_bytes (&(TuttiExport){ view, format, model, 0, solution }, NULL, NULL);
  g_autoptr (GError) error = NULL;
  GPtrArray *machines =
      tutti_import_data (g_bytes_get_data (text, NULL), g_bytes_get_size (text), "x", NULL, &error);

  g_assert_no_error (error);
  return machines;
}

static void
assert_comes_back (TuttiExportFormat format, TuttiModel *owned)
{
  g_autoptr (TuttiModel) model = owned;
  g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (NULL, 5000000);
  g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, quota, NULL);
  g_autoptr (TuttiMachine) approximation = tutti_approximation_to_machine (solution->approximation);
  g_autoptr (GPtrArray) machines = go_through (format, model, solution, TUTTI_VIEW_MODEL);
  g_autoptr (GPtrArray) losses = go_through (format, model, solution, TUTTI_VIEW_TARGET);
  g_autoptr (GPtrArray) answer = go_through (format, model, solution, TUTTI_VIEW_APPROXIMATION);

  g_assert_cmpuint (machines->len, ==, tutti_model_get_n_machines (model));
  for (guint i = 0; i < machines->len; i++)
    assert_same_graph (machines->pdata[i], tutti_model_get_machine (model, i));
  assert_same_graph (losses->pdata[0], tutti_model_target (model, 0));
  g_assert_cmpuint (answer->len, ==, 1);
  assert_same_graph (answer->pdata[0], approximation);
}

static void
test_marks_of_real_devices (void)
{
  g_autoptr (TuttiModel) model =
      sketch_model ("action load: chore together\n"
                    "action jam: event at_most=2 rate=0.1\n"
                    "action cool: completion\n"
                    "device D: a look a reply=go\"od weight=9, a look a reply=bad, "
                    "a load b role=giver cost=0.1, b jam a, b cool a\n"
                    "target T: t look t reply=bad option=2 value=0");
  g_autofree char *dot = export_text (model, TUTTI_VIEW_MODEL, TUTTI_EXPORT_DOT);
  g_autofree char *tikz = export_text (model, TUTTI_VIEW_MODEL, TUTTI_EXPORT_TIKZ);
  g_autofree char *svg = export_text (model, TUTTI_VIEW_MODEL, TUTTI_EXPORT_SVG);
  static const char *const legend[] = { ">chore<", ">may happen<", ">will happen<",
                                        ">done together<", ">reply<" };

  for (gsize f = 0; f < G_N_ELEMENTS (importable); f++)
    {
      g_autoptr (GPtrArray) machines = go_through (importable[f], model, NULL, TUTTI_VIEW_MODEL);
      for (guint i = 0; i < 2; i++)
        g_assert_true (
            tutti_machine_equal (machines->pdata[i], tutti_model_get_machine (model, i)));
      g_assert_true (tutti_actions_match (((TuttiMachine *) machines->pdata[1])->source_actions,
                                          model->actions, TUTTI_ALL_ASPECTS));
    }
  assert_has (dot, "⚙ ⚭ load @giver");
  assert_has (dot, "↯ jam ≤2");
  assert_has (dot, "look → bad");
  assert_has (tikz, "\\tutticompletion{} cool");
  for (gsize i = 0; i < G_N_ELEMENTS (legend); i++)
    assert_has (svg, legend[i]);
}

static void
test_round_trip (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (importable); i++)
    {
      assert_comes_back (importable[i], make_awkward_model ());
      assert_comes_back (importable[i], load_example ("house"));
      for (guint32 seed = 0; seed < random_n_seeds (40); seed++)
        assert_comes_back (importable[i], random_model (seed, random_features (seed)));
    }
}

static void
test_marks_in_text_formats (void)
{
  g_autoptr (TuttiModel) house = load_example ("house");
  g_autofree char *losses = export_text (house, TUTTI_VIEW_TARGET, TUTTI_EXPORT_DOT);
  g_autofree char *approximation = export_text (house, TUTTI_VIEW_APPROXIMATION, TUTTI_EXPORT_DOT);
  g_autofree char *tex = export_text (house, TUTTI_VIEW_TARGET, TUTTI_EXPORT_TIKZ);

  assert_has (losses, "✕ web");
  assert_has (losses, "◐ game");
  assert_has (losses, "style=dotted");
  assert_has (losses, "tutti_status=partial");
  assert_has (approximation, "◆ movie");
  assert_has (tex, "\\tuttilost{} \\tuttistrike{web}");
  assert_has (tex, "\\node[state, initial");
}

static void
test_same_bytes (void)
{
  static const TuttiExportFormat formats[] = { TUTTI_EXPORT_SVG, TUTTI_EXPORT_DOT,
                                               TUTTI_EXPORT_TIKZ };
  g_autoptr (TuttiModel) house = sketch_house ();

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      g_autofree char *first = export_text (house, TUTTI_VIEW_MODEL, formats[i]);

      /* Where this locale is installed, the second export has a decimal comma to resist. */
      (void) setlocale (LC_NUMERIC, "de_DE.UTF-8");
      g_autofree char *second = export_text (house, TUTTI_VIEW_MODEL, formats[i]);
      (void) setlocale (LC_NUMERIC, "C");
      g_assert_cmpstr (first, ==, second);
    }
}

static void
test_failure_keeps_the_file (void)
{
  g_autoptr (TuttiModel) unfinished = sketch_model ("device D: a x b");
  g_autofree char *folder = g_dir_make_tmp ("tutti-export-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "out.svg", NULL);
  TuttiExport request = { TUTTI_VIEW_MODEL, TUTTI_EXPORT_SVG, unfinished };
  g_autoptr (GError) error = NULL;
  g_autofree char *before = NULL;
  g_autofree char *after = NULL;

  g_assert_true (tutti_export_to_file (&request, path, NULL, NULL));
  g_assert_true (g_file_get_contents (path, &before, NULL, NULL));
  request.view = TUTTI_VIEW_TARGET;
  g_assert_false (tutti_export_to_file (&request, path, NULL, &error));
  g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_UNSOLVABLE);
  g_assert_true (g_file_get_contents (path, &after, NULL, NULL));
  g_assert_cmpstr (before, ==, after);
  g_assert_cmpint (g_remove (path), ==, 0);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

static void
keep_bytes (GObject *source, GAsyncResult *result, gpointer slot)
{
  *(GBytes **) slot = tutti_export_finish (result, NULL);
  g_assert_nonnull (*(GBytes **) slot);
}

static void
test_report (void)
{
  g_autoptr (GSubprocess) reader =
      g_subprocess_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL,
                        "pdftotext", "-", "-", NULL);
  if (reader == NULL)
    {
      g_test_skip ("pdftotext is not installed");
      return;
    }

  static const char *const parts[] = {
    "Partly possible", "is lost", "Mill",          "Advice",
    "fully possible",  "Losses",  "Approximation", "Mill[2] busy"
  };
  g_autoptr (TuttiModel) model = load_example ("workshop");
  g_autoptr (GBytes) pdf = NULL;
  g_autoptr (GBytes) output = NULL;

  tutti_export_async (&(TuttiExport){ TUTTI_VIEW_REPORT, TUTTI_EXPORT_PDF, model }, NULL, NULL,
                      keep_bytes, &pdf);
  while (pdf == NULL)
    g_main_context_iteration (NULL, TRUE);
  g_assert_true (g_subprocess_communicate (reader, pdf, NULL, &output, NULL, NULL));

  g_autofree char *text = g_strndup (g_bytes_get_data (output, NULL), g_bytes_get_size (output));
  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    assert_has (text, parts[i]);
}

static void
test_empty_model (void)
{
  g_autoptr (TuttiModel) model = tutti_model_new ();

  for (TuttiExportFormat format = TUTTI_EXPORT_SVG; format <= TUTTI_EXPORT_JSON; format++)
    {
      g_autoptr (GBytes) bytes = export_bytes (model, TUTTI_VIEW_MODEL, format);
      g_assert_cmpuint (g_bytes_get_size (bytes), >, 0);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/export/every-pair", test_every_pair);
  g_test_add_func ("/export/whole-on-white", test_whole_on_white);
  g_test_add_func ("/export/too-large", test_too_large);
  g_test_add_func ("/export/names-stay-text", test_names_stay_text);
  g_test_add_func ("/export/marks-of-real-devices", test_marks_of_real_devices);
  g_test_add_func ("/export/round-trip", test_round_trip);
  g_test_add_func ("/export/marks-in-text-formats", test_marks_in_text_formats);
  g_test_add_func ("/export/same-bytes", test_same_bytes);
  g_test_add_func ("/export/failure-keeps-the-file", test_failure_keeps_the_file);
  g_test_add_func ("/export/report", test_report);
  g_test_add_func ("/export/empty-model", test_empty_model);
  g_test_add_func ("/export/notes-are-drawn", test_notes_are_drawn);
  return g_test_run ();
}
