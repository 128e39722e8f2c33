#include "export/drawn/spelling.h"

static const char *const spelt_marks[] = {
  [TUTTI_MARK_LIMITED] = "◐",    [TUTTI_MARK_LOST] = "✕",      [TUTTI_MARK_UNDECIDED] = "?",
  [TUTTI_MARK_COMMITMENT] = "◆", [TUTTI_MARK_ESSENTIAL] = "★", [TUTTI_MARK_SERVED_BY] = "▸",
  [TUTTI_MARK_CHORE] = "⚙",      [TUTTI_MARK_EVENT] = "↯",     [TUTTI_MARK_COMPLETION] = "⧗",
  [TUTTI_MARK_TOGETHER] = "⚭",   [TUTTI_MARK_REPLY] = "→",
};

const char *
tutti_mark_spell (TuttiMark mark)
{
  return mark != TUTTI_MARK_NONE ? spelt_marks[mark] : "";
}

char *
tutti_label_spell (const TuttiLabel *label)
{
  TuttiLabelPart parts[TUTTI_MAX_LABEL_PARTS];
  guint n_parts = tutti_label_split (label, parts);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < n_parts; i++)
    {
      g_string_append (text, i > 0 ? " " : "");
      g_string_append (text, parts[i].kind == TUTTI_PART_MARK ? tutti_mark_spell (parts[i].mark)
                                                              : parts[i].text);
    }
  return g_string_free (text, FALSE);
}
