analysis_sources += files('offers.c', 'run.c', 'view.c')
