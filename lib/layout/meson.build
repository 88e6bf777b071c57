sources = files()
uses = [rooms['style'], rooms['scene']]
unit_tests = files()
