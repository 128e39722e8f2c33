#include "config.h"

#include "analysis/odds/summary.h"
#include "cli/invocation.h"
#include "cli/terminal.h"
#include "formats/answers/what-if.h"
#include "model/number.h"

#include <glib/gi18n.h>

static void
print_parameters (const GPtrArray *parameters)
{
  tutti_print_ink (TUTTI_INK_BOLD, "%s", _ ("Give one of these numbers to --vary:"));
  for (guint i = 0; i < parameters->len; i++)
    {
      const TuttiParameter *parameter = parameters->pdata[i];
      g_autofree char *setting = tutti_word_amount (parameter->setting);

      tutti_print_row (TUTTI_INK_PLAIN, (const char *[]){ setting, NULL }, parameter->name);
    }
}

static void
print_point (const TuttiWhatIfPoint *point, const TuttiParameter *parameter)
{
  gboolean rough = point->precision > TUTTI_ODDS_PRECISION;
  g_autofree char *setting = tutti_number_format (point->setting, FALSE);
  g_autofree char *value = tutti_word_amount (point->value);
  g_autofree char *cost = tutti_word_amount (point->cost);
  g_autofree char *served =
      point->asked > 0 ? tutti_word_chance (point->served / point->asked) : g_strdup ("");
  const char *remark = point->setting == parameter->setting ? _ ("as in the model") : "";

  tutti_print_row (rough ? TUTTI_INK_WARNING : TUTTI_INK_PLAIN,
                   (const char *[]){ setting, value, cost, served, NULL },
                   rough ? _ ("only a rough estimate") : remark);
}

static void
print_what_if (const TuttiWhatIf *what_if, const TuttiParameter *parameter)
{
  tutti_print_ink (TUTTI_INK_BOLD, "%s", parameter->title);
  /* Translators: column heads; the first is for the number that is varied. */
  tutti_print_row (TUTTI_INK_BOLD,
                   (const char *[]){ _ ("Setting"), _ ("Value"), _ ("Cost"), _ ("Served"), NULL },
                   "");
  for (guint i = 0; i < what_if->points->len; i++)
    print_point (&g_array_index (what_if->points, TuttiWhatIfPoint, i), parameter);
}

/* Returns: (transfer full) (nullable) (element-type double) */
static GArray *
read_settings (TuttiInvocation *invocation, const TuttiParameter *parameter, char **texts)
{
  if (texts == NULL)
    return tutti_parameter_suggest (parameter);

  g_autoptr (GArray) settings = g_array_new (FALSE, FALSE, sizeof (double));
  for (; *texts != NULL; texts++)
    {
      g_autoptr (GError) error = NULL;
      double setting = 0;

      if (!tutti_number_parse (*texts, &setting, &error)
          || !tutti_parameter_check (parameter, setting, &error))
        {
          tutti_invocation_misuse (invocation, "--at %s: %s", *texts, error->message);
          return NULL;
        }
      g_array_append_val (settings, setting);
    }
  return g_steal_pointer (&settings);
}

static void
vary (TuttiInvocation *invocation, const TuttiProblem *problem, const TuttiParameter *parameter,
      const GArray *settings, gboolean csv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiWhatIf) what_if =
      tutti_what_if (tutti_problem_get_model (problem), tutti_problem_get_target_index (problem),
                     parameter, settings, tutti_watch_begin_search (), &error);

  tutti_watch_end_search ();
  if (what_if == NULL)
    {
      tutti_invocation_fail (invocation, invocation->operands[0], error);
      return;
    }

  tutti_invocation_note_limit (invocation, what_if->limit);
  if (invocation->json)
    tutti_json_put_what_if (tutti_terminal_get_writer (), problem, parameter, what_if);
  else if (csv)
    tutti_csv_put_what_if (tutti_terminal_get_writer (), what_if);
  else
    print_what_if (what_if, parameter);
}

static void
answer (TuttiInvocation *invocation, const char *name, char **texts, gboolean csv)
{
  guint target = 0;
  const char *path = invocation->operands[0];
  g_autoptr (TuttiModel) model = tutti_invocation_load_model (invocation, path, &target);
  g_autoptr (TuttiProblem) problem =
      model != NULL ? tutti_invocation_pose (invocation, path, model, target) : NULL;
  if (problem == NULL)
    return;

  g_autoptr (GPtrArray) parameters = tutti_parameters_list (model, target);
  const TuttiParameter *parameter = tutti_parameters_find (parameters, name);
  g_autoptr (GArray) settings =
      parameter != NULL ? read_settings (invocation, parameter, texts) : NULL;

  if (name == NULL)
    print_parameters (parameters);
  else if (parameter == NULL)
    tutti_invocation_misuse (
        invocation, _ ("The model has no number “%s”. Leave out --vary to list them."), name);
  else if (settings != NULL)
    vary (invocation, problem, parameter, settings, csv);
}

void
tutti_command_what_if (TuttiInvocation *invocation)
{
  g_autofree char *name = NULL;
  g_auto (GStrv) texts = NULL;
  gboolean csv = FALSE;
  const GOptionEntry entries[] = {
    { "vary", 0, 0, G_OPTION_ARG_FILENAME, &name,
      N_ ("The number to vary; without this, they are listed"), N_ ("NAME") },
    { "at", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &texts, N_ ("A setting to try; may be repeated"),
      N_ ("N") },
    { "csv", 0, 0, G_OPTION_ARG_NONE, &csv, N_ ("Print the answer as CSV"), NULL },
    G_OPTION_ENTRY_NULL,
  };

  if (!tutti_invocation_parse (invocation, entries))
    return;
  if (csv && invocation->json)
    tutti_invocation_misuse (invocation, _ ("Give either --json or --csv."));
  else if (name == NULL && (csv || invocation->json || texts != NULL))
    tutti_invocation_misuse (invocation, _ ("Say with --vary which number to vary."));
  else
    answer (invocation, name, texts, csv);
}
