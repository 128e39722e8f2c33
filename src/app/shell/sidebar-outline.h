/* What each row of the sidebar stands for. It needs no display. */

#pragma once

#include "model/model.h"

typedef struct
{
  const char *title;
  const char *add_title;
  const char *add_action;
} TuttiSection;

/* Devices of one size whose names differ in their numbers alone. */
typedef struct
{
  char *key; /* the same after an edit */
  char *title;
  GPtrArray *devices;
  gboolean open;
} TuttiDeviceGroup;

/* A section's heading, a group's heading, or a machine; past the end, none of them. */
typedef struct
{
  const TuttiSection *section;
  const TuttiDeviceGroup *group;
  const TuttiMachine *machine;
  gboolean indented; /* under a group's heading */
} TuttiSidebarRow;

typedef struct _TuttiOutline TuttiOutline;

/* Keeps a reference on @model.
 * @filter: only machines with this in their name, in any case, are listed, and none is grouped
 * @opened: a set of the keys of the groups that list their devices
 * Returns: (transfer full) */
TuttiOutline *tutti_outline_new (const TuttiModel *model, const char *filter, GHashTable *opened);
void tutti_outline_free (TuttiOutline *outline);

const TuttiModel *tutti_outline_get_model (const TuttiOutline *outline);
guint tutti_outline_count_rows (const TuttiOutline *outline);
TuttiSidebarRow tutti_outline_get_row (const TuttiOutline *outline, guint position);

/* Returns: the row of @machine, or of the closed group that holds it; or TUTTI_NONE */
guint tutti_outline_find (const TuttiOutline *outline, const TuttiMachine *machine);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiOutline, tutti_outline_free)
