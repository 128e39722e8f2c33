executable('measure', 'measure.c')
floor = executable('floor', 'floor.c')
