project('ledmatrixd', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'])

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE', '-D_FILE_OFFSET_BITS=64',
  cc.get_supported_arguments('-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes',
    '-Wformat=2', '-Wundef', '-Wvla', '-Wwrite-strings', '-Wno-missing-field-initializers'),
  language: 'c')

root_include = include_directories('.')
python = find_program('python3')

# This is worked out at every build, not only when the build is set up.
version_source = vcs_tag(input: 'api/version.c.in', output: 'version.c',
  command: get_option('version') == '' ? [find_program('packaging/version').full_path()]
    : ['echo', get_option('version')])

subdir('chipdrv')
subdir('daemon')
subdir('config')
subdir('web')
subdir('api')
subdir('api/client')

service_sources = files(
  'daemon/service/main.c', 'daemon/service/service.c', 'daemon/service/systemd.c')
ledmatrixd = executable('ledmatrixd', service_sources, dependencies: api, install: true)
executable('ledmatrixctl', client_sources, dependencies: client_needs, install: true)
subdir('packaging')

if get_option('tests')
  subdir('tests')
endif
