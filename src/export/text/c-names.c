#include "export/text/c-names.h"

#include "export/text/identifiers.h"

/* C99 promises no more characters in a string literal. */
#define LONGEST_LITERAL 4095

typedef enum
{
  ACTIONS,
  DEVICES,
  TARGET_STATES,
  APPROXIMATION_STATES,
  ENVIRONMENT_STATES,
  N_KINDS,
} Kind;

static const struct
{
  const char *noun; /* of its function and its count */
  const char *word; /* of its constants */
} kinds[N_KINDS] = {
  [ACTIONS] = { "action", "action" },
  [DEVICES] = { "device", "device" },
  [TARGET_STATES] = { "target_state", "target" },
  [APPROXIMATION_STATES] = { "approximation_state", "approximation" },
  [ENVIRONMENT_STATES] = { "environment_state", "environment" },
};

static void
add_state_names (GPtrArray *names, const TuttiMachine *machine)
{
  for (guint i = 0; i < machine->states->len; i++)
    g_ptr_array_add (names, g_strdup (tutti_machine_state (machine, i)->name));
}

static void
add_action_names (GPtrArray *names, const TuttiProblem *problem)
{
  const TuttiMachine *target = tutti_problem_get_target (problem);

  g_ptr_array_set_size (names, (int) tutti_problem_get_n_actions (problem));
  for (guint request = 0; request < target->transitions->len; request++)
    {
      gpointer *name = &names->pdata[tutti_problem_get_action (problem, request)];
      if (*name == NULL)
        *name = g_strdup (tutti_machine_transition (target, request)->action);
    }
}

static GPtrArray *
list_names (const TuttiSolution *solution, Kind kind)
{
  const TuttiProblem *problem = solution->problem;
  const TuttiMachine *environment = tutti_problem_get_model (problem)->environment;
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);

  if (kind == ACTIONS)
    add_action_names (names, problem);
  else if (kind == DEVICES)
    for (guint i = 0; i < tutti_problem_get_n_devices (problem); i++)
      g_ptr_array_add (names, tutti_problem_dup_device_name (problem, i));
  else if (kind == TARGET_STATES)
    add_state_names (names, tutti_problem_get_target (problem));
  else if (kind == APPROXIMATION_STATES)
    for (guint i = 0; i < tutti_approximation_get_n_states (solution->approximation); i++)
      g_ptr_array_add (names, tutti_approximation_dup_state_name (solution->approximation, i));
  else if (environment != NULL)
    add_state_names (names, environment);
  else
    g_ptr_array_add (names, g_strdup ("none"));
  return names;
}

void
tutti_write_c_template (TuttiWriter *writer, const char *template, const char *prefix)
{
  g_autofree char *capitals = g_ascii_strup (prefix, -1);

  for (const char *p = template; *p != '\0'; p++)
    if (*p == '@' || *p == '$')
      g_string_append (writer->text, *p == '@' ? prefix : capitals);
    else
      g_string_append_c (writer->text, *p);
}

static void
write_device_states (TuttiWriter *writer, const TuttiMachine *behavior,
                     TuttiIdentifiers *identifiers, const char *prefix)
{
  g_autofree char *spelling = tutti_identifier_spell (behavior->name);
  g_autofree char *start =
      g_strconcat (prefix, "_state_", *spelling != '\0' ? spelling : "x", NULL);

  tutti_writer_print (writer, "enum\n{");
  for (guint i = 0; i < behavior->states->len; i++)
    tutti_writer_print (
        writer, "%s\n  %s", i > 0 ? "," : "",
        tutti_identifiers_add (identifiers, start, tutti_machine_state (behavior, i)->name));
  tutti_writer_print (writer, "\n};\n\n");
}

void
tutti_write_c_enumerations (TuttiWriter *writer, const TuttiSolution *solution, const char *prefix)
{
  const TuttiModel *model = tutti_problem_get_model (solution->problem);
  g_autoptr (TuttiIdentifiers) identifiers = tutti_identifiers_new (TRUE);

  for (Kind kind = 0; kind < N_KINDS; kind++)
    {
      g_autoptr (GPtrArray) names = list_names (solution, kind);
      g_autofree char *start = g_strconcat (prefix, "_", kinds[kind].word, NULL);
      g_autofree char *count = g_strconcat ("n_", kinds[kind].noun, "s", NULL);

      tutti_writer_print (writer, "enum\n{\n");
      for (guint i = 0; i < names->len; i++)
        tutti_writer_print (writer, "  %s,\n",
                            tutti_identifiers_add (identifiers, start, names->pdata[i]));
      tutti_writer_print (writer, "  %s\n};\n\n",
                          tutti_identifiers_add (identifiers, prefix, count));
    }

  if (model->behaviors->len > 0)
    tutti_writer_print (writer, "/* The states of each device. Copies share theirs. */\n");
  for (guint i = 0; i < model->behaviors->len; i++)
    write_device_states (writer, tutti_model_behavior (model, i), identifiers, prefix);
}

/* Octal escapes keep the source ASCII, and an escaped “?” cannot start a trigraph. */
static void
append_literal (GString *out, const char *text)
{
  if (strlen (text) > LONGEST_LITERAL)
    {
      g_string_append (out, "(const char[]){");
      for (gsize i = 0; text[i] != '\0'; i++)
        g_string_append_printf (out, "%s'\\%o',", i % 12 == 0 ? "\n    " : " ", (guchar) text[i]);
      g_string_append (out, " 0 }");
      return;
    }

  g_string_append_c (out, '"');
  for (const char *p = text; *p != '\0'; p++)
    if (!g_ascii_isprint (*p))
      g_string_append_printf (out, "\\%03o", (guchar) *p);
    else if (strchr ("\"\\?", *p) != NULL)
      g_string_append_printf (out, "\\%c", *p);
    else
      g_string_append_c (out, *p);
  g_string_append_c (out, '"');
}

static void
write_name_table (TuttiWriter *writer, const char *prefix, const char *noun, const GPtrArray *names)
{
  tutti_writer_print (writer, "static const char *const %s_%s_names[] = {\n", prefix, noun);
  for (guint i = 0; i < names->len; i++)
    {
      g_string_append (writer->text, "  ");
      append_literal (writer->text, names->pdata[i]);
      tutti_writer_print (writer, ",\n");
    }
  tutti_writer_print (writer, "  0\n};\n\n");
}

static void
write_device_state_names (TuttiWriter *writer, const TuttiProblem *problem, const char *prefix)
{
  const TuttiModel *model = tutti_problem_get_model (problem);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GString) rows = g_string_new (NULL);

  for (guint i = 0; i < model->behaviors->len; i++)
    {
      const TuttiMachine *behavior = tutti_model_behavior (model, i);

      g_string_append_printf (rows, "    { %u, %u, %u },\n",
                              tutti_problem_get_first_device (problem, i) + behavior->copies,
                              names->len, behavior->states->len);
      add_state_names (names, behavior);
    }

  write_name_table (writer, prefix, "device_state", names);
  tutti_write_c_template (writer,
                          "const char *\n@_device_state_name (int device, int state)\n{\n"
                          "  static const struct\n  {\n"
                          "    long devices_end, first_name, n_names;\n"
                          "  } kinds[] = {\n",
                          prefix);
  g_string_append (writer->text, rows->str);
  tutti_write_c_template (
      writer,
      "    { 0, 0, 0 }\n  };\n\n"
      "  for (int i = 0; device >= 0 && state >= 0 && kinds[i].n_names > 0; i++)\n"
      "    if (device < kinds[i].devices_end)\n"
      "      return state < kinds[i].n_names\n"
      "        ? @_device_state_names[kinds[i].first_name + state] : 0;\n"
      "  return 0;\n}\n",
      prefix);
}

void
tutti_write_c_names (TuttiWriter *writer, const TuttiSolution *solution, const char *prefix)
{
  for (Kind kind = 0; kind < N_KINDS; kind++)
    {
      g_autoptr (GPtrArray) names = list_names (solution, kind);
      const char *noun = kinds[kind].noun;

      write_name_table (writer, prefix, noun, names);
      tutti_writer_print (writer,
                          "const char *\n%s_%s_name (int id)\n{\n"
                          "  return id >= 0 && id < %u ? %s_%s_names[id] : 0;\n}\n\n",
                          prefix, noun, names->len, prefix, noun);
    }
  write_device_state_names (writer, solution->problem, prefix);
}
