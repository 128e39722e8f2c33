executable('window-benchmark', 'window.c', 'stopwatch.c', schemas, dependencies: hands_dep)
