cvb_room(bench_patches cvb_bench cvb_patches)
