cvb_room(decision cvb_bench cvb_accuracy cvb_tables)
cvb_room_tests(decision cvb_decision)
