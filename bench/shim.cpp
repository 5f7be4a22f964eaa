// It uses only what versions 1.7 to 1.9 of Google Benchmark have in common.
#include "bench/shim.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdint>
#include <sstream>
#include <string>
#include <vector>

namespace {

// Initialize and Shutdown may run only once each. The flags below overrule the BENCHMARK_*
// environment variables; the library ignores any flag that its version does not know.
class Library {
  public:
    Library() {
        for (std::string &word : words) {
            pointers.push_back(word.data());
        }
        int count = static_cast<int>(pointers.size());
        pointers.push_back(nullptr);
        benchmark::Initialize(&count, pointers.data());
    }
    ~Library() {
        benchmark::Shutdown();
    }

  private:
    // The arguments outlive Initialize, because the library keeps a pointer to argv[0].
    std::vector<std::string> words = {"curvebench",
                                      "--benchmark_enable_random_interleaving=false",
                                      "--benchmark_filter=.",
                                      "--benchmark_list_tests=false",
                                      "--benchmark_dry_run=false",
                                      "--benchmark_min_warmup_time=0",
                                      "--benchmark_report_aggregates_only=false",
                                      "--benchmark_display_aggregates_only=false",
                                      "--benchmark_format=console",
                                      "--benchmark_out=",
                                      "--benchmark_out_format=json",
                                      "--benchmark_color=false",
                                      "--benchmark_time_unit=ns",
                                      "--benchmark_perf_counters=",
                                      "--v=0"};
    std::vector<char *> pointers;
};

// Keeps to printable ASCII, since the library's JSON does not escape every other byte.
std::string printable(std::string name) {
    std::replace_if(
        name.begin(), name.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    return name;
}

// Hands each slice its time, and holds one JSON document that spans all runs.
class Reporter : public benchmark::BenchmarkReporter {
  public:
    Reporter() {
        json.SetOutputStream(&document);
    }

    bool ReportContext(const Context &context) override {
        if (document.tellp() == 0) {
            json.ReportContext(context);
        }
        return true;
    }

    void ReportRuns(const std::vector<Run> &runs) override {
        for (const Run &run : runs) {
            slices[run.family_index].seconds = run.real_accumulated_time;
        }
    }

    // compare.py pairs rows by name, so a name holds no settings of the run.
    void record(const char *name, const double *seconds, const size_t *iterations, size_t count) {
        std::vector<Run> runs(count);
        for (size_t i = 0; i < count; i++) {
            Run &run = runs[i];
            run.run_name.function_name = printable(name);
            run.family_index = recorded;
            run.per_family_instance_index = 0;
            run.repetitions = static_cast<int64_t>(count);
            run.repetition_index = static_cast<int64_t>(i);
            run.iterations = static_cast<benchmark::IterationCount>(iterations[i]);
            run.real_accumulated_time = seconds[i] * static_cast<double>(iterations[i]);
            run.cpu_accumulated_time = run.real_accumulated_time;
        }
        json.ReportRuns(runs);
        recorded++;
    }

    // The document, without the host's name.
    std::string finish() {
        if (document.tellp() == 0) {
            return "{\"context\": {}, \"benchmarks\": []}\n";
        }
        json.Finalize();
        std::string text = document.str();
        const size_t host = text.find("    \"host_name\":");
        if (host != std::string::npos) {
            text.erase(host, text.find('\n', host) + 1 - host);
        }
        return text;
    }

    cvb_slice *slices = nullptr;

  private:
    std::ostringstream document;
    benchmark::JSONReporter json;
    int64_t recorded = 0;
};

void register_slice([[maybe_unused]] cvb_slice *slice) {
#ifndef __clang_analyzer__ // which cannot see that the library owns what it registers
    const auto body = [slice](benchmark::State &state) {
        slice->before(slice);
        while (state.KeepRunningBatch(state.max_iterations)) {
            slice->run(slice->context, slice->iterations);
        }
        slice->after(slice);
    };
    benchmark::RegisterBenchmark("slice", body)
        ->Iterations(static_cast<benchmark::IterationCount>(slice->iterations))
        ->Repetitions(1);
#endif
}

} // namespace

struct cvb_shim {
    Reporter reporter;
    std::string json;
};

cvb_shim *cvb_shim_new(void) {
    static const Library library;
    return new cvb_shim;
}

void cvb_shim_free(cvb_shim *shim) {
    delete shim;
}

void cvb_shim_run(cvb_shim *shim, cvb_slice *slices, size_t count) {
    for (size_t i = 0; i < count; i++) {
        register_slice(&slices[i]);
    }
    shim->reporter.slices = slices;
    benchmark::RunSpecifiedBenchmarks(&shim->reporter);
    benchmark::ClearRegisteredBenchmarks();
}

void cvb_shim_record(cvb_shim *shim, const char *name, const double *seconds,
                     const size_t *iterations, size_t repetitions) {
    shim->reporter.record(name, seconds, iterations, repetitions);
}

const char *cvb_shim_json(cvb_shim *shim) {
    if (shim->json.empty()) {
        shim->json = shim->reporter.finish();
    }
    return shim->json.c_str();
}

const char *cvb_shim_library_version(void) {
    return CVB_BENCHMARK_VERSION;
}
