#include "config.h"

#include "formats/import/importer.h"

#include "formats/decode.h"
#include "formats/import/import.h"
#include "formats/scan.h"
#include "model/check/limits.h"
#include "model/check/names.h"
#include "model/edit/repeats.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define MAX_WARNINGS 50

void
tutti_importer_stop (TuttiImporter *importer, TuttiError code, const char *format, ...)
{
  if (!tutti_importer_is_ok (importer))
    return;

  va_list arguments;
  va_start (arguments, format);
  g_autofree char *raw = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_autofree char *cause = g_utf8_make_valid (raw, -1);
  if (importer->position != NULL)
    tutti_fail_at (&importer->error, importer->source, importer->text, importer->position, "%s",
                   cause);
  else if (importer->line > 0)
    g_set_error (&importer->error, TUTTI_ERROR, 0, "%s:%u: %s", importer->source, importer->line,
                 cause);
  else
    g_set_error (&importer->error, TUTTI_ERROR, 0, "%s: %s", importer->source, cause);
  importer->error->code = code;
}

void
tutti_importer_warn (TuttiImporter *importer, const char *format, ...)
{
  if (!tutti_importer_is_ok (importer) || g_hash_table_size (importer->warnings) > MAX_WARNINGS)
    return;

  va_list arguments;
  va_start (arguments, format);
  g_autofree char *raw = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  char *message = g_utf8_make_valid (raw, -1);
  if (g_hash_table_add (importer->warnings, message))
    tutti_notices_add (importer->notices, TUTTI_NOTICE_WARNING, TUTTI_PLACE_MODEL, "%s: %s",
                       importer->source,
                       g_hash_table_size (importer->warnings) <= MAX_WARNINGS
                           ? message
                           : _ ("Further warnings are not shown"));
}

void
tutti_importer_offer (TuttiImporter *importer, TuttiReadings other, const char *message)
{
  importer->context->alternatives |= other;
  tutti_importer_warn (importer, "%s", message);
}

void
tutti_importer_set_uncontrollable (TuttiImporter *importer, const char *event)
{
  g_hash_table_add (importer->context->uncontrollable, tutti_name_clean (event));
}

void
tutti_importer_warn_of_unobservable (TuttiImporter *importer)
{
  tutti_importer_warn (importer,
                       _ ("Unobservable events have become ones that the controller sees"));
}

void
tutti_draft_warn_of_blocked_events (TuttiDraft *draft)
{
  tutti_importer_warn (draft->importer,
                       _ ("The blocked events of “%s” are left out: in Tutti, no device blocks "
                          "another"),
                       draft->machine->name);
}

TuttiDraft *
tutti_importer_add_plant (TuttiImporter *importer, const char *name)
{
  TuttiDraft *draft = tutti_importer_add_machine (importer, name);

  g_hash_table_add (importer->context->plants, GUINT_TO_POINTER (draft->machine->id));
  return draft;
}

char *
tutti_importer_next_line (TuttiImporter *importer, char **rest)
{
  char *line = *rest;

  if (line == NULL || *line == '\0' || !tutti_importer_is_ok (importer))
    return NULL;

  *rest = strchr (line, '\n');
  if (*rest != NULL)
    *(*rest)++ = '\0';
  importer->line++;

  char *end = line;
  for (const char *p = line; *p != '\0'; p++)
    if (tutti_scan_is_no_break_space (p))
      {
        *end++ = ' ';
        p++;
      }
    else
      *end++ = *p;
  *end = '\0';
  return g_strstrip (line);
}

gboolean
tutti_importer_imply_states (TuttiImporter *importer, guint64 count)
{
  if (count > TUTTI_MAX_STATES - importer->n_implied_states)
    tutti_importer_fail (importer, _ ("The file declares more states than the limit of %d"),
                         TUTTI_MAX_STATES);
  else
    importer->n_implied_states += (guint) count;
  return tutti_importer_is_ok (importer);
}

TuttiDraft *
tutti_importer_add_machine (TuttiImporter *importer, const char *name)
{
  g_autofree char *clean = tutti_name_clean (name != NULL ? name : "");
  g_autofree char *stem = *clean == '\0' ? tutti_import_name_after (importer->source) : NULL;
  TuttiDraft *draft = g_new0 (TuttiDraft, 1);

  draft->importer = importer;
  draft->machine = tutti_machine_new (TUTTI_ROLE_BEHAVIOR, stem != NULL ? stem : clean);
  draft->states = g_hash_table_new (g_str_hash, g_str_equal);
  draft->first_silent = TUTTI_NONE;
  g_ptr_array_add (importer->drafts, draft);
  if (importer->drafts->len > TUTTI_MAX_MACHINES)
    tutti_importer_fail (importer, _ ("There are more machines than the limit of %d"),
                         TUTTI_MAX_MACHINES);
  return draft;
}

static void
free_draft (gpointer data)
{
  TuttiDraft *draft = data;

  tutti_machine_unref (draft->machine);
  g_hash_table_unref (draft->states);
  g_clear_pointer (&draft->names, g_hash_table_unref);
  g_free (draft);
}

/* Returns: @name cleaned, in @storage if that took a copy */
static const char *
clean_name (const char *name, char **storage)
{
  if (tutti_name_is_plain (name))
    return name;

  *storage = tutti_name_clean (name);
  return *storage;
}

guint
tutti_draft_find_state (const TuttiDraft *draft, const char *name)
{
  g_autofree char *storage = NULL;
  gpointer index = NULL;

  return g_hash_table_lookup_extended (draft->states, clean_name (name, &storage), NULL, &index)
             ? GPOINTER_TO_UINT (index)
             : TUTTI_NONE;
}

static const char *
find_free_name (TuttiDraft *draft, const char *name)
{
  const char *unused = name;

  if (draft->names == NULL)
    draft->names = tutti_name_pool_new ();
  while (g_hash_table_contains (draft->states, unused))
    unused = tutti_name_pool_take_like (draft->names, name);
  tutti_importer_warn (draft->importer,
                       /* Translators: a machine, a state's name, and its new name */
                       _ ("“%s” has several states called “%s”, so one is now “%s”"),
                       draft->machine->name, name, unused);
  return unused;
}

guint
tutti_draft_add_state (TuttiDraft *draft, const char *name)
{
  TuttiMachine *machine = draft->machine;
  g_autofree char *storage = NULL;

  name = clean_name (name, &storage);
  if (*name == '\0')
    tutti_importer_fail (draft->importer, _ ("A state of “%s” has no name"), machine->name);
  if (machine->states->len >= TUTTI_MAX_STATES)
    tutti_importer_fail (draft->importer, _ ("“%s” has more states than the limit of %d"),
                         machine->name, TUTTI_MAX_STATES);
  if (!tutti_importer_is_ok (draft->importer))
    return TUTTI_NONE;

  if (g_hash_table_contains (draft->states, name))
    name = find_free_name (draft, name);
  guint state = tutti_machine_add_state (machine, name);
  g_hash_table_insert (draft->states, tutti_machine_state (machine, state)->name,
                       GUINT_TO_POINTER (state));
  return state;
}

guint
tutti_draft_ensure_state (TuttiDraft *draft, const char *name)
{
  guint state = tutti_draft_find_state (draft, name);

  return state != TUTTI_NONE ? state : tutti_draft_add_state (draft, name);
}

void
tutti_draft_set_initial (TuttiDraft *draft, guint state)
{
  if (draft->machine->initial == TUTTI_NONE)
    draft->machine->initial = state;
  else if (draft->machine->initial != state)
    draft->has_many_initials = TRUE;
}

void
tutti_draft_set_final (TuttiDraft *draft, guint state)
{
  if (state != TUTTI_NONE)
    tutti_machine_state (draft->machine, state)->final = TRUE;
}

void
tutti_draft_set_origin (TuttiDraft *draft, guint state, const char *origin)
{
  g_autofree char *name = tutti_name_clean (origin);

  if (state != TUTTI_NONE && *name != '\0')
    tutti_name_set (&tutti_machine_state (draft->machine, state)->origin, name);
}

void
tutti_draft_set_position (TuttiDraft *draft, guint state, double x, double y)
{
  if (state != TUTTI_NONE && fabs (x) <= TUTTI_MAX_COORDINATE && fabs (y) <= TUTTI_MAX_COORDINATE)
    {
      TuttiState *placed = tutti_machine_state (draft->machine, state);
      placed->x = x;
      placed->y = y;
      placed->placed = TRUE;
    }
}

static gboolean
is_silent (const TuttiImporter *importer, const char *action)
{
  static const char *const names[] = { "tau", "τ", "λ", "ε", "ϵ", "epsilon", NULL };

  return g_str_equal (action, importer->silent_action) || g_strv_contains (names, action);
}

TuttiTransition *
tutti_draft_add_transition (TuttiDraft *draft, guint from, const char *action, guint to)
{
  TuttiMachine *machine = draft->machine;
  g_autofree char *storage = NULL;

  if (machine->transitions->len >= TUTTI_MAX_TRANSITIONS)
    tutti_importer_fail (draft->importer, _ ("“%s” has more transitions than the limit of %d"),
                         machine->name, TUTTI_MAX_TRANSITIONS);
  if (!tutti_importer_is_ok (draft->importer))
    return NULL;

  action = clean_name (action, &storage);
  if (*action == '\0')
    action = draft->importer->silent_action;

  guint index = tutti_machine_add_transition (machine, from, action, to);
  if (draft->first_silent == TUTTI_NONE && is_silent (draft->importer, action))
    draft->first_silent = index;
  return tutti_machine_transition (machine, index);
}

void
tutti_import_guard (TuttiTransition *transition, char **names)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (; *names != NULL; names++)
    {
      g_autofree char *name = tutti_name_clean (*names);
      if (*name != '\0')
        g_strv_builder_add (builder, name);
    }

  g_auto (GStrv) guard = g_strv_builder_end (builder);
  tutti_transition_set_guard (transition, (const char *const *) guard);
}

double
tutti_parse_number (const char *text)
{
  char *end = NULL;
  double number = text != NULL ? g_ascii_strtod (text, &end) : NAN;

  return end != NULL && end != text && end[strspn (end, " \t\r\n")] == '\0' ? number : NAN;
}

static void
settle_initial_state (TuttiDraft *draft)
{
  TuttiMachine *machine = draft->machine;

  if (machine->states->len == 0)
    tutti_importer_warn (draft->importer, _ ("“%s” has no state"), machine->name);
  else if (machine->initial == TUTTI_NONE)
    {
      machine->initial = 0;
      /* Translators: a machine, then a state */
      tutti_importer_warn (draft->importer, _ ("“%s” has no initial state, so it starts in “%s”"),
                           machine->name, tutti_machine_state (machine, 0)->name);
    }
  else if (draft->has_many_initials)
    tutti_importer_warn (
        draft->importer,
        /* Translators: a machine, then a state */
        _ ("“%s” has several initial states, and Tutti allows one, so it starts in “%s”"),
        machine->name, tutti_machine_state (machine, machine->initial)->name);
}

static TuttiMachine *
finish_draft (TuttiDraft *draft)
{
  TuttiMachine *machine = draft->machine;

  if (!draft->is_native)
    settle_initial_state (draft);
  if (!draft->is_native && draft->first_silent != TUTTI_NONE)
    tutti_importer_warn (draft->importer,
                         /* Translators: a machine, then an action such as “tau” */
                         _ ("The silent moves of “%s” have become the ordinary action “%s”"),
                         machine->name,
                         tutti_machine_transition (machine, draft->first_silent)->action);
  tutti_machine_merge_repeats (machine, draft->importer->source, draft->importer->notices);
  return tutti_machine_ref (machine);
}

GPtrArray *
tutti_importer_run (TuttiReadFunc *read, char *text, const char *source, const char *path,
                    TuttiImportContext *context, GPtrArray *notices, GError **error)
{
  g_autoptr (GPtrArray) drafts = g_ptr_array_new_with_free_func (free_draft);
  g_autoptr (GHashTable) warnings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  TuttiImporter importer = { .source = source,
                             .path = path,
                             .text = text,
                             .context = context,
                             .notices = notices,
                             .silent_action = "tau",
                             .drafts = drafts,
                             .warnings = warnings };

  read (&importer);
  if (!tutti_importer_is_ok (&importer))
    {
      g_propagate_error (error, importer.error);
      return NULL;
    }

  GPtrArray *machines = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_machine_unref);
  for (guint i = 0; i < drafts->len; i++)
    g_ptr_array_add (machines, finish_draft (drafts->pdata[i]));
  return machines;
}
