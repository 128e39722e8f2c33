formats_sources += files('answers.c', 'controller-json.c', 'odds-json.c', 'parts.c', 'result-json.c', 'trace-lines.c', 'what-if.c')
