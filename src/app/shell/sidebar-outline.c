#include "config.h"

#include "app/shell/sidebar-outline.h"

#include <glib/gi18n.h>

/* A list that is no longer than this is quicker to read as it is. */
#define MAX_UNGROUPED_DEVICES 12
#define LEAST_GROUP_SIZE 3

struct _TuttiOutline
{
  TuttiModel *model;
  GArray *rows;
  GHashTable *groups; /* by key */
};

static const TuttiSection sections[] = {
  { N_ ("Targets"), N_ ("Add Target"), "board.add-target" },
  { N_ ("Devices"), N_ ("Add Device"), "board.add-device" },
  { N_ ("Environment"), N_ ("Add Environment"), "board.add-environment" },
};

static void
free_group (gpointer data)
{
  TuttiDeviceGroup *group = data;

  g_ptr_array_unref (group->devices);
  g_free (group->key);
  g_free (group->title);
  g_free (group);
}

/* Returns: (transfer full): @name with “#” for each number */
static char *
mask_numbers (const char *name)
{
  GString *masked = g_string_new (NULL);

  for (const char *at = name; *at != '\0'; at++)
    if (!g_ascii_isdigit (at[0]))
      g_string_append_c (masked, at[0]);
    else if (!g_ascii_isdigit (at[1]))
      g_string_append_c (masked, '#');
  return g_string_free (masked, FALSE);
}

static TuttiDeviceGroup *
join_group (TuttiOutline *self, const TuttiMachine *device, GHashTable *opened)
{
  g_autofree char *title = mask_numbers (device->name);
  g_autofree char *key =
      g_strdup_printf ("%u %u %s", device->states->len, device->transitions->len, title);
  TuttiDeviceGroup *group = g_hash_table_lookup (self->groups, key);

  if (group == NULL)
    {
      group = g_new0 (TuttiDeviceGroup, 1);
      group->open = g_hash_table_contains (opened, key);
      group->key = g_steal_pointer (&key);
      group->title = g_steal_pointer (&title);
      group->devices = g_ptr_array_new ();
      g_hash_table_insert (self->groups, group->key, group);
    }
  g_ptr_array_add (group->devices, (gpointer) device);
  return group;
}

static void
add_row (TuttiOutline *self, TuttiSidebarRow row)
{
  g_array_append_val (self->rows, row);
}

/* A group stands where its first device would. */
static void
add_grouped (TuttiOutline *self, const GPtrArray *devices, GHashTable *opened)
{
  g_autoptr (GPtrArray) groups = g_ptr_array_sized_new (devices->len);

  for (guint i = 0; i < devices->len; i++)
    g_ptr_array_add (groups, join_group (self, devices->pdata[i], opened));
  for (guint i = 0; i < devices->len; i++)
    {
      const TuttiDeviceGroup *group = groups->pdata[i];

      if (group->devices->len < LEAST_GROUP_SIZE)
        add_row (self, (TuttiSidebarRow){ .machine = devices->pdata[i] });
      else if (group->devices->pdata[0] == devices->pdata[i])
        {
          add_row (self, (TuttiSidebarRow){ .group = group });
          for (guint j = 0; group->open && j < group->devices->len; j++)
            add_row (self,
                     (TuttiSidebarRow){ .machine = group->devices->pdata[j], .indented = TRUE });
        }
    }
}

static char *
fold_case (const char *text)
{
  g_autofree char *folded = g_utf8_casefold (text, -1);

  return g_utf8_normalize (folded, -1, G_NORMALIZE_ALL);
}

static void
add_if_wanted (TuttiOutline *self, const TuttiMachine *machine, const char *wanted)
{
  g_autofree char *name = wanted[0] != '\0' ? fold_case (machine->name) : NULL;

  if (name == NULL || strstr (name, wanted) != NULL)
    add_row (self, (TuttiSidebarRow){ .machine = machine });
}

TuttiOutline *
tutti_outline_new (const TuttiModel *model, const char *filter, GHashTable *opened)
{
  TuttiOutline *self = g_new0 (TuttiOutline, 1);
  g_autofree char *wanted = g_strstrip (fold_case (filter));

  self->model = tutti_model_ref (model);
  self->rows = g_array_new (FALSE, FALSE, sizeof (TuttiSidebarRow));
  self->groups = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, free_group);

  add_row (self, (TuttiSidebarRow){ .section = &sections[0] });
  for (guint i = 0; i < model->targets->len; i++)
    add_if_wanted (self, tutti_model_target (model, i), wanted);

  add_row (self, (TuttiSidebarRow){ .section = &sections[1] });
  if (wanted[0] == '\0' && model->behaviors->len > MAX_UNGROUPED_DEVICES)
    add_grouped (self, model->behaviors, opened);
  else
    for (guint i = 0; i < model->behaviors->len; i++)
      add_if_wanted (self, tutti_model_behavior (model, i), wanted);

  add_row (self, (TuttiSidebarRow){ .section = &sections[2] });
  if (model->environment != NULL)
    add_if_wanted (self, model->environment, wanted);
  return self;
}

void
tutti_outline_free (TuttiOutline *outline)
{
  g_hash_table_unref (outline->groups);
  g_array_unref (outline->rows);
  tutti_model_unref (outline->model);
  g_free (outline);
}

const TuttiModel *
tutti_outline_get_model (const TuttiOutline *outline)
{
  return outline->model;
}

guint
tutti_outline_count_rows (const TuttiOutline *outline)
{
  return outline->rows->len;
}

TuttiSidebarRow
tutti_outline_get_row (const TuttiOutline *outline, guint position)
{
  return position < outline->rows->len ? g_array_index (outline->rows, TuttiSidebarRow, position)
                                       : (TuttiSidebarRow){ 0 };
}

guint
tutti_outline_find (const TuttiOutline *outline, const TuttiMachine *machine)
{
  for (guint i = 0; machine != NULL && i < outline->rows->len; i++)
    {
      TuttiSidebarRow row = tutti_outline_get_row (outline, i);

      if (row.machine == machine
          || (row.group != NULL && !row.group->open
              && g_ptr_array_find (row.group->devices, machine, NULL)))
        return i;
    }
  return TUTTI_NONE;
}
