#include "formats/import/expect.h"

#include "support/notices.h"

static void
spell_transition (GString *out, const TuttiMachine *machine, const TuttiTransition *transition)
{
  g_string_append_printf (out, "%s %s", tutti_machine_state (machine, transition->from)->name,
                          transition->action);
  for (guint i = 0; transition->guard != NULL && i < transition->guard->len; i++)
    g_string_append_printf (out, "[%s]", (const char *) transition->guard->pdata[i]);
  g_string_append_printf (out, "%s %s", transition->essential ? "!" : "",
                          tutti_machine_state (machine, transition->to)->name);
}

static void
spell_machine (GString *out, const TuttiMachine *machine)
{
  g_string_append_printf (out, "%s%s:", out->len > 0 ? "\n" : "", machine->name);
  for (guint i = 0; i < machine->states->len; i++)
    {
      const TuttiState *state = tutti_machine_state (machine, i);
      g_string_append_printf (out, "%s %s%s%s", i > 0 ? "," : "", i == machine->initial ? ">" : "",
                              state->name, state->final ? "*" : "");
      if (state->placed)
        g_string_append_printf (out, " @%g,%g", state->x, state->y);
    }
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      g_string_append (out, i > 0 ? ", " : " | ");
      spell_transition (out, machine, tutti_machine_transition (machine, i));
    }
}

void
expect_machines (const char *source, const char *text, const char *machines, const char *warnings)
{
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) imported = tutti_import_data (text, strlen (text), source, notices, &error);
  g_autoptr (GString) spelt = g_string_new (NULL);

  g_assert_no_error (error);
  for (guint i = 0; i < imported->len; i++)
    spell_machine (spelt, imported->pdata[i]);
  g_assert_cmpstr (spelt->str, ==, machines);
  assert_notices (notices, warnings);
}

void
expect_error (const char *source, const char *text, TuttiError code, const char *part)
{
  g_autoptr (GError) error = NULL;

  if (tutti_import_data (text, strlen (text), source, NULL, &error) != NULL)
    g_error ("This was read, and should not be: %s", text);
  assert_contains (error->message, part);
  g_assert_error (error, TUTTI_ERROR, (int) code);
}

char *
read_seed (const char *name)
{
  char *text = NULL;

  g_assert_true (g_file_get_contents (
      g_test_get_filename (G_TEST_DIST, "fuzz", "seeds", name, NULL), &text, NULL, NULL));
  return text;
}
