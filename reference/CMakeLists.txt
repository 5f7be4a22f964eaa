cvb_room(reference cvb_curves)
cvb_room_tests(reference cvb_reference)
cvb_subfolders()
