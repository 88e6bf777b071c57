sources = files()
uses = [rooms['text'], rooms['paint'], rooms['geo']]
unit_tests = files()
