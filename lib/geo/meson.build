sources = files()
uses = [rooms['dom'], rooms['scene']]
unit_tests = files()
