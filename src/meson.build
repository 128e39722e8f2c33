# Each folder includes only from those above it.
subdir('model')
subdir('solver')
subdir('analysis')
subdir('formats')
subdir('diagram')
subdir('app')
subdir('cli')
