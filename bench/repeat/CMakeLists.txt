cvb_room(repeat cvb_accuracy cvb_support)
