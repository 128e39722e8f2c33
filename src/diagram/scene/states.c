/* The text of a scene, and the size of its states. */

#include "diagram/scene/builder.h"
#include "diagram/scene/wording.h"

#define MAX_CHARACTERS 200
#define WRAP_WIDTH 150.0
#define STATE_SIZE 40.0
#define FINAL_RING 3.0
#define CARD_RADIUS 12.0

const char *
tutti_scene_intern (TuttiScene *scene, const char *text)
{
  g_autofree char *tidy = tutti_text_tidy (text, MAX_CHARACTERS);

  return g_string_chunk_insert_const (scene->strings, tidy != NULL ? tidy : text);
}

const char *
tutti_scene_intern_guard (TuttiScene *scene, const char *const *names, guint n_names)
{
  g_autoptr (GString) text = g_string_new ("[");

  for (guint i = 0; i < n_names; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? ", " : "", names[i]);
  g_string_append (text, n_names > 0 ? "]" : " ]");
  return tutti_scene_intern (scene, text->str);
}

static void
add_lines (TuttiScene *scene, const char *name)
{
  if (tutti_text_measure (name, TUTTI_FONT_NAME) <= WRAP_WIDTH)
    {
      g_ptr_array_add (scene->lines, (gpointer) name);
      return;
    }

  g_auto (GStrv) lines = tutti_text_wrap (name, TUTTI_FONT_NAME, WRAP_WIDTH);
  for (guint i = 0; lines[i] != NULL; i++)
    g_ptr_array_add (scene->lines, g_string_chunk_insert (scene->strings, lines[i]));
}

TuttiSceneNode *
tutti_scene_add_state (TuttiScene *scene, const char *name)
{
  TuttiSceneNode node = {
    .name = tutti_scene_intern (scene, name),
    .first_line = scene->lines->len,
    .first_detail = scene->details->len,
    .place = TUTTI_PLACE_MODEL,
    .state = scene->n_states,
    .approximation_state = TUTTI_NONE,
  };

  add_lines (scene, node.name);
  node.n_lines = scene->lines->len - node.first_line;
  g_array_append_val (scene->nodes, node);
  return tutti_scene_node (scene, scene->n_states++);
}

void
tutti_scene_add_detail (TuttiScene *scene, const char *name, const char *value, guint colour)
{
  TuttiDetail detail = {
    .name = tutti_scene_intern (scene, name),
    .value = value != NULL ? tutti_scene_intern (scene, value) : NULL,
    .colour = colour,
  };

  g_array_append_val (scene->details, detail);
  tutti_scene_node (scene, scene->n_states - 1)->n_details++;
}

static double
measure_text (const TuttiScene *scene, const TuttiSceneNode *node)
{
  double width = 0;

  for (guint i = 0; i < node->n_lines; i++)
    width = fmax (width,
                  tutti_text_measure (scene->lines->pdata[node->first_line + i], TUTTI_FONT_NAME));
  for (guint i = 0; i < node->n_details; i++)
    width = fmax (width, tutti_detail_measure (tutti_scene_detail (scene, node->first_detail + i)));
  if (node->hidden > 0)
    {
      g_autofree char *hidden = tutti_node_describe_hidden (node);
      width = fmax (width, tutti_text_measure (hidden, TUTTI_FONT_SMALL));
    }
  return width;
}

void
tutti_scene_fit_state (const TuttiScene *scene, TuttiSceneNode *node)
{
  guint n_small = node->n_details + (node->hidden > 0 ? 1 : 0);
  gboolean is_card = node->n_lines + n_small > 1;
  double width = ceil (measure_text (scene, node));
  double height = node->n_lines * TUTTI_LINE_HEIGHT + n_small * TUTTI_SMALL_LINE_HEIGHT + 12;

  /* A short name gets a circle, a longer one a pill, and several lines a card. */
  width = !is_card && width <= STATE_SIZE - 12 ? STATE_SIZE : MAX (width + 22, STATE_SIZE);
  height = MAX (height, STATE_SIZE);
  node->box = tutti_box_around (tutti_box_centre (node->box), width, height);
  node->radius = is_card ? CARD_RADIUS : STATE_SIZE / 2;
  if (node->final)
    {
      node->box = tutti_box_grow (node->box, FINAL_RING);
      node->radius += FINAL_RING;
    }
}
