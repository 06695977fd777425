package dev.extrema.engine.solver.scip;

import static dev.extrema.engine.solver.scip.Scip.check;

import com.sun.jna.Pointer;
import dev.extrema.engine.solver.scip.Minlp.Row;
import dev.extrema.engine.solver.scip.SolverProtocol.Advance;
import dev.extrema.engine.solver.scip.SolverProtocol.Open;
import dev.extrema.engine.solver.scip.SolverReport.State;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One solve, in the solver's process. To SCIP the service is a primal heuristic: SCIP calls it between any two linear
 * programs, and when the work that was asked for is done, the call lasts until the service has had its turn.
 */
final class ScipSolve implements Scip.Heuristic {
    /** The service, as a solve sees it. */
    interface Caller {
        /** Whether it wants a report at once. */
        boolean impatient();

        /** Hands it a report, and waits for how to go on; null if it has dropped this solve. */
        @Nullable
        Advance pause(SolverReport report);
    }

    private final Caller caller;
    private final Open open;
    private final long scip;
    private final long terms;
    private @Nullable ScipModel model;

    private double work;
    private double workAllowed;
    private double cutoff = Double.POSITIVE_INFINITY;
    private long iterations;
    private long relaxations;

    /** The rows and columns of the last relaxation. */
    private double size;

    private boolean dropped;

    /** SCIP can lose the optimum when it branches on conditions while the relaxation is unbounded. */
    private final boolean conditional;

    private boolean branchedWithoutBound;

    /** The cheapest relaxation since the last report whose whole columns were whole, and its cost. */
    private double @Nullable [] relaxed;

    private double relaxedCost = Double.POSITIVE_INFINITY;

    ScipSolve(Caller caller, Open open) {
        this.caller = caller;
        this.open = open;
        terms = open.program().terms();
        conditional = !open.program().rows().stream().allMatch(Row::holdsAlways);
        long[] made = new long[1];
        check(Scip.SCIPcreate(made));
        scip = made[0];
    }

    /** The last report; null if the solve was dropped. */
    @Nullable
    SolverReport run(Advance first) {
        try {
            configure();
            model = new ScipModel(scip, open.program());
            work = 8000 + 10.0 * terms;
            take(first, false);
            int code = Scip.SCIPsolve(scip);
            if (dropped) {
                return null;
            }
            count();
            State state = code == Scip.OKAY ? state(Scip.SCIPgetStatus(scip)) : State.FAILED;
            return report(state == State.SOLVED && branchedWithoutBound ? State.FAILED : state);
        } catch (IllegalStateException refused) {
            return new SolverReport(State.FAILED, work, 0, Double.NEGATIVE_INFINITY, null, null);
        } finally {
            Scip.SCIPfree(new long[] {scip});
        }
    }

    private void configure() {
        Scip.SCIPsetMessagehdlrQuiet(scip, 1);
        check(Scip.SCIPincludeDefaultPlugins(scip));
        int timing = Scip.BEFORE_NODE | Scip.DURING_LP_LOOP | Scip.AFTER_LP_LOOP;
        check(Scip.SCIPincludeHeurBasic(
                scip, new long[1], "caller", "the service", (byte) '!', 1 << 28, 1, 0, -1, timing, 0, this, 0));
        check(Scip.SCIPsetBoolParam(scip, "misc/catchctrlc", 0));
        check(Scip.SCIPsetBoolParam(scip, "timing/enabled", 0));
        check(Scip.SCIPsetIntParam(scip, "randomization/randomseedshift", open.seed()));
        check(Scip.SCIPsetRealParam(scip, "limits/memory", SolverProtocol.MEGABYTES));
        check(Scip.SCIPsetRealParam(scip, "limits/absgap", open.gap()));
        check(Scip.SCIPsetRealParam(scip, "numerics/feastol", open.tolerance()));
        check(Scip.SCIPsetRealParam(scip, "numerics/dualfeastol", open.tolerance()));
        // These two steps of presolving cut away the optimum of some small models; EncodingTest has them.
        check(Scip.SCIPsetBoolParam(scip, "presolving/donotmultaggr", 1));
        check(Scip.SCIPsetBoolParam(scip, "constraints/linear/extractcliques", 0));
        // So does dropping some of several optimal solutions, beside conditional rows; NoFalseProofTest has two such
        // models.
        check(Scip.SCIPsetBoolParam(scip, "misc/allowstrongdualreds", conditional ? 0 : 1));
        // Independent parts are solved out of the caller's hearing, so they have to be short.
        check(Scip.SCIPsetLongintParam(scip, "constraints/components/nodelimit", 500));
        // Multiplying out (x - c)^2 loses the digits of a small difference.
        check(Scip.SCIPsetIntParam(scip, "expr/pow/expandmaxexponent", 1));
        if (!open.presolve()) {
            check(Scip.SCIPsetIntParam(scip, "presolving/maxrounds", 0));
            check(Scip.SCIPsetIntParam(scip, "presolving/maxrestarts", 0));
        }
    }

    private static State state(int status) {
        return switch (status) {
            case Scip.OPTIMAL, Scip.GAP_LIMIT, Scip.INFEASIBLE -> State.SOLVED;
            case Scip.UNBOUNDED, Scip.INFEASIBLE_OR_UNBOUNDED -> State.UNBOUNDED;
            case Scip.MEMORY_LIMIT -> State.OUT_OF_MEMORY;
            default -> State.FAILED;
        };
    }

    private void take(Advance advance, boolean solving) {
        workAllowed = work + advance.work();
        if (advance.start() != null) {
            long[] solution = Objects.requireNonNull(model).solution(advance.start());
            check(
                    solving
                            ? Scip.SCIPtrySolFree(scip, solution, 0, 0, 1, 1, 1, new int[1])
                            : Scip.SCIPaddSolFree(scip, solution, new int[1]));
        }
        if (advance.cutoff() < cutoff) {
            cutoff = advance.cutoff();
            check(Scip.SCIPsetObjlimit(scip, cutoff));
        }
    }

    @Override
    public int run(long same, long heuristic, int timing, int nodeIsInfeasible, long result) {
        new Pointer(result).setInt(0, Scip.DID_NOT_FIND);
        if (dropped) {
            return Scip.OKAY;
        }
        size = Scip.SCIPgetNLPRows(scip) + Scip.SCIPgetNLPCols(scip);
        count();
        branchedWithoutBound |=
                conditional && Scip.SCIPgetNTotalNodes(scip) > 1 && Scip.SCIPgetDualbound(scip) <= -Scip.INFINITY;
        if (timing == Scip.AFTER_LP_LOOP && nodeIsInfeasible == 0) {
            noteRelaxation();
        }
        if (work >= workAllowed || caller.impatient()) {
            Advance next = caller.pause(report(State.PAUSED));
            if (next == null) {
                dropped = true;
                return Scip.SCIPinterruptSolve(scip);
            }
            take(next, true);
        }
        return Scip.OKAY;
    }

    /** The weights make a unit of work about a microsecond, on MINLPLib's small models. Time itself would not repeat. */
    private void count() {
        long steps = Scip.SCIPgetNLPIterations(scip) + Scip.SCIPgetNStrongbranchLPIterations(scip);
        long solved = Scip.SCIPgetNLPs(scip);
        work += (steps - iterations) * (8 + 0.03 * size)
                + (solved - relaxations) * (30 + 0.15 * size)
                + 60
                + 0.15 * terms;
        iterations = steps;
        relaxations = solved;
    }

    private void noteRelaxation() {
        if (Scip.SCIPhasCurrentNodeLP(scip) == 0 || Scip.SCIPgetLPSolstat(scip) != Scip.LP_OPTIMAL) {
            return;
        }
        if (Scip.SCIPgetNLPBranchCands(scip) == 0 && Scip.SCIPgetLPObjval(scip) < relaxedCost) {
            relaxedCost = Scip.SCIPgetLPObjval(scip);
            relaxed = Objects.requireNonNull(model).values(0);
        }
    }

    private SolverReport report(State state) {
        long best = Scip.SCIPgetBestSol(scip);
        double bound = Scip.SCIPgetDualbound(scip);
        bound = branchedWithoutBound || state == State.FAILED || state == State.UNBOUNDED || bound <= -Scip.INFINITY
                ? Double.NEGATIVE_INFINITY
                : Math.min(cutoff, bound >= Scip.INFINITY ? Double.POSITIVE_INFINITY : bound);
        SolverReport report = new SolverReport(
                state,
                work,
                Scip.SCIPgetNTotalNodes(scip),
                bound,
                best == 0 ? null : Objects.requireNonNull(model).values(best),
                relaxed);
        relaxed = null;
        relaxedCost = Double.POSITIVE_INFINITY;
        return report;
    }
}
