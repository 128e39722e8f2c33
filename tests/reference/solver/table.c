/* A column is a system state, written as a number with a digit for each device. So when one device
 * changes its state, a whole row shifts by the same distance. */

#include "reference/solver/table.h"

#define MAX_COLUMNS 65536
#define MAX_BYTES 8e9

typedef struct
{
  const Rules *rules;
  gsize n_columns;
  gssize n_words;     /* in a row */
  GArray *strides;    /* for each device, the value of its digit */
  GPtrArray *masks;   /* for each device and each of its states, the columns that have it so */
  guint64 *rows;      /* for each node, the system states not yet known to lose */
  guint64 *goal;      /* scratch, with an empty row before and after it for shifting */
  guint64 *able, *ok; /* scratch */
  GArray *outcomes;   /* scratch */
} Table;

static guint
count_states (const Rules *rules, guint device)
{
  return ((const TuttiMachine *) rules->devices->pdata[device])->states->len;
}

static gsize
count_columns (const Rules *rules)
{
  gsize count = 1;

  for (guint device = 0; device < rules->devices->len && count <= MAX_COLUMNS; device++)
    count *= count_states (rules, device);
  return count;
}

gboolean
table_fits (const Rules *rules, const Graph *graph)
{
  gsize n_columns = count_columns (rules);

  return n_columns <= MAX_COLUMNS && (double) n_columns / 8 * graph->nodes->len <= MAX_BYTES;
}

static guint64 *
row_of (const Table *table, guint node)
{
  return table->rows + (gssize) node * table->n_words;
}

static void
set_bit (guint64 *row, gsize column)
{
  row[column / 64] |= G_GUINT64_CONSTANT (1) << column % 64;
}

static void
keep_common (const Table *table, guint64 *restrict row, const guint64 *restrict other)
{
  for (gssize i = 0, n_words = table->n_words; i < n_words; i++)
    row[i] &= other[i];
}

static void
keep_either (const Table *table, guint64 *restrict row, const guint64 *restrict other)
{
  for (gssize i = 0, n_words = table->n_words; i < n_words; i++)
    row[i] |= other[i];
}

static void
make_masks (Table *table)
{
  guint stride = 1;

  for (guint device = 0; device < table->rules->devices->len; device++)
    {
      guint n_states = count_states (table->rules, device);
      guint64 *masks = g_new0 (guint64, n_states * table->n_words);

      for (gsize column = 0; column < table->n_columns; column++)
        set_bit (masks + column / stride % n_states * table->n_words, column);
      g_ptr_array_add (table->masks, masks);
      g_array_append_val (table->strides, stride);
      stride *= n_states;
    }
}

static const guint64 *
mask_of (const Table *table, guint device, guint state)
{
  return (const guint64 *) table->masks->pdata[device] + state * table->n_words;
}

static void
keep_those_at_rest (const Table *table, guint64 *row)
{
  for (guint device = 0; device < table->rules->devices->len; device++)
    {
      memset (table->ok, 0, table->n_words * sizeof (guint64));
      for (guint state = 0; state < count_states (table->rules, device); state++)
        if (rules_device_is_at_rest (table->rules, device, state))
          keep_either (table, table->ok, mask_of (table, device, state));
      keep_common (table, row, table->ok);
    }
}

/* Keeps the columns that have a column of the goal at @distance from them. */
static void
keep_those_reaching_goal (const Table *table, guint64 *restrict row, gssize distance)
{
  gsize from_padding = distance + table->n_words * 64;
  const guint64 *restrict goal = table->goal - table->n_words + from_padding / 64;
  guint shift = from_padding % 64;

  for (gssize i = 0, n_words = table->n_words; i < n_words; i++)
    row[i] &= goal[i] >> shift | goal[i + 1] << 1 << (63 - shift);
}

/* Fills table->able with the columns in which some device has outcomes, all of them in the goal. */
static void
find_able (const Table *table, guint environment, guint request)
{
  memset (table->able, 0, table->n_words * sizeof (guint64));
  for (guint device = 0; device < table->rules->devices->len; device++)
    for (guint state = 0; state < count_states (table->rules, device); state++)
      {
        rules_device_outcomes (table->rules, device, state, environment, request, table->outcomes);
        if (table->outcomes->len == 0)
          continue;

        memcpy (table->ok, mask_of (table, device, state), table->n_words * sizeof (guint64));
        for (guint i = 0; i < table->outcomes->len; i++)
          keep_those_reaching_goal (table, table->ok,
                                    ((gssize) ID (table->outcomes, i) - state)
                                        * ID (table->strides, device));
        keep_either (table, table->able, table->ok);
      }
}

/* Strikes out of a node's row the columns that cannot serve @move. Returns: whether there were any
 */
static gboolean
narrow_row (const Table *table, guint64 *row, const Node *node, const Move *move)
{
  gsize row_size = table->n_words * sizeof (guint64);

  memset (table->goal, 0xff, row_size);
  for (guint i = 0; i < move->next->len; i++)
    keep_common (table, table->goal, row_of (table, ID (move->next, i)));
  find_able (table, node->environment, move->request);
  keep_common (table, table->able, row);

  gboolean narrowed = memcmp (row, table->able, row_size) != 0;
  memcpy (row, table->able, row_size);
  return narrowed;
}

static gboolean
leads_to_a_change (const Move *move, const guint *changed_in, guint since)
{
  for (guint i = 0; i < move->next->len; i++)
    if (changed_in[ID (move->next, i)] >= since)
      return TRUE;
  return FALSE;
}

static void
narrow_until_stable (const Table *table, const Graph *graph)
{
  g_autofree guint *changed_in = g_new0 (guint, graph->nodes->len);

  for (guint round = 1, last_change = 0; last_change == round - 1; round++)
    for (guint n = graph->nodes->len; n-- > 0;)
      {
        const Node *node = graph_node (graph, n);
        for (guint m = 0; m < node->moves->len; m++)
          if (leads_to_a_change (node_move (node, m), changed_in, round - 1)
              && narrow_row (table, row_of (table, n), node, node_move (node, m)))
            changed_in[n] = last_change = round;
      }
}

gboolean
table_root_is_won (const Rules *rules, const Graph *graph)
{
  gsize n_columns = count_columns (rules);
  gssize n_words = (gssize) (n_columns + 63) / 64;
  g_autoptr (GArray) strides = ids_new ();
  g_autoptr (GArray) outcomes = ids_new ();
  g_autoptr (GPtrArray) masks = g_ptr_array_new_with_free_func (g_free);
  g_autofree guint64 *rows = g_new (guint64, graph->nodes->len * n_words);
  g_autofree guint64 *scratch = g_new0 (guint64, 5 * n_words);
  Table table = {
    .rules = rules,
    .n_columns = n_columns,
    .n_words = n_words,
    .strides = strides,
    .masks = masks,
    .rows = rows,
    .goal = scratch + n_words,
    .able = scratch + 3 * n_words,
    .ok = scratch + 4 * n_words,
    .outcomes = outcomes,
  };

  make_masks (&table);
  memset (rows, 0xff, graph->nodes->len * n_words * sizeof (guint64));
  for (guint n = 0; n < graph->nodes->len; n++)
    if (graph_node (graph, n)->final)
      keep_those_at_rest (&table, row_of (&table, n));
  narrow_until_stable (&table, graph);

  gsize initial = 0;
  for (guint device = 0; device < rules->devices->len; device++)
    initial += rules_device_states (rules, 0)[device] * ID (strides, device);
  return (rows[initial / 64] >> initial % 64 & 1) != 0;
}
