sources = files()
uses = [rooms['scene'], rooms['filter']]
unit_tests = files()
