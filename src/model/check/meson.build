model_sources += files('check.c', 'names.c')
