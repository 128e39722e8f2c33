#include "config.h"

#include "app/result/view/legend.h"

#include <glib/gi18n.h>

typedef struct
{
  TuttiMark mark;
  const char *title;
  const char *detail;
} Entry;

static const Entry losses[] = {
  { TUTTI_MARK_NONE, N_ ("Plain line: kept"), N_ ("It can always be guaranteed.") },
  { TUTTI_MARK_LIMITED, N_ ("Dashed line: limited"),
    N_ ("It can be guaranteed on some paths only.") },
  { TUTTI_MARK_LOST, N_ ("Dotted line: lost"), N_ ("It can never be guaranteed.") },
  { TUTTI_MARK_NONE, N_ ("Thin grey line: unreachable"),
    N_ ("The target never gets to request it.") },
  { TUTTI_MARK_UNDECIDED, N_ ("Question mark: undecided"),
    N_ ("The search ended before this was known.") },
  { TUTTI_MARK_ESSENTIAL, N_ ("Star: essential"), N_ ("Other requests are given up to keep it.") },
  { TUTTI_MARK_CHORE, N_ ("Cog: chore"), N_ ("The controller may also have it done unasked.") },
  { TUTTI_MARK_TOGETHER, N_ ("Rings: together"), N_ ("Several devices do it in one step.") },
  { TUTTI_MARK_REPLY, N_ ("Arrow: reply"), N_ ("The device’s reply picks the branch.") },
};

static const Entry approximation[] = {
  { TUTTI_MARK_NONE, N_ ("Split states, such as t2 a and t2 b"),
    N_ ("One state of the target, with different things still possible.") },
  { TUTTI_MARK_COMMITMENT, N_ ("Fork: early decision"),
    N_ ("The user must pick a branch now, where the target let them decide later.") },
  { TUTTI_MARK_NONE, N_ ("Double outline: final"),
    N_ ("The user may stop here, with every device at rest.") },
};

static const Entry controller[] = {
  { TUTTI_MARK_NONE, N_ ("States"),
    N_ ("A state of the approximation, with the state of each device.") },
  { TUTTI_MARK_SERVED_BY, N_ ("Action and device"),
    N_ ("The request may go to that device. Each device has its own colour.") },
  { TUTTI_MARK_NONE, N_ ("Line that splits at a dot"),
    N_ ("The device or the environment picks the outcome.") },
};

static TuttiRow *
make_row (gpointer data, guint index)
{
  const Entry *entry = (const Entry *) data + index;

  return tutti_row_new (entry->mark, _ (entry->title), _ (entry->detail));
}

void
tutti_legend_fill (TuttiPagedList *list, TuttiView view)
{
  if (view == TUTTI_VIEW_TARGET)
    tutti_paged_list_fill (list, G_N_ELEMENTS (losses), make_row, (gpointer) losses);
  else if (view == TUTTI_VIEW_APPROXIMATION)
    tutti_paged_list_fill (list, G_N_ELEMENTS (approximation), make_row, (gpointer) approximation);
  else
    tutti_paged_list_fill (list, G_N_ELEMENTS (controller), make_row, (gpointer) controller);
}
