cvb_room(checks cvb_accuracy)
