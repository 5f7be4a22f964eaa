cvb_room(accuracy_geometry cvb_prepared cvb_reference_geometry cvb_curves cvb_tables cvb_support
         curvebench m)
cvb_room_tests(geometry cvb_accuracy_geometry)
cvb_subfolders()
