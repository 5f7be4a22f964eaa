cvb_room(accuracy curvebench cvb_support m)
