/* Names and series of actions as they stand in the sentences of Why, Fix, Run and Compare. Each
 * function returns (transfer full) plain text. */

#pragma once

#include "analysis/trace.h"

/* Returns: (element-type utf8): an empty list that owns its items */
GPtrArray *tutti_words_new (void);

/* Takes @word, and appends it unless the list has it. */
void tutti_words_take (GPtrArray *words, char *word);

/* Returns: @name in the language's quotation marks */
char *tutti_word_quote (const char *name);

/* Returns: the action, with its two states if the target has it more than once */
char *tutti_word_request (const TuttiProblem *problem, guint request);

/* @actions: (element-type utf8): interned
 * Returns: “load ×3 → mill”; the middle of a long series is left out */
char *tutti_word_series (const GPtrArray *actions);

/* Returns: the series of the steps of @trace from @first on: “inspect (good) → (jam) → pack”, with
 * replies and what happens by itself in brackets, and without the chores */
char *tutti_word_trace (const TuttiTrace *trace, guint first);

/* @steps: (element-type TuttiPathStep)
 * Returns: the series of the first @n_steps */
char *tutti_word_steps (const TuttiProblem *problem, const GArray *steps, guint n_steps);

/* Takes two sentences, of which one may be NULL. Returns: one after the other */
char *tutti_word_sentences (char *first, char *second);
