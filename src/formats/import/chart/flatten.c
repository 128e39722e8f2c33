/* From a chart to machines, whose states are the innermost states of the chart. */

#include "config.h"

#include "formats/import/chart/chart.h"
#include "formats/import/chart/marks.h"
#include "model/check/limits.h"

#include <glib/gi18n.h>
#include <string.h>

/* A few arrows of outer states and choices can stand for very many transitions. */
#define MAX_STEPS 1000000

/* Each such step copies a label, so a long one counts as several. */
#define BYTES_PER_STEP 100

typedef struct
{
  TuttiChart *chart;
  guint *n_steps;
  guint visit;
  GHashTable *taken; /* action to the innermost node that always handles it, for one state */
  GArray *pending;   /* of TuttiChartArrow, on their way through choices */
} Flattener;

static gboolean
is_ok (const Flattener *self)
{
  return tutti_importer_is_ok (self->chart->importer);
}

static gboolean
take_step (Flattener *self, const TuttiChartArrow *arrow)
{
  gsize size = strlen (arrow->action) + (arrow->marks != NULL ? strlen (arrow->marks) : 0);

  *self->n_steps += 1 + (guint) (size / BYTES_PER_STEP);
  if (*self->n_steps > MAX_STEPS)
    tutti_importer_fail (
        self->chart->importer,
        _ ("Outer states and choices stand for more transitions than the limit of %d"), MAX_STEPS);
  return is_ok (self);
}

/* Returns: (nullable): the innermost node that entering @node leads to */
static TuttiChartNode *
enter (TuttiChart *chart, TuttiChartNode *node)
{
  for (guint depth = 0; node->first_child != NULL; depth++)
    {
      TuttiChartNode *inner = node->initial != NULL ? node->initial : node->first_child;

      if (depth > TUTTI_MAX_NESTING)
        {
          tutti_importer_fail (chart->importer, _ ("The initial arrows of “%s” lead in a circle"),
                               node->name);
          return NULL;
        }
      node = inner;
    }
  return node;
}

static void
warn_of_entry (TuttiChart *chart, TuttiChartNode *node)
{
  if (node->first_child == NULL || node->has_been_warned_of)
    return;

  node->has_been_warned_of = TRUE;
  if (node->initial == NULL)
    /* Translators: a machine, then a state */
    tutti_importer_warn (chart->importer, _ ("“%s” has no initial state, so it starts in “%s”"),
                         node->name, node->first_child->name);
  else if (node->has_many_initials)
    tutti_importer_warn (
        chart->importer,
        /* Translators: a machine, then a state */
        _ ("“%s” has several initial states, and Tutti allows one, so it starts in “%s”"),
        node->name, node->initial->name);
}

static gboolean
is_machine (const TuttiChartNode *node)
{
  return node->parent == NULL || node->machine_marks != NULL;
}

static TuttiChartNode *
find_machine (TuttiChartNode *node)
{
  while (!is_machine (node))
    node = node->parent;
  return node;
}

static void
link_children (TuttiChart *chart)
{
  for (guint i = chart->nodes->len - 1; i > 0; i--)
    {
      TuttiChartNode *node = chart->nodes->pdata[i];

      if (node->kind == TUTTI_NODE_JUNCTION && node->arrows == NULL)
        node->kind = TUTTI_NODE_STATE;
      if (tutti_chart_check_depth (chart, node) && node->kind == TUTTI_NODE_STATE
          && !is_machine (node))
        node->parent->first_child = node;
    }
}

static void
begin_machine (TuttiChart *chart, TuttiChartNode *node)
{
  if (node->first_child == NULL && node->machine_marks == NULL)
    return;

  node->draft = tutti_importer_add_machine (chart->importer, node->name);
  if (node->machine_marks != NULL)
    tutti_marks_read_machine (node->draft, node->machine_marks);

  /* A machine cannot start in the middle of a transition. */
  TuttiChartNode *first = enter (chart, node);
  if (first != NULL && first != node)
    first->kind = TUTTI_NODE_STATE;
}

static void
add_state (TuttiChart *chart, TuttiChartNode *node)
{
  if (is_machine (node) || node->first_child != NULL || node->kind != TUTTI_NODE_STATE)
    return;

  node->draft = find_machine (node)->draft;
  if (node->draft == NULL)
    return;
  node->state = tutti_draft_add_state (node->draft, node->name);
  if (node->marks != NULL)
    tutti_marks_read_state (node->draft, node->state, node->marks);
}

static void
set_initial (TuttiChart *chart, TuttiChartNode *machine)
{
  TuttiChartNode *first = enter (chart, machine);

  /* One state around all the others often stands for the machine. */
  if (first != NULL && first->draft == machine->draft
      && (machine->initial != NULL
          || (first != machine && machine->first_child->initial != NULL
              && machine->first_child->arrows == NULL)))
    tutti_draft_set_initial (machine->draft, first->state);
  machine->draft->has_many_initials = machine->has_many_initials;
}

static void
add_transition (Flattener *self, const TuttiChartNode *from, const TuttiChartArrow *arrow,
                const TuttiChartNode *to)
{
  if (to->draft != from->draft || to->state == TUTTI_NONE)
    tutti_importer_refuse (self->chart->importer,
                           _ ("A transition cannot lead from “%s” to another machine"),
                           from->draft->machine->name);

  TuttiTransition *transition =
      tutti_draft_add_transition (from->draft, from->state, arrow->action, to->state);
  if (transition != NULL && arrow->marks != NULL)
    tutti_marks_read_transition (from->draft, transition, arrow->marks);
}

/* Each branch of a choice becomes an outcome of the action that leads into it. */
static void
pass_through (Flattener *self, const TuttiChartArrow *arrow, TuttiChartNode *junction)
{
  if (junction->visit == self->visit)
    return;

  junction->visit = self->visit;
  for (guint i = 0; i < junction->arrows->len && is_ok (self); i++)
    {
      TuttiChartArrow branch = g_array_index (junction->arrows, TuttiChartArrow, i);

      if (*arrow->action != '\0' && *branch.action != '\0' && !junction->has_been_warned_of)
        {
          junction->has_been_warned_of = TRUE;
          tutti_importer_warn (
              self->chart->importer,
              _ ("The branches of the choice “%s” have become outcomes of the action "
                 "before it, and their labels are left out"),
              junction->name);
        }
      if (*arrow->action != '\0')
        branch.action = arrow->action;
      if (take_step (self, &branch))
        g_array_append_val (self->pending, branch);
    }
}

static void
follow (Flattener *self, const TuttiChartNode *from, const TuttiChartArrow *first)
{
  self->visit++;
  g_array_set_size (self->pending, 0);
  g_array_append_val (self->pending, *first);
  for (guint i = 0; i < self->pending->len && is_ok (self); i++)
    {
      TuttiChartArrow arrow = g_array_index (self->pending, TuttiChartArrow, i);
      TuttiChartNode *to = enter (self->chart, arrow.to);

      if (to != NULL && to->kind == TUTTI_NODE_JUNCTION)
        pass_through (self, &arrow, to);
      else if (to != NULL)
        add_transition (self, from, &arrow, to);
    }
}

/* Adds the arrows of @node for @state, which is that node or inside it. As in UML, an inner arrow
 * hides an outer one with its action, and one with no label waits until @node @is_done. */
static void
inherit_arrows (Flattener *self, const TuttiChartNode *state, TuttiChartNode *node,
                gboolean is_done)
{
  for (guint i = 0; node->arrows != NULL && i < node->arrows->len && is_ok (self); i++)
    {
      const TuttiChartArrow *arrow = &g_array_index (node->arrows, TuttiChartArrow, i);

      self->chart->importer->line = arrow->line;
      if (node != state && !take_step (self, arrow))
        return;

      const TuttiChartNode *taker = g_hash_table_lookup (self->taken, arrow->action);
      if (*arrow->action == '\0' ? !is_done : taker != NULL && taker != node)
        continue;
      if (!arrow->is_condition && !is_machine (node->parent))
        g_hash_table_insert (self->taken, (char *) arrow->action, node);
      follow (self, state, arrow);
    }
}

static void
add_transitions (Flattener *self, TuttiChartNode *state)
{
  gboolean is_done = TRUE;

  g_hash_table_remove_all (self->taken);
  for (TuttiChartNode *node = state; !is_machine (node); node = node->parent)
    {
      inherit_arrows (self, state, node, is_done);
      if (is_done && node->is_final)
        tutti_draft_set_final (state->draft, state->state);
      is_done = !node->parent->has_end || (is_done && node->ends_parent);

      /* The end of a state that nothing leaves is the end of the machine. */
      if (is_done && node->parent->has_end && node->parent->arrows == NULL
          && !is_machine (node->parent) && is_machine (node->parent->parent))
        tutti_draft_set_final (state->draft, state->state);
    }
}

/* Only where an outer state is entered as a whole does its initial state matter. */
static void
warn_of_entries (TuttiChart *chart, const TuttiChartNode *node)
{
  if (node->initial != NULL)
    warn_of_entry (chart, node->initial);
  for (guint i = 0; node->arrows != NULL && i < node->arrows->len; i++)
    warn_of_entry (chart, g_array_index (node->arrows, TuttiChartArrow, i).to);
}

void
tutti_chart_flatten (TuttiChart *chart, guint *n_steps)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (TuttiChartArrow));
  Flattener self = { chart, n_steps, 0, taken, pending };
  TuttiChartNode **nodes = (TuttiChartNode **) chart->nodes->pdata;

  link_children (chart);
  for (guint i = 0; i < chart->nodes->len && is_ok (&self); i++)
    if (is_machine (nodes[i]))
      begin_machine (chart, nodes[i]);
  for (guint i = 0; i < chart->nodes->len && is_ok (&self); i++)
    add_state (chart, nodes[i]);
  for (guint i = 0; i < chart->nodes->len && is_ok (&self); i++)
    {
      warn_of_entries (chart, nodes[i]);
      if (nodes[i]->state != TUTTI_NONE)
        add_transitions (&self, nodes[i]);
      else if (nodes[i]->draft != NULL)
        set_initial (chart, nodes[i]);
    }
}
