sources = files('matrix.c', 'path.c', 'path_data.c', 'curve.c', 'measure.c', 'transform.c', 'viewport.c')
uses = [rooms['base']]
unit_tests = files()
