cvb_room(prepared cvb_reference curvebench)
cvb_room_tests(splines cvb_accuracy)
