#include "fuzz/exercise.h"

#include "base/error.h"
#include "formats/import/import.h"
#include "formats/model-json.h"
#include "model/check/check.h"

static void
check_reopens (const GPtrArray *machines)
{
  g_autofree TuttiImportChoice *choices = g_new (TuttiImportChoice, machines->len);
  g_autoptr (TuttiModel) empty = tutti_model_new ();
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < machines->len; i++)
    {
      const TuttiMachine *machine = machines->pdata[i];
      gboolean is_target = machine->role == TUTTI_ROLE_TARGET;
      choices[i] = (TuttiImportChoice){ machine, is_target ? machine->role : TUTTI_ROLE_BEHAVIOR };
    }

  g_autoptr (TuttiModel) model = tutti_import_merge (empty, choices, machines->len, NULL, &error);
  g_assert_no_error (error);
  g_ptr_array_unref (tutti_model_check (model, 0));

  g_autofree char *text = tutti_model_to_json (model);
  g_autoptr (TuttiModel) reopened = tutti_model_from_json (text, -1, "saved", NULL, &error);
  g_assert_no_error (error);
  g_assert_true (tutti_model_equal (model, reopened));
}

gboolean
exercise_reader (const char *suffix, const void *data, gsize length)
{
  g_autofree char *source = g_strconcat ("input.", suffix, NULL);
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) machines =
      tutti_import_contents (data, length, source, NULL, notices, &error);

  for (guint i = 0; i < notices->len; i++)
    g_assert_true (g_utf8_validate (((const TuttiNotice *) notices->pdata[i])->message, -1, NULL));

  if (machines != NULL)
    {
      g_assert_no_error (error);
      check_reopens (machines);
      return TRUE;
    }

  g_assert_nonnull (error);
  g_assert_true (error->domain == TUTTI_ERROR);
  g_assert_true (g_str_has_prefix (error->message, source));
  g_assert_true (g_utf8_validate (error->message, -1, NULL));
  return FALSE;
}
