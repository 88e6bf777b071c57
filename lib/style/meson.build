sources = files()
uses = [rooms['dom'], rooms['geom']]
unit_tests = files()
