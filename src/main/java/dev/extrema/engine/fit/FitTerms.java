package dev.extrema.engine.fit;

import dev.extrema.engine.model.Graph;
import java.util.List;

/**
 * What a fit's report and predictions need, and its search does not: the user's words, and what the left sides and sigma are.
 *
 * @param columns in the order of the model's
 * @param groupings in the order of the model's labels
 * @param data every name that was taken as a column, also as a subscript or as {@code by}
 * @param scales has the model's inputs, and as its rows sigma or the trials: one for all equations, or one for each
 * @param absolute whether sigma is known, and not only its ratios
 * @param logJacobian the sum of the logarithms of the left sides' derivatives by what was measured; NaN if that is unclear
 * @param table a digest of all the lists, which fits of one table share
 * @param sample a digest of the measurements that were used, which fits share if their likelihoods can be compared
 */
public record FitTerms(
        List<Equation> equations,
        List<Column> columns,
        List<Grouping> groupings,
        List<String> data,
        Graph scales,
        boolean absolute,
        double logJacobian,
        String table,
        String sample) {

    /** The node of an equation's sigma, or its trials. */
    int scale(int equation) {
        return scales.row(Math.min(equation, scales.objectives() - 1));
    }

    /** @param measured the column that the left side is, if it is no more than that; else -1 */
    public record Equation(String text, String left, int measured) {}

    /** @param labels what its numbers stand for, from 0, if it holds texts; else none */
    public record Column(String name, List<String> labels) {}

    /** @param labels the values that its columns take together, as in a parameter's name */
    public record Grouping(List<String> columns, List<String> labels) {
        public String name() {
            return String.join(", ", columns);
        }
    }
}
