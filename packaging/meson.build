prefix = get_option('prefix')
docdir = get_option('datadir') / 'doc/ledmatrixd'
paths = {
  'daemon': prefix / get_option('bindir') / 'ledmatrixd',
  'client': prefix / get_option('bindir') / 'ledmatrixctl',
  'notify_settings': prefix / get_option('sysconfdir') / 'ledmatrixd/notify.env',
  'config': prefix / get_option('sysconfdir') / 'ledmatrixd/ledmatrixd.yaml',
  'docdir': prefix / docdir,
}

foreach unit : ['ledmatrixd.service', 'ledmatrix-notify@.service']
  configure_file(input: 'system' / unit + '.in', output: unit,
    configuration: paths, install_dir: get_option('unitdir'))
endforeach
install_data('system/ledmatrixctl.bash', rename: 'ledmatrixctl',
  install_dir: get_option('datadir') / 'bash-completion/completions')
install_data('system/60-ledmatrixd.rules', install_dir: 'lib/udev/rules.d')
install_data('system/sysusers.conf', rename: 'ledmatrixd.conf', install_dir: 'lib/sysusers.d')

first_config = files('../config/ledmatrixd.yaml')
meson.add_install_script('system/install-config', first_config, paths['config'])

install_data('../README.md', '../CONTRIBUTING.md', '../LICENSE', install_dir: docdir)
install_data(first_config, install_dir: docdir / 'examples')
install_subdir('../docs', install_dir: docdir,
  exclude_files: ['pictures/leds.py', 'pictures/render.py'],
  exclude_directories: 'pictures/__pycache__')
install_subdir('../config/examples', install_dir: docdir)
install_subdir('blueprints', install_dir: docdir)

# The docs link to these by their paths in the source, so the same paths must work here.
install_data('../api/openapi.json', install_dir: docdir / 'api')
foreach list : ['aliases', 'classes', 'emoji', 'mdi']
  install_data('../daemon/icon' / list + '.txt', install_dir: docdir / 'daemon/icon')
endforeach
install_symlink('examples', pointing_to: '../examples', install_dir: docdir / 'config')
install_symlink('ledmatrixd.yaml', pointing_to: '../examples/ledmatrixd.yaml',
  install_dir: docdir / 'config')
install_symlink('blueprints', pointing_to: '../blueprints', install_dir: docdir / 'packaging')

subdir('man')
