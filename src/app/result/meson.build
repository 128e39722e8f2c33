app_sources += files('answers.c', 'job.c', 'pane.c')
