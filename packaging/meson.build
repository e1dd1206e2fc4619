prefix = get_option('prefix')
docdir = get_option('datadir') / 'doc/ledmatrixd'
paths = {
  'daemon': prefix / get_option('bindir') / 'ledmatrixd',
  'config': prefix / get_option('sysconfdir') / 'ledmatrixd/ledmatrixd.yaml',
  'docdir': prefix / docdir,
}

configure_file(input: 'system/ledmatrixd.service.in', output: 'ledmatrixd.service',
  configuration: paths, install_dir: get_option('unitdir'))
install_data('system/60-ledmatrixd.rules', install_dir: 'lib/udev/rules.d')
install_data('system/sysusers.conf', rename: 'ledmatrixd.conf', install_dir: 'lib/sysusers.d')

first_config = files('../config/ledmatrixd.yaml')
meson.add_install_script('system/install-config', first_config, paths['config'])

install_data('../README.md', install_dir: docdir)
install_data(first_config, install_dir: docdir / 'examples')
install_subdir('../docs', install_dir: docdir,
  exclude_files: ['pictures/leds.py', 'pictures/render.py'],
  exclude_directories: 'pictures/__pycache__')
install_subdir('../config/examples', install_dir: docdir)
install_subdir('blueprints', install_dir: docdir)

subdir('man')
