cvb_room(plots cvb_harness)
cvb_embed(cvb_plots scripts/*.gp)
cvb_room_tests(plots cvb_plots)
