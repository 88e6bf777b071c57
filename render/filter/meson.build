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
unit_tests = files()
