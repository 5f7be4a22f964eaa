// The shim over Google Benchmark. It uses only what versions 1.7 to 1.9 have in common. Iteration
// counts are calibrated here and passed to the library. The library's own calibration accepts the
// first trial that lasts long enough, so one interruption could leave a benchmark with a single
// iteration, whose time would be mostly the clock's overhead.
#include "bench/timer.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cmath>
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
                                      "--benchmark_enable_random_interleaving=true",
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

// Keeps each benchmark's repetitions, and passes them on to one JSON document that spans all runs.
class Reporter : public benchmark::BenchmarkReporter {
  public:
    Reporter() {
        json.SetOutputStream(&document);
    }

    void expect(size_t benchmarks) {
        seconds.assign(benchmarks, {});
    }

    bool ReportContext(const Context &context) override {
        if (document.tellp() == 0) {
            json.ReportContext(context);
        }
        return true;
    }

    // The aggregates are left out: they hold bare NaNs, and 1.7.1's median can be wrong.
    void ReportRuns(const std::vector<Run> &runs) override {
        std::vector<Run> repetitions;
        for (const Run &run : runs) {
            if (run.run_type == Run::RT_Iteration) {
                seconds.at(static_cast<size_t>(run.family_index))
                    .push_back(run.real_accumulated_time / static_cast<double>(run.iterations));
                repetitions.push_back(for_comparison(run));
            }
        }
        if (!repetitions.empty()) {
            json.ReportRuns(repetitions);
        }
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

    std::vector<std::vector<double>> seconds;

  private:
    // compare.py pairs rows by name, so a name must not hold the settings of one run.
    static Run for_comparison(Run run) {
        if (run.run_name.time_type == "manual_time") {
            run.cpu_accumulated_time = run.real_accumulated_time; // this thread only waited
        }
        run.run_name.iterations.clear();
        run.run_name.repetitions.clear();
        run.run_name.time_type.clear();
        return run;
    }

    std::ostringstream document;
    benchmark::JSONReporter json;
};

double trial_seconds(const cvb_benchmark &timed, size_t iterations) {
    const auto start = std::chrono::steady_clock::now();
    timed.run(timed.context, iterations);
    const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;
    return timed.elapsed != nullptr ? timed.elapsed(timed.context) : wall.count();
}

// The number of iterations that last min_seconds. A trial that seems long enough is repeated, and
// the shorter time counts. The trials also warm the benchmark up.
benchmark::IterationCount calibrate(const cvb_benchmark &timed, double min_seconds) {
    const double most = 1e9;
    const double enough = min_seconds / 8;
    for (size_t iterations = 1;; iterations *= 4) {
        double seconds = trial_seconds(timed, iterations);
        if (seconds >= enough) {
            seconds = std::min(seconds, trial_seconds(timed, iterations));
        }
        const auto tried = static_cast<double>(iterations);
        if (seconds >= enough || tried >= most) {
            return static_cast<benchmark::IterationCount>(
                std::min(most, std::ceil(tried * min_seconds / seconds)));
        }
    }
}

// Keeps to printable ASCII, since the library's JSON does not escape every other byte.
std::string printable(std::string name) {
    std::replace_if(
        name.begin(), name.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    return name;
}

void register_benchmark([[maybe_unused]] const cvb_benchmark &timed,
                        [[maybe_unused]] cvb_timing timing) {
#ifndef __clang_analyzer__ // which cannot see that the library owns what it registers
    const auto body = [&timed](benchmark::State &state) {
        while (state.KeepRunningBatch(state.max_iterations)) {
            timed.run(timed.context, static_cast<size_t>(state.max_iterations));
            if (timed.elapsed != nullptr) {
                state.SetIterationTime(timed.elapsed(timed.context));
            }
        }
    };
    auto *entry = benchmark::RegisterBenchmark(printable(timed.name).c_str(), body);
    entry->Iterations(calibrate(timed, timing.min_seconds));
    entry->Repetitions(static_cast<int>(timing.repetitions));
    if (timed.elapsed != nullptr) {
        entry->UseManualTime();
    } else {
        entry->UseRealTime();
    }
#endif
}

// Interpolates linearly between the order statistics.
double quantile(const std::vector<double> &sorted, double share) {
    const double place = share * static_cast<double>(sorted.size() - 1);
    const double below = sorted.at(static_cast<size_t>(std::floor(place)));
    const double above = sorted.at(static_cast<size_t>(std::ceil(place)));
    return below + (place - std::floor(place)) * (above - below);
}

cvb_time summarise(std::vector<double> seconds) {
    std::sort(seconds.begin(), seconds.end());
    const double median = quantile(seconds, 0.5);
    const double range = quantile(seconds, 0.75) - quantile(seconds, 0.25);
    return {median, seconds.front(), seconds.size() > 1 ? range / median : std::nan("")};
}

} // namespace

struct cvb_timer {
    cvb_timing timing{};
    Reporter reporter;
    std::string json;
};

cvb_timer *cvb_timer_new(cvb_timing timing) {
    static const Library library;
    auto *timer = new cvb_timer;
    timer->timing = timing;
    return timer;
}

void cvb_timer_free(cvb_timer *timer) {
    delete timer;
}

void cvb_timer_measure(cvb_timer *timer, const cvb_benchmark *benchmarks, size_t count,
                       cvb_time *times) {
    if (count == 0) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        register_benchmark(benchmarks[i], timer->timing);
    }
    timer->reporter.expect(count);
    benchmark::RunSpecifiedBenchmarks(&timer->reporter);
    benchmark::ClearRegisteredBenchmarks();
    std::transform(timer->reporter.seconds.begin(), timer->reporter.seconds.end(), times,
                   summarise);
}

const char *cvb_timer_json(cvb_timer *timer) {
    if (timer->json.empty()) {
        timer->json = timer->reporter.finish();
    }
    return timer->json.c_str();
}

const char *cvb_timer_library_version(void) {
    return CVB_BENCHMARK_VERSION;
}
