package dev.extrema.engine.solver.hillvalley;

import dev.extrema.engine.math.Powers;
import dev.extrema.engine.math.Rng;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.solver.niching.Site;
import dev.extrema.engine.solver.niching.UnitBox;
import java.util.List;
import java.util.function.Consumer;

/** The ways to reach optima that a survey of the whole box would hardly find. */
public final class Hopping {
    // What each move may spend, for each evaluation of the round's survey.
    private static final double RECOMBINING_OPTIMA = 0.2;
    private static final double RECOMBINING_DEAD_ENDS = 0.5;
    private static final double ZOOMING_IN_ONE_VARIABLE = 1;
    private static final double SURVEYING_LOCALLY = 3;
    private static final double RESTARTING_A_VARIABLE = 0.05;
    private static final double ESCAPING_A_VARIABLE = 0.3;
    private static final double REPELLING_A_VARIABLE = 3;

    /** Up to this many variables, surveys and escapes find more than repelled runs do. */
    private static final int FEW_VARIABLES = 3;

    private static final int ZOOM_SAMPLE = 48;
    private static final double CLOSEST_ZOOM = 1e-3;
    private static final double WIDEST_ZOOM = 0.2;
    private static final double NARROWEST_LOCAL_SURVEY = 0.01;
    private static final double WIDEST_LOCAL_SURVEY = 0.5;
    private static final double RESTART_RADIUS = 0.15;
    private static final double MOST_RESTART_GROWTH = 4;
    private static final double NARROWEST_ESCAPE = 0.015;
    private static final double WIDEST_ESCAPE = 0.5;
    private static final double MOST_ESCAPE_GROWTH = 16;
    private static final double PATIENCE = 10;
    private static final double CHANCE_OF_PERSISTING = 0.15;
    private static final double CHANCE_OF_GREED = 0.3;
    private static final double GREAT_PATIENCE = 1e6;
    private static final double FIRST_EFFORT_A_VARIABLE = 700;

    private final UnitBox box;
    private final Search search;
    private final Rng random;
    private final KnownOptima archive;
    private final BasinDescent descent;
    private final Survey survey;
    private final Site start;
    private final List<Move> moves;
    private int localSample;

    private final class Move {
        private final double share;
        private final Runnable once;
        private double credit;

        Move(double share, Runnable once) {
            this.share = share;
            this.once = once;
        }

        /** Evaluations beyond its allowance are taken from the next round's. Finding an optimum renews the allowance. */
        void spend(long effort) {
            double allowance = share * (double) effort;
            credit = Math.min(credit, 0) + allowance;
            while (credit > 0) {
                long spent = search.evaluations();
                long discoveries = archive.discoveries();
                once.run();
                search.checkStop();
                // A move that evaluates nothing is still charged, so that this loop ends.
                credit -= search.evaluations() > spent ? (double) (search.evaluations() - spent) : allowance / 16;
                credit = archive.discoveries() > discoveries ? Math.max(credit, allowance) : credit;
            }
        }
    }

    public Hopping(UnitBox box, KnownOptima archive, BasinDescent descent, Survey survey, Repulsion repulsion) {
        this.box = box;
        this.archive = archive;
        this.descent = descent;
        this.survey = survey;
        search = box.search;
        random = search.random();
        start = box.newSite();
        Recombination recombination = new Recombination(box, archive, descent);
        // Sampling is what tells basins apart in a few dimensions, and descending in many.
        int dimension = box.dimension;
        moves = List.of(
                new Move(RECOMBINING_OPTIMA, fromAnyOptimum(recombination::amongOptima)),
                new Move(ZOOMING_IN_ONE_VARIABLE / dimension, fromAnyOptimum(this::zoom)),
                new Move(SURVEYING_LOCALLY, fromAnyOptimum(this::surveyLocally)),
                new Move(RESTARTING_A_VARIABLE * dimension, this::restart),
                new Move(RECOMBINING_DEAD_ENDS, fromBestDeadEnd(recombination::amongDeadEnds)),
                new Move(ESCAPING_A_VARIABLE * dimension, fromBestDeadEnd(this::escape)),
                new Move(REPELLING_A_VARIABLE * Math.max(0, dimension - FEW_VARIABLES), repulsion::restart));
    }

    /** @param effort the evaluations that the round's survey took */
    public void follow(long effort) {
        localSample = (int) Math.min(Survey.largestSample(search.shape()), Math.max(ZOOM_SAMPLE, effort / 4));
        moves.forEach(move -> move.spend(effort));
    }

    /** Optima often lie closer together than any survey of a generous box resolves. */
    private void zoom(Bottom optimum) {
        survey.around(optimum.site, logUniform(CLOSEST_ZOOM * box.scale.grain(), WIDEST_ZOOM), ZOOM_SAMPLE);
    }

    /** Where {@link ToleranceCalibration} has found the optima in a small part of the box, that part gets most of the work. */
    private void surveyLocally(Bottom optimum) {
        double grain = box.scale.grain();
        if (grain < 1) {
            survey.around(optimum.site, grain * logUniform(NARROWEST_LOCAL_SURVEY, WIDEST_LOCAL_SURVEY), localSample);
        }
    }

    /** In many dimensions the line between two samples is nearly always lower than its ends, which hides the hills. */
    private void restart() {
        box.scatter(start);
        if (random.coin()) {
            descent.sweep(start.at, RESTART_RADIUS, logUniform(1, MOST_RESTART_GROWTH), PATIENCE);
            return;
        }
        box.settle(start);
        box.evaluate(start);
        if (start.point.valid()) {
            descent.slide(start, RESTART_RADIUS);
        }
    }

    /** A failed descent may have hit a small local minimum, which a larger step gets past, or have stopped too soon. */
    private void escape(Bottom from) {
        if (!from.polished && random.chance(CHANCE_OF_PERSISTING)) {
            descent.sweep(from.site.at, from.blur, 1, GREAT_PATIENCE);
        } else {
            double radius = from.isolation * logUniform(NARROWEST_ESCAPE, WIDEST_ESCAPE);
            descent.sweep(from.site.at, radius, logUniform(1, MOST_ESCAPE_GROWTH), PATIENCE);
        }
    }

    private Runnable fromAnyOptimum(Consumer<Bottom> move) {
        return () -> {
            List<Bottom> optima = archive.optima();
            if (!optima.isEmpty()) {
                move.accept(optima.get(random.index(optima.size())));
            }
        };
    }

    private Runnable fromBestDeadEnd(Consumer<Bottom> move) {
        return () -> {
            if (!archive.deadEnds().isEmpty()) {
                Bottom from = mostPromising(archive.deadEnds(), random.chance(CHANCE_OF_GREED));
                long before = search.evaluations();
                move.accept(from);
                from.effort += (double) Math.max(1, search.evaluations() - before);
            }
        };
    }

    private Bottom mostPromising(List<Bottom> deadEnds, boolean greedy) {
        int chosen = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < deadEnds.size(); i++) {
            double priority = priority(deadEnds.get(i), greedy);
            if (priority > highest) {
                highest = priority;
                chosen = i;
            }
        }
        return deadEnds.get(chosen);
    }

    /**
     * Highest for a good dead end, far from anything better, on which little has been spent.
     *
     * @param greedy whether being good counts for more, which follows one funnel further but tries fewer
     */
    private double priority(Bottom deadEnd, boolean greedy) {
        double gap = deadEnd.cost() - search.best().cost + box.scale.share(1e-3, deadEnd.cost());
        double effort = FIRST_EFFORT_A_VARIABLE * box.dimension + deadEnd.effort;
        return deadEnd.isolation * deadEnd.isolation / effort / (greedy ? gap : Math.sqrt(gap));
    }

    private double logUniform(double from, double to) {
        return from * Powers.pow(to / from, random.uniform());
    }
}
