cvb_room(plots_geometry cvb_plots cvb_tables m)
cvb_embed_scripts(cvb_plots_geometry)
