package dev.extrema.experiment.figure;

import dev.extrema.engine.search.StopReason;
import dev.extrema.experiment.grid.Layout;
import dev.extrema.job.run.JobResults;
import dev.extrema.result.SolutionView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Two objectives of each algorithm's front, from its median run. */
final class FrontPlot {
    /** More would only blot the page, and fill TeX's memory. */
    private static final int MOST_POINTS = 400;

    private final Layout.Row row;
    private final int across;
    private final int up;
    private final JobResults results;

    FrontPlot(Layout.Row row, int across, int up, JobResults results) {
        this.row = row;
        this.across = across;
        this.up = up;
        this.results = results;
    }

    /** @param values by algorithm, the compared metric of each whole run */
    Figure draw(String title, List<double[]> values, List<String> labels) {
        List<Figure.Stroke> fronts = IntStream.range(0, row.cells().size())
                .mapToObj(a -> new Figure.Stroke(
                        Figure.Form.MARKERS, Ink.of(a), medianFront(row.cells().get(a), values.get(a))))
                .filter(front -> !front.points().isEmpty())
                .toList();
        if (fronts.isEmpty()) {
            return Figure.blank(title, CurveFigures.NO_RUNS);
        }
        String caption = "The feasible points of each algorithm's median run by "
                + row.task().measure().id() + "."
                + (labels.size() > row.cells().size() ? " Uploaded results hold no fronts." : "");
        return new Figure(
                title,
                caption,
                scale(fronts, 0),
                scale(fronts, 1),
                Figure.USUAL_HEIGHT,
                fronts,
                List.of(),
                labels.subList(0, row.cells().size()));
    }

    private List<double[]> medianFront(Layout.Cell cell, double[] values) {
        List<Integer> scored = IntStream.range(0, values.length)
                .filter(run -> !Double.isNaN(values[run]))
                .boxed()
                .sorted(Comparator.comparingDouble(run -> values[run]))
                .toList();
        AtomicInteger before = new AtomicInteger(scored.isEmpty() ? -1 : scored.get(scored.size() / 2));
        List<double[]> points = new ArrayList<>();
        results.forEachRun(cell.jobId(), (run, trace) -> {
            if (run.stopReason() != StopReason.CANCELLED && before.getAndDecrement() == 0) {
                run.solutions().stream()
                        .filter(SolutionView::feasible)
                        .forEach(point -> points.add(new double[] {
                            point.objectives().get(across), point.objectives().get(up)
                        }));
            }
        });
        int stride = 1 + (points.size() - 1) / MOST_POINTS;
        return IntStream.iterate(0, i -> i < points.size(), i -> i + stride)
                .mapToObj(points::get)
                .toList();
    }

    private Scale scale(List<Figure.Stroke> fronts, int axis) {
        DoubleSummaryStatistics extent = fronts.stream()
                .flatMap(front -> front.points().stream())
                .mapToDouble(point -> point[axis])
                .summaryStatistics();
        String name = row.task().objectives().get(axis == 0 ? across : up).name();
        return Scale.linear(Figure.shortened(name, 40), extent.getMin(), extent.getMax());
    }
}
