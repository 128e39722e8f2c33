project(
  'tutti',
  'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

application_id = 'org.tutti.Tutti'

cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

math_dep = cc.find_library('m', required: false)
glib_dep = dependency('glib-2.0', version: '>= 2.74')
gio_dep = dependency('gio-2.0', version: '>= 2.74')
jansson_dep = dependency('jansson', version: '>= 2.14')
xml_dep = dependency('libxml-2.0', include_type: 'system')
cgraph_dep = dependency('libcgraph', version: '>= 2.42', include_type: 'system')
gvc_dep = dependency('libgvc', version: '>= 2.42', include_type: 'system')
pangocairo_dep = dependency('pangocairo')
gtk_dep = dependency('gtk4', version: '>= 4.8')
adwaita_dep = dependency('libadwaita-1', version: '>= 1.2')
md4c_dep = dependency('md4c', version: '>= 0.4.8')

prefix = get_option('prefix')
pkgdatadir = prefix / get_option('datadir') / meson.project_name()
pkglibexecdir = prefix / get_option('libexecdir') / meson.project_name()

config = configuration_data()
config.set_quoted('APPLICATION_ID', application_id)
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('PACKAGE_VERSION', meson.project_version())
config.set_quoted('LOCALEDIR', prefix / get_option('localedir'))
config.set_quoted('PKGDATADIR', pkgdatadir)
config.set_quoted('PKGLIBEXECDIR', pkglibexecdir)
config.set10('TUTTI_CHECKS_INVARIANTS', get_option('invariants'))
configure_file(output: 'config.h', configuration: config)

add_project_arguments(
  '-DG_LOG_DOMAIN="Tutti"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wno-missing-field-initializers',
    '-Wno-unused-parameter',
  ),
  language: 'c',
)

includes = include_directories('.', 'src')

subdir('data')
subdir('ui')
subdir('src')
subdir('po')
if get_option('tests')
  subdir('tests')
endif
