cvb_room(plots_basis cvb_plots curvebench)
cvb_embed_scripts(cvb_plots_basis)
