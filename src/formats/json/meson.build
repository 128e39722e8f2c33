formats_sources += files('parse.c', 'reader.c', 'write.c')
