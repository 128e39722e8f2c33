/* Frames in rows, like words on a page whose width suits the room. */

#include "diagram/frame.h"

#define N_TRIED_WIDTHS 24

/* Beyond this, filling the row would leave a small machine lost in its frame. */
#define MAX_STRETCH 1600.0

typedef struct
{
  guint end;
  double width, height;
} Row;

static Row
fill_row (const GPtrArray *frames, guint first, double room)
{
  const TuttiFrame *leader = frames->pdata[first];
  Row row = { first + 1, leader->least_width, leader->least_height };

  for (; row.end < frames->len; row.end++)
    {
      const TuttiFrame *frame = frames->pdata[row.end];
      double width = row.width + TUTTI_FRAME_GAP + frame->least_width;

      if (width > room || frame->machine->role != leader->machine->role)
        break;
      row.width = width;
      row.height = MAX (row.height, frame->least_height);
    }
  return row;
}

static TuttiBox
measure_page (const GPtrArray *frames, double room)
{
  TuttiBox page = { 0, 0, 0, -TUTTI_FRAME_GAP };

  for (guint first = 0; first < frames->len;)
    {
      Row row = fill_row (frames, first, room);

      page.width = MAX (page.width, row.width);
      page.height += row.height + TUTTI_FRAME_GAP;
      first = row.end;
    }
  return page;
}

/* A good page can be shown large in a room of that @aspect, and has little blank space. */
static double
rate_page (TuttiBox page, double aspect)
{
  return fmax (page.width, page.height * aspect) * sqrt (page.width * page.height);
}

static TuttiBox
choose_page (const GPtrArray *frames, double aspect)
{
  double widest = 0;
  double area = 0;

  for (guint i = 0; i < frames->len; i++)
    {
      const TuttiFrame *frame = frames->pdata[i];

      widest = MAX (widest, frame->least_width);
      area += (frame->least_width + TUTTI_FRAME_GAP) * (frame->least_height + TUTTI_FRAME_GAP);
    }

  double most = fmax (widest, 2 * sqrt (area * aspect));
  TuttiBox best = measure_page (frames, widest);
  for (guint i = 1; i <= N_TRIED_WIDTHS; i++)
    {
      TuttiBox page = measure_page (frames, widest + (most - widest) * i / N_TRIED_WIDTHS);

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

  TuttiBox page = choose_page (frames, aspect > 0 ? aspect : 1);
  double y = 0;
  for (guint first = 0; first < frames->len;)
    {
      Row row = fill_row (frames, first, page.width);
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
  return page;
}
