#include "model/number.h"

#include <math.h>

static void
test_readings (void)
{
  static const struct
  {
    const char *text;
    double number;
  } cases[] = {
    { "0.9", 0.9 },       { "0,9", 0.9 },  { "90%", 0.9 },     { " 90 % ", 0.9 },
    { "90\u00a0%", 0.9 }, { ",5", 0.5 },   { "99,9%", 0.999 }, { "0,125", 0.125 },
    { "1e-3", 0.001 },    { "5e1%", 0.5 }, { "-2", -2 },       { "1000", 1000 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      double number = NAN;
      g_assert_true (tutti_number_parse (cases[i].text, &number, NULL));
      g_assert_cmpfloat (number, ==, cases[i].number);
    }
}

static void
test_doubt_is_refused (void)
{
  static const char *const texts[] = { "",    "%",     "1,000", "1.000,5", "1 000", "inf",
                                       "nan", "1e999", "0x10",  "3 kg",    "9%%",   "\xff" };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError) error = NULL;
      double number = 0;
      g_assert_false (tutti_number_parse (texts[i], &number, &error));
      g_assert_nonnull (error);
    }
}

static void
test_formatting (void)
{
  g_autofree char *chance = tutti_number_format (0.07, TRUE);
  g_autofree char *plain = tutti_number_format (1.125, FALSE);

  g_assert_cmpstr (chance, ==, "7%");
  g_assert_cmpstr (plain, ==, "1.125");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/number/readings", test_readings);
  g_test_add_func ("/number/doubt-is-refused", test_doubt_is_refused);
  g_test_add_func ("/number/formatting", test_formatting);
  return g_test_run ();
}
