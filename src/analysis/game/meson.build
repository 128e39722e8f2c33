analysis_sources += files('arena.c', 'contest.c', 'crowd.c')
