/* A LaTeX document with one TikZ picture, in the automata library's styles. */

#include "config.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/error.h"
#include "diagram/paint/notes.h"
#include "diagram/scene/wording.h"
#include "export/drawn/writers.h"

/* TeX's lengths end at 16,383 pt. */
#define MAX_SIDE 20000.0
#define MARGIN 20.0

static const char preamble[] =
    "\\usepackage{tikz}\n"
    "\\usetikzlibrary{automata,arrows.meta}\n"
    "% A character that pdfLaTeX may lack is shown by its code; XeLaTeX and LuaLaTeX set it.\n"
    "\\ifdefined\\Umathcode\\providecommand\\tuttichar[2]{#2}"
    "\\else\\providecommand\\tuttichar[2]{[U+#1]}\\fi\n"
    "% Such text is narrowed to the room that it has in the layout.\n"
    "\\providecommand\\tuttifit[2]{{\\sbox0{#2}\\ifdim\\wd0>#1\\relax"
    "\\resizebox{#1}{\\height}{#2}\\else#2\\fi}}\n"
    "\\providecommand\\tuttimark[1]{\\tikz[x=1ex, y=1ex, baseline=-.62ex, solid, -, "
    "line width=.6pt]{#1}}\n"
    "\\providecommand\\tuttilimited{\\tuttimark{\\draw circle (.7); "
    "\\fill (0,.7) arc (90:270:.7);}}\n"
    "\\providecommand\\tuttilost{\\tuttimark{\\draw (-.6,-.6) -- (.6,.6) (-.6,.6) -- (.6,-.6);}}\n"
    "\\providecommand\\tuttiearly{\\tuttimark{\\fill (0,-.8) -- (.7,0) -- (0,.8) -- (-.7,0);}}\n"
    "\\providecommand\\tuttichore{\\tuttimark{\\draw circle (.45); "
    "\\draw[line width=.35ex] (30:.45) -- (30:.85) (90:.45) -- (90:.85) (150:.45) -- (150:.85) "
    "(210:.45) -- (210:.85) (270:.45) -- (270:.85) (330:.45) -- (330:.85);}}\n"
    "\\providecommand\\tuttievent{\\tuttimark{\\fill (.35,.95) -- (-.6,-.2) -- (-.1,-.2) -- "
    "(-.35,-.95) -- (.6,.2) -- (.1,.2);}}\n"
    "\\providecommand\\tutticompletion{\\tuttimark{\\draw (0,0) -- (-.5,.7) -- (.5,.7) -- cycle; "
    "\\filldraw (0,0) -- (-.5,-.7) -- (.5,-.7) -- cycle;}}\n"
    "\\providecommand\\tuttitogether{\\tuttimark{\\draw (-.3,0) circle (.5) (.3,0) circle (.5);}}\n"
    "\\providecommand\\tuttistrike[1]{{\\setbox0\\hbox{#1}"
    "\\rlap{\\rule[.5ex]{\\wd0}{.4pt}}\\box0}}\n";

static const char opening[] =
    "\\begin{document}\n"
    "\\noindent\\begin{tikzpicture}[\n"
    "  x=.75pt, y=-.75pt, semithick, font=\\sffamily\\small, >={Stealth[length=7pt]},\n"
    "  initial text=, initial distance=19pt,\n"
    "  every state/.style={fill=black!4, inner sep=0pt, minimum size=30pt, align=center},\n"
    "  card/.style={rectangle, rounded corners=#1},\n"
    "  accepting/.style={double, double distance=1.6pt},\n"
    "  words/.style={inner sep=0pt, text height=1.6ex, text depth=.4ex},\n"
    "  junction/.style={circle, fill, inner sep=0pt, minimum size=5pt},\n"
    "  frame/.style={black!25, thin, rounded corners=8pt},\n"
    "  partial/.style={tuttilimited, dashed},\n"
    "  lost/.style={tuttilost, thick, dotted},\n"
    "  unreachable/.style={black!55, very thin},\n"
    "  undecided/.style={black!55, dash dot},\n"
    "]\n";

typedef struct
{
  GString *out;
  const TuttiScene *scene;
  TuttiPoint origin;
  guint number; /* of the machine */
} Writer;

/* Whether LaTeX's oldest font encoding can put the letter together. */
static gboolean
is_accented_latin (gunichar character)
{
  static const gunichar accents[] = { 0x300, 0x301, 0x302, 0x303, 0x308, 0x30a, 0x30c, 0x327 };
  gunichar base = 0;
  gunichar accent = 0;

  if (g_utf8_strchr ("ßæÆøØœŒłŁ–—“”‘’…", -1, character) != NULL)
    return TRUE;
  if (character >= 0x180 || !g_unichar_decompose (character, &base, &accent))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (accents); i++)
    if (accent == accents[i])
      return TRUE;
  return FALSE;
}

/* Returns: (nullable): the formula for a Greek letter or a sign that every LaTeX has */
static const char *
find_formula (gunichar character)
{
  static const char characters[] = "αβγδεζηθικλμνξοπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ×°µ±≤≥→";
  static const char *const formulas[] = {
    "\\alpha",      "\\beta",  "\\gamma",   "\\delta",  "\\varepsilon", "\\zeta",
    "\\eta",        "\\theta", "\\iota",    "\\kappa",  "\\lambda",     "\\mu",
    "\\nu",         "\\xi",    "o",         "\\pi",     "\\rho",        "\\varsigma",
    "\\sigma",      "\\tau",   "\\upsilon", "\\varphi", "\\chi",        "\\psi",
    "\\omega",      "\\Gamma", "\\Delta",   "\\Theta",  "\\Lambda",     "\\Xi",
    "\\Pi",         "\\Sigma", "\\Upsilon", "\\Phi",    "\\Psi",        "\\Omega",
    "\\times",      "^\\circ", "\\mu",      "\\pm",     "\\leq",        "\\geq",
    "\\rightarrow",
  };
  const char *found = g_utf8_strchr (characters, -1, character);

  return found != NULL ? formulas[g_utf8_pointer_to_offset (characters, found)] : NULL;
}

static void
append_characters (GString *out, const char *text)
{
  for (; *text != '\0'; text = g_utf8_next_char (text))
    {
      gunichar character = g_utf8_get_char (text);
      int length = (int) (g_utf8_next_char (text) - text);

      /* Only the typewriter font has all of ASCII in its place. */
      if (strchr ("\\{}$^~<>|\"`", *text) != NULL)
        g_string_append_printf (out, "{\\ttfamily\\char%u}", character);
      else if (strchr ("#%&_", *text) != NULL)
        g_string_append_printf (out, "\\%c", *text);
      else if (strchr ("[]", *text) != NULL || (strchr ("-'", *text) != NULL && text[1] == *text))
        g_string_append_printf (out, "{%c}{}", *text);
      else if (find_formula (character) != NULL)
        g_string_append_printf (out, "{$%s$}", find_formula (character));
      else if (character == 0x2264)
        g_string_append (out, "$\\le$");
      else if (character < 0x80 || is_accented_latin (character))
        g_string_append_len (out, text, length);
      else
        g_string_append_printf (out, "\\tuttichar{%04X}{%.*s}", character, length, text);
    }
}

static void
append_text (GString *out, const char *text)
{
  g_autoptr (GString) spelt = g_string_new (NULL);

  append_characters (spelt, text);
  if (strstr (spelt->str, "\\tuttichar") == NULL)
    {
      g_string_append (out, spelt->str);
      return;
    }
  g_string_append (out, "\\tuttifit{");
  tutti_append_decimal (out, 0.75 * tutti_text_measure (text, TUTTI_FONT_LABEL));
  g_string_append_printf (out, "pt}{%s}", spelt->str);
}

static void
append_point (const Writer *writer, const char *before, TuttiPoint point)
{
  g_string_append_printf (writer->out, "%s(", before);
  tutti_append_decimal (writer->out, round ((point.x + writer->origin.x) * 10) / 10);
  g_string_append_c (writer->out, ',');
  tutti_append_decimal (writer->out, round ((point.y + writer->origin.y) * 10) / 10);
  g_string_append_c (writer->out, ')');
}

static void
append_length (GString *out, const char *key, double pixels)
{
  g_string_append_printf (out, ", %s=", key);
  tutti_append_decimal (out, pixels * 0.75);
  g_string_append (out, "pt");
}

static void
define_colour (GString *out, const char *name, TuttiColour colour)
{
  char text[8];
  g_autofree char *upper = g_ascii_strup (tutti_colour_format (colour, text) + 1, -1);

  g_string_append_printf (out, "\\definecolor{tutti%s}{HTML}{%s}\n", name, upper);
}

static void
define_colours (GString *out)
{
  const TuttiPalette *palette = tutti_palette_get (FALSE, FALSE);

  define_colour (out, "limited", palette->limited);
  define_colour (out, "lost", palette->lost);
  define_colour (out, "early", palette->decision);
  for (guint i = 0; i < TUTTI_N_DEVICE_COLOURS; i++)
    {
      g_autofree char *name = g_strdup_printf ("device%u", i);
      define_colour (out, name, palette->devices[i]);
    }
}

static const char *const spelt_marks[] = {
  [TUTTI_MARK_LIMITED] = "\\tuttilimited{}",
  [TUTTI_MARK_LOST] = "\\tuttilost{}",
  [TUTTI_MARK_UNDECIDED] = "\\textbf{?}",
  [TUTTI_MARK_COMMITMENT] = "\\tuttiearly{}",
  [TUTTI_MARK_ESSENTIAL] = "$\\star$",
  [TUTTI_MARK_SERVED_BY] = "$\\triangleright$",
  [TUTTI_MARK_CHORE] = "\\tuttichore{}",
  [TUTTI_MARK_EVENT] = "\\tuttievent{}",
  [TUTTI_MARK_COMPLETION] = "\\tutticompletion{}",
  [TUTTI_MARK_TOGETHER] = "\\tuttitogether{}",
  [TUTTI_MARK_REPLY] = "$\\rightarrow$",
};

static void
append_state_text (const Writer *writer, const TuttiSceneNode *node)
{
  GString *out = writer->out;

  for (guint i = 0; i < node->n_lines; i++)
    {
      g_string_append (out, i > 0 ? "\\\\{}" : "");
      append_text (out, writer->scene->lines->pdata[node->first_line + i]);
    }
  for (guint i = 0; i < node->n_details; i++)
    {
      const TuttiDetail *detail = tutti_scene_detail (writer->scene, node->first_detail + i);

      if (detail->colour != TUTTI_NONE)
        g_string_append_printf (out, "\\\\{\\footnotesize\\textcolor{tuttidevice%u}{",
                                detail->colour % TUTTI_N_DEVICE_COLOURS);
      else
        g_string_append (out, "\\\\{\\footnotesize\\textcolor{black!55}{");
      append_text (out, detail->name);
      g_string_append (out, detail->value != NULL ? "} " : "}");
      append_text (out, detail->value != NULL ? detail->value : "");
      g_string_append_c (out, '}');
    }
}

static void
append_initial (const Writer *writer)
{
  const TuttiScene *scene = writer->scene;
  TuttiPoint outwards = tutti_point_direction (scene->initial_tip, scene->initial_tail);

  g_string_append_printf (writer->out, ", initial, initial where=%s",
                          fabs (outwards.x) > 0.9 ? (outwards.x < 0 ? "left" : "right")
                                                  : (outwards.y < 0 ? "above" : "below"));
}

/* The library's own arrow knows four sides. */
static gboolean
has_square_initial_arrow (const TuttiScene *scene)
{
  TuttiPoint outwards = tutti_point_direction (scene->initial_tip, scene->initial_tail);

  return fmax (fabs (outwards.x), fabs (outwards.y)) > 0.999;
}

static void
append_state (const Writer *writer, guint index)
{
  GString *out = writer->out;
  const TuttiSceneNode *node = tutti_scene_node (writer->scene, index);
  double ring = node->final ? 1.5 : 0;
  TuttiBox box = tutti_box_grow (node->box, -ring);
  TuttiMark mark = tutti_mark_for_status (node->stop);

  g_string_append (out, "  \\node[state");
  if (node->box.width > 2 * node->radius + 0.5)
    append_length (out, "card", node->radius - ring - 0.1);
  if (node->box.width > 2 * node->radius + 0.5 || node->final)
    {
      append_length (out, "minimum width", box.width);
      append_length (out, "minimum height", box.height);
    }
  g_string_append (out, node->final ? ", accepting" : "");
  if (node->stop != TUTTI_STATUS_KEPT)
    g_string_append_printf (out, ", %s, fill=black!4", tutti_status_to_string (node->stop));
  if (mark != TUTTI_MARK_NONE)
    g_string_append_printf (out, ", label={[%s, inner sep=1pt]45:%s}",
                            tutti_status_to_string (node->stop), spelt_marks[mark]);
  if (index == writer->scene->initial && has_square_initial_arrow (writer->scene))
    append_initial (writer);

  g_string_append_printf (out, "] (m%us%u)", writer->number, index);
  append_point (writer, " at ", tutti_box_centre (box));
  g_string_append (out, " {");
  append_state_text (writer, node);
  g_string_append (out, "};\n");
}

static void
append_style (GString *out, const TuttiLabel *label)
{
  if (label->colour != TUTTI_NONE)
    g_string_append_printf (out, ", tuttidevice%u", label->colour % TUTTI_N_DEVICE_COLOURS);
  else if (label->commitment)
    g_string_append (out, ", tuttiearly");
  else if (label->status != TUTTI_STATUS_KEPT)
    g_string_append_printf (out, ", %s", tutti_status_to_string (label->status));
}

static void
append_label (const Writer *writer, const TuttiLabel *label)
{
  GString *out = writer->out;
  TuttiLabelPart parts[TUTTI_MAX_LABEL_PARTS];
  guint n_parts = tutti_label_split (label, parts);

  g_string_append (out, "  \\node[words");
  append_style (out, label);
  append_point (writer, "] at ", tutti_box_centre (label->box));
  g_string_append (out, " {");
  for (guint i = 0; i < n_parts; i++)
    {
      gboolean struck = parts[i].kind == TUTTI_PART_ACTION && label->status == TUTTI_STATUS_LOST;

      g_string_append (out, i > 0 ? " " : "");
      if (parts[i].kind == TUTTI_PART_MARK)
        {
          g_string_append (out, spelt_marks[parts[i].mark]);
          continue;
        }

      gboolean small = parts[i].font == TUTTI_FONT_SMALL;
      g_string_append (out, struck ? "\\tuttistrike{" : "");
      g_string_append (out, small ? "{\\footnotesize " : "");
      append_text (out, parts[i].text);
      g_string_append (out, struck || small ? "}" : "");
    }
  g_string_append (out, "};\n");
}

static void
append_edge (const Writer *writer, const TuttiSceneEdge *edge)
{
  GString *out = writer->out;
  const TuttiPoint *points = tutti_scene_edge_points (writer->scene, edge);
  const TuttiLabel *first = tutti_scene_label (writer->scene, edge->first_label);
  gboolean is_stem = edge->kind == TUTTI_EDGE_STEM;

  g_string_append (out, is_stem ? "  \\draw[-" : "  \\draw[->");
  append_style (out, first);
  append_point (writer, "] ", points[0]);
  for (guint i = 1; i + 2 < edge->n_points; i += 3)
    {
      append_point (writer, " .. controls ", points[i]);
      append_point (writer, " and ", points[i + 1]);
      append_point (writer, " .. ", points[i + 2]);
    }
  if (!is_stem)
    append_point (writer, " -- ", edge->tip);
  g_string_append (out, is_stem ? " node[junction] {};\n" : ";\n");

  for (guint i = 0; edge->kind != TUTTI_EDGE_OUTCOME && i < edge->n_labels; i++)
    append_label (writer, first + i);
}

static void
append_scene (const Writer *writer)
{
  const TuttiScene *scene = writer->scene;

  for (guint i = 0; i < scene->n_states; i++)
    append_state (writer, i);
  if (scene->initial != TUTTI_NONE && !has_square_initial_arrow (scene))
    {
      append_point (writer, "  \\draw[->] ", scene->initial_tail);
      append_point (writer, " -- ", scene->initial_tip);
      g_string_append (writer->out, ";\n");
    }
  for (guint i = 0; i < scene->edges->len; i++)
    append_edge (writer, tutti_scene_edge (scene, i));
}

static void
append_notes (Writer *writer, const TuttiFrame *frame)
{
  for (guint i = 0; frame->notes != NULL && i < frame->notes->len; i++)
    {
      const TuttiNote *note = &g_array_index (frame->notes, TuttiNote, i);
      TuttiBox box = tutti_frame_locate_note (frame, note);

      append_point (writer, "  \\node[anchor=north west, align=left, fill=yellow!20] at ",
                    (TuttiPoint){ box.x, box.y });
      for (guint line = 0; note->lines[line] != NULL; line++)
        {
          g_string_append (writer->out, line == 0 ? " {" : "\\\\{}");
          append_text (writer->out, note->lines[line]);
        }
      g_string_append (writer->out, "};\n");
    }
}

static void
append_frame (GString *out, const TuttiFrame *frame, guint number)
{
  Writer writer = { out, frame->scene, { 0, 0 }, number };
  TuttiBox box = frame->box;
  g_autofree char *name = tutti_text_dup_tidy (frame->machine->name, 80);

  append_point (&writer, "\n  \\draw[frame] ", (TuttiPoint){ box.x, box.y });
  append_point (&writer, " rectangle ", (TuttiPoint){ box.x + box.width, box.y + box.height });
  append_point (&writer, ";\n  \\node[words, anchor=west] at ",
                (TuttiPoint){ box.x + 14, box.y + TUTTI_FRAME_TITLE_HEIGHT / 2 });
  g_string_append (out, " {\\textbf{");
  append_text (out, name);
  if (frame->machine->copies > 1)
    g_string_append_printf (out, " $\\times$%u", frame->machine->copies);
  g_string_append (out, "}\\enspace\\textcolor{black!55}{");
  append_text (out, tutti_role_get_word (frame->machine->role));
  g_string_append (out, "}};\n");

  append_notes (&writer, frame);
  writer.origin = frame->origin;
  append_scene (&writer);
}

/* The page has the size of the picture. */
static void
begin_document (const Writer *writer, const TuttiFigure *figure)
{
  GString *out = writer->out;
  guint n_lines = figure->caption != NULL ? g_strv_length (figure->caption) : 0;
  TuttiBox box = figure->drawing;

  box.height += n_lines > 0 ? (n_lines + 0.5) * TUTTI_LINE_HEIGHT : 0;
  box.width = fmax (box.width, figure->width - 2 * MARGIN);
  box = tutti_box_grow (box, MARGIN);

  g_string_append (
      out, "% Compiles by itself. For use in a document, copy the definitions and the picture.\n"
           "\\documentclass{article}\n"
           "\\usepackage[margin=0pt");
  append_length (out, "paperwidth", ceil (box.width) + 2);
  append_length (out, "paperheight", ceil (box.height) + 2);
  g_string_append (out, "]{geometry}\n\\pagestyle{empty}\n");
  g_string_append (out, preamble);
  define_colours (out);
  g_string_append (out, opening);
  append_point (writer, "  \\useasboundingbox ", (TuttiPoint){ box.x, box.y });
  append_point (writer, " rectangle ", (TuttiPoint){ box.x + box.width, box.y + box.height });
  g_string_append (out, ";\n");
}

GBytes *
tutti_write_tikz (const TuttiFigure *figure, GError **error)
{
  TuttiBox drawing = figure->drawing;

  if (fmax (drawing.width, drawing.height) > MAX_SIDE)
    {
      tutti_fail (error, TUTTI_ERROR_UNSUPPORTED,
                  _ ("The diagram is larger than TeX can set. SVG and PDF have room for "
                     "it."));
      return NULL;
    }

  GString *out = g_string_new (NULL);
  Writer writer = { out, figure->scene, { -drawing.x, -drawing.y }, 0 };

  begin_document (&writer, figure);
  if (figure->scene != NULL)
    append_scene (&writer);
  for (guint i = 0; figure->frames != NULL && i < figure->frames->len; i++)
    append_frame (out, figure->frames->pdata[i], i);

  for (guint i = 0; figure->caption != NULL && figure->caption[i] != NULL; i++)
    {
      append_point (
          &writer, "  \\node[words, anchor=west, black!55] at ",
          (TuttiPoint){ drawing.x, drawing.y + drawing.height + (i + 1) * TUTTI_LINE_HEIGHT });
      g_string_append (out, " {\\footnotesize ");
      append_text (out, figure->caption[i]);
      g_string_append (out, "};\n");
    }
  g_string_append (out, "\\end{tikzpicture}\n\\end{document}\n");
  return g_string_free_to_bytes (out);
}
