formats_sources += files('dot.c', 'label.c', 'native.c', 'parse.c', 'scan.c')
