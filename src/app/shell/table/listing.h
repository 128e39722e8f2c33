/* A machine's transitions, or its states, as rows of text that can be read and written. */

#pragma once

#include "model/model.h"
#include "model/notice.h"

#define TUTTI_MAX_COLUMNS 8

/* The text of a cell with a tick. Any other is empty. */
#define TUTTI_TICK "✓"

typedef enum
{
  TUTTI_COLUMN_NEW_NAME,
  TUTTI_COLUMN_STATE,
  TUTTI_COLUMN_ACTION,
  TUTTI_COLUMN_GUARD,
  TUTTI_COLUMN_INITIAL,
  TUTTI_COLUMN_FINAL,
  TUTTI_COLUMN_ESSENTIAL,
  TUTTI_COLUMN_WEIGHT,
  TUTTI_COLUMN_COST,
  TUTTI_COLUMN_VALUE,
} TuttiColumnKind;

typedef struct
{
  TuttiColumnKind kind;
  const char *title; /* to be translated */
  const char *key;   /* that toggles it, for a column of ticks; else NULL */
} TuttiColumn;

/* Its strings are to be translated. */
typedef struct
{
  const char *title;
  const char *add_label, *change_label, *delete_label;
  const char *hint; /* for when there is no row */
  guint n_columns;
  TuttiColumn columns[TUTTI_MAX_COLUMNS];

  guint (*count) (const TuttiMachine *machine);
  TuttiPlace (*get_place) (guint machine, guint row);
  guint (*get_row) (TuttiPlace place);

  /* These two return (transfer full) the cells, and the row as a screen reader says it. */
  GStrv (*read) (const TuttiMachine *machine, guint row);
  char *(*describe) (const TuttiMachine *machine, guint row);

  /* Adds a row if @row is TUTTI_NONE, and else applies the @cells that differ. States that do not
   * exist yet are made. After a refusal, @draft is only good for dropping.
   * Returns: the row, or TUTTI_NONE */
  guint (*write) (TuttiModel *draft, guint machine, guint row, const char *const *cells,
                  GError **error);
} TuttiListing;

extern const TuttiListing tutti_listing_of_transitions;
extern const TuttiListing tutti_listing_of_states;

/* Whether a new row needs some text in the column. */
gboolean tutti_column_is_required (const TuttiColumn *column);

/* Whether the column means anything for that machine. */
gboolean tutti_column_applies (const TuttiColumn *column, const TuttiModel *model,
                               const TuttiMachine *machine);

/* Returns: (transfer full) (element-type utf8): the known names that start with @prefix */
GPtrArray *tutti_column_suggest (const TuttiColumn *column, const TuttiModel *model,
                                 const TuttiMachine *machine, const char *prefix);
