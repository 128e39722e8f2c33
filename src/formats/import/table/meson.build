formats_sources += files('cells.c', 'grid.c', 'table.c')
