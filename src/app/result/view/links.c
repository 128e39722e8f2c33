#include "config.h"

#include "app/result/view/links.h"

#include <glib/gi18n.h>

#include "analysis/findings/verdict.h"
#include "app/document/places.h"

void
tutti_node_list_places (const TuttiScene *scene, const TuttiSceneNode *node,
                        const TuttiModel *model, GArray *places)
{
  tutti_append_place (places, node->place);
  for (guint i = 0; i < node->n_details; i++)
    {
      const TuttiDetail *detail = tutti_scene_detail (scene, node->first_detail + i);
      const TuttiMachine *machine = detail->colour < model->behaviors->len
                                        ? tutti_model_behavior (model, detail->colour)
                                        : model->environment;
      guint state = machine != NULL && detail->value != NULL
                        ? tutti_machine_find_state (machine, detail->value)
                        : TUTTI_NONE;

      if (state != TUTTI_NONE)
        tutti_append_place (places, TUTTI_PLACE_STATE (machine->id, state));
    }
}

void
tutti_label_list_places (const TuttiLabel *label, const TuttiModel *model, GArray *places)
{
  /* A chore or an event in the controller stands for no request. */
  if (!tutti_place_equal (label->place, TUTTI_PLACE_MODEL))
    tutti_append_place (places, label->place);
  if (label->colour < model->behaviors->len)
    tutti_append_place (places,
                        TUTTI_PLACE_MACHINE (tutti_model_behavior (model, label->colour)->id));
}

static void G_GNUC_PRINTF (2, 3) add_line (GString *text, const char *format, ...)
{
  va_list arguments;

  if (text->len > 0)
    g_string_append_c (text, '\n');
  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
}

static const char *
describe_stop (TuttiStatus status)
{
  static const char *const texts[] = {
    [TUTTI_STATUS_KEPT] = N_ ("Final: the user may stop here"),
    [TUTTI_STATUS_PARTIAL] = N_ ("Final, but limited: the devices are not always at rest here"),
    [TUTTI_STATUS_LOST] = N_ ("Final, but lost: the devices cannot be at rest here"),
    [TUTTI_STATUS_UNREACHABLE] = N_ ("Final, but the target never gets here"),
    [TUTTI_STATUS_UNDECIDED] = N_ ("Final, but undecided: the search has not settled it"),
  };

  return _ (texts[status]);
}

static const char *
describe_status (TuttiStatus status)
{
  static const char *const texts[] = {
    [TUTTI_STATUS_KEPT] = N_ ("Kept: the optimal approximation always offers it"),
    [TUTTI_STATUS_PARTIAL] =
        N_ ("Limited (partial): the optimal approximation offers it on some paths only"),
    [TUTTI_STATUS_LOST] = N_ ("Lost: the optimal approximation never offers it"),
    [TUTTI_STATUS_UNREACHABLE] = N_ ("Unreachable: the target never gets to request it"),
    [TUTTI_STATUS_UNDECIDED] =
        N_ ("Undecided: the search has not settled whether it is always on offer"),
  };

  return _ (texts[status]);
}

char *
tutti_node_describe (const TuttiScene *scene, const TuttiSceneNode *node, TuttiView view)
{
  GString *text = g_string_new (NULL);

  if (view == TUTTI_VIEW_TARGET)
    add_line (text, _ ("State %s of the target"), node->name);
  else if (view == TUTTI_VIEW_APPROXIMATION)
    add_line (text, _ ("State %s of the optimal approximation"), node->name);
  else
    add_line (text, _ ("State of the controller generator at %s"), node->name);

  if (node->description != NULL)
    add_line (text, "%s", node->description);
  else
    for (guint i = 0; i < node->n_details; i++)
      {
        const TuttiDetail *detail = tutti_scene_detail (scene, node->first_detail + i);

        /* Translators: a device, and the state that it is in. */
        add_line (text, _ ("%s is in %s"), detail->name, detail->value);
      }

  if (node->final)
    add_line (text, "%s", describe_stop (node->stop));
  if (node->hidden > 0)
    add_line (text,
              ngettext ("%u transition from here is not shown",
                        "%u transitions from here are not shown", node->hidden),
              node->hidden);
  return g_string_free (text, FALSE);
}

static void
add_transition (GString *text, const TuttiScene *scene, const TuttiLabel *label)
{
  const char *from = tutti_scene_node (scene, label->from)->name;
  const char *to = tutti_scene_node (scene, label->to)->name;

  if (label->device_name != NULL)
    /* Translators: an action, two states, and a device. */
    add_line (text, _ ("%s, from %s to %s, by %s"), label->action, from, to, label->device_name);
  else
    /* Translators: an action and two states. */
    add_line (text, _ ("%s, from %s to %s"), label->action, from, to);
}

char *
tutti_label_describe (const TuttiScene *scene, const TuttiLabel *label, TuttiView view)
{
  GString *text = g_string_new (NULL);

  add_transition (text, scene, label);
  if (label->reply != NULL)
    add_line (text, _ ("Reply: taken when the device says “%s”"), label->reply);
  if (label->kind != TUTTI_ACTION_REQUEST)
    add_line (text, "%s", tutti_action_kind_describe (label->kind));
  if (label->together)
    add_line (text, "%s", _ ("Together: several devices do it in one step"));
  if (label->guard != NULL)
    /* Translators: %s is a list of environment states, such as “[night, day]”. */
    add_line (text, _ ("Guard: only while the environment is in %s"), label->guard);
  if (view == TUTTI_VIEW_TARGET)
    add_line (text, "%s", describe_status (label->status));
  if (label->essential)
    add_line (text, "%s", _ ("Essential: it must be offered wherever it is enabled"));
  if (label->commitment)
    add_line (text, "%s",
              _ ("Early decision (commitment): this choice settles what stays possible"));
  return g_string_free (text, FALSE);
}

char *
tutti_node_describe_exits (const TuttiScene *scene, guint node)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < scene->labels->len; i++)
    {
      const TuttiLabel *label = tutti_scene_label (scene, i);

      if (label->from != node || tutti_scene_edge (scene, label->edge)->kind == TUTTI_EDGE_STEM)
        continue;
      add_transition (text, scene, label);
      if (label->status != TUTTI_STATUS_KEPT)
        g_string_append_printf (text, " (%s)", tutti_status_get_word (label->status));
    }
  return g_string_free (text, FALSE);
}
