cmocka = dependency('cmocka')

# Each folder adds rows: name => {sources, needs, and threaded: true where it starts threads}.
# Each folder starts with an empty table, so that a name that two of them use is an error.
foreach area : ['chipdrv', 'sim', 'font', 'picture', 'render', 'daemon', 'api', 'config']
  unit_tests = {}
  subdir('unit' / area)
  foreach name, row : unit_tests
    test(name,
      executable('test_' + name, row['sources'], dependencies: [cmocka, row['needs']]),
      suite: row.get('threaded', false) ? 'threaded' : 'plain',
      workdir: meson.project_source_root(),
      timeout: 120)
  endforeach
endforeach

subdir('bench')
subdir('fuzz')
