#include "support/solving.h"

static void
test_devices_have_unique_names (void)
{
  g_autoptr (TuttiModel) model =
      sketch_model ("device A*2: s\ndevice A[1]: s\ndevice A[1][1]: s\n"
                    "device A[3]: s\ndevice B: s\ndevice B[1]: s\ntarget T: t");
  g_autoptr (TuttiProblem) problem = tutti_problem_new (model, 0, NULL);
  const char *expected[] = { "A[1]", "A[2]", "A[1][1]", "A[1][1][1]", "A[3]", "B", "B[1]" };

  g_assert_cmpuint (tutti_problem_get_n_devices (problem), ==, G_N_ELEMENTS (expected));
  for (guint device = 0; device < G_N_ELEMENTS (expected); device++)
    {
      g_autofree char *name = tutti_problem_dup_device_name (problem, device);
      g_assert_cmpstr (name, ==, expected[device]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/problem/devices-have-unique-names", test_devices_have_unique_names);
  return g_test_run ();
}
