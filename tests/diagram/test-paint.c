#include <string.h>

#include "diagram/legibility.h"
#include "support/sketch.h"

#define SIDE 320

static const TuttiPoint row[] = { { 70, 160 }, { 250, 160 }, { 5000, 160 } };

/* Returns: (transfer full): the opacity of each pixel, which knows nothing of colour */
static GBytes *
paint_shapes (const TuttiScene *scene, const TuttiPaintStyle *style)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, SIDE, SIDE);
  cairo_t *cr = cairo_create (surface);

  tutti_paint_scene (cr, scene, style);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_flush (surface);

  GBytes *pixels = g_bytes_new (cairo_image_surface_get_data (surface), (gsize) SIDE * SIDE);
  cairo_surface_destroy (surface);
  return pixels;
}

static GHashTable *
new_picture_set (void)
{
  return g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
}

static void
test_colour_is_never_alone (void)
{
  static const char *const sketches[] = { "target T: a go! b", "target T: a go[day] b",
                                          "target T: a go b; final b" };
  TuttiPaintStyle style = { tutti_palette_get (FALSE, FALSE) };
  g_autoptr (GHashTable) pictures = new_picture_set ();

  for (guint i = 0; i < G_N_ELEMENTS (sketches); i++)
    for (TuttiStatus status = TUTTI_STATUS_KEPT; status <= TUTTI_STATUS_UNDECIDED; status++)
      {
        g_autoptr (TuttiMachine) machine = sketch_placed (sketches[i], row);
        g_autoptr (TuttiScene) scene =
            tutti_scene_new_for_machine (machine, &(TuttiMarks){ &status, NULL });

        g_assert_true (g_hash_table_add (pictures, paint_shapes (scene, &style)));
      }

  for (TuttiStatus stop = TUTTI_STATUS_PARTIAL; stop <= TUTTI_STATUS_UNDECIDED; stop++)
    {
      g_autoptr (TuttiMachine) machine = sketch_placed (sketches[2], row);
      g_autoptr (TuttiScene) scene = tutti_scene_new_for_machine (
          machine, &(TuttiMarks){ NULL, (TuttiStatus[]){ stop, stop } });

      g_assert_true (g_hash_table_add (pictures, paint_shapes (scene, &style)));
    }
}

static TuttiEmphasis
emphasise (const TuttiScene *scene, const TuttiLabel *label, gpointer data)
{
  return *(TuttiEmphasis *) data;
}

static void
test_emphasis_has_a_shape (void)
{
  static const TuttiEmphasis kinds[] = { TUTTI_EMPHASIS_NONE,    TUTTI_EMPHASIS_SELECTED,
                                         TUTTI_EMPHASIS_HOVERED, TUTTI_EMPHASIS_LIT,
                                         TUTTI_EMPHASIS_ADDED,   TUTTI_EMPHASIS_REMOVED };
  g_autoptr (TuttiMachine) machine = sketch_placed ("device D: a go b", row);
  g_autoptr (TuttiScene) scene = tutti_scene_new_for_machine (machine, NULL);
  g_autoptr (GHashTable) pictures = new_picture_set ();

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      TuttiPaintStyle style = { tutti_palette_get (TRUE, FALSE), NULL, emphasise,
                                (gpointer) &kinds[i] };

      g_assert_true (g_hash_table_add (pictures, paint_shapes (scene, &style)));
    }
}

static TuttiEmphasis
note_state (const TuttiScene *scene, const TuttiSceneNode *node, gpointer data)
{
  *(guint *) data |= 1U << node->state;
  return TUTTI_EMPHASIS_NONE;
}

static void
test_culling (void)
{
  g_autoptr (TuttiMachine) machine = sketch_placed ("device D: a go b, b go c", row);
  g_autoptr (TuttiScene) scene = tutti_scene_new_for_machine (machine, NULL);
  guint painted = 0;
  TuttiPaintStyle style = { tutti_palette_get (FALSE, TRUE), note_state, NULL, &painted };
  g_autoptr (GBytes) pixels = paint_shapes (scene, &style);
  const guint8 *opacity = g_bytes_get_data (pixels, NULL);

  g_assert_cmpuint (painted, ==, 3);

  /* The line to the state that is out of sight still runs to the border. */
  g_assert_cmpuint (opacity[160 * SIDE + SIDE - 1], >, 0);
}

static double
get_luminance (TuttiColour colour)
{
  double parts[] = { colour.red, colour.green, colour.blue };

  for (guint i = 0; i < 3; i++)
    parts[i] = parts[i] <= 0.04045 ? parts[i] / 12.92 : pow ((parts[i] + 0.055) / 1.055, 2.4);
  return 0.2126 * parts[0] + 0.7152 * parts[1] + 0.0722 * parts[2] + 0.05;
}

static void
assert_contrast (TuttiColour text, TuttiColour paper)
{
  double ratio = get_luminance (text) / get_luminance (paper);

  g_assert_cmpfloat (fmax (ratio, 1 / ratio), >=, 4.5);
}

static void
test_contrast (void)
{
  for (guint i = 0; i < 4; i++)
    {
      const TuttiPalette *p = tutti_palette_get (i % 2 == 1, i >= 2);
      TuttiColour texts[] = {
        p->ink, p->faint, p->accent, p->limited, p->lost, p->good, p->decision
      };

      for (guint j = 0; j < G_N_ELEMENTS (texts); j++)
        assert_contrast (texts[j], p->paper);
      for (guint j = 0; j < TUTTI_N_DEVICE_COLOURS; j++)
        assert_contrast (tutti_palette_get_device (p, j), p->state);
    }
}

static void
test_packing (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("target T: a x b, b y c\nenvironment E: e");

  for (guint i = 0; i < 40; i++)
    {
      g_autofree char *name = g_strnfill (1 + i * 7 % 60, 'N');
      TuttiMachine *machine = tutti_machine_new (TUTTI_ROLE_BEHAVIOR, name);

      for (guint j = 0; j < i % 9; j++)
        tutti_machine_add_state (machine, name + j % strlen (name));
      machine->collapsed = i % 5 == 0;
      machine->copies = 1 + i % 3 * 500;
      tutti_model_add (model, machine);
    }

  g_autoptr (GPtrArray) frames = make_frames (model, NULL);
  TuttiBox tall = tutti_frames_pack (frames, 0.5);
  assert_frames_legible (frames, "tall");
  TuttiBox wide = tutti_frames_pack (frames, 3);
  assert_frames_legible (frames, "wide");
  g_assert_cmpfloat (tall.width, <, tall.height);
  g_assert_cmpfloat (wide.width, >, wide.height);
}

static void
test_frame_parts (void)
{
  g_autoptr (TuttiMachine) machine = sketch_placed ("device Lamp*2: a go b", row);
  g_autoptr (TuttiFrame) frame = tutti_frame_new (machine, 0, NULL);
  TuttiPoint name = tutti_box_centre (tutti_frame_get_name_box (frame));
  TuttiPoint corner = { frame->box.width - 10, 10 };
  TuttiBox box = frame->box;

  g_assert_cmpint (tutti_frame_hit (frame, name), ==, TUTTI_FRAME_HIT_TITLE);
  g_assert_cmpint (tutti_frame_hit (frame, corner), ==, TUTTI_FRAME_HIT_EXPANDER);
  g_assert_cmpint (tutti_frame_hit (frame, tutti_box_centre (box)), ==, TUTTI_FRAME_HIT_BODY);
  g_assert_cmpint (tutti_frame_hit (frame, (TuttiPoint){ -1, 5 }), ==, TUTTI_FRAME_HIT_NOTHING);

  tutti_frame_pin (frame, (TuttiPoint){ -300, 40 }, box);
  g_assert_cmpfloat (frame->origin.x, ==, -300);
  g_assert_true (tutti_box_contains (frame->box, tutti_point_add (row[0], frame->origin)));
  g_assert_true (tutti_box_contains (frame->box, corner));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/paint/colour-is-never-alone", test_colour_is_never_alone);
  g_test_add_func ("/paint/emphasis-has-a-shape", test_emphasis_has_a_shape);
  g_test_add_func ("/paint/culling", test_culling);
  g_test_add_func ("/paint/contrast", test_contrast);
  g_test_add_func ("/paint/packing", test_packing);
  g_test_add_func ("/paint/frame-parts", test_frame_parts);
  return g_test_run ();
}
