lowdown = find_program('lowdown', native: true)

foreach name, section : {'ledmatrixctl': '1', 'ledmatrixd': '8', 'ledmatrixd.yaml': '5'}
  page = name + '.' + section
  custom_target(page,
    input: configure_file(input: page + '.md', output: page + '.md', configuration: paths),
    output: page,
    depend_files: files('../../docs/config.md', '../../docs/mqtt.md', '../../docs/service.md',
      '../../docs/following.md', '../../docs/schedules.md', '../../docs/ledmatrixctl.md'),
    command: [python, '-B', files('make_page.py'), lowdown, meson.project_source_root() / 'docs',
      meson.project_version(), '@INPUT@', '@OUTPUT@'],
    install: true,
    install_dir: get_option('mandir') / 'man' + section)
endforeach
