# build-aux/update-translations keeps POTFILES, the template and the catalogues up to date.
translations = i18n.gettext(meson.project_name(), preset: 'glib')[0]
