formats_sources += files('attributes.c', 'dot.c', 'label.c', 'markers.c', 'native.c', 'parse.c', 'scan.c')
