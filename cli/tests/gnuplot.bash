# Stand-ins for gnuplot, whose time most tests of the report can save.

# mock_gnuplot [SCRIPT]: from now on gnuplot is this script, which finds its input in $commands.
mock_gnuplot() {
    mkdir -p bin
    printf '#!/bin/bash\ncommands=%s\n%s\n' "\$(cat)" "${1:-echo picture}" >bin/gnuplot
    chmod +x bin/gnuplot
    PATH=$PWD/bin:$PATH
}

draw_only_svg() {
    needs gnuplot
    mock_gnuplot "[[ \$commands == *pngcairo* ]] && echo picture ||
                  '$(command -v gnuplot)' \"\$@\" <<<\"\$commands\""
}
