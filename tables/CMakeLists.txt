cvb_room(tables cvb_support m)
cvb_room_tests(tables cvb_tables)
cvb_subfolders()
