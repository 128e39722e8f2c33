/* Frames in rows, like words on a page whose width suits the room. */

#include "diagram/frame.h"

/* Each width that is tried is at most this much of the last. */
#define NARROWING 0.985

/* How much smaller the page must get for different roles to share a row. */
#define COST_OF_MIXING 1.04

/* Beyond this, filling the row would leave a small machine lost in its frame. */
#define MAX_STRETCH 1600.0

typedef struct
{
  guint end;
  double width, height;
} Row;

typedef struct
{
  double width, height;
  gboolean mixed; /* a row may hold different roles */
} Page;

static Row
fill_row (const GPtrArray *frames, guint first, double room, gboolean mixed)
{
  const TuttiFrame *leader = frames->pdata[first];
  Row row = { first + 1, leader->least_width, leader->least_height };

  for (; row.end < frames->len; row.end++)
    {
      const TuttiFrame *frame = frames->pdata[row.end];
      double width = row.width + TUTTI_FRAME_GAP + frame->least_width;

      if (width > room || (!mixed && frame->machine->role != leader->machine->role))
        break;
      row.width = width;
      row.height = MAX (row.height, frame->least_height);
    }
  return row;
}

static Page
measure_page (const GPtrArray *frames, double room, gboolean mixed)
{
  Page page = { 0, -TUTTI_FRAME_GAP, mixed };

  for (guint first = 0; first < frames->len;)
    {
      Row row = fill_row (frames, first, room, mixed);

      page.width = MAX (page.width, row.width);
      page.height += row.height + TUTTI_FRAME_GAP;
      first = row.end;
    }
  return page;
}

/* A good page can be shown large in a room of that @aspect; less blank space breaks a tie. */
static double
rate_page (Page page, double aspect)
{
  return fmax (page.width, page.height * aspect) * pow (page.width * page.height, 0.05)
         * (page.mixed ? COST_OF_MIXING : 1);
}

static Page
choose_page (const GPtrArray *frames, double aspect, gboolean mixed)
{
  double widest = 0;
  double area = 0;

  for (guint i = 0; i < frames->len; i++)
    {
      const TuttiFrame *frame = frames->pdata[i];

      widest = MAX (widest, frame->least_width);
      area += (frame->least_width + TUTTI_FRAME_GAP) * (frame->least_height + TUTTI_FRAME_GAP);
    }

  /* Once the height limits the zoom, a narrower page is only worse. */
  Page best = measure_page (frames, fmax (widest, 2 * sqrt (area * aspect)), mixed);
  for (Page page = best; page.width > widest && page.width > page.height * aspect * NARROWING;)
    {
      page = measure_page (frames, fmax (widest, page.width * NARROWING), mixed);
      if (rate_page (page, aspect) < rate_page (best, aspect))
        best = page;
    }
  return best;
}

TuttiBox
tutti_frames_pack (GPtrArray *frames, double aspect)
{
  if (frames->len == 0)
    return (TuttiBox){ 0 };

  aspect = aspect > 0 ? aspect : 1;
  Page apart = choose_page (frames, aspect, FALSE);
  Page mixed = choose_page (frames, aspect, TRUE);
  Page page = rate_page (mixed, aspect) < rate_page (apart, aspect) ? mixed : apart;
  double y = 0;
  for (guint first = 0; first < frames->len;)
    {
      Row row = fill_row (frames, first, page.width, page.mixed);
      double share = (page.width - row.width) / (row.end - first);
      double stretch = share <= MAX_STRETCH ? share : 0;
      double x = 0;

      for (; first < row.end; first++)
        {
          TuttiFrame *frame = frames->pdata[first];
          double right = x + frame->least_width + stretch;

          tutti_frame_set_box (frame,
                               (TuttiBox){ round (x), y, round (right) - round (x), row.height });
          x = right + TUTTI_FRAME_GAP;
        }
      y += row.height + TUTTI_FRAME_GAP;
    }
  return (TuttiBox){ 0, 0, page.width, page.height };
}
