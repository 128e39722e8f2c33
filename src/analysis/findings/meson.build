analysis_sources += files('findings.c', 'phrases.c', 'titles.c', 'verdict.c')
