cvb_room(support)
cvb_room_tests(support cvb_support)
