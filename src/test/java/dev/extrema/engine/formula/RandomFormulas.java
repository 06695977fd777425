package dev.extrema.engine.formula;

import dev.extrema.engine.math.Rng;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Draws formulas in x, y, n and the vector v, each as text with no more brackets than it needs, and as a plain interpreter
 * that shares no code with the compiler.
 */
final class RandomFormulas {
    static final int LENGTH = 5;

    private static final int COMPARISON = 0;
    private static final int SUM = 1;
    private static final int PRODUCT = 2;
    private static final int SIGNED = 3;
    private static final int PRIMARY = 4;

    /** @param meaning its value, given the value of each name, "v1" to "v5" among them */
    record Formula(String text, int binding, ToDoubleFunction<Map<String, Double>> meaning) {
        double at(Map<String, Double> names) {
            return meaning.applyAsDouble(names);
        }

        String within(int outer) {
            return binding < outer ? "(" + text + ")" : text;
        }
    }

    private record Named<T>(String name, T meaning) {}

    private static final List<Named<DoubleUnaryOperator>> FUNCTIONS = List.of(
            new Named<>("sin", Math::sin),
            new Named<>("cos", Math::cos),
            new Named<>("atan", Math::atan),
            new Named<>("tanh", Math::tanh),
            new Named<>("abs", Math::abs),
            new Named<>("floor", Math::floor),
            new Named<>("sign", Math::signum),
            new Named<>("cbrt", Math::cbrt));
    private static final List<Named<DoubleUnaryOperator>> PARTIAL_FUNCTIONS =
            List.of(new Named<>("sqrt", Math::sqrt), new Named<>("log", Math::log), new Named<>("exp", Math::exp));
    private static final List<Named<DoubleBinaryOperator>> COMPARATORS = List.of(
            new Named<>("<", (a, b) -> a < b ? 1 : 0),
            new Named<>("<=", (a, b) -> a <= b ? 1 : 0),
            new Named<>(">", (a, b) -> a > b ? 1 : 0),
            new Named<>(">=", (a, b) -> a >= b ? 1 : 0),
            new Named<>("==", (a, b) -> a == b ? 1 : 0),
            new Named<>("!=", (a, b) -> a != b ? 1 : 0));

    private final Rng random;
    private final boolean partial;
    private final List<String> indices = new ArrayList<>();

    /** @param partial whether to use operations that can give NaN, which would swamp a large formula */
    RandomFormulas(Rng random, boolean partial) {
        this.random = random;
        this.partial = partial;
    }

    Formula draw(int size) {
        if (size <= 1) {
            return leaf();
        }
        int left = 1 + random.index(size - 1);
        return switch (random.index(partial ? 12 : 9)) {
            case 0, 1 -> infix(draw(left), " + ", SUM, draw(size - left), (a, b) -> a + b);
            case 2 -> infix(draw(left), "-", SUM, draw(size - left), (a, b) -> a - b);
            case 3 -> infix(draw(left), "*", PRODUCT, draw(size - left), (a, b) -> a * b);
            case 4 -> call(pick(FUNCTIONS), draw(size - 1));
            case 5 -> negative(draw(size - 1));
            case 6 ->
                conditional(
                        comparison(draw(left / 2), draw(left / 2)), draw((size - left) / 2), draw((size - left) / 2));
            case 7 -> indices.size() < 3 ? loop(size - 1) : draw(size - 1);
            case 8 -> extreme(draw(left), draw(size - left), leaf());
            case 9 -> infix(draw(left), "/", PRODUCT, draw(size - left), (a, b) -> a / b);
            case 10 -> call(pick(PARTIAL_FUNCTIONS), draw(size - 1));
            default -> power(draw(size - 1));
        };
    }

    private Formula leaf() {
        int choice = random.index(indices.isEmpty() ? 3 : 5);
        if (choice == 0) {
            double number = random.coin() ? random.index(4) : random.uniform(0, 2);
            return new Formula(Double.toString(number), PRIMARY, names -> number);
        }
        if (choice == 2) {
            int i = 1 + random.index(LENGTH);
            return new Formula("v[" + i + "]", PRIMARY, names -> names.get("v" + i));
        }
        String name = pick(choice == 1 ? List.of("x", "y", "n") : indices);
        if (choice == 4) {
            int shift = random.index(3);
            String text = "v[" + name + (shift == 0 ? "" : " + " + shift) + "]";
            return new Formula(
                    text, PRIMARY, names -> names.get("v" + (names.get(name).intValue() + shift)));
        }
        return new Formula(name, PRIMARY, names -> names.get(name));
    }

    private static Formula infix(Formula left, String sign, int binding, Formula right, DoubleBinaryOperator meaning) {
        return new Formula(
                left.within(binding) + sign + right.within(binding + 1),
                binding,
                names -> meaning.applyAsDouble(left.at(names), right.at(names)));
    }

    private static Formula call(Named<DoubleUnaryOperator> function, Formula argument) {
        return new Formula(
                function.name + "(" + argument.text + ")",
                PRIMARY,
                names -> function.meaning.applyAsDouble(argument.at(names)));
    }

    private static Formula negative(Formula operand) {
        return new Formula("-" + operand.within(SIGNED), SIGNED, names -> -operand.at(names));
    }

    private Formula power(Formula base) {
        if (random.coin()) {
            return new Formula(base.within(PRIMARY) + "²", SIGNED, names -> Math.pow(base.at(names), 2));
        }
        return new Formula(base.within(PRIMARY) + "**-y", SIGNED, names -> Math.pow(base.at(names), -names.get("y")));
    }

    private Formula comparison(Formula left, Formula right) {
        Named<DoubleBinaryOperator> comparator = pick(COMPARATORS);
        return infix(
                left,
                comparator.name,
                COMPARISON,
                right,
                (a, b) -> Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : comparator.meaning.applyAsDouble(a, b));
    }

    private static Formula conditional(Formula test, Formula then, Formula otherwise) {
        return new Formula("if(%s, %s, %s)".formatted(test.text, then.text, otherwise.text), PRIMARY, names -> {
            double truth = test.at(names);
            return Double.isNaN(truth) ? truth : truth == 1 ? then.at(names) : otherwise.at(names);
        });
    }

    private Formula extreme(Formula a, Formula b, Formula c) {
        boolean least = random.coin();
        DoubleBinaryOperator of = least ? Math::min : Math::max;
        return new Formula(
                "%s(%s, %s, %s)".formatted(least ? "min" : "max", a.text, b.text, c.text),
                PRIMARY,
                names -> of.applyAsDouble(of.applyAsDouble(a.at(names), b.at(names)), c.at(names)));
    }

    /** From 1 or an outer index, up to n, which is at most 3. */
    private Formula loop(int size) {
        String from = indices.isEmpty() || random.coin() ? "1" : pick(indices);
        String index = "i" + indices.size();
        boolean product = partial && random.index(3) == 0;
        indices.add(index);
        Formula body = draw(size);
        indices.remove(index);
        String text = "%s(%s, %s, n, %s)".formatted(product ? "prod" : "sum", index, from, body.text);
        return new Formula(text, PRIMARY, names -> {
            Map<String, Double> inner = new HashMap<>(names);
            double result = product ? 1 : 0;
            for (double i = names.getOrDefault(from, 1.0); i <= names.get("n"); i++) {
                inner.put(index, i);
                result = product ? result * body.at(inner) : result + body.at(inner);
            }
            return result;
        });
    }

    private <T> T pick(List<T> options) {
        return options.get(random.index(options.size()));
    }
}
