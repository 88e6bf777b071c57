sources = files()
uses = [rooms['scene']]
unit_tests = files()
