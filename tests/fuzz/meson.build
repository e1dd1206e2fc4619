fuzz_needs = [api, cmocka, dependency('zlib')]
fuzz_tools = static_library('fuzz', 'fuzz.c', 'restart.c', 'rig.c', '../unit/config/scratch.c',
  dependencies: fuzz_needs)
# The script `run` asks for libFuzzer's instrumentation. Any other build replays the inputs.
with_libfuzzer = '-fsanitize=fuzzer-no-link' in get_option('c_args')

foreach name : ['commands', 'config', 'packet_limiter', 'payload', 'picture', 'quantity', 'saved',
    'webhook', 'zone']
  target = executable(name, 'targets' / name + '.c', with_libfuzzer ? [] : 'replay.c',
    link_args: with_libfuzzer ? '-fsanitize=fuzzer' : [],
    link_with: fuzz_tools, dependencies: fuzz_needs)
  if not with_libfuzzer
    test('fuzz_' + name, target, args: 'inputs' / name / '*', suite: 'plain',
      workdir: meson.current_source_dir(), timeout: 120)
  endif
endforeach
