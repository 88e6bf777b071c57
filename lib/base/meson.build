sources = files('arena.c', 'job.c', 'library.c', 'map.c', 'pool.c', 'scan.c', 'stack.c', 'utf8.c', 'vector.c')
uses = [dependency('threads'), cc.find_library('m', required: false), cc.find_library('dl', required: false)]
unit_tests = files('scan_test.c')
