#include "cli/output.h"

static cvb_exit run(const cvb_arguments *arguments, cvb_error *error) {
    cvb_shard_results merged;
    cvb_output output = {0};
    bool written = cvb_merge_shards(cvb_operands(arguments), &merged, error) &&
                   cvb_output_open(&output, arguments, cvb_result_schema(merged.label.kind),
                                   merged.label.format, error);
    for (size_t i = 0; written && i < merged.count; i++) {
        written = cvb_put_result(merged.label.kind, &merged.items[i], output.sink, error);
    }
    cvb_shard_results_free(&merged);
    return cvb_output_close(&output, written, error);
}

const cvb_command cvb_command_merge = {
    .name = "merge",
    .summary = "join the shards of a run into its table",
    .operands = "FILE...",
    .description = "Reads every shard of one run of accuracy or worst, in any order, and writes "
                   "the same bytes as the run without --shard, in the format that the shards were "
                   "asked for unless --format or --out says another. Refuses a shard that is "
                   "missing, repeated, cut or of another run.",
    .examples =
        "curvebench worst --kernel horner.f32.best --budget 9000 --shard 1/2 --out w1.shard\n"
        "curvebench worst --kernel horner.f32.best --budget 9000 --shard 2/2 --out w2.shard\n"
        "curvebench merge w1.shard w2.shard --out worst.csv",
    .groups = CVB_GROUPS(cvb_format_options, cvb_out_options),
    .fallbacks = CVB_FALLBACKS({"format", NULL}),
    .run = run};
