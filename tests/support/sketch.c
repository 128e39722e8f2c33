#include "support/sketch.h"

#include <string.h>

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
      g_assert_cmpuint (n_words, ==, 3);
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

TuttiModel *
sketch_model (const char *text)
{
  TuttiModel *model = tutti_model_new ();
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    if (*g_strstrip (*line) != '\0')
      tutti_model_add (model, parse_machine (*line));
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
