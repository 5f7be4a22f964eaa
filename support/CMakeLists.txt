find_package(Threads REQUIRED)
cvb_room(support Threads::Threads m)
cvb_room_tests(support cvb_support)
