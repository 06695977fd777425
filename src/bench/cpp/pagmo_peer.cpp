// pagmo's side of the comparison; dev.extrema.bench.peers.Program describes the arguments and the output.
#include <chrono>
#include <iostream>
#include <numeric>
#include <string>
#include <vector>

#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/de.hpp>
#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <pagmo/problems/rastrigin.hpp>
#include <pagmo/problems/zdt.hpp>

using namespace pagmo;

struct sphere {
    unsigned dimension = 1;

    vector_double fitness(const vector_double &x) const
    {
        return {std::inner_product(x.begin(), x.end(), x.begin(), 0.0)};
    }

    std::pair<vector_double, vector_double> get_bounds() const
    {
        return {vector_double(dimension, -5.12), vector_double(dimension, 5.12)};
    }
};

int main(int argc, char **argv)
{
    if (argc != 7) {
        std::cerr << "usage: pagmo-peer PROBLEM DIMENSION POPULATION BUDGET RUNS SEED\n";
        return 2;
    }
    const std::string name = argv[1];
    const unsigned dimension = std::stoul(argv[2]), size = std::stoul(argv[3]), runs = std::stoul(argv[5]);
    const unsigned generations = std::stoul(argv[4]) / size - 1, first_seed = std::stoul(argv[6]) * runs;
    const unsigned rand_1_bin = 7;
    const problem task = name == "zdt1"     ? problem{zdt{1, dimension}}
                         : name == "sphere" ? problem{sphere{dimension}}
                                            : problem{rastrigin{dimension}};

    std::vector<population> ends;
    const auto start = std::chrono::steady_clock::now();
    for (unsigned seed = first_seed; seed < first_seed + runs; seed++) {
        // pagmo refuses a crossover rate of exactly 1; tolerances of 0 keep DE from stopping early.
        const algorithm method = name == "zdt1" ? algorithm{nsga2{generations, 0.999, 15, 1.0 / dimension, 20, seed}}
                                                : algorithm{de{generations, 0.5, 0.9, rand_1_bin, 0, 0, seed}};
        ends.push_back(method.evolve(population{task, size, seed + 1000003}));
    }
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;

    unsigned long long evaluations = 0;
    std::cout << "{\"answers\": [";
    for (const population &end : ends) {
        std::cout << (evaluations ? ",[" : "[");
        evaluations += end.get_problem().get_fevals();
        const char *separator = "";
        for (const vector_double &f : end.get_f()) {
            std::cout << separator << '[' << f.front() << ',' << f.back() << ']';
            separator = ",";
        }
        std::cout << ']';
    }
    std::cout << "], \"evaluations\": " << evaluations << ", \"seconds\": " << seconds.count() << "}\n";
}
