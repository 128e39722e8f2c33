#include "diagram/layout/choice.h"

#include "diagram/layout/fold.h"
#include "diagram/scene/builder.h"

#define GROWTH 1.14
#define MAX_GROWTH_STEPS 7
#define STATE_GAP 34.0
#define LEAST_BEND 14.0
#define LEAST_LINE 48.0

/* Beyond this, one attempt for each answer has to do. */
#define MAX_EDGES_FOR_VARIANTS 120

/* A result is laid out after each edit, so it tries folds only where they gain much. */
#define LEAST_RANKS_TO_FOLD 5
#define LEAST_RANKS_TO_FOLD_A_RESULT 9

#define CELL_ASPECT 1.2 /* of the room that a state takes in a folded drawing */
#define COST_OF_A_FOLD 6.0
#define COST_OF_A_LATE_START 10.0

/* One way to turn an answer into a drawing. */
typedef struct
{
  const TuttiLayoutJob *job;
  double angle;             /* to turn by, first */
  TuttiPoint scale;         /* then to stretch by; negative to mirror */
  gboolean splines;         /* to follow, or for an editable drawing to imitate with bends */
  const TuttiPoint *folded; /* nullable: centres to use in place of the answer's */
} Variant;

typedef struct
{
  TuttiScene *scene;
  TuttiLayoutGoal goal;
  GCancellable *cancellable;
  GPtrArray *folds; /* owns what the variants have folded */
  Variant best;
  double least;
} Search;

static TuttiPoint
transform (const Variant *variant, TuttiPoint point)
{
  TuttiPoint turn = tutti_point_at_angle (variant->angle);

  return (TuttiPoint){ (point.x * turn.x - point.y * turn.y) * variant->scale.x,
                       (point.x * turn.y + point.y * turn.x) * variant->scale.y };
}

/* Bends an edge through the point at which its spline strays farthest from the straight line. */
static void
imitate_spline (const TuttiScene *scene, TuttiSceneEdge *edge, const Variant *variant,
                const TuttiSpline *spline)
{
  TuttiPoint from = tutti_scene_centre (scene, edge->from);
  TuttiPoint to = tutti_scene_centre (scene, edge->to);
  TuttiPoint left = tutti_point_left (tutti_point_direction (from, to));
  double farthest = 0;

  for (guint i = 0; i < spline->n_points; i += 3)
    {
      TuttiPoint point = transform (variant, spline->points[i]);
      double offset = tutti_point_dot (tutti_point_subtract (point, from), left);

      if (fabs (offset) > fabs (farthest))
        farthest = offset;
    }
  edge->bent = fabs (farthest) > LEAST_BEND;
  edge->via = tutti_point_step (tutti_point_mix (from, to, 0.5), left, farthest);
}

/* Returns: the cost of the drawing's faults */
static double
draw (const Search *search, const Variant *variant)
{
  TuttiScene *scene = search->scene;
  gboolean editable = search->goal.editable;
  const TuttiPoint *centres = variant->folded != NULL ? variant->folded : variant->job->centres;

  for (guint i = 0; i < scene->nodes->len; i++)
    {
      TuttiPoint centre = transform (variant, centres[i]);

      if (editable)
        centre = (TuttiPoint){ round (centre.x / TUTTI_LAYOUT_GRID) * TUTTI_LAYOUT_GRID,
                               round (centre.y / TUTTI_LAYOUT_GRID) * TUTTI_LAYOUT_GRID };
      tutti_node_move (tutti_scene_node (scene, i), centre);
    }

  for (guint i = 0; i < scene->edges->len; i++)
    {
      TuttiSceneEdge *edge = tutti_scene_edge (scene, i);

      edge->bent = editable && variant->splines && edge->kind == TUTTI_EDGE_STEM;
      if (edge->bent)
        edge->via = tutti_scene_centre (scene, edge->to);
      else if (editable && variant->splines && edge->kind == TUTTI_EDGE_PLAIN
               && edge->from != edge->to)
        imitate_spline (scene, edge, variant, &variant->job->splines[i]);
    }
  return tutti_route_scene (scene, variant->splines && !editable ? variant->job->splines : NULL);
}

/* Returns: the cost of lines that are stubby, roundabout, or just miss being level or upright */
static double
rate_grace (const TuttiScene *scene)
{
  double cost = 0;

  for (guint i = 0; i < scene->edges->len; i++)
    {
      const TuttiSceneEdge *edge = tutti_scene_edge (scene, i);

      /* A clash is never worth a smaller picture. */
      if (edge->crowded)
        cost += TUTTI_COLLISION + 2.0 * scene->edges->len;
      if (edge->from == edge->to)
        continue;

      TuttiPolyline line;
      tutti_edge_flatten (scene, edge, &line);
      cost += fmin (
          0.07 * (tutti_polyline_measure (&line) - tutti_point_distance (edge->start, edge->tip)),
          9);
      if (edge->kind != TUTTI_EDGE_PLAIN)
        continue;

      TuttiPoint direction = tutti_point_direction (tutti_scene_centre (scene, edge->from),
                                                    tutti_scene_centre (scene, edge->to));
      double slant = fmin (fabs (direction.x), fabs (direction.y));
      double wanted =
          LEAST_LINE
          + 0.4 * fabs (direction.x) * fmin (tutti_edge_measure_labels (scene, edge).width, 80);

      cost += 0.4 * fmax (0, wanted - tutti_point_distance (edge->start, edge->tip));
      cost += slant < 0.015 ? 0 : slant < 0.3 ? 2.5 : 1;
    }
  return cost;
}

/* Returns: the cost of an initial state that is neither at the left nor at the top */
static double
rate_start (const TuttiScene *scene)
{
  gboolean leftmost = TRUE;
  gboolean topmost = TRUE;

  for (guint i = 0; scene->initial != TUTTI_NONE && i < scene->n_states; i++)
    {
      TuttiPoint offset = tutti_point_subtract (tutti_scene_centre (scene, i),
                                                tutti_scene_centre (scene, scene->initial));

      leftmost = leftmost && offset.x > -STATE_GAP;
      topmost = topmost && offset.y > -STATE_GAP;
    }
  return leftmost || topmost ? 0 : COST_OF_A_LATE_START + scene->n_states;
}

/* Returns: what the size of the drawing costs, given that it is shrunk to fit the room */
static double
rate_size (const Search *search)
{
  TuttiBox bounds = search->scene->bounds;
  double room = fmax (bounds.width, bounds.height * search->goal.aspect);
  double weight = 45 + 5.0 * search->scene->edges->len;

  return weight * log2 (fmax (room / search->goal.least_room, 1))
         + 0.1 * weight * log2 (bounds.width * bounds.height);
}

/* Returns: whether the variant is so good that spreading it further cannot pay */
static gboolean
try_variant (Search *search, const Variant *variant, double handicap)
{
  if (g_cancellable_is_cancelled (search->cancellable) && search->best.job != NULL)
    return TRUE;

  double faults = draw (search, variant);
  faults += rate_grace (search->scene);
  double size = rate_size (search) + rate_start (search->scene) + handicap;
  gboolean hopeless = size > search->least;

  if (faults + size < search->least)
    {
      search->least = faults + size;
      search->best = *variant;
    }
  return hopeless || faults < 4 || search->scene->edges->len > MAX_EDGES_FOR_VARIANTS;
}

static void
try_growing (Search *search, Variant variant, double handicap)
{
  for (guint step = 0; step < MAX_GROWTH_STEPS && !try_variant (search, &variant, handicap); step++)
    variant.scale = (TuttiPoint){ variant.scale.x * GROWTH, variant.scale.y * GROWTH };
}

static void
try_ranks (Search *search, const TuttiLayoutJob *job)
{
  Variant variant = { job, 0, { 1, 1 }, TRUE };

  /* In a drawing that is edited, each bend is one more thing to put right after a move. */
  if (search->goal.editable)
    try_growing (search, variant, 12);
  else
    try_variant (search, &variant, 0);

  variant.splines = FALSE;
  if (search->scene->edges->len <= MAX_EDGES_FOR_VARIANTS)
    try_growing (search, variant, 0);
}

static void
try_fold (Search *search, const TuttiLayoutJob *job, const TuttiRanks *ranks, TuttiFold fold)
{
  TuttiPoint *folded = tutti_ranks_fold (ranks, fold);

  g_ptr_array_add (search->folds, folded);
  try_growing (search, (Variant){ job, 0, { 1, 1 }, FALSE, folded }, COST_OF_A_FOLD);
}

/* Tries two rows, in which a cycle ends under its start, and as many as suit the room. */
static void
try_folds (Search *search, const TuttiLayoutJob *job)
{
  g_autoptr (TuttiRanks) ranks = tutti_ranks_new (search->scene, job->centres);
  guint n_ranks = tutti_ranks_count (ranks);
  guint least = search->goal.editable ? LEAST_RANKS_TO_FOLD : LEAST_RANKS_TO_FOLD_A_RESULT;
  if (n_ranks < least || search->scene->edges->len > MAX_EDGES_FOR_VARIANTS)
    return;

  try_fold (search, job, ranks, (TuttiFold){ (n_ranks + 1) / 2 });
  if (n_ranks % 2 == 0)
    try_fold (search, job, ranks, (TuttiFold){ n_ranks / 2 + 1 });

  guint n_rows = (guint) ceil (sqrt (n_ranks * CELL_ASPECT / search->goal.aspect));
  guint n_even_rows = n_rows + n_rows % 2;
  if (n_rows <= 2)
    return;
  try_fold (search, job, ranks, (TuttiFold){ (n_ranks + n_rows - 1) / n_rows });
  try_fold (search, job, ranks, (TuttiFold){ (n_ranks - 3) / n_even_rows + 1, TRUE });
}

/* Returns: the least factor that keeps the states apart and gives most lines room for a label */
static double
find_least_scale (const TuttiScene *scene, const Variant *variant)
{
  g_autofree TuttiPoint *centres = g_new0 (TuttiPoint, scene->nodes->len);
  double scale = 0;

  for (guint i = 0; i < scene->nodes->len; i++)
    centres[i] = transform (variant, variant->job->centres[i]);

  for (guint i = 0; i < scene->n_states; i++)
    for (guint j = 0; j < i; j++)
      {
        const TuttiBox *a = &tutti_scene_node (scene, i)->box;
        const TuttiBox *b = &tutti_scene_node (scene, j)->box;
        double across =
            ((a->width + b->width) / 2 + STATE_GAP) / fmax (fabs (centres[i].x - centres[j].x), 2);
        double down = ((a->height + b->height) / 2 + STATE_GAP)
                      / fmax (fabs (centres[i].y - centres[j].y), 2);

        scale = MAX (scale, MIN (across, down));
      }
  return scale > 0 ? scale : 1;
}

/* Returns: the angle of the line along which the points spread most, and their @mean */
static double
find_long_axis (const TuttiPoint *points, guint n, TuttiPoint *mean)
{
  double spread = 0;
  double slant = 0;

  *mean = (TuttiPoint){ 0, 0 };
  for (guint i = 0; i < n; i++)
    *mean = tutti_point_step (*mean, points[i], 1.0 / n);
  for (guint i = 0; i < n; i++)
    {
      TuttiPoint offset = tutti_point_subtract (points[i], *mean);

      spread += offset.x * offset.x - offset.y * offset.y;
      slant += 2 * offset.x * offset.y;
    }
  return atan2 (slant, spread) / 2;
}

static void
try_turned (Search *search, const TuttiLayoutJob *job, double angle, TuttiPoint mean,
            double handicap)
{
  const TuttiScene *scene = search->scene;
  const TuttiSceneEdge *first_edge = scene->edges->len > 0 ? tutti_scene_edge (scene, 0) : NULL;
  guint start = scene->initial != TUTTI_NONE ? scene->initial : 0;

  /* Text runs across, so there the states need more room. */
  static const double stretches[] = { 1.25, 1.9 };
  for (guint i = 0; i < (scene->edges->len > MAX_EDGES_FOR_VARIANTS ? 1 : 2); i++)
    {
      Variant variant = { job, angle, { stretches[i], 1 }, FALSE };
      TuttiPoint initial = transform (&variant, tutti_point_subtract (job->centres[start], mean));
      TuttiPoint second = transform (
          &variant,
          tutti_point_subtract (job->centres[first_edge != NULL ? first_edge->to : 0], mean));
      double scale = find_least_scale (scene, &variant);

      /* One reads from the top left, and on from there clockwise. */
      variant.scale.x *= (fabs (initial.x) > 5 ? initial.x : -second.x) > 0 ? -scale : scale;
      variant.scale.y *= (fabs (initial.y) > 5 ? initial.y : second.y) > 0 ? -scale : scale;
      try_growing (search, variant, handicap);
    }
}

static void
try_springs (Search *search, const TuttiLayoutJob *job)
{
  const TuttiScene *scene = search->scene;
  TuttiPoint mean;
  double axis = find_long_axis (job->centres, scene->nodes->len, &mean);

  if (scene->edges->len > MAX_EDGES_FOR_VARIANTS)
    {
      /* Such a drawing is routed in haste and its faults are not counted, so ranks are safer. */
      if (search->best.job == NULL)
        try_turned (search, job, -axis, mean, 0);
      return;
    }

  /* A ring has no long axis, and looks best with its start or its first line squarely set. */
  guint start = scene->initial != TUTTI_NONE ? scene->initial : 0;
  TuttiPoint outwards = tutti_point_direction (mean, job->centres[start]);
  double bearing = atan2 (outwards.y, outwards.x);

  /* Ranks show which way things flow, and the more states there are the more that is worth. */
  double handicap = scene->n_states;
  try_turned (search, job, -bearing, mean, handicap);
  try_turned (search, job, G_PI_2 - bearing, mean, handicap + 2);
  try_turned (search, job, search->goal.aspect >= 1 ? -axis : G_PI_2 - axis, mean, handicap + 3);
}

void
tutti_layout_choose (TuttiScene *scene, const TuttiLayoutJob *jobs, guint n_jobs,
                     TuttiLayoutGoal goal, GCancellable *cancellable)
{
  g_autoptr (GPtrArray) folds = g_ptr_array_new_with_free_func (g_free);
  Search search = { scene, goal, cancellable, folds, .least = G_MAXDOUBLE };

  for (const TuttiLayoutJob *job = jobs; job < jobs + n_jobs; job++)
    {
      if (job->answer == NULL)
        continue;
      if (job->engine == TUTTI_ENGINE_RANKS_DOWN || job->engine == TUTTI_ENGINE_RANKS_RIGHT)
        try_ranks (&search, job);
      else
        try_springs (&search, job);
      if (job->engine == TUTTI_ENGINE_RANKS_RIGHT)
        try_folds (&search, job);
    }

  if (search.best.job != NULL)
    {
      draw (&search, &search.best);
      return;
    }
  tutti_place_provisionally (scene, NULL);
  tutti_route_scene (scene, NULL);
}
