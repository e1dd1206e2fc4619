prefix = get_option('prefix')

configure_file(
  input: 'ledmatrixd.service.in',
  output: 'ledmatrixd.service',
  configuration: {
    'bindir': prefix / get_option('bindir'),
    'sysconfdir': prefix / get_option('sysconfdir'),
  },
  install_dir: get_option('unitdir'))

install_data('../config/ledmatrixd.yaml', install_dir: get_option('sysconfdir') / 'ledmatrixd')
