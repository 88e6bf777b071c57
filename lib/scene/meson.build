sources = files('scene.c', 'filter.c')
uses = [rooms['geom'], rooms['image']]
unit_tests = files()
