#include "formats/answers/what-if.h"

#include "formats/answers/parts.h"

static const struct
{
  const char *key;
  gsize offset;
  gboolean needs_controller;
} columns[] = {
  { "setting", offsetof (TuttiWhatIfPoint, setting) },
  { "value", offsetof (TuttiWhatIfPoint, value) },
  { "cost", offsetof (TuttiWhatIfPoint, cost) },
  { "precision", offsetof (TuttiWhatIfPoint, precision) },
  { "refusal", offsetof (TuttiWhatIfPoint, refusal), TRUE },
  { "asked", offsetof (TuttiWhatIfPoint, asked), TRUE },
  { "served", offsetof (TuttiWhatIfPoint, served), TRUE },
};

/* Returns: (nullable): NULL if the figure is not known */
static const double *
get_figure (const TuttiWhatIf *what_if, guint row, gsize column)
{
  TuttiWhatIfPoint *point = &g_array_index (what_if->points, TuttiWhatIfPoint, row);

  return point->has_controller || !columns[column].needs_controller
             ? G_STRUCT_MEMBER_P (point, columns[column].offset)
             : NULL;
}

void
tutti_json_put_what_if (TuttiWriter *out, const TuttiProblem *problem,
                        const TuttiParameter *parameter, const TuttiWhatIf *what_if)
{
  tutti_json_open_document (out, NULL, "tutti-what-if", 1);
  tutti_json_put_string (out, "target", tutti_problem_get_target (problem)->name);
  tutti_json_put_string (out, "vary", parameter->name);
  tutti_json_put_number (out, "setting", parameter->setting);
  tutti_json_put_boolean (out, "complete", what_if->limit == TUTTI_LIMIT_NONE);
  tutti_json_open (out, "points", TUTTI_JSON_ROWS);
  for (guint row = 0; row < what_if->points->len; row++)
    {
      tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
      for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
        {
          const double *figure = get_figure (what_if, row, i);
          if (figure != NULL)
            tutti_json_put_number (out, columns[i].key, *figure);
        }
      tutti_json_close (out);
    }
  tutti_json_close (out);
  tutti_json_close (out);
}

static void
put_cell (TuttiWriter *out, gsize column, const char *text)
{
  tutti_writer_print (out, "%s%c", text, column + 1 < G_N_ELEMENTS (columns) ? ',' : '\n');
}

void
tutti_csv_put_what_if (TuttiWriter *out, const TuttiWhatIf *what_if)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
    put_cell (out, i, columns[i].key);
  for (guint row = 0; row < what_if->points->len; row++)
    for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
      {
        const double *figure = get_figure (what_if, row, i);
        put_cell (out, i, figure != NULL ? tutti_json_format_number (digits, *figure) : "");
      }
}
