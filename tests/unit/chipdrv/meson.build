rig = declare_dependency(
  link_with: static_library('rig', 'rig.c', dependencies: [cmocka, chipdrv]),
  dependencies: chipdrv)

unit_tests += {
  'random_frames': {'sources': files('test_random_frames.c'), 'needs': rig},
}
