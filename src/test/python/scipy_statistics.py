"""Prints the values that StatisticsTest expects, as SciPy computes them.

python3 src/test/python/scipy_statistics.py > src/test/resources/scipy-statistics.json
"""
import json
import math

import numpy as np
import scipy
from scipy import stats

random = np.random.default_rng(1)


def normal(size, shift=0.0, decimals=3):
    return np.round(random.normal(shift, 1, size), decimals).tolist()


def by_permutation(first, second):
    ranks = stats.rankdata(first + second)
    samples = ranks[: len(first)], ranks[len(first):]
    return stats.permutation_test(
        samples, lambda x, y, axis: x.sum(axis=axis), vectorized=True, n_resamples=np.inf).pvalue


def by_table(first, second):
    """With three values or fewer, a split is a draw from the multivariate hypergeometric distribution."""
    ranks = stats.rankdata(first + second)
    values, counts = np.unique(ranks, return_counts=True)
    size, observed = len(first), ranks[: len(first)].sum()
    draws = np.array([(*some, size - sum(some)) for some in np.ndindex(*(counts[:-1] + 1)) if sum(some) <= size])
    chances, sums = stats.multivariate_hypergeom.pmf(draws, counts, size), draws @ values
    return min(1, 2 * min(chances[sums <= observed].sum(), chances[sums >= observed].sum()))


def untied(first, second):
    return stats.mannwhitneyu(first, second, method="exact").pvalue


def asymptotic(first, second):
    return stats.mannwhitneyu(first, second, method="asymptotic").pvalue


def rank_sum(first, second, method):
    higher = stats.mannwhitneyu(first, second, method="asymptotic").statistic
    return {"first": first, "second": second, "pValue": method(first, second), "exact": method is not asymptotic,
            "shareLower": 1 - higher / (len(first) * len(second))}


def friedman(blocks, significance):
    n, k = len(blocks), len(blocks[0])
    test = stats.friedmanchisquare(*np.transpose(blocks))
    q = stats.studentized_range.ppf(1 - significance, k, np.inf) / math.sqrt(2)
    return {"blocks": blocks, "significance": significance, "statistic": test.statistic, "pValue": test.pvalue,
            "meanRanks": stats.rankdata(blocks, axis=1).mean(axis=0).tolist(),
            "criticalDifference": q * math.sqrt(k * (k + 1) / (6 * n))}


def interval(values, significance):
    low, high = stats.t.interval(1 - significance, len(values) - 1, np.mean(values), stats.sem(values))
    return {"values": values, "significance": significance, "low": low, "high": high}


cases = {
    "rankSum": [
        rank_sum([0] * 5, [0] * 5, by_permutation),
        rank_sum([0] * 5, [1] * 5, by_permutation),
        *(rank_sum(normal(m, 0, decimals), normal(n, 0.8, decimals), by_permutation)
          for m, n in [(2, 2), (3, 9), (9, 4), (7, 7), (8, 8)] for decimals in (0, 1)),
        rank_sum([1], [2], untied),
        rank_sum(normal(11), normal(11, 1), untied),
        rank_sum(normal(30, 0, 6), normal(30, -0.7, 6), untied),
        rank_sum(list(range(25)), list(range(25, 50)), untied),
        rank_sum([1] * 100, [1] * 96 + [0] * 4, by_table),
        rank_sum([0] * 50, [1] * 50, by_table),
        rank_sum([0] * 3 + [1] * 45 + [2] * 2, [0] + [1] * 40 + [2] * 9, by_table),
        rank_sum(normal(50), normal(50, 0.4), asymptotic),
        rank_sum(normal(50), normal(50, 5), asymptotic),
        rank_sum(normal(100, 0, 0), normal(80, 0.3, 0), asymptotic),
    ],
    "friedman": [
        friedman([normal(3) for _ in range(4)], 0.05),
        friedman([normal(5, np.arange(5) / 2, 0) for _ in range(12)], 0.05),
        friedman([[0, 0, 0, 0], [1, 2, 2, 3], [1, 1, 2, 2]], 0.1),
        friedman([normal(20, 0, 1) for _ in range(3)], 0.01),
    ],
    "interval": [interval([1, 2], 0.05), interval(normal(11, 3), 0.01), interval(normal(100, -2, 0), 0.05)],
}
lists = (f'"{name}": [\n' + ",\n".join(map(json.dumps, items)) + "]" for name, items in cases.items())
print(f'{{"scipy": "{scipy.__version__}",\n' + ",\n".join(lists) + "}")
