package dev.extrema.engine.algorithm.multimodal.internal.hillvalley;

import dev.extrema.engine.algorithm.multimodal.internal.Site;
import dev.extrema.engine.math.Matrices;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a descent ended. */
final class Bottom {
    final Site site;

    /** Whether the descent converged here, rather than being given up. */
    boolean polished;

    /** How uncertain the value is, through noise or rounding. */
    double slack;

    /** How uncertain the position is. */
    double blur;

    /** Whether equally good points adjoin it. */
    boolean flat;

    /** The distance to the nearest better bottom known. */
    double isolation;

    /** The evaluations spent on trying to get lower from here. */
    double effort;

    Bottom(Site site) {
        this.site = site;
    }

    double cost() {
        return site.cost();
    }

    static @Nullable Bottom nearest(List<Bottom> bottoms, Site site) {
        Bottom nearest = null;
        double least = Double.POSITIVE_INFINITY;
        for (Bottom bottom : bottoms) {
            double squared = Matrices.squaredDistance(bottom.site.at, site.at);
            if (squared < least) {
                least = squared;
                nearest = bottom;
            }
        }
        return nearest;
    }

    /** The few bottoms nearest to the centre but not on it, nearest first. */
    static List<Bottom> nearest(List<Bottom> bottoms, Site centre, int count) {
        double[] distances = bottoms.stream()
                .mapToDouble(other -> other.site.distance(centre))
                .toArray();
        List<Bottom> nearest = new ArrayList<>();

        while (nearest.size() < count) {
            int next = -1;
            for (int i = 0; i < distances.length; i++) {
                next = distances[i] > 0 && (next < 0 || distances[i] < distances[next]) ? i : next;
            }
            if (next < 0) {
                break;
            }
            distances[next] = 0; // passed over from now on, like the centre itself

            nearest.add(bottoms.get(next));
        }
        return nearest;
    }
}
