#include "config.h"

#include "export/drawn/report-controller.h"

#include <glib/gi18n.h>

#include "analysis/control/table.h"

#define MAX_ROWS 400
#define SECONDS_FOR_THE_TABLE 10.0

void
tutti_report_add_controller_table (TuttiPages *pages, const TuttiSolution *solution,
                                   TuttiBudget *budget)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiBudget) slice = tutti_budget_new_slice (budget, SECONDS_FOR_THE_TABLE);
  g_autoptr (GPtrArray) rows = tutti_tabulate_controller (solution, slice, &error);
  const char *titles[TUTTI_N_CONTROL_COLUMNS + 1] = { NULL };

  if (rows != NULL && rows->len == 0)
    return;
  tutti_pages_add (pages, TUTTI_STYLE_HEADING, _ ("What the Controller Does"));
  tutti_pages_add (pages, TUTTI_STYLE_REMARK,
                   rows == NULL ? error->message
                                : _ ("For a request, follow any row that fits. It names only the "
                                     "devices whose state matters for the choice."));
  if (rows == NULL)
    return;

  guint n_left = rows->len - MIN (rows->len, MAX_ROWS);
  g_autofree char *rest =
      g_strdup_printf (ngettext ("%u more row is in the controller’s export as CSV.",
                                 "%u more rows are in the controller’s export as CSV.", n_left),
                       n_left);

  for (TuttiControlColumn column = 0; column < TUTTI_N_CONTROL_COLUMNS; column++)
    titles[column] = tutti_control_column_get_title (column);
  g_ptr_array_set_size (rows, (int) (rows->len - n_left));
  tutti_pages_add_table (pages, titles, rows);
  if (n_left > 0)
    tutti_pages_add (pages, TUTTI_STYLE_REMARK, rest);
}
