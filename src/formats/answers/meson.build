formats_sources += files('answers.c', 'parts.c', 'trace-lines.c')
