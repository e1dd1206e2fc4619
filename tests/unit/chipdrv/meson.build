rig = declare_dependency(
  link_with: static_library('rig', 'rig.c', dependencies: [cmocka, chipdrv]),
  dependencies: chipdrv)

foreach name : [
  'boards', 'chain', 'drivers', 'gpio', 'healing', 'i2c_dev', 'joined', 'random_frames', 'wire_cost']
  unit_tests += {name: {
    'sources': files('test_@0@.c'.format(name)), 'needs': rig, 'threaded': name == 'chain'}}
endforeach
