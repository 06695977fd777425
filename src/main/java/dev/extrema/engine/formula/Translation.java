package dev.extrema.engine.formula;

import dev.extrema.engine.search.Constraint;
import dev.extrema.engine.search.Evaluator;
import dev.extrema.engine.search.Objective;
import dev.extrema.engine.search.Problem;
import dev.extrema.engine.search.Space;
import dev.extrema.engine.spec.Fault;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Makes one program of a problem's formulas. Each stores its result in the next slot: after the time come the definitions
 * that are not constant, then the objectives, then the constraints.
 */
final class Translation {
    private static final int TIME_SLOT = 0;

    private final Space space;
    private final long changeEvery;
    private final Scope scope;
    private final DryRun dryRun = new DryRun();
    private final Faults faults = new Faults();
    private final List<Node> statements = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();

    /** @param changeEvery 0 for a problem that stands still */
    Translation(Space space, long changeEvery) {
        this.space = space;
        this.changeEvery = changeEvery;
        scope = new Scope(space.variables());
        if (changeEvery > 0) {
            for (int i = 0; i < space.variables().size(); i++) {
                if (space.variables().get(i).name().equals(Formulas.TIME)) {
                    faults.add(
                            "variables[" + i + "].name", "'t' is the time in a dynamic problem; choose another name");
                }
            }
            scope.define(Formulas.TIME, new Node.Slot(TIME_SLOT));
        }
    }

    void define(Map<String, Object> definitions) {
        Map<String, Object> named = new LinkedHashMap<>();
        definitions.forEach((name, value) -> attempt("definitions." + name, () -> {
            checkName(name);
            named.put(name, value);
            scope.reserve(name);
        }));
        for (String name : Definitions.inOrder(named, faults)) {
            attempt("definitions." + name, () -> define(name, Objects.requireNonNull(named.get(name))));
        }
    }

    private void define(String name, Object value) {
        if (value instanceof String text) {
            Node formula = Parser.formula(text, scope);
            scope.define(name, formula instanceof Node.Constant ? formula : store(formula));
        } else if (value instanceof Number number) {
            scope.define(name, new Node.Constant(number.doubleValue()));
        } else if (value instanceof List<?> items) {
            scope.defineTable(name, items);
        } else {
            throw new InvalidInput("", Wording.show(value) + " is not a formula, a number or a list of numbers");
        }
    }

    private void checkName(String name) {
        if (!Lexer.isName(name)) {
            throw new InvalidInput(
                    "",
                    Wording.show(name) + " cannot be a name; use letters, digits and _, begin with a letter, "
                            + "and give no arguments");
        }
        if (scope.declares(name)) {
            String owner = changeEvery > 0 && name.equals(Formulas.TIME) ? "the time" : "a variable";
            throw new InvalidInput("", "%s is already %s; choose another name".formatted(Wording.show(name), owner));
        }
    }

    void objectives(List<String> formulas) {
        for (int k = 0; k < formulas.size(); k++) {
            String text = formulas.get(k);
            attempt("objectives[" + k + "].formula", () -> store(Parser.formula(text, scope)));
        }
    }

    void constraints(List<String> texts) {
        for (int k = 0; k < texts.size(); k++) {
            String text = texts.get(k);
            attempt("constraints[" + k + "]", () -> {
                List<Parser.Comparison> links = Parser.constraint(text, scope);
                for (Parser.Comparison link : links) {
                    store(excess(link));
                    constraints.add(new Constraint(
                            links.size() == 1 ? text : link.text(), link.comparator() == Operation.EQUAL));
                }
            });
        }
    }

    /** At or below 0 where an inequality holds, and 0 where an equality does. */
    private static Node excess(Parser.Comparison link) {
        return switch (link.comparator()) {
            case AT_LEAST -> Node.binary(link.right(), Operation.SUBTRACT, link.left());
            case LESS -> Node.binary(link.left(), Operation.STRICT_EXCESS, link.right());
            case GREATER -> Node.binary(link.right(), Operation.STRICT_EXCESS, link.left());
            case UNEQUAL -> Node.binary(link.left(), Operation.EQUAL, link.right());
            default -> Node.binary(link.left(), Operation.SUBTRACT, link.right());
        };
    }

    private Node store(Node formula) {
        Node.Store statement = new Node.Store(statements.size() + 1, formula);
        statements.add(statement);
        dryRun.check(statement);
        return new Node.Slot(statement.slot());
    }

    private void attempt(String field, Runnable step) {
        try {
            step.run();
        } catch (FormulaError error) {
            faults.add(new Fault(field, String.valueOf(error.getMessage()), error.column()));
        } catch (Scope.FaultyDefinition reportedAlready) {
            if (faults.isEmpty()) {
                throw reportedAlready;
            }
        } catch (InvalidInput invalid) {
            invalid.faults().forEach(fault -> faults.add(fault.under(field)));
        }
    }

    Problem.Builder problem(List<Objective> objectives) {
        if (objectives.isEmpty()) {
            faults.add("objectives", "a problem needs at least one objective");
        }
        faults.throwIfAny();
        Program program = Compiler.compile(Node.fold(Operation.THEN, statements), scope.data());
        double[] data = scope.data().stream().mapToDouble(Double::doubleValue).toArray();
        // Copies, so that the evaluators do not keep the syntax trees alive.
        int slots = statements.size() + 1;
        long period = changeEvery;
        return Problem.of(space, objectives, seed -> new Compiled(program, data, slots, period))
                .constraints(constraints);
    }

    private static final class Compiled implements Evaluator {
        private final Program program;
        private final double[] data;
        private final double[] slots;
        private final long changeEvery;

        Compiled(Program program, double[] data, int slots, long changeEvery) {
            this.program = program;
            this.data = data;
            this.slots = new double[slots];
            this.changeEvery = changeEvery;
        }

        @Override
        public void evaluate(double[] values, double[] objectives, double[] constraints) {
            program.run(values, slots, data);
            int slot = slots.length - constraints.length - objectives.length;
            for (int k = 0; k < objectives.length; k++) {
                objectives[k] = slots[slot++];
            }
            for (int k = 0; k < constraints.length; k++) {
                constraints[k] = slots[slot++];
            }
        }

        @Override
        public boolean changeAfter(long evaluations) {
            if (changeEvery == 0 || evaluations % changeEvery != 0) {
                return false;
            }
            slots[TIME_SLOT]++;
            return true;
        }
    }
}
