package dev.extrema.engine.review;

import dev.extrema.engine.linalg.ActiveSetQp;
import dev.extrema.engine.linalg.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Prices where more constraints and bounds bind than there is room for, as at the corners of many plans. Multipliers are
 * then not unique, so each price is found by moving a unit and solving the linearised problem again.
 */
final class SharedPrices {
    private static final double MOST_WORK = 2e9;

    /** The projection of a point this far downhill is the linear program's solution. */
    private static final double FAR = 1e5;

    private final Sensitivity answer;
    private final int direction;
    private final int[] reals;

    /** For each face, its constraint, or else the number of constraints plus its variable. Equalities come first. */
    private final List<Integer> faces = new ArrayList<>();

    private final int equalities;
    private final double[] downhill;
    private final double[] lengths;
    private @Nullable ActiveSetQp qp;
    private double work;

    /** @param direction 1 to add the unit, and -1 to take it away */
    SharedPrices(Sensitivity answer, int direction) {
        this.direction = direction;
        this.answer = answer;
        reals = IntStream.range(0, answer.values.length)
                .filter(j -> answer.scales[j] > 0)
                .toArray();
        Arrays.stream(answer.binding).filter(i -> answer.graph.equality(i)).forEach(faces::add);
        equalities = faces.size();
        Arrays.stream(answer.binding).filter(i -> !answer.graph.equality(i)).forEach(faces::add);
        Arrays.stream(reals).filter(j -> answer.sides[j] != 0).forEach(j -> faces.add(answer.graph.constraints() + j));
        downhill = Arrays.stream(reals)
                .mapToDouble(j -> -answer.gradient[j] * answer.scales[j])
                .toArray();
        lengths = new double[faces.size()];
    }

    double ofConstraint(int constraint) {
        return price(
                faces.indexOf(constraint), -answer.graph.relation(constraint).perUnitOnTheRight());
    }

    double ofBound(int variable) {
        return price(faces.indexOf(answer.graph.constraints() + variable), answer.sides[variable]);
    }

    /** @param outwards 1 if a unit more moves the face outwards, and else -1 */
    private double price(int face, double outwards) {
        work += 4.0 * reals.length * reals.length * (reals.length + faces.size());
        if (work > MOST_WORK) {
            return Double.NaN;
        }
        qp = qp == null ? build() : qp;
        double steepness = Matrices.length(downhill);
        double[] step = Arrays.stream(downhill)
                .map(entry -> steepness > 0 ? FAR * entry / steepness : 0)
                .toArray();
        Arrays.fill(qp.offsets, 0);
        qp.offsets[face] = direction * outwards;
        if (lengths[face] == 0 || !qp.project(step)) {
            return Double.NaN;
        }
        for (int equality = 0; equality < equalities; equality++) {
            if (Math.abs(Matrices.dot(qp.normals[equality], step) - qp.offsets[equality]) > 1e-6) {
                return Double.NaN;
            }
        }
        double gain = Matrices.dot(downhill, step);
        return Math.abs(gain) < 1e-7 * steepness ? 0 : -answer.sign * gain / lengths[face];
    }

    private ActiveSetQp build() {
        ActiveSetQp built = new ActiveSetQp(reals.length, faces.size(), equalities, true);
        double[] gradient = new double[answer.values.length];
        for (int face = 0; face < faces.size(); face++) {
            int variable = faces.get(face) - answer.graph.constraints();
            if (variable < 0) {
                answer.pass.gradient(answer.node(faces.get(face)), gradient);
            } else {
                Arrays.setAll(gradient, j -> j == variable ? answer.sides[j] : 0);
            }
            double[] normal = built.normals[face];
            Arrays.setAll(normal, k -> gradient[reals[k]] * answer.scales[reals[k]]);
            double length = Matrices.length(normal);
            Arrays.setAll(normal, k -> length > 0 ? normal[k] / length : 0);
            lengths[face] = length;
        }
        return built;
    }
}
