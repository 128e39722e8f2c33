/* The least that a solver can do for “lamps”: a breadth-first search that finds each state of the
 * answer in a hash table, and stores it with its transitions. It reads no model, proves nothing
 * and minimises nothing.
 *
 *   baseline LAMPS */

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct
{
  uint32_t request, to;
} Transition;

typedef struct
{
  uint64_t *states; /* a bit for each lamp; also the queue */
  size_t *first_transition;
  size_t n_states;

  uint32_t *slots; /* a state's number plus one, or 0; at most half are in use */
  unsigned slot_bits;

  Transition *transitions;
  size_t n_transitions, transitions_room;
} Search;

static void *
checked (void *memory)
{
  if (memory == NULL)
    {
      fputs ("baseline: out of memory\n", stderr);
      exit (1);
    }
  return memory;
}

static uint32_t *
find_slot (const Search *search, uint64_t state)
{
  size_t mask = ((size_t) 1 << search->slot_bits) - 1;
  size_t slot = (state * UINT64_C (0x9e3779b97f4a7c15)) >> (64 - search->slot_bits);

  while (search->slots[slot] != 0 && search->states[search->slots[slot] - 1] != state)
    slot = (slot + 1) & mask;
  return &search->slots[slot];
}

static void
grow (Search *search)
{
  size_t room = (size_t) 1 << search->slot_bits++;

  search->states = checked (realloc (search->states, room * sizeof (uint64_t)));
  search->first_transition = checked (realloc (search->first_transition, room * sizeof (size_t)));
  free (search->slots);
  search->slots = checked (calloc (2 * room, sizeof (uint32_t)));
  for (size_t i = 0; i < search->n_states; i++)
    *find_slot (search, search->states[i]) = (uint32_t) i + 1;
}

static uint32_t
number_state (Search *search, uint64_t state)
{
  uint32_t *slot = find_slot (search, state);

  if (*slot != 0)
    return *slot - 1;

  if (2 * search->n_states == (size_t) 1 << search->slot_bits)
    {
      grow (search);
      slot = find_slot (search, state);
    }
  search->states[search->n_states++] = state;
  *slot = (uint32_t) search->n_states;
  return *slot - 1;
}

static void
add_transition (Search *search, uint32_t request, uint32_t to)
{
  if (search->n_transitions == search->transitions_room)
    {
      search->transitions_room = 2 * search->transitions_room + 1024;
      search->transitions =
          checked (realloc (search->transitions, search->transitions_room * sizeof (Transition)));
    }
  search->transitions[search->n_transitions++] = (Transition){ request, to };
}

int
main (int argc, char **argv)
{
  unsigned long n_lamps = argc == 2 ? strtoul (argv[1], NULL, 10) : 0;
  Search search = { .slot_bits = 10 };

  if (n_lamps < 1 || n_lamps > 30)
    {
      fputs ("usage: baseline LAMPS, from 1 to 30\n", stderr);
      return 2;
    }

  grow (&search);
  number_state (&search, 0);
  for (size_t i = 0; i < search.n_states; i++)
    {
      uint64_t state = search.states[i];

      search.first_transition[i] = search.n_transitions;
      for (uint32_t lamp = 0; lamp < n_lamps; lamp++)
        add_transition (&search, 2 * lamp + (uint32_t) (state >> lamp & 1),
                        number_state (&search, state ^ UINT64_C (1) << lamp));
    }

  /* Reading a transition back keeps the compiler from dropping the stores. */
  printf ("%zu %zu %" PRIu32 "\n", search.n_states, search.n_transitions,
          search.transitions[search.first_transition[search.n_states / 2]].to);

  free (search.transitions);
  free (search.slots);
  free (search.first_transition);
  free (search.states);
  return 0;
}
