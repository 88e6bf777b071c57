sources = files()
uses = [rooms['base']]
unit_tests = files()
