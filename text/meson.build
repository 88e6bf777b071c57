sources = files()
uses = [rooms['layout']]
unit_tests = files()
