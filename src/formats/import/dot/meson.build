formats_sources += files('attributes.c', 'dot.c', 'label.c', 'native.c', 'parse.c', 'scan.c')
