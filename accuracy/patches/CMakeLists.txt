cvb_room(patches cvb_accuracy cvb_reference)
cvb_room_tests(patches cvb_patches)
