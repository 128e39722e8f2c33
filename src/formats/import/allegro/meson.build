formats_sources += files('machine.c', 'problem.c')
