test(
  'analysis/findings',
  executable('test-findings', 'test-findings.c', dependencies: [support_dep, analysis_dep]),
  kwargs: unit_test,
)
