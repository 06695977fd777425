package dev.extrema.engine.pareto;

import dev.extrema.engine.search.Point;

/**
 * For two objectives: drops the least product of the area that a member alone dominates and its distances to both
 * neighbours. Area alone would leave the flat and steep parts of a front bare. The two ends are kept.
 */
final class AreaPruner implements Pruner {
    @Override
    public int leastWorthy(Point[] members, int size) {
        double[] first = members[0].objectives;
        double[] last = members[size - 1].objectives;
        double perWidth = 1 / (last[0] - first[0]);
        double perHeight = 1 / (first[1] - last[1]);
        int least = 1;
        double leastWorth = Double.POSITIVE_INFINITY;
        double widthBefore = 0;
        double heightBefore = 0;
        for (int i = 0; i < size - 1; i++) {
            double width = (members[i + 1].objectives[0] - members[i].objectives[0]) * perWidth;
            double height = (members[i].objectives[1] - members[i + 1].objectives[1]) * perHeight;
            double area = width * heightBefore;
            // The square of the worth orders members alike, and needs no root.
            double worth = area
                    * area
                    * (widthBefore * widthBefore + heightBefore * heightBefore)
                    * (width * width + height * height);
            if (i > 0 && worth < leastWorth) {
                leastWorth = worth;
                least = i;
            }
            widthBefore = width;
            heightBefore = height;
        }
        return least;
    }
}
