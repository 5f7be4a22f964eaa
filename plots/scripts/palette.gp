# The palette darkens steadily, so it reads in grey too.
set palette defined (0 '#fffbe0', 1 '#fed98e', 2 '#fb9a29', 3 '#d1503c', 4 '#7d2166', 5 '#1d1147')
