/* What a label consists of, in order: for measuring, painting and the formats that are text. */

#pragma once

#include "diagram/paint.h"
#include "diagram/scene/text.h"

#define TUTTI_MAX_LABEL_PARTS 15
#define TUTTI_MARK_SIZE 10.0
#define TUTTI_PART_GAP 4.0

typedef enum
{
  TUTTI_PART_MARK,
  TUTTI_PART_ACTION,
  TUTTI_PART_REPLY,
  TUTTI_PART_ASIDE, /* a role, a bound or a guard */
  TUTTI_PART_DEVICE,
} TuttiPartKind;

typedef struct
{
  TuttiPartKind kind;
  TuttiMark mark;
  const char *text;
  TuttiFont font;
} TuttiLabelPart;

/* Returns: the number of @parts written */
guint tutti_label_split (const TuttiLabel *label, TuttiLabelPart parts[TUTTI_MAX_LABEL_PARTS]);

double tutti_label_measure (const TuttiLabel *label);

/* Returns: the colour of the label's line */
TuttiColour tutti_label_get_colour (const TuttiLabel *label, const TuttiPalette *palette);

/* Returns: the width of a name and a value side by side */
double tutti_detail_measure (const TuttiDetail *detail);

/* Returns: (transfer full): the line of a state that tells of its hidden transitions */
char *tutti_node_describe_hidden (const TuttiSceneNode *node);
