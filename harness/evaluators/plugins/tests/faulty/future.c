#include <curvebench_plugin.h>

const cvb_plugin curvebench_plugin = {.version = 99};
