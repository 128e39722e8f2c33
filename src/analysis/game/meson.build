analysis_sources += files('arena.c', 'crowd.c', 'game.c')
