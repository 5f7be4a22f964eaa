cvb_room(reference cvb_harness)
cvb_room_tests(reference cvb_reference)
