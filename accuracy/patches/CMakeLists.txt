cvb_room(patches cvb_accuracy cvb_tables)
cvb_room_tests(patches cvb_patches)
