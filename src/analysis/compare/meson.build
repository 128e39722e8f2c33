analysis_sources += files('changes.c', 'compare.c', 'pairing.c', 'simulation.c')
