#include "export/text/c-names.h"

#include "diagram/scene/text.h"
#include "export/text/identifiers.h"
#include "synthesis/control/product-policy.h"

/* C99 promises no more characters in a string literal. */
#define LONGEST_LITERAL 4095

#define LONGEST_COMMENT 80
#define LONGEST_ROMAN_PREFIX 32

typedef enum
{
  ACTIONS,
  DEVICES,
  TARGET_STATES,
  APPROXIMATION_STATES,
  ENVIRONMENT_STATES,
  REPLIES,
  N_KINDS,
} Kind;

static const struct
{
  const char *noun;  /* of its function */
  const char *word;  /* of its constants */
  const char *count; /* the last of them */
} kinds[N_KINDS] = {
  [ACTIONS] = { "action", "action", "n_actions" },
  [DEVICES] = { "device", "device", "n_devices" },
  [TARGET_STATES] = { "target_state", "target", "n_target_states" },
  [APPROXIMATION_STATES] = { "approximation_state", "approximation", "n_approximation_states" },
  [ENVIRONMENT_STATES] = { "environment_state", "environment", "n_environment_states" },
  [REPLIES] = { "reply", "reply", "n_replies" },
};

/* One line of an enumeration. */
typedef struct
{
  char *start, *name;
  char *roman_start, *roman_name; /* both NULL if the two above can be spelt as they are */
  const char *identifier;
  gboolean last;
} Constant;

char *
tutti_c_make_prefix (const char *file_name)
{
  g_autofree char *stem = g_path_get_basename (file_name);

  stem[strcspn (stem, ".")] = '\0';
  g_autofree char *roman = tutti_identifier_romanize (stem);
  g_autofree char *spelling = tutti_identifier_spell (roman != NULL ? roman : stem);
  g_autofree char *small = g_ascii_strdown (spelling, -1);
  GString *prefix = g_string_new (small);

  /* Codes are long, so what is cut off could be all that tells two files apart. */
  if (roman != NULL && prefix->len > LONGEST_ROMAN_PREFIX)
    g_string_append_printf (g_string_truncate (prefix, LONGEST_ROMAN_PREFIX), "x%08x",
                            g_str_hash (roman));
  if (!g_ascii_isalpha (*small))
    g_string_prepend (prefix, *small != '\0' ? "tutti_" : "tutti");
  return g_string_free (prefix, FALSE);
}

static void
add_state_names (GPtrArray *names, const TuttiMachine *machine)
{
  for (guint i = 0; i < machine->states->len; i++)
    g_ptr_array_add (names, g_strdup (tutti_machine_state (machine, i)->name));
}

static GPtrArray *
list_names (const TuttiSolution *solution, Kind kind)
{
  const TuttiProblem *problem = solution->problem;
  const TuttiMachine *environment = tutti_problem_get_model (problem)->environment;
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);

  if (kind == ACTIONS)
    for (guint i = 0; i < tutti_problem_get_n_actions (problem); i++)
      g_ptr_array_add (names, g_strdup (tutti_problem_get_action_name (problem, i)));
  else if (kind == REPLIES)
    for (guint i = 0; i < tutti_problem_get_n_replies (problem); i++)
      g_ptr_array_add (names, g_strdup (tutti_problem_get_reply_name (problem, i)));
  else if (kind == DEVICES)
    for (guint i = 0; i < tutti_problem_get_n_devices (problem); i++)
      g_ptr_array_add (names, tutti_problem_dup_device_name (problem, i));
  else if (kind == TARGET_STATES
           || (kind == APPROXIMATION_STATES && tutti_product_policy_suits (solution)))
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
clear_constant (gpointer data)
{
  Constant *constant = data;

  g_free (constant->start);
  g_free (constant->name);
  g_free (constant->roman_start);
  g_free (constant->roman_name);
}

/* @word, @owner: (nullable): what stands between the prefix and the name */
static char *
join_start (const char *prefix, const char *word, const char *owner)
{
  g_autofree char *spelling = owner != NULL ? tutti_identifier_spell (owner) : NULL;

  return g_strjoin ("_", prefix, word, spelling != NULL && *spelling == '\0' ? "x" : spelling,
                    NULL);
}

static void
add_constant (GArray *constants, const char *prefix, const char *word, const char *owner,
              const char *name, gboolean last)
{
  g_autofree char *roman_owner = owner != NULL ? tutti_identifier_romanize (owner) : NULL;
  g_autofree char *roman_name = tutti_identifier_romanize (name);
  Constant constant = { join_start (prefix, word, owner), g_strdup (name), .last = last };

  if (roman_owner != NULL || roman_name != NULL)
    {
      constant.roman_start = join_start (prefix, word, roman_owner != NULL ? roman_owner : owner);
      constant.roman_name = g_strdup (roman_name != NULL ? roman_name : name);
    }
  g_array_append_val (constants, constant);
}

/* A romanized name is numbered after all others, and so never changes their identifiers. */
static void
name_constants (GArray *constants, TuttiIdentifiers *identifiers)
{
  for (guint i = 0; i < constants->len; i++)
    {
      Constant *constant = &g_array_index (constants, Constant, i);
      constant->identifier = tutti_identifiers_add (identifiers, constant->start, constant->name);
    }
  for (guint i = 0; i < constants->len; i++)
    {
      Constant *constant = &g_array_index (constants, Constant, i);
      if (constant->roman_name != NULL)
        constant->identifier =
            tutti_identifiers_add (identifiers, constant->roman_start, constant->roman_name);
    }
}

/* Nothing in @name may end the comment, start another or form a trigraph. */
static void
append_comment (GString *out, const char *name)
{
  g_autofree char *tidy = tutti_text_dup_tidy (name, LONGEST_COMMENT);

  g_string_append (out, " /* ");
  for (const char *p = tidy; *p != '\0'; p++)
    {
      g_string_append_c (out, *p);
      if (strchr ("*/?", *p) != NULL && p[1] != '\0' && strchr ("*/?", p[1]) != NULL)
        g_string_append_c (out, ' ');
    }
  g_string_append (out, " */");
}

static void
write_constants (TuttiWriter *writer, const GArray *constants, guint first, guint end)
{
  for (guint i = first; i < end; i++)
    {
      const Constant *constant = &g_array_index (constants, Constant, i);

      tutti_writer_print (writer, "%s  %s%s", i == first || constant[-1].last ? "enum\n{\n" : "",
                          constant->identifier, constant->last ? "" : ",");
      if (!g_str_is_ascii (constant->name))
        append_comment (writer->text, constant->name);
      g_string_append (writer->text, constant->last ? "\n};\n\n" : "\n");
    }
}

void
tutti_write_c_enumerations (TuttiWriter *writer, const TuttiSolution *solution, const char *prefix)
{
  const TuttiModel *model = tutti_problem_get_model (solution->problem);
  g_autoptr (TuttiIdentifiers) identifiers = tutti_identifiers_new (TRUE);
  g_autoptr (GArray) constants = g_array_new (FALSE, FALSE, sizeof (Constant));

  g_array_set_clear_func (constants, clear_constant);
  for (Kind kind = 0; kind < N_KINDS; kind++)
    {
      g_autoptr (GPtrArray) names = list_names (solution, kind);

      for (guint i = 0; i < names->len; i++)
        add_constant (constants, prefix, kinds[kind].word, NULL, names->pdata[i], FALSE);
      add_constant (constants, prefix, NULL, NULL, kinds[kind].count, TRUE);
    }

  guint first_state = constants->len;
  for (guint i = 0; i < model->behaviors->len; i++)
    {
      const TuttiMachine *behavior = tutti_model_behavior (model, i);

      for (guint j = 0; j < behavior->states->len; j++)
        add_constant (constants, prefix, "state", behavior->name,
                      tutti_machine_state (behavior, j)->name, j + 1 == behavior->states->len);
    }

  name_constants (constants, identifiers);
  write_constants (writer, constants, 0, first_state);
  if (model->behaviors->len > 0)
    tutti_writer_print (writer, "/* The states of each device. Copies share theirs. */\n");
  write_constants (writer, constants, first_state, constants->len);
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

static void
write_role_names (TuttiWriter *writer, const TuttiProblem *problem, const char *prefix)
{
  tutti_write_c_template (writer,
                          "static const struct\n{\n  long action, index;\n  const char *name;\n"
                          "} @_roles[] = {\n",
                          prefix);
  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    for (guint role = 0; tutti_problem_is_joint (problem, action)
                         && role < tutti_problem_get_n_roles (problem, action);
         role++)
      {
        const char *name = tutti_problem_get_role_name (problem, action, role);
        if (name == NULL)
          continue;

        tutti_writer_print (writer, "  { %u, %u, ", action, role);
        append_literal (writer->text, name);
        tutti_writer_print (writer, " },\n");
      }
  tutti_write_c_template (writer,
                          "  { 0, 0, 0 }\n};\n\n"
                          "const char *\n@_role_name (int action, int index)\n{\n"
                          "  for (int i = 0; @_roles[i].name; i++)\n"
                          "    if (@_roles[i].action == action && @_roles[i].index == index)\n"
                          "      return @_roles[i].name;\n"
                          "  return 0;\n}\n\n",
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
      /* The null pointer at the table's end is in range, so that the range is never empty. */
      tutti_writer_print (writer,
                          "const char *\n%s_%s_name (int id)\n{\n"
                          "  return id >= 0 && id <= %u ? %s_%s_names[id] : 0;\n}\n\n",
                          prefix, noun, names->len, prefix, noun);
    }
  write_role_names (writer, solution->problem, prefix);
  write_device_state_names (writer, solution->problem, prefix);
}
