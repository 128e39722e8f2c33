#include "analysis/proposals/proposals.h"
#include "support/random-model.h"
#include "support/sketch.h"

/* Takes the first choice of the first proposal. @after: (nullable): NULL if there must be none */
static void
assert_proposes (const char *before, const char *after)
{
  g_autoptr (TuttiModel) model = sketch_model (before);
  g_autoptr (GPtrArray) proposals = tutti_propose (model, 0);

  g_assert_cmpint (proposals->len > 0, ==, after != NULL);
  if (after == NULL)
    return;

  g_autoptr (TuttiModel) wanted = sketch_model (after);
  g_assert_nonnull (tutti_proposal_apply (proposals->pdata[0], 0, model, 0, NULL));
  g_autofree char *got = sketch_describe (model);
  g_autofree char *expected = sketch_describe (wanted);
  g_assert_cmpstr (got, ==, expected);
}

static void
test_hand_over (void)
{
  assert_proposes ("device A: a feed b, b pass a\ndevice B: a pass b\ndevice C: a pass b\n"
                   "target T: t feed u, u pass t",
                   "action pass: together\ndevice A: a feed b, b pass a\n"
                   "device B: a pass b role=taker\ndevice C: a pass b role=taker\n"
                   "target T: t feed u, u pass t");
  assert_proposes (
      "device A: a on b, b off a\ndevice B: a on b, b off a\ntarget T: t on u, u off t", NULL);
}

static void
test_replies (void)
{
  assert_proposes (
      "device C: i look good, i look bad, good keep i, bad drop i\ndevice L: l log l\n"
      "target T: t look u, u keep t, u drop t, u log t",
      "device C: i look good reply=good, i look bad reply=bad, good keep i, bad drop i\n"
      "device L: l log l\ntarget T: t look good reply=good, good keep t, good log t, "
      "t look bad reply=bad, bad drop t, bad log t");
  assert_proposes ("device C: i go ok, i go stuck, ok a i, ok b i\ntarget T: t go u, u a t, u b t",
                   NULL);
}

#define MILL "device M: a cut b, a cut jam, b take a, jam clear a\n"
#define RECIPE "target T: t cut u, u take t"

static void
test_chores (void)
{
  assert_proposes (MILL RECIPE, "action clear: chore\n" MILL RECIPE);
  assert_proposes ("action clear: chore\n" MILL RECIPE,
                   "action clear: chore\naction cut: chore\n" MILL RECIPE);
  assert_proposes ("action clear: chore\naction cut: chore\n" MILL RECIPE, NULL);
  assert_proposes ("action clear: chore\naction cut: chore\n" MILL
                   "target T: t cut v, v clear u, u take t",
                   "action clear: chore\naction cut: chore\n" MILL RECIPE);
  assert_proposes (MILL RECIPE "\nenvironment E: e clear e", NULL);
  assert_proposes ("device D: a open b, b close a\ntarget T: t open u, u Close t", NULL);
}

/* Its devices share actions as alternatives. All that is odd is that nothing requests “unplug”. */
static void
test_house_has_no_hand_over (void)
{
  g_autoptr (TuttiModel) house = sketch_house ();
  g_autoptr (GPtrArray) proposals = tutti_propose (house, 0);

  g_assert_cmpuint (proposals->len, ==, 1);
  g_assert_cmpstr (((TuttiProposal *) proposals->pdata[0])->action, ==, "unplug");
}

static void
test_every_choice_edits (void)
{
  guint n_applied = 0;

  for (guint32 seed = 0; seed < random_n_seeds (1500); seed++)
    {
      g_autoptr (TuttiModel) model = random_model (seed, random_features (seed));
      g_autoptr (GPtrArray) proposals = tutti_propose (model, 0);

      for (guint i = 0; i < proposals->len; i++)
        for (guint j = 0; ((TuttiProposal *) proposals->pdata[i])->choices[j] != NULL;
             j++, n_applied++)
          {
            g_autoptr (TuttiModel) draft = tutti_model_copy (model);

            g_assert_nonnull (tutti_proposal_apply (proposals->pdata[i], j, draft, 0, NULL));
            g_assert_false (tutti_model_means_the_same (draft, model));
          }
    }
  g_assert_cmpuint (n_applied, >, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/proposals/hand-over", test_hand_over);
  g_test_add_func ("/proposals/replies", test_replies);
  g_test_add_func ("/proposals/chores", test_chores);
  g_test_add_func ("/proposals/house-has-no-hand-over", test_house_has_no_hand_over);
  g_test_add_func ("/proposals/every-choice-edits", test_every_choice_edits);
  return g_test_run ();
}
