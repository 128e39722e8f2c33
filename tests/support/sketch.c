#include "support/sketch.h"

#include <string.h>

static guint
find_kind (const char *word)
{
  for (guint i = 0; tutti_action_kind_words ()[i] != NULL; i++)
    if (g_str_equal (word, tutti_action_kind_words ()[i]))
      return i;
  return TUTTI_NONE;
}

static const TuttiAttribute *
find_attribute (const TuttiRecordType *type, const char *key)
{
  for (guint i = 0; i < type->n_attributes; i++)
    if (g_str_equal (type->attributes[i].key, key))
      return &type->attributes[i];
  g_error ("A sketch cannot set “%s” here", key);
}

/* Each word is “key=value”, the key of a flag, or a kind. */
static void
set_attributes (const TuttiRecordType *type, gpointer record, char **words)
{
  for (; *words != NULL; words++)
    {
      if (**words == '\0')
        continue;

      g_auto (GStrv) pair = g_strsplit (*words, "=", 2);
      guint kind = find_kind (*words);
      const TuttiAttribute *at = find_attribute (type, kind != TUTTI_NONE ? "kind" : pair[0]);
      g_assert_true (pair[1] != NULL || kind != TUTTI_NONE || at->type == TUTTI_VALUE_FLAG);
      if (at->type == TUTTI_VALUE_NAME)
        tutti_name_set (&TUTTI_VALUE (char *, record, at), pair[1]);
      else if (pair[1] == NULL)
        TUTTI_VALUE (guint, record, at) = kind != TUTTI_NONE ? kind : TRUE;
      else if (at->type >= TUTTI_VALUE_COORDINATE)
        TUTTI_VALUE (double, record, at) = g_ascii_strtod (pair[1], NULL);
      else
        TUTTI_VALUE (guint, record, at) = (guint) g_ascii_strtoull (pair[1], NULL, 10);
    }
}

static guint
ensure_state (TuttiMachine *machine, const char *name)
{
  guint state = tutti_machine_find_state (machine, name);

  machine->initial = 0;
  return state != TUTTI_NONE ? state : tutti_machine_add_state (machine, name);
}

static void
add_transition (TuttiMachine *machine, char **words)
{
  guint from = ensure_state (machine, words[0]);
  guint to = ensure_state (machine, words[2]);
  g_autofree char *action = g_strndup (words[1], strcspn (words[1], "!["));
  guint index = tutti_machine_add_transition (machine, from, action, to);
  TuttiTransition *transition = tutti_machine_transition (machine, index);
  const char *bracket = strchr (words[1], '[');

  transition->essential = strchr (words[1], '!') != NULL;
  if (bracket != NULL)
    {
      g_autofree char *list = g_strndup (bracket + 1, strcspn (bracket + 1, "]"));
      g_auto (GStrv) names = g_strsplit (list, "|", -1);
      tutti_transition_set_guard (transition, (const char *const *) names);
    }
  set_attributes (tutti_transition_record (), transition, words + 3);
}

static void
add_clause (TuttiMachine *machine, char *clause)
{
  g_auto (GStrv) words = g_strsplit (g_strstrip (clause), " ", -1);
  guint n_words = g_strv_length (words);

  if (n_words > 1 && g_str_equal (words[0], "final"))
    for (guint i = 1; i < n_words; i++)
      {
        guint state = ensure_state (machine, words[i]);
        tutti_machine_state (machine, state)->final = TRUE;
      }
  else if (n_words == 1)
    ensure_state (machine, words[0]);
  else if (n_words > 0)
    {
      g_assert_cmpuint (n_words, >=, 3);
      add_transition (machine, words);
    }
}

static TuttiMachine *
parse_machine (const char *line)
{
  g_auto (GStrv) halves = g_strsplit (line, ":", 2);
  g_auto (GStrv) head = g_strsplit_set (halves[0], " *", 3);
  g_auto (GStrv) clauses = g_strsplit_set (halves[1], ",;", -1);
  TuttiRole role = g_str_equal (head[0], "device")   ? TUTTI_ROLE_BEHAVIOR
                   : g_str_equal (head[0], "target") ? TUTTI_ROLE_TARGET
                                                     : TUTTI_ROLE_ENVIRONMENT;
  TuttiMachine *machine = tutti_machine_new (role, head[1]);

  if (head[2] != NULL)
    machine->copies = (guint) g_ascii_strtoull (head[2], NULL, 10);
  for (char **clause = clauses; *clause != NULL; clause++)
    add_clause (machine, *clause);
  return machine;
}

static void
add_line (TuttiModel *model, const char *line)
{
  g_auto (GStrv) words = g_strsplit_set (line, " :", -1);

  if (g_str_equal (words[0], "model"))
    set_attributes (tutti_model_record (), model, words + 1);
  else if (g_str_equal (words[0], "action"))
    {
      TuttiAction action = *tutti_model_get_action (model, words[1]);
      set_attributes (tutti_action_record (), &action, words + 2);
      tutti_actions_set (&model->actions, words[1], &action);
    }
  else
    tutti_model_add (model, parse_machine (line));
}

TuttiModel *
sketch_model (const char *text)
{
  TuttiModel *model = tutti_model_new ();
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    if (*g_strstrip (*line) != '\0')
      add_line (model, *line);
  return model;
}

TuttiModel *
sketch_house (void)
{
  return sketch_model (
      "device GameDevice: a0 movie a1, a1 game a2, a1 web a2, a1 web a3, a2 stop a0, a3 unplug a0\n"
      "device AudioDevice: b0 music b1, b1 radio b2, b2 stop b0\n"
      "device MovieDevice: c0 movie c1, c1 radio c2, c2 stop c0\n"
      "device LightDevice: d0 lightOn d1, d1 lightOff d0\n"
      "target Entertainment: t0 lightOn t1, t1 movie t2, t1 music t2, t2 game t3, t2 radio t3,"
      "  t2 web t3, t3 stop t4, t4 lightOff t0");
}

static void
describe_attributes (GString *text, const TuttiRecordType *type, gconstpointer record,
                     TuttiAspects aspects)
{
  for (const TuttiAttribute *at = type->attributes; at < type->attributes + type->n_attributes;
       at++)
    {
      char digits[G_ASCII_DTOSTR_BUF_SIZE];
      if ((at->aspects & aspects) == 0 || tutti_attribute_matches (at, record, type->defaults))
        continue;

      g_string_append_printf (text, " %s",
                              at->type == TUTTI_VALUE_KIND
                                  ? tutti_action_kind_words ()[TUTTI_VALUE (guint, record, at)]
                                  : at->key);
      if (at->type == TUTTI_VALUE_NAME)
        g_string_append_printf (text, "=%s", TUTTI_VALUE (char *, record, at));
      else if (at->type >= TUTTI_VALUE_COORDINATE)
        g_string_append_printf (
            text, "=%s",
            g_ascii_formatd (digits, sizeof digits, "%.15g", TUTTI_VALUE (double, record, at)));
      else if (at->type != TUTTI_VALUE_FLAG && at->type != TUTTI_VALUE_KIND)
        g_string_append_printf (text, "=%u", TUTTI_VALUE (guint, record, at));
    }
}

static void
describe_transition (GString *text, const TuttiMachine *machine, const TuttiTransition *transition)
{
  g_string_append_printf (text, ", %s %s%s", tutti_machine_state (machine, transition->from)->name,
                          transition->action, transition->essential ? "!" : "");
  if (transition->guard != NULL)
    {
      g_string_append_c (text, '[');
      for (guint i = 0; i < transition->guard->len; i++)
        g_string_append_printf (text, "%s%s", i > 0 ? "|" : "",
                                (const char *) transition->guard->pdata[i]);
      g_string_append_c (text, ']');
    }
  g_string_append_printf (text, " %s", tutti_machine_state (machine, transition->to)->name);
  describe_attributes (text, tutti_transition_record (), transition, TUTTI_VERSION_2);
}

static void
describe_machine (GString *text, const TuttiMachine *machine)
{
  static const char *const roles[] = { "device", "target", "environment" };

  g_string_append_printf (text, "%s %s", roles[machine->role], machine->name);
  if (machine->copies > 1)
    g_string_append_printf (text, "*%u", machine->copies);
  g_string_append_c (text, ':');
  if (machine->initial != TUTTI_NONE)
    g_string_append_printf (text, " %s", tutti_machine_state (machine, machine->initial)->name);
  for (guint i = 0; i < machine->states->len; i++)
    if (i != machine->initial)
      g_string_append_printf (text, ", %s", tutti_machine_state (machine, i)->name);
  for (guint i = 0; i < machine->transitions->len; i++)
    describe_transition (text, machine, tutti_machine_transition (machine, i));

  if (tutti_machine_has_final_state (machine))
    g_string_append (text, "; final");
  for (guint i = 0; i < machine->states->len; i++)
    if (tutti_machine_state (machine, i)->final)
      g_string_append_printf (text, " %s", tutti_machine_state (machine, i)->name);
  g_string_append_c (text, '\n');
}

char *
sketch_describe (const TuttiModel *model)
{
  const TuttiRecordType *type = tutti_model_record ();
  GString *text = g_string_new (NULL);

  if (!tutti_record_matches (type, model, type->defaults, TUTTI_MEANING | TUTTI_ODDS))
    {
      g_string_append (text, "model:");
      describe_attributes (text, type, model, TUTTI_MEANING | TUTTI_ODDS);
      g_string_append_c (text, '\n');
    }
  for (guint i = 0; i < model->actions->list->len; i++)
    {
      const TuttiAction *action = model->actions->list->pdata[i];
      g_string_append_printf (text, "action %s:", action->name);
      describe_attributes (text, tutti_action_record (), action, TUTTI_MEANING | TUTTI_ODDS);
      g_string_append_c (text, '\n');
    }
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    describe_machine (text, tutti_model_get_machine (model, i));
  return g_string_free (text, FALSE);
}

TuttiModel *
sketch_tangled (void)
{
  return sketch_model (
      "device P: p0 d p0, p0 d p2, p1 a p2, p1 c p0, p1 d p0, p2 a p1, p2 d p1\n"
      "device Q: q0 b q1, q1 d q2, q2 b q2\n"
      "device R: r0 b r1, r0 c r1, r0 d r2, r1 a r0, r1 b r2, r1 c r1, r1 d r0, r1 d r2, r1 d r1,"
      " r2 a r2, r2 c r1, r2 d r2, r2 d r0, r2 d r1\n"
      "device U: u0 a u1, u0 a u3, u0 a u0, u0 c u1, u0 c u0, u1 a u2, u1 a u3, u1 a u0, u2 b u0,"
      " u2 c u2, u2 d u0, u3 a u3, u3 b u2, u3 b u0, u3 c u1\n"
      "target T: t0 a t1, t0 b t1, t0 d t3, t1 a t0, t1 a t2, t1 b t1, t1 c t3, t1 d t2, t2 a t1,"
      " t2 c t3, t2 c t1, t2 d t0, t2 d t1, t3 a t2, t3 d t2, t3 d t0");
}
