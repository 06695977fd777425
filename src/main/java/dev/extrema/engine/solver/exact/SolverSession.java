package dev.extrema.engine.solver.exact;

import dev.extrema.engine.search.Point;
import dev.extrema.engine.search.Search;
import dev.extrema.engine.search.Structure;
import dev.extrema.engine.solver.encoding.Encoding;
import dev.extrema.engine.solver.encoding.Inexpressible;
import dev.extrema.engine.solver.encoding.Question;
import dev.extrema.engine.solver.scip.Minlp;
import dev.extrema.engine.solver.scip.SolverProcess;
import dev.extrema.engine.solver.scip.SolverReport;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One run's use of the solver. Its work is counted from SCIP's steps and never from a clock, so a seed repeats, and is
 * charged to the run's budget.
 */
public final class SolverSession implements AutoCloseable {
    public static final String METHOD = "branch-and-bound";

    /** By how much SCIP may break a row whose terms are about 1. Its simplex accepts no less than a tenth of the first. */
    static final double TIGHT = 1e-9;

    static final double USUAL = 1e-7;

    /** A report is asked for after so much work at the latest. */
    private static final double LONGEST_STRETCH = 400_000;

    private static final double SHORTEST_STRETCH = 20_000;

    final Search search;
    final Structure structure;
    final int seed;

    private final double allowance;
    private final double evaluationsAWork;
    private final long keptForChecks;
    private @Nullable SolverProcess process;
    private Duration patience = Duration.ZERO;
    private double spent;
    private double owed;
    private double ofOpenProgram;
    private long nodesBefore;
    private long nodesOfOpenProgram;

    /**
     * @param allowance the work that the solver may do, in units of about a microsecond
     * @param share of the budget, which all of that work would be charged as
     */
    public SolverSession(Search search, double allowance, double share) {
        this.search = search;
        this.allowance = allowance;
        structure = Objects.requireNonNull(search.referee().structure());
        seed = search.random().index(1 << 20);
        evaluationsAWork = share * search.remaining() / allowance;
        keptForChecks = 2 + Math.min(100, search.remaining() / 5);
    }

    public double allowance() {
        return allowance;
    }

    public double spent() {
        return spent;
    }

    public double left() {
        return Math.max(0, allowance - spent);
    }

    /** How many parts of the problem SCIP has searched. */
    long nodes() {
        return nodesBefore + nodesOfOpenProgram;
    }

    static double tolerance(Minlp program) {
        return program.linear() ? TIGHT : USUAL;
    }

    Encoding encode(Question question) {
        if (!search.box().permutations().isEmpty()) {
            throw new Inexpressible("the solver takes no permutation");
        }
        return new Encoding(structure, question, search::checkStop);
    }

    /** Replaces the program being solved. */
    void open(Minlp scaled, boolean presolve, double tolerance) {
        process = process == null ? SolverProcess.borrow() : process;
        process.awaitReady(search::checkStop);
        process.open(scaled, seed, presolve, tolerance, scaled.linear() ? 0 : USUAL);
        // SCIP can loop for ever inside one step, where its work is not counted. An honest step takes far less than
        // this.
        patience = Duration.ofMillis(20_000 + 2 * scaled.terms());
        ofOpenProgram = 0;
        nodesBefore = nodes();
        nodesOfOpenProgram = 0;
    }

    /** One stretch of the open program's solve, which grows as the solve goes on. */
    SolverReport advance(double most, double @Nullable [] start, double cutoff) {
        double stretch = Math.min(most, Math.min(LONGEST_STRETCH, SHORTEST_STRETCH + ofOpenProgram / 2));
        SolverReport report =
                Objects.requireNonNull(process).advance(stretch, start, cutoff, patience, search.referee()::stopped);
        charge(report.work() - ofOpenProgram);
        ofOpenProgram = report.work();
        nodesOfOpenProgram = report.nodes();
        return report;
    }

    /** Solves a program in place of the open one, as far as so much work goes. */
    SolverReport solve(Minlp scaled, boolean presolve, double work) {
        return solve(scaled, presolve, tolerance(scaled), work);
    }

    SolverReport solve(Minlp scaled, boolean presolve, double tolerance, double work) {
        open(scaled, presolve, tolerance);
        SolverReport report;
        do {
            search.checkStop();
            report = advance(work - ofOpenProgram, null, Double.POSITIVE_INFINITY);
        } while (report.state() == SolverReport.State.PAUSED && ofOpenProgram < work);
        return report;
    }

    /** Counts work that is done on the solver's behalf. */
    void charge(double work) {
        spent += work;
        owed += work * evaluationsAWork;
        long due = Math.min((long) owed, search.remaining() - keptForChecks);
        if (due > 0) {
            owed -= (double) due;
            structure.charge(due);
        }
    }

    /** Has the referee judge a point, even after a cancel. */
    Candidate judge(double[] values) {
        Point point = search.newPoint();
        structure.handIn(values, point);
        structure.offer(point);
        return new Candidate(values, point);
    }

    @Override
    public void close() {
        if (process != null) {
            process.close();
            process = null;
        }
    }
}
