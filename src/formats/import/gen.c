/* libFAUDES generators, in the token form, its short form and the XML form. */

#include "config.h"

#include "formats/import/gen-tokens.h"

#include "model/check/limits.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct
{
  TuttiGenTokens *tokens;
  TuttiImporter *importer;
  TuttiDraft *draft;
  GHashTable *by_index, *by_name; /* a state has an index, and perhaps a name as well */
  gboolean declared;              /* the file lists the states */
  guint64 n_marks;                /* by ranges */
  gboolean knows_control;
} Generator;

typedef void SectionFunc (Generator *generator, const char *section);

/* Sections that change what a generator means, unless they are empty. */
static const char *const inexpressible[][2] = {
  { "Clocks", N_ ("Tutti cannot express clocks") },
  { "Guard", N_ ("Tutti cannot express guards on clocks or variables") },
  { "Resets", N_ ("Tutti cannot express clocks") },
  { "Invariant", N_ ("Tutti cannot express invariants on clocks or variables") },
  { "Rate", N_ ("Tutti cannot express continuous variables") },
  { "LhaStateSpace", N_ ("Tutti cannot express continuous variables") },
  { "Stochastic", N_ ("Tutti cannot express probabilities") },
  { "Push", N_ ("Tutti cannot express a stack") },
  { "Pop", N_ ("Tutti cannot express a stack") },
  { "RabinAcceptance", N_ ("Tutti cannot express a Rabin acceptance condition") },
  { "FairnessConstraints", N_ ("Tutti cannot express fairness constraints") },
};

/* Passes a flag, or a section that is no part of the automaton. */
static void
skip_attribute (Generator *generator, guint depth)
{
  TuttiGenTokens *tokens = generator->tokens;
  gboolean is_section = tokens->kind == TUTTI_GEN_BEGIN;
  g_autofree char *section = g_strdup (tokens->text->str);

  if (depth >= TUTTI_MAX_NESTING)
    tutti_importer_fail (generator->importer,
                         _ ("The nesting is deeper than the limit of %d levels"),
                         TUTTI_MAX_NESTING);
  tutti_gen_tokens_next (tokens);
  if (!is_section)
    return;

  if (tokens->kind != TUTTI_GEN_END)
    {
      for (gsize i = 0; i < G_N_ELEMENTS (inexpressible); i++)
        if (g_str_equal (section, inexpressible[i][0]))
          tutti_importer_refuse (generator->importer, "%s", _ (inexpressible[i][1]));
      if (depth == 0)
        tutti_importer_warn (generator->importer,
                             _ ("The section <%s> has no meaning in Tutti, and is left out"),
                             section);
    }
  while (tutti_gen_tokens_inside (tokens, section))
    skip_attribute (generator, depth + 1);
}

static void
skip_rest (Generator *generator, const char *section)
{
  while (tutti_gen_tokens_inside (generator->tokens, section))
    skip_attribute (generator, 0);
}

static gboolean
is_value (const TuttiGenTokens *tokens)
{
  return tokens->kind == TUTTI_GEN_NAME || tokens->kind == TUTTI_GEN_NUMBER;
}

static gboolean
is_digits (const char *text)
{
  return text != NULL && *text != '\0' && text[strspn (text, G_CSET_DIGITS)] == '\0';
}

static guint
parse_index (Generator *generator, const char *text)
{
  guint64 index = 0;

  if (text == NULL || !g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT32 - 1, &index, NULL))
    tutti_importer_fail (generator->importer, _ ("Expected the number of a state"));
  return (guint) index;
}

/* @name is NULL for a state that is called by its @index, and that is TUTTI_NONE if not given. */
static guint
declare_state (Generator *generator, const char *name, guint index)
{
  char digits[16];

  g_snprintf (digits, sizeof digits, "%u", index);
  if (name != NULL && g_hash_table_contains (generator->by_name, name))
    tutti_importer_fail (generator->importer, _ ("Duplicate state “%s”"), name);
  if (index != TUTTI_NONE && g_hash_table_contains (generator->by_index, GUINT_TO_POINTER (index)))
    tutti_importer_fail (generator->importer, _ ("Duplicate state “%s”"), digits);

  guint state = tutti_draft_add_state (generator->draft, name != NULL ? name : digits);
  if (name != NULL)
    g_hash_table_insert (generator->by_name, g_strdup (name), GUINT_TO_POINTER (state));

  /* A state with no index of its own has that of its place in the list. */
  gpointer key = GUINT_TO_POINTER (index != TUTTI_NONE ? index : state + 1);
  if (!g_hash_table_contains (generator->by_index, key))
    g_hash_table_insert (generator->by_index, key, GUINT_TO_POINTER (state));
  return state;
}

static void
declare_range (Generator *generator, guint first, guint last)
{
  tutti_importer_imply_states (generator->importer, (guint64) last - first + 1);
  for (guint i = first; i <= last && tutti_importer_is_ok (generator->importer); i++)
    declare_state (generator, NULL, i);
}

/* In early files, a lone number in <States> is their count. That shows when a lower one is used. */
static void
declare_counted_states (Generator *generator, guint used)
{
  const TuttiMachine *machine = generator->draft->machine;

  if (!generator->declared || machine->states->len != 1
      || g_hash_table_size (generator->by_name) > 0)
    return;

  guint count = parse_index (generator, tutti_machine_state (machine, 0)->name);
  if (used >= 1 && used < count)
    declare_range (generator, 1, count - 1);
}

static guint
find_state (Generator *generator, const char *text, gboolean is_index)
{
  guint index = is_index ? parse_index (generator, text) : TUTTI_NONE;
  gpointer state = NULL;

  if (is_index)
    declare_counted_states (generator, index);
  if ((is_index
       && g_hash_table_lookup_extended (generator->by_index, GUINT_TO_POINTER (index), NULL,
                                        &state))
      || g_hash_table_lookup_extended (generator->by_name, text, NULL, &state))
    return GPOINTER_TO_UINT (state);

  if (generator->declared)
    tutti_importer_fail (generator->importer, _ ("Unknown state “%s”"), text);
  return declare_state (generator, is_index ? NULL : text, index);
}

static guint
take_state (Generator *generator)
{
  TuttiGenTokens *tokens = generator->tokens;

  if (!is_value (tokens))
    tutti_importer_fail (generator->importer, _ ("Expected a state"));

  guint state = find_state (generator, tokens->text->str, tokens->kind == TUTTI_GEN_NUMBER);
  tutti_gen_tokens_next (tokens);
  return state;
}

static guint
find_state_in_attribute (Generator *generator, const char *name)
{
  const char *text = tutti_gen_tokens_attribute (generator->tokens, name);

  return find_state (generator, text != NULL ? text : "", is_digits (text));
}

/* Reads <Consecutive> 1 9 </Consecutive>, or <Consecutive from="1" to="9"/>. */
static void
take_range (Generator *generator, guint range[2])
{
  TuttiGenTokens *tokens = generator->tokens;
  gboolean in_attributes = tutti_gen_tokens_attribute (tokens, "from") != NULL;

  for (guint i = 0; i < 2; i++)
    if (in_attributes)
      range[i] =
          parse_index (generator, tutti_gen_tokens_attribute (tokens, i == 0 ? "from" : "to"));
    else
      {
        tutti_gen_tokens_next (tokens);
        range[i] = parse_index (generator, tokens->text->str);
      }
  if (range[1] < range[0])
    tutti_importer_fail (generator->importer, _ ("This range of states runs backwards"));
  tutti_gen_tokens_next (tokens);
  skip_rest (generator, "Consecutive");
}

/* Declares “idle”, “idle#3” or 3. */
static void
take_declaration (Generator *generator)
{
  TuttiGenTokens *tokens = generator->tokens;
  char *text = tokens->text->str;
  char *hash = strrchr (text, '#');

  if (tokens->kind == TUTTI_GEN_NUMBER)
    declare_state (generator, NULL, parse_index (generator, text));
  else if (hash != NULL && is_digits (hash + 1))
    {
      *hash = '\0';
      declare_state (generator, text, parse_index (generator, hash + 1));
    }
  else
    declare_state (generator, text, TUTTI_NONE);
  tutti_gen_tokens_next (tokens);
}

static void
take_state_element (Generator *generator)
{
  TuttiGenTokens *tokens = generator->tokens;
  const char *name = tutti_gen_tokens_attribute (tokens, "name");
  const char *id = tutti_gen_tokens_attribute (tokens, "id");
  gboolean is_named = name != NULL && *name != '\0';
  guint state = declare_state (generator, is_named ? name : NULL,
                               id != NULL || !is_named ? parse_index (generator, id) : TUTTI_NONE);

  tutti_gen_tokens_next (tokens);
  while (tutti_gen_tokens_inside (tokens, "State"))
    {
      const char *value = tutti_gen_tokens_attribute (tokens, "value");
      gboolean holds = g_strcmp0 (value, "0") != 0 && g_strcmp0 (value, "false") != 0;
      if (holds && tutti_gen_tokens_begin (tokens, "Initial"))
        tutti_draft_set_initial (generator->draft, state);
      if (holds && tutti_gen_tokens_begin (tokens, "Marked"))
        tutti_draft_set_final (generator->draft, state);
      skip_attribute (generator, 0);
    }
}

static void
read_states (Generator *generator, const char *section)
{
  TuttiGenTokens *tokens = generator->tokens;

  while (tutti_gen_tokens_inside (tokens, section))
    if (is_value (tokens))
      take_declaration (generator);
    else if (tutti_gen_tokens_begin (tokens, "State"))
      take_state_element (generator);
    else if (tutti_gen_tokens_begin (tokens, "Consecutive"))
      {
        guint range[2];
        take_range (generator, range);
        declare_range (generator, range[0], range[1]);
      }
    else
      skip_attribute (generator, 0);
  generator->declared = generator->draft->machine->states->len > 0;
}

static void
take_triple (Generator *generator)
{
  TuttiGenTokens *tokens = generator->tokens;
  guint from = take_state (generator);
  g_autofree char *event = g_strdup (tokens->text->str);

  if (!is_value (tokens))
    tutti_importer_fail (generator->importer, _ ("Expected an event"));
  tutti_gen_tokens_next (tokens);
  tutti_draft_add_transition (generator->draft, from, event, take_state (generator));
}

static void
take_transition_element (Generator *generator)
{
  guint from = find_state_in_attribute (generator, "x1");
  guint to = find_state_in_attribute (generator, "x2");
  const char *event = tutti_gen_tokens_attribute (generator->tokens, "event");

  if (event == NULL)
    tutti_importer_fail (generator->importer, _ ("Expected an event"));
  tutti_draft_add_transition (generator->draft, from, event, to);
  tutti_gen_tokens_next (generator->tokens);
  skip_rest (generator, "Transition");
}

static void
read_transitions (Generator *generator, const char *section)
{
  while (tutti_gen_tokens_inside (generator->tokens, section))
    if (is_value (generator->tokens))
      take_triple (generator);
    else if (tutti_gen_tokens_begin (generator->tokens, "Transition"))
      take_transition_element (generator);
    else
      skip_attribute (generator, 0);
}

static void
mark_range (Generator *generator, void (*mark) (TuttiDraft *, guint))
{
  guint range[2];

  take_range (generator, range);

  /* Each state may be marked and initial once; more than that only takes time. */
  generator->n_marks += (guint64) range[1] - range[0] + 1;
  if (generator->n_marks > 2 * (guint64) generator->draft->machine->states->len)
    tutti_importer_fail (generator->importer, _ ("This range holds more states than there are"));
  for (guint i = range[0]; i <= range[1] && tutti_importer_is_ok (generator->importer); i++)
    {
      char digits[16];
      g_snprintf (digits, sizeof digits, "%u", i);
      mark (generator->draft, find_state (generator, digits, TRUE));
    }
}

static void
read_marks (Generator *generator, const char *section)
{
  TuttiGenTokens *tokens = generator->tokens;
  void (*mark) (TuttiDraft *, guint) =
      *section == 'I' ? tutti_draft_set_initial : tutti_draft_set_final;

  while (tutti_gen_tokens_inside (tokens, section))
    if (is_value (tokens))
      mark (generator->draft, take_state (generator));
    else if (tutti_gen_tokens_begin (tokens, "Consecutive"))
      mark_range (generator, mark);
    else
      {
        const char *key = tutti_gen_tokens_attribute (tokens, "id") != NULL ? "id" : "name";
        if (tutti_gen_tokens_begin (tokens, "State"))
          mark (generator->draft, find_state_in_attribute (generator, key));
        skip_attribute (generator, 0);
      }
}

/* Takes “+Co+”, or the same as bits. Returns: whether it says controllable */
static gboolean
take_event_flag (Generator *generator)
{
  const char *flag = generator->tokens->text->str;
  gboolean is_controllable =
      *flag == '+' ? strchr (flag, 'C') != NULL : (g_ascii_strtoull (flag, NULL, 16) & 1) != 0;

  if (*flag == '+' && strchr (flag, 'o') != NULL)
    tutti_importer_warn_of_unobservable (generator->importer);
  generator->knows_control = TRUE;
  tutti_gen_tokens_next (generator->tokens);
  return is_controllable;
}

/* Takes what is in an <Event>. Returns: whether it says controllable */
static gboolean
take_event_elements (Generator *generator)
{
  TuttiGenTokens *tokens = generator->tokens;
  gboolean is_controllable = FALSE;

  while (tutti_gen_tokens_inside (tokens, "Event"))
    {
      const char *value = tutti_gen_tokens_attribute (tokens, "value");
      gboolean is_set = g_strcmp0 (value, "false") != 0 && g_strcmp0 (value, "0") != 0;
      if (tutti_gen_tokens_begin (tokens, "Controllable"))
        {
          generator->knows_control = TRUE;
          is_controllable = is_set;
        }
      else if (tutti_gen_tokens_begin (tokens, "Observable") && !is_set)
        tutti_importer_warn_of_unobservable (generator->importer);
      skip_attribute (generator, 2);
    }
  return is_controllable;
}

/* A model has no alphabet apart from its transitions. In a generator that tells of control at all,
 * an event is uncontrollable unless it is marked. */
static void
read_alphabet (Generator *generator, const char *section)
{
  TuttiGenTokens *tokens = generator->tokens;
  g_autoptr (GPtrArray) unmarked = g_ptr_array_new_with_free_func (g_free);

  while (tutti_gen_tokens_inside (tokens, section))
    {
      gboolean is_element = tutti_gen_tokens_begin (tokens, "Event");
      if (!is_element && !is_value (tokens))
        {
          skip_attribute (generator, 1);
          continue;
        }

      g_autofree char *name =
          g_strdup (is_element ? tutti_gen_tokens_attribute (tokens, "name") : tokens->text->str);
      tutti_gen_tokens_next (tokens);
      gboolean is_controllable =
          is_element ? take_event_elements (generator)
                     : tokens->kind == TUTTI_GEN_FLAG && take_event_flag (generator);
      if (!is_controllable && name != NULL)
        g_ptr_array_add (unmarked, g_steal_pointer (&name));
    }
  for (guint i = 0; i < unmarked->len && generator->knows_control; i++)
    tutti_importer_set_uncontrollable (generator->importer, unmarked->pdata[i]);
}

static const struct
{
  const char *name;
  SectionFunc *read;
} sections[] = {
  { "Alphabet", read_alphabet },
  { "A", read_alphabet },
  { "States", read_states },
  { "StateSet", read_states },
  { "S", read_states },
  { "TransRel", read_transitions },
  { "TransitionRelation", read_transitions },
  { "T", read_transitions },
  { "InitStates", read_marks },
  { "I", read_marks },
  { "MarkedStates", read_marks },
  { "M", read_marks },
};

static void
read_section (Generator *generator)
{
  for (gsize i = 0; i < G_N_ELEMENTS (sections); i++)
    if (tutti_gen_tokens_begin (generator->tokens, sections[i].name))
      {
        tutti_gen_tokens_next (generator->tokens);
        sections[i].read (generator, sections[i].name);
        return;
      }
  skip_attribute (generator, 0);
}

static void
read_generator (TuttiGenTokens *tokens)
{
  g_autoptr (GHashTable) by_index = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) by_name = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *name = g_strdup (tutti_gen_tokens_attribute (tokens, "name"));
  gboolean is_system = g_strcmp0 (tutti_gen_tokens_attribute (tokens, "ftype"), "System") == 0;

  tutti_gen_tokens_next (tokens);
  TuttiDraft *draft =
      tutti_importer_add_plant (tokens->importer, is_value (tokens) ? tokens->text->str : name);
  Generator generator = { tokens,   tokens->importer, draft,
                          by_index, by_name,          .knows_control = is_system };
  while (tutti_gen_tokens_inside (tokens, "Generator"))
    read_section (&generator);
}

void
tutti_read_gen (TuttiImporter *importer)
{
  g_auto (TuttiGenTokens) tokens = { 0 };

  /* Generators may stand alone, or in a vector or another wrapper. */
  tutti_gen_tokens_init (&tokens, importer);
  while (tokens.kind != TUTTI_GEN_END_OF_FILE)
    if (tutti_gen_tokens_begin (&tokens, "Generator"))
      read_generator (&tokens);
    else
      {
        if (tutti_gen_tokens_begin (&tokens, "Controllable"))
          tutti_importer_warn (importer,
                               _ ("The section <%s> has no meaning in Tutti, and is left out"),
                               "Controllable");
        tutti_gen_tokens_next (&tokens);
      }
}
