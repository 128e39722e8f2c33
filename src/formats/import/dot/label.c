#include "formats/import/dot/label.h"

#include "formats/import/entities.h"
#include "model/check/names.h"

#include <string.h>

static void
append_html (GString *text, const char *label)
{
  for (const char *p = label; *p != '\0';)
    if (*p == '<')
      {
        if (g_ascii_strncasecmp (p, "<br", 3) == 0 || g_ascii_strncasecmp (p, "</tr", 4) == 0)
          g_string_append_c (text, '\n');
        p += strcspn (p, ">");
        p += *p != '\0';
      }
    else if (*p == '\n')
      {
        g_string_append_c (text, ' ');
        p++;
      }
    else
      p = tutti_append_unescaped (text, p);
}

static void
append_plain (GString *text, const char *label)
{
  for (const char *p = label; *p != '\0';)
    if (*p == '\\' && p[1] != '\0' && strchr ("nlr\\", p[1]) != NULL)
      {
        g_string_append_c (text, p[1] == '\\' ? '\\' : '\n');
        p += 2;
      }
    else
      p = tutti_append_unescaped (text, p);
}

static void
add_action (GPtrArray *actions, const char *start, const char *end)
{
  g_autofree char *piece = g_utf8_make_valid (start, end - start);
  g_autofree char *action = tutti_name_clean (piece);

  if (*action != '\0')
    g_ptr_array_add (actions, g_steal_pointer (&action));
}

static void
split (const char *text, GPtrArray *actions)
{
  const char *start = text;
  guint depth = 0;

  for (const char *p = text; *p != '\0'; p++)
    if (strchr ("([{", *p) != NULL)
      depth++;
    else if (strchr (")]}", *p) != NULL && depth > 0)
      depth--;
    else if (*p == '\n' || (*p == ',' && depth == 0))
      {
        add_action (actions, start, p);
        start = p + 1;
        depth = 0;
      }
  add_action (actions, start, start + strlen (start));

  /* The comma is itself a symbol. */
  if (actions->len == 0)
    add_action (actions, text, text + strlen (text));
}

GPtrArray *
tutti_dot_get_actions (Agedge_t *edge)
{
  static const char *const keys[] = { "label", "xlabel", "taillabel", "headlabel" };
  GPtrArray *actions = g_ptr_array_new_with_free_func (g_free);

  for (gsize i = 0; i < G_N_ELEMENTS (keys) && actions->len == 0; i++)
    {
      const char *label = tutti_dot_get (edge, keys[i]);
      if (*label == '\0')
        continue;

      g_autoptr (GString) text = g_string_new (NULL);
      if (aghtmlstr ((char *) label))
        append_html (text, label);
      else
        append_plain (text, label);
      split (text->str, actions);
    }
  return actions;
}
