app_sources += files('help.c')
