cmocka = dependency('cmocka')

# Each folder adds rows: name => {sources, needs, and threaded: true where it starts threads}.
unit_tests = {}
foreach area : ['chipdrv', 'sim', 'font', 'picture', 'render', 'daemon', 'api', 'config']
  subdir('unit' / area)
endforeach

foreach name, row : unit_tests
  test(name,
    executable('test_' + name, row['sources'], dependencies: [cmocka, row['needs']]),
    suite: row.get('threaded', false) ? 'threaded' : 'plain',
    workdir: meson.project_source_root(),
    timeout: 120)
endforeach

subdir('bench')
subdir('fuzz')
