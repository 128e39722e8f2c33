#include "base/error.h"
#include "formats/decode.h"
#include "support/notices.h"

#define TEXT "from,action\ncafé,“€”\n"

static void
assert_decodes (const char *data, gsize length, const char *expected, const char *warnings)
{
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (GError) error = NULL;
  g_autofree char *text = tutti_decode (data, length, "f", notices, &error);

  g_assert_no_error (error);
  g_assert_cmpstr (text, ==, expected);
  assert_notices (notices, warnings);
}

static void
assert_fails (const char *data, gsize length, const char *message)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (tutti_decode (data, length, "f", NULL, &error));
  g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID);
  assert_contains (error->message, message);
}

#define BYTES(literal) literal, sizeof (literal) - 1

static void
test_unicode_forms (void)
{
  static const char *const encodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                           "UTF-32BE" };
  static const char *const texts[] = { TEXT, "\xef\xbb\xbf" TEXT };

  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++)
    for (guint j = 0; j < G_N_ELEMENTS (texts); j++)
      {
        gsize length = 0;
        g_autofree char *data =
            g_convert (texts[j], -1, encodings[i], "UTF-8", NULL, &length, NULL);
        assert_decodes (data, length, TEXT, "");
      }
}

static void
test_code_pages (void)
{
  assert_decodes (BYTES ("from,action\ncaf\xe9,\x93\x80\x94\n"), TEXT, "read as Windows-1252");
  assert_decodes (BYTES ("<?xml version='1.0' encoding='ISO-8859-2'?>\xb3"),
                  "<?xml version='1.0' encoding='ISO-8859-2'?>ł", "");

  /* An editor has saved it as UTF-8, and left the declaration. */
  assert_decodes (BYTES ("<?xml encoding='windows-1252'?>é"), "<?xml encoding='windows-1252'?>é",
                  "");
}

static void
test_line_ends (void)
{
  assert_decodes (BYTES ("a\r\nb\rc\nd\r\r\ne\r\rf\r"), "a\nb\nc\nd\ne\n\nf\n", "");
  assert_decodes (BYTES ("\xef\xbb\xbf\xef\xbb\xbf"
                         "a\r\n\x1a"),
                  "a\n", "");
  assert_decodes (NULL, 0, "", "");
}

static void
test_what_is_not_text (void)
{
  assert_fails (BYTES ("a long first line\nab\0cd"), "f:2:3: This is not text");
  assert_fails (BYTES ("\xef\xbb\xbf"
                       "a\r\né\xff"),
                "f:2:2: This is not valid UTF-8");
  assert_fails (BYTES ("éé\xc3"), "f:1:3: This is not valid UTF-8");
  assert_fails (BYTES ("\xff\xfe"
                       "a\0b"),
                "f:1:2: This is not valid UTF-16LE");
  assert_fails (BYTES ("PK\3\4rest"), "Save a table as CSV");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/decode/unicode-forms", test_unicode_forms);
  g_test_add_func ("/decode/code-pages", test_code_pages);
  g_test_add_func ("/decode/line-ends", test_line_ends);
  g_test_add_func ("/decode/what-is-not-text", test_what_is_not_text);
  return g_test_run ();
}
