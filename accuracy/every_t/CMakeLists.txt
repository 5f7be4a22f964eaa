cvb_room(every_t cvb_exhaustive cvb_accuracy)
