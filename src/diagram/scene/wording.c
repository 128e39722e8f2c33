#include "config.h"

#include "diagram/scene/wording.h"

#include <glib/gi18n.h>

static TuttiLabelPart
mark_part (TuttiMark mark)
{
  return (TuttiLabelPart){ .kind = TUTTI_PART_MARK, .mark = mark };
}

static TuttiLabelPart
text_part (TuttiPartKind kind, const char *text, TuttiFont font)
{
  return (TuttiLabelPart){ .kind = kind, .text = text, .font = font };
}

guint
tutti_label_split (const TuttiLabel *label, TuttiLabelPart parts[TUTTI_MAX_LABEL_PARTS])
{
  TuttiMark status = tutti_mark_for_status (label->status);
  guint n = 0;

  if (status != TUTTI_MARK_NONE)
    parts[n++] = mark_part (status);
  if (label->commitment)
    parts[n++] = mark_part (TUTTI_MARK_COMMITMENT);
  if (label->kind != TUTTI_ACTION_REQUEST)
    parts[n++] = mark_part (tutti_mark_for_kind (label->kind));
  if (label->together)
    parts[n++] = mark_part (TUTTI_MARK_TOGETHER);
  parts[n++] = text_part (TUTTI_PART_ACTION, label->action, TUTTI_FONT_LABEL);
  if (label->role != NULL)
    parts[n++] = text_part (TUTTI_PART_ASIDE, label->role, TUTTI_FONT_LABEL);
  if (label->reply != NULL)
    {
      parts[n++] = mark_part (TUTTI_MARK_REPLY);
      parts[n++] = text_part (TUTTI_PART_REPLY, label->reply, TUTTI_FONT_LABEL);
    }
  if (label->bound != NULL)
    parts[n++] = text_part (TUTTI_PART_ASIDE, label->bound, TUTTI_FONT_LABEL);
  if (label->numbers != NULL)
    parts[n++] = text_part (TUTTI_PART_ASIDE, label->numbers, TUTTI_FONT_SMALL);
  if (label->essential)
    parts[n++] = mark_part (TUTTI_MARK_ESSENTIAL);
  if (label->locked)
    parts[n++] = text_part (TUTTI_PART_ASIDE, C_ ("a transition", "locked"), TUTTI_FONT_SMALL);
  if (label->guard != NULL)
    parts[n++] = text_part (TUTTI_PART_ASIDE, label->guard, TUTTI_FONT_LABEL);
  if (label->device_name != NULL)
    {
      parts[n++] = mark_part (TUTTI_MARK_SERVED_BY);
      parts[n++] = text_part (TUTTI_PART_DEVICE, label->device_name, TUTTI_FONT_SMALL);
    }
  return n;
}

double
tutti_label_measure (const TuttiLabel *label)
{
  TuttiLabelPart parts[TUTTI_MAX_LABEL_PARTS];
  guint n = tutti_label_split (label, parts);
  double width = (n - 1) * TUTTI_PART_GAP;

  for (guint i = 0; i < n; i++)
    width += parts[i].kind == TUTTI_PART_MARK ? TUTTI_MARK_SIZE
                                              : tutti_text_measure (parts[i].text, parts[i].font);
  return width;
}

TuttiColour
tutti_label_get_colour (const TuttiLabel *label, const TuttiPalette *palette)
{
  if (label->colour != TUTTI_NONE)
    return tutti_palette_get_device (palette, label->colour);
  if (label->commitment)
    return palette->decision;
  return tutti_palette_get_status (palette, label->status);
}

double
tutti_detail_measure (const TuttiDetail *detail)
{
  double width = tutti_text_measure (detail->name, TUTTI_FONT_SMALL);

  if (detail->value != NULL)
    width += TUTTI_PART_GAP + tutti_text_measure (detail->value, TUTTI_FONT_SMALL);
  return width;
}

char *
tutti_node_describe_hidden (const TuttiSceneNode *node)
{
  /* Translators: inside a state, for the transitions that leave it and are not drawn */
  return g_strdup_printf (ngettext ("+%u more", "+%u more", node->hidden), node->hidden);
}

TuttiMark
tutti_mark_for_status (TuttiStatus status)
{
  if (status == TUTTI_STATUS_PARTIAL)
    return TUTTI_MARK_LIMITED;
  if (status == TUTTI_STATUS_LOST)
    return TUTTI_MARK_LOST;
  return status == TUTTI_STATUS_UNDECIDED ? TUTTI_MARK_UNDECIDED : TUTTI_MARK_NONE;
}

TuttiMark
tutti_mark_for_kind (TuttiActionKind kind)
{
  static const TuttiMark marks[] = {
    [TUTTI_ACTION_REQUEST] = TUTTI_MARK_NONE,
    [TUTTI_ACTION_CHORE] = TUTTI_MARK_CHORE,
    [TUTTI_ACTION_EVENT] = TUTTI_MARK_EVENT,
    [TUTTI_ACTION_COMPLETION] = TUTTI_MARK_COMPLETION,
  };

  return marks[kind];
}
