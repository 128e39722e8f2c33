model_sources += files('fragment.c', 'machines.c', 'names.c', 'removal.c', 'states.c', 'transitions.c')
