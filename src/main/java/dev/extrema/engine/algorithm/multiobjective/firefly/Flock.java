package dev.extrema.engine.algorithm.multiobjective.firefly;

import dev.extrema.engine.pareto.Archive;
import dev.extrema.engine.pareto.Crowding;
import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.population.Points;
import java.util.Arrays;

/** What the phases of {@link FireflyHybrid} share: the members, a local set for each, and the archive. */
final class Flock {
    static final int LOCAL_SET_SIZE = 10;

    final Search search;
    final Point[] members;
    final Archive archive;
    private final Archive[] localSets;

    /** Draws the members uniformly and evaluates them. */
    Flock(Search search, int size, int archiveSize) {
        this.search = search;
        members = Points.sample(search, size);
        Crowding crowding = new Crowding(Math.max(archiveSize, LOCAL_SET_SIZE) + 1);
        Archive front = new Archive(archiveSize, members[0], crowding);
        archive = front;
        localSets = new Archive[size];
        Arrays.setAll(localSets, i -> new Archive(LOCAL_SET_SIZE, members[0], crowding));
        search.answerWith(front::members);
        for (int done = 0; done < size; ) {
            // In a study, a repeated point costs nothing, so a batch cut to the budget may leave some of it unspent.
            int end = done + Points.evaluate(search, Arrays.copyOfRange(members, done, size), size - done);
            for (; done < end; done++) {
                replace(done, members[done]);
            }
        }
    }

    /** Puts an evaluated point in the place of member i, and offers it to that local set and to the archive. */
    void replace(int i, Point point) {
        members[i].set(point);
        localSets[i].offer(point);
        archive.offer(point);
    }

    /** The paper's LP: the position in member i's local set that is nearest to it in objectives. */
    double[] localGuide(int i) {
        return localSets[i].nearest(members[i], archive.ranges()).x;
    }

    /** The paper's GP: the same from the archive. */
    double[] globalGuide(int i) {
        return archive.nearest(members[i], archive.ranges()).x;
    }
}
