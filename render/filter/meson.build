sources = files(
  'blur.c',
  'color.c',
  'combine.c',
  'lighting.c',
  'morphology.c',
  'plan.c',
  'plan_area.c',
  'plan_color.c',
  'planes.c',
  'run.c',
  'sample.c',
  'schedule.c',
  'stream.c',
  'turbulence.c',
)
uses = [rooms['scene']]
unit_tests = files(
  'blur_test.c',
  'color_test.c',
  'combine_test.c',
  'harness_test.c',
  'lighting_test.c',
  'morphology_test.c',
  'sample_test.c',
  'schedule_test.c',
  'turbulence_test.c',
)
