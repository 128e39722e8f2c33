formats_sources += files('parse.c', 'reader.c', 'text.c')
