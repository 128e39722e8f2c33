fuzz_deps = [formats_dep, support_dep]

test(
  'fuzz/mutations',
  executable('test-mutations', 'test-mutations.c', 'exercise.c', dependencies: fuzz_deps),
  kwargs: unit_test,
)

# The script “run” links the fuzzers, with Clang. This keeps their source compiling.
static_library('fuzz-target', 'target.c', c_args: '-DFUZZ_SUFFIX="json"', dependencies: fuzz_deps)
