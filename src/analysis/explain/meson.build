analysis_sources += files(
  'decision.c',
  'doubt.c',
  'explain.c',
  'explanation.c',
  'narrate.c',
  'obstacle.c',
  'story.c',
  'wish.c',
)
