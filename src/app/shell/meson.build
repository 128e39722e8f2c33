app_sources += files('application.c', 'settings.c', 'window.c')
