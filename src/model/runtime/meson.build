model_sources += files('build-tree.c', 'i18n.c')
